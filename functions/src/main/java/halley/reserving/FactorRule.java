package halley.reserving;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.numerics.internal.Amounts;
import halley.reserving.Design.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** How development factors are chosen. Start from {@link #STANDARD}. */
public final class FactorRule {
  /** Ratios of column sums over all origins. */
  public static final FactorRule STANDARD =
      new FactorRule(Average.VOLUME, Integer.MAX_VALUE, 0, 0, new double[0]);

  private static final double SUSPECT_FACTOR = 0.5;

  /** A chosen factor this many times the estimate is taken for a slip of per cent. */
  private static final double SUSPECT_MULTIPLE = 30;

  private final Average average;
  private final int periods;
  private final int dropHigh;
  private final int dropLow;
  private final double[] chosen;

  private FactorRule(Average average, int periods, int dropHigh, int dropLow, double[] chosen) {
    this.average = average;
    this.periods = periods;
    this.dropHigh = dropHigh;
    this.dropLow = dropLow;
    this.chosen = chosen;
  }

  /** Uses another average. */
  public FactorRule withAverage(Average other) {
    return new FactorRule(other, periods, dropHigh, dropLow, chosen);
  }

  /** Uses only the latest ratios of each development period. */
  public FactorRule withPeriods(int latest) {
    return new FactorRule(average, Check.atLeastOne("periods", latest), dropHigh, dropLow, chosen);
  }

  /** Leaves out the highest and lowest of those ratios, wherever at least one would remain. */
  public FactorRule withDropped(int high, int low) {
    Check.notNegative("drop_high", high);
    Check.notNegative("drop_low", low);
    return new FactorRule(average, periods, high, low, chosen);
  }

  /** Imposes factors, one for each step of development. NaN keeps the estimate. */
  public FactorRule withChosen(double... factors) {
    Arrays.stream(factors).filter(f -> !Double.isNaN(f)).forEach(f -> Check.positive("factors", f));
    return new FactorRule(average, periods, dropHigh, dropLow, factors.clone());
  }

  Average average() {
    return average;
  }

  boolean dropsRatios() {
    return dropHigh > 0 || dropLow > 0;
  }

  /** Returns the origins that the factor from a development period is estimated from. */
  int[] originsUsed(Triangle triangle, int j) {
    int end = triangle.originsKnownAt(j + 1);
    int[] latest = IntStream.range(Math.max(0, end - periods), end).toArray();
    if (!dropsRatios()) {
      return latest;
    }
    // Growth from 0 counts in a ratio of sums, and is then the highest ratio of all.
    IntPredicate hasRatio =
        i ->
            triangle.amount(i, j) != 0
                || (average == Average.VOLUME && triangle.amount(i, j + 1) != 0);
    List<Integer> ranked =
        Arrays.stream(latest)
            .filter(hasRatio)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> triangle.ratio(i, j)))
            .toList();
    if (ranked.size() <= (long) dropHigh + dropLow) {
      return latest;
    }
    Set<Integer> kept = Set.copyOf(ranked.subList(dropLow, ranked.size() - dropHigh));
    return Arrays.stream(latest).filter(i -> !hasRatio.test(i) || kept.contains(i)).toArray();
  }

  /** Returns the factor of each step. It is infinite where claims grow from a sum of 0. */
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
    noteSlips(triangle, notes);
    if (dropsRatios()) {
      noteDropped(triangle, notes);
    }
    if (!withoutClaims.isEmpty()) {
      notes.add(
          "0/0 was taken as a factor of 1 for development " + String.join(", ", withoutClaims));
    }
    return factors;
  }

  private void noteSlips(Triangle triangle, List<String> notes) {
    Arrays.stream(chosen)
        .filter(factor -> factor < SUSPECT_FACTOR)
        .findFirst()
        .ifPresent(
            factor ->
                notes.add(
                    "factors: "
                        + Decimals.brief(factor)
                        + " would cancel most of the claims; write growth of 3% as 1.03"));
    IntStream.range(0, chosen.length)
        .filter(j -> chosen[j] > SUSPECT_MULTIPLE)
        .filter(j -> !(chosen[j] <= SUSPECT_MULTIPLE * estimate(triangle, j, new ArrayList<>())))
        .findFirst()
        .ifPresent(j -> notes.add(Amounts.percentNote("factors", chosen[j])));
  }

  private void noteDropped(Triangle triangle, List<String> notes) {
    List<Place> dropped = new ArrayList<>();
    for (int j = 0; j < triangle.developments() - 1; j++) {
      int[] used = originsUsed(triangle, j);
      int end = triangle.originsKnownAt(j + 1);
      for (int i = Math.max(0, end - periods); i < end; i++) {
        if (Arrays.binarySearch(used, i) < 0) {
          dropped.add(new Place(i, j));
        }
      }
    }
    notes.add(
        dropped.isEmpty()
            ? "no ratio was dropped, since no column has more than drop_high + drop_low"
            : "high or low ratios were dropped: " + Mentions.ratios(triangle, dropped));
  }

  /** Returns the average ratio from one development period to the next, or NaN for 0/0. */
  private double estimate(Triangle triangle, int j, List<String> notes) {
    double numerator = 0;
    double denominator = 0;
    double size = 0;
    List<String> leftOut = new ArrayList<>();
    boolean grewFromZero = false;
    for (int i : originsUsed(triangle, j)) {
      double from = triangle.amount(i, j);
      double to = triangle.amount(i, j + 1);
      if (from == 0 && average != Average.VOLUME) {
        leftOut.add(triangle.originName(i));
        grewFromZero |= to != 0;
        continue;
      }
      numerator += average == Average.VOLUME ? to : average.weight(from) * to / from;
      denominator += average.weight(from);
      size += Math.abs(average.weight(from));
    }
    Check.finite("triangle", numerator + size);
    if (Rounding.cancels(denominator, size)) {
      return grewFromZero || !Rounding.cancels(numerator, size)
          ? Double.POSITIVE_INFINITY
          : Double.NaN;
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
    return Check.finite("triangle", numerator / denominator);
  }
}
