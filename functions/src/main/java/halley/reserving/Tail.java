package halley.reserving;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The development that follows the triangle's last period. */
public final class Tail {
  /** No further development. */
  public static final Tail NONE = of(1);

  private static final int MOST_PERIODS = 10_000;

  private final BiFunction<double[], List<String>, Double> rule;

  private Tail(BiFunction<double[], List<String>, Double> rule) {
    this.rule = rule;
  }

  /** Returns a given tail factor. */
  public static Tail of(double factor) {
    Check.positive("tail", factor);
    return new Tail(
        (factors, notes) -> {
          if (factor < 0.5) {
            notes.add(
                "tail: %s multiplies the ultimates; for a tail of 5%%, write 1.05"
                    .formatted(Decimals.brief(factor)));
          }
          return factor;
        });
  }

  /** Returns the product of a curve's factors over so many further periods. */
  public static Tail fitted(TailCurve curve, int periods) {
    if (Check.atLeastOne("tail_periods", periods) > MOST_PERIODS) {
      throw new DomainException("tail_periods", periods + " is past the limit of " + MOST_PERIODS);
    }
    return new Tail((factors, notes) -> fit(curve, periods, factors, notes));
  }

  double factor(double[] factors, List<String> notes) {
    return rule.apply(factors, notes);
  }

  private static double fit(TailCurve curve, int periods, double[] factors, List<String> notes) {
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
          "tail: factors at or below 1 were left out of the fit (%s of %s)"
              .formatted(factors.length - line.getN(), factors.length));
    }
    double tail = 1;
    double last = 1;
    for (int step = factors.length + 1; step <= factors.length + periods; step++) {
      last = 1 + StrictMath.exp(line.predict(curve.abscissa(step)));
      tail *= last;
    }
    notes.add("tail: the fitted factor is " + Decimals.rounded(Check.finite("tail", tail), 7));
    if (last > 1.0001) {
      notes.add(
          "tail: the curve has not run off after "
              + periods
              + " periods, so the factor depends on tail_periods");
    }
    return tail;
  }
}
