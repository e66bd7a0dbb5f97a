package halley.reserving;

import halley.numerics.Check;
import halley.numerics.DomainException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** How development factors are chosen. Start from {@link #STANDARD}. */
public final class FactorRule {
  /** Ratios of column sums over all origins. */
  public static final FactorRule STANDARD =
      new FactorRule(Average.VOLUME, Integer.MAX_VALUE, new double[0]);

  private final Average average;
  private final int periods;
  private final double[] chosen;

  private FactorRule(Average average, int periods, double[] chosen) {
    this.average = average;
    this.periods = periods;
    this.chosen = chosen;
  }

  /** Uses another average. */
  public FactorRule withAverage(Average other) {
    return new FactorRule(other, periods, chosen);
  }

  /** Uses only the latest ratios of each development period. */
  public FactorRule withPeriods(int latest) {
    return new FactorRule(average, Check.atLeastOne("periods", latest), chosen);
  }

  /** Imposes factors, one for each step of development. NaN keeps the estimate. */
  public FactorRule withChosen(double... factors) {
    Arrays.stream(factors).filter(f -> !Double.isNaN(f)).forEach(f -> Check.positive("factors", f));
    return new FactorRule(average, periods, factors.clone());
  }

  double[] factors(Triangle triangle, List<String> notes) {
    double[] factors = new double[triangle.developments() - 1];
    if (chosen.length != 0 && chosen.length != factors.length) {
      throw new DomainException(
          "factors",
          "the triangle needs %d, but %d were given; write \"auto\" for each one to estimate"
              .formatted(factors.length, chosen.length));
    }
    List<String> withoutClaims = new ArrayList<>();
    for (int j = 0; j < factors.length; j++) {
      factors[j] =
          chosen.length == 0 || Double.isNaN(chosen[j]) ? estimate(triangle, j, notes) : chosen[j];
      if (Double.isNaN(factors[j])) {
        factors[j] = 1;
        withoutClaims.add(triangle.linkName(j));
      }
    }
    if (!withoutClaims.isEmpty()) {
      notes.add(
          "0/0 was taken as a factor of 1 for development " + String.join(", ", withoutClaims));
    }
    return factors;
  }

  /** Returns the average ratio from one development period to the next, or NaN for 0/0. */
  private double estimate(Triangle triangle, int j, List<String> notes) {
    int end = triangle.originsKnownAt(j + 1);
    double numerator = 0;
    double denominator = 0;
    double size = 0;
    List<String> leftOut = new ArrayList<>();
    boolean grewFromZero = false;
    for (int i = Math.max(0, end - periods); i < end; i++) {
      double from = triangle.amount(i, j);
      double to = triangle.amount(i, j + 1);
      if (from == 0 && average != Average.VOLUME) {
        leftOut.add(triangle.originName(i));
        grewFromZero |= to != 0;
        continue;
      }
      double weight = average == Average.REGRESSION ? from : 1;
      double term = average == Average.SIMPLE ? 1 : weight * from;
      numerator += average == Average.SIMPLE ? to / from : weight * to;
      denominator += term;
      size += Math.abs(term);
    }
    Check.finite("triangle", numerator + size);
    // Amounts that cancel, such as 0.1 + 0.2 - 0.3, leave a rounding error and not a denominator.
    double noise = 1e-14 * size;
    if (Math.abs(denominator) <= noise) {
      if (Math.abs(numerator) > noise || grewFromZero) {
        throw new DomainException(
            "triangle",
            "claims grow from a sum of 0 over development %s, so there is no factor; choose one with the option factors"
                .formatted(triangle.linkName(j)));
      }
      return Double.NaN;
    }
    if (!leftOut.isEmpty()) {
      notes.add(
          "development %s: ratios from 0 were left out (origin %s)"
              .formatted(triangle.linkName(j), String.join(", ", leftOut)));
    }
    if (denominator < 0 || numerator <= 0) {
      notes.add(
          "development "
              + triangle.linkName(j)
              + ": the factor rests on amounts that are 0 or negative in total");
    }
    return numerator / denominator;
  }
}
