package halley.guarantee;

import halley.numerics.Check;
import halley.numerics.DomainException;
import halley.numerics.Poisson;
import halley.rates.TermStructure;
import halley.scenarios.Jumps;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What all policies of a valuation share, step by step. Step t ends at index t of each array. */
public final class Market {
  private final TermStructure curve;
  private final Returns returns;
  private final double years;
  final int stepsPerYear;
  final Jumps jumps;
  final double[] discounts;

  /**
   * What each step multiplies a sum by: left at the curve's rate, in the fund, in euros, or in the
   * falling fund.
   */
  final double[] riskFree;

  final double[] growth;
  final double[] euroGrowth;
  final double[] stressed;
  final Mixture[] mixtures;

  /** The logarithm of the fund's growth since today, and the root of the time. */
  final double[] logGrowth;

  final double[] roots;

  /** 1 over that root, but 0 today; and the logarithm of the falling fund. */
  final double[] inverseRoots;

  final double[] logStressed;
  final double[] zeros;

  /**
   * The fund of the deterministic reserve.
   *
   * @param yearly the share that it loses each year
   * @param worst the share that it loses in all
   * @param recovery its yearly growth from then on
   */
  public record Fall(double yearly, double worst, double recovery) {
    /** Checks the figures. */
    public Fall {
      Check.fraction("fall", yearly);
      Check.fraction("worst_fall", worst);
      Check.notNegative("recovery", recovery);
    }

    double logLevel(double years) {
      double bottom = StrictMath.log1p(-worst) / StrictMath.log1p(-yearly);
      return Math.min(years, bottom) * StrictMath.log1p(-yearly)
          + Math.max(0, years - bottom) * StrictMath.log1p(recovery);
    }
  }

  /**
   * How savings grow.
   *
   * @param drift the fund's continuous growth, or null for the curve's
   * @param euroRate the annual rate credited outside the fund, or null for the curve's
   */
  public record Returns(
      @Nullable Double drift, @Nullable Double euroRate, Jumps jumps, Fall fall) {}

  /** Lays out so many years. */
  public Market(TermStructure curve, Returns returns, int stepsPerYear, double years) {
    if (Check.atLeastOne("steps_per_year", stepsPerYear) > 366) {
      throw new DomainException("steps_per_year", stepsPerYear + " is more than one a day");
    }
    this.curve = curve;
    this.returns = returns;
    this.years = years;
    this.stepsPerYear = stepsPerYear;
    jumps = returns.jumps();
    int steps = stepsIn(years);
    Double drift = returns.drift();
    Double euroRate = returns.euroRate();
    discounts = IntStream.rangeClosed(0, steps).mapToDouble(t -> curve.discount(time(t))).toArray();
    riskFree = factors(steps, time -> -curve.logDiscount(time));
    growth = drift == null ? riskFree : factors(steps, time -> drift * time);
    euroGrowth =
        euroRate == null
            ? riskFree
            : factors(steps, time -> time * StrictMath.log1p(Check.rate("euro_rate", euroRate)));
    logGrowth =
        IntStream.rangeClosed(0, steps)
            .mapToDouble(t -> drift == null ? -curve.logDiscount(time(t)) : drift * time(t))
            .toArray();
    roots = IntStream.rangeClosed(0, steps).mapToDouble(t -> Math.sqrt(time(t))).toArray();
    inverseRoots = Arrays.stream(roots).map(root -> root > 0 ? 1 / root : 0).toArray();
    logStressed =
        IntStream.rangeClosed(0, steps)
            .mapToDouble(t -> t == 0 ? 0 : returns.fall().logLevel(time(t)))
            .toArray();
    zeros = new double[steps + 1];
    stressed = factors(steps, returns.fall()::logLevel);
    Mixture none = new Mixture(Jumps.NONE, 0, Poisson::new);
    mixtures =
        IntStream.rangeClosed(0, steps)
            .mapToObj(t -> jumps.rate() == 0 ? none : new Mixture(jumps, time(t), Poisson::new))
            .toArray(Mixture[]::new);
  }

  /** Returns the market with something added to every continuous rate of its curve. */
  Market shifted(double shift) {
    TermStructure moved =
        new TermStructure() {
          @Override
          public double logDiscount(double time) {
            return curve.logDiscount(time) - shift * time;
          }

          @Override
          public double instantForward(double time) {
            return curve.instantForward(time) + shift;
          }
        };
    return new Market(moved, returns, stepsPerYear, years);
  }

  private double[] factors(int steps, DoubleUnaryOperator logLevel) {
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(
            t ->
                t == 0
                    ? 1
                    : StrictMath.exp(
                        logLevel.applyAsDouble(time(t)) - logLevel.applyAsDouble(time(t - 1))))
        .toArray();
  }

  double time(int step) {
    return (double) step / stepsPerYear;
  }

  /** Returns the nearest whole number of steps. */
  int stepsIn(double years) {
    return (int) Math.round(years * stepsPerYear);
  }

  /** Returns the steps between things that happen so many times a year. */
  int stepsBetween(String name, int frequency) {
    if (stepsPerYear % frequency != 0) {
      throw new DomainException(
          name, "%d a year does not divide steps_per_year, %d".formatted(frequency, stepsPerYear));
    }
    return stepsPerYear / frequency;
  }
}
