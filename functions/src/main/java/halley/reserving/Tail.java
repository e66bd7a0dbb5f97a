package halley.reserving;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.numerics.internal.Amounts;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The development that follows the triangle's last period. */
public final class Tail {
  /** No further development. */
  public static final Tail NONE = of(1);

  private static final int MOST_PERIODS = 10_000;

  /** A typed factor of this size or more is more likely a percentage than a tail. */
  private static final double SUSPECT_FACTOR = 2;

  /**
   * A tail as it applies to one triangle.
   *
   * @param reached the factor from the last development period to the end of each later one
   */
  record Run(List<Double> reached) {
    double factor() {
      return reached.get(reached.size() - 1);
    }
  }

  private interface Rule {
    Run apply(Triangle triangle, double[] factors, List<String> notes);
  }

  private final Rule rule;

  private Tail(Rule rule) {
    this.rule = rule;
  }

  /** Returns a given tail factor, which is paid in one period. */
  public static Tail of(double factor) {
    return spread(factor, 1);
  }

  /** Returns a given tail factor, which is paid in equal parts over so many periods. */
  static Tail spread(double factor, int periods) {
    Check.positive("tail", factor);
    checkPeriods("tail_payments", periods);
    Run run =
        new Run(
            IntStream.rangeClosed(1, periods)
                .mapToObj(k -> k == periods ? factor : 1 + (factor - 1) * k / periods)
                .toList());
    return new Tail(
        (triangle, factors, notes) -> {
          if (factor >= 50) {
            notes.add(Amounts.percentNote("tail", factor));
          } else if (factor < 0.5 || factor >= SUSPECT_FACTOR) {
            notes.add(
                "tail: %s multiplies the ultimates; for a tail of 5%%, write 1.05"
                    .formatted(Decimals.brief(factor)));
          }
          return run;
        });
  }

  /**
   * Returns the product of a curve's factors over so many further periods, paid along the curve.
   */
  public static Tail fitted(TailCurve curve, int periods) {
    checkPeriods("tail_periods", periods);
    return new Tail((triangle, factors, notes) -> fit(curve, periods, triangle, factors, notes));
  }

  private static void checkPeriods(String option, int periods) {
    if (Check.atLeastOne(option, periods) > MOST_PERIODS) {
      throw new DomainException(option, periods + " is past the limit of " + MOST_PERIODS);
    }
  }

  Run run(Triangle triangle, double[] factors, List<String> notes) {
    return rule.apply(triangle, factors, notes);
  }

  private static Run fit(
      TailCurve curve, int periods, Triangle triangle, double[] factors, List<String> notes) {
    SimpleRegression line = new SimpleRegression();
    for (int step = 1; step <= factors.length; step++) {
      if (factors[step - 1] > 1) {
        line.addData(curve.abscissa(step), StrictMath.log(factors[step - 1] - 1));
      }
    }
    if (line.getN() < 2) {
      throw new DomainException(
          "tail",
          "a curve needs two factors above 1, but the triangle has "
              + line.getN()
              + "; give the tail as a number");
    }
    if (line.getSlope() > -1e-9) {
      throw new DomainException(
          "tail", "the factors do not fall towards 1, so no curve fits; give the tail as a number");
    }
    if (line.getN() < factors.length) {
      notes.add(
          "tail: factors at or below 1 were left out of the fit (%s of %s): development %s"
              .formatted(
                  factors.length - line.getN(),
                  factors.length,
                  Mentions.links(triangle, j -> factors[j] <= 1)));
    }
    double tail = 1;
    double last = 1;
    List<Double> reached = new ArrayList<>();
    for (int step = factors.length + 1; step <= factors.length + periods; step++) {
      last = 1 + StrictMath.exp(line.predict(curve.abscissa(step)));
      tail *= last;
      reached.add(tail);
    }
    notes.add("tail: the fitted factor is " + Decimals.rounded(Check.finite("tail", tail), 7));
    if (last > 1.0001) {
      notes.add(
          "tail: the curve has not run off after "
              + periods
              + " periods, so the factor depends on tail_periods");
    }
    return new Run(reached);
  }
}
