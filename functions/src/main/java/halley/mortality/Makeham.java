package halley.mortality;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Makeham's law: the force of mortality at age x is a + b c^x. */
public record Makeham(double a, double b, double c) {
  static final int LAST_AGE = 130;
  private static final double LEAST_C = 1.001;
  private static final double MOST_C = 1.5;

  /** Checks the parameters. */
  public Makeham {
    Check.positive("b", b);
    if (!(c > 1 && c < 2)) {
      throw new DomainException("c", "must be between 1 and 2, but is " + Decimals.brief(c));
    }
    if (!(Check.finite("a", a) + b >= 0)) {
      throw new DomainException("a", Decimals.brief(a) + " makes mortality negative at birth");
    }
  }

  /** Returns the law in which a + b c^x is -ln(1 - qx), the force summed over the year of age. */
  public static Makeham ofYearlyForce(double a, double b, double c) {
    return new Makeham(a, b / new Makeham(a, b, c).yearOfAge(), c);
  }

  /** Returns the b of {@link #ofYearlyForce}. */
  public double yearlyB() {
    return b * yearOfAge();
  }

  private double yearOfAge() {
    return (c - 1) / StrictMath.log(c);
  }

  /** Fits the law to some ages of a table, by least squares on -ln(1 - qx). */
  public static Makeham fit(LifeTable table, int from, int to) {
    int last = table.isClosed() ? table.lastAge() - 1 : table.lastAge();
    if (from < table.firstAge() || to > last || to - from < 3) {
      throw new DomainException(
          "fit_from",
          "the fit needs four ages or more from %d to %d, but has %d to %d"
              .formatted(table.firstAge(), last, from, to));
    }
    double[] forces =
        IntStream.rangeClosed(from, to)
            .mapToDouble(age -> -StrictMath.log1p(-table.deathRate(age)))
            .toArray();
    // For a given c the law is a straight line in c^x.
    double c =
        new BrentOptimizer(1e-12, 1e-14)
            .optimize(
                new MaxEval(1000),
                new UnivariateObjectiveFunction(
                    base -> line(forces, from, base).getSumSquaredErrors()),
                GoalType.MINIMIZE,
                new SearchInterval(LEAST_C, MOST_C, 1.1))
            .getPoint();
    SimpleRegression line = line(forces, from, c);
    double a = line.getIntercept();
    double b = line.getSlope();
    if (c < LEAST_C + 1e-6
        || c > MOST_C - 1e-6
        || !(b > 0)
        || a + b * StrictMath.log(c) / (c - 1) < 0) {
      throw new DomainException(
          "mortality",
          "Makeham's law does not fit ages %d to %d with a positive, rising force; choose others with fit_from and fit_to"
              .formatted(from, to));
    }
    return ofYearlyForce(a, b, c);
  }

  private static SimpleRegression line(double[] forces, int from, double c) {
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, forces.length)
        .forEach(i -> line.addData(StrictMath.pow(c, from + i), forces[i]));
    return line;
  }

  /** Returns the table from birth, closed at age 130. */
  public LifeTable table() {
    return LifeTable.ofRates(
        0,
        IntStream.rangeClosed(0, LAST_AGE)
            .mapToDouble(
                age ->
                    age == LAST_AGE
                        ? 1
                        : -StrictMath.expm1(-a - yearlyB() * StrictMath.pow(c, age)))
            .toArray());
  }
}
