package halley.rates;

import halley.numerics.Check;
import halley.numerics.Decay;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.numerics.Normal;
import java.util.function.ToDoubleBiFunction;

/**
 * G2++: r = x + y + a function of time that fits a curve exactly, where dx = -a x dt + sigma dW and
 * dy = -b y dt + eta dW' start at 0. With eta 0 it is Hull and White's model, and with a 0 too Ho
 * and Lee's. On Vasicek's own curve it is Vasicek's.
 *
 * @param rho the correlation of W and W'
 */
public record Gaussian(TermStructure curve, Factor first, Factor second, double rho) {
  /** A factor's speed of mean reversion and its volatility. */
  public record Factor(double speed, double vol) {
    /** A factor that stays at 0. */
    public static final Factor NONE = new Factor(0, 0);

    /** Checks the parameters. */
    public Factor {
      Check.notNegative("speed", speed);
      Check.notNegative("vol", vol);
    }

    /** Returns by how much 1 of this factor lowers the logarithm of a bond's price. */
    public double loading(double years) {
      return Decay.span(speed, years);
    }
  }

  /** Checks the correlation. */
  public Gaussian {
    if (!(Math.abs(rho) <= 1)) {
      throw new DomainException("rho", "must be from -1 to 1, but is " + Decimals.brief(rho));
    }
  }

  /** Returns Hull and White's model. */
  public static Gaussian hullWhite(TermStructure curve, double speed, double vol) {
    return new Gaussian(curve, new Factor(speed, vol), Factor.NONE, 0);
  }

  /** Returns the variance of the integral of x + y over so many years. */
  public double integralVariance(double years) {
    return quadratic((f, g) -> Decay.product(f.speed, g.speed, years));
  }

  private double quadratic(ToDoubleBiFunction<Factor, Factor> term) {
    double own = first.vol * first.vol * term.applyAsDouble(first, first);
    return second.vol == 0
        ? own
        : own
            + second.vol
                * (second.vol * term.applyAsDouble(second, second)
                    + 2 * rho * first.vol * term.applyAsDouble(first, second));
  }

  /** Returns the short rate at a time, less x + y. */
  public double shift(double time) {
    return curve.instantForward(time) + quadratic((f, g) -> f.loading(time) * g.loading(time)) / 2;
  }

  /** Returns the integral of that from 0. */
  public double shiftIntegral(double time) {
    return integralVariance(time) / 2 - curve.logDiscount(time);
  }

  /**
   * Returns the logarithm of the price at a time of 1 paid so many years later, if x and y are 0.
   */
  public double logBond(double time, double years) {
    // V(time + years) - V(time) - V(years), without the cancellation of taking it so.
    double convexity =
        quadratic(
            (f, g) ->
                f.loading(years) * g.loading(years) * Decay.span(f.speed + g.speed, time)
                    + f.loading(years) * Decay.decayingArea(f.speed, g.speed, time)
                    + g.loading(years) * Decay.decayingArea(g.speed, f.speed, time));
    return curve.logDiscount(time + years) - curve.logDiscount(time) - convexity / 2;
  }

  /** Returns the value of a European option on a zero-coupon bond of 1. */
  public double bondOption(double expiry, double maturity, double strike, boolean call) {
    double term = maturity - Check.notNegative("expiry", expiry);
    if (!(term >= 0)) {
      throw new DomainException("maturity", Decimals.brief(maturity) + " is before the expiry");
    }
    double bond = curve.discount(maturity);
    double cash = Check.notNegative("strike", strike) * curve.discount(expiry);
    double deviation =
        Math.sqrt(
            Math.max(
                0,
                quadratic(
                    (f, g) ->
                        f.loading(term)
                            * g.loading(term)
                            * Decay.span(f.speed + g.speed, expiry))));
    int sign = call ? 1 : -1;
    if (deviation == 0 || cash == 0) {
      return Math.max(0, sign * (bond - cash));
    }
    double d = StrictMath.log(bond / cash) / deviation + deviation / 2;
    return Math.max(
        0, sign * (bond * Normal.cdf(sign * d) - cash * Normal.cdf(sign * (d - deviation))));
  }
}
