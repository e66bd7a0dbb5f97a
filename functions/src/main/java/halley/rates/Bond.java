package halley.rates;

import halley.numerics.Check;
import halley.numerics.DomainException;
import halley.numerics.internal.RootSearch;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A bond with a fixed coupon, repaid at par. Coupons are counted back from its maturity.
 *
 * @param coupon a year, as a share of the nominal
 * @param frequency coupons a year
 */
public record Bond(double nominal, double coupon, double maturity, int frequency) {
  /** A rate is first sought up to this size. A short bond far from par needs more. */
  private static final double USUAL_RATE = 3;

  /** A continuous rate above this overflows as an annual one. */
  private static final double WIDEST_FORCE = 700;

  /** Checks the terms. */
  public Bond {
    Check.positive("nominal", nominal);
    Check.notNegative("coupon", coupon);
    if (Check.positive("maturity", maturity) > Quotes.LONGEST
        || Check.atLeastOne("frequency", frequency) > 12) {
      throw new DomainException(
          "maturity", "must be at most 200 years, with at most 12 coupons a year");
    }
  }

  private int coupons() {
    return (int) Math.max(1, Math.ceil(maturity * frequency - 1e-9));
  }

  /** Returns the sum over the coupon dates of a weight, for a coupon of 1 a year. */
  private double annuity(DoubleUnaryOperator weight) {
    return IntStream.range(0, coupons())
            .mapToDouble(k -> weight.applyAsDouble(maturity - (double) k / frequency))
            .sum()
        / frequency;
  }

  private double weighed(DoubleUnaryOperator weight) {
    return nominal * (coupon * annuity(weight) + weight.applyAsDouble(maturity));
  }

  /** Returns the value on a curve, accrued interest included. */
  public double value(TermStructure curve) {
    return weighed(curve::discount);
  }

  /** Returns the interest earned since the last coupon date. */
  public double accrued() {
    return nominal * coupon * Math.max(0, (double) coupons() / frequency - maturity);
  }

  /** Returns the annual yield at which the bond has a value. */
  public double yieldAt(double value) {
    return StrictMath.expm1(
        solve(
            rate -> weighed(time -> StrictMath.exp(-rate * time)) / value - 1,
            -USUAL_RATE,
            -WIDEST_FORCE,
            WIDEST_FORCE));
  }

  /** Returns what must be added to each annual zero rate for the bond to have a value. */
  public double spreadAt(TermStructure curve, double value) {
    double lowestRate =
        IntStream.range(0, coupons())
            .mapToDouble(k -> curve.annualRate(0, maturity - (double) k / frequency))
            .min()
            .orElseThrow();
    return solve(
        spread ->
            weighed(time -> StrictMath.pow(1 + curve.annualRate(0, time) + spread, -time)) / value
                - 1,
        -0.5,
        1e-12 - 1 - lowestRate,
        Double.MAX_VALUE / 4);
  }

  /** Widens the usual range of rates towards the least and the most, until it holds the root. */
  private static double solve(
      DoubleUnaryOperator excess, double usualLow, double least, double most) {
    double low = usualLow;
    double high = USUAL_RATE;
    while (low > least && excess.applyAsDouble(low) <= 0) {
      low = Math.max(least, 2 * low);
    }
    while (high < most && excess.applyAsDouble(high) >= 0) {
      high = Math.min(most, 2 * high);
    }
    if (!(excess.applyAsDouble(low) > 0 && excess.applyAsDouble(high) < 0)) {
      throw new DomainException("market_value", "is too far from the nominal for any yield");
    }
    return RootSearch.RATE.find(rate -> StrictMath.log1p(excess.applyAsDouble(rate)), low, high, 0);
  }

  /** Returns Macaulay's duration at an annual yield. */
  public double duration(double rate) {
    return mean(rate, time -> time);
  }

  /** Returns the second derivative of the value in that yield, over the value. */
  public double convexity(double rate) {
    return mean(rate, time -> time * (time + 1)) / ((1 + rate) * (1 + rate));
  }

  private double mean(double rate, DoubleUnaryOperator figure) {
    return weighed(time -> figure.applyAsDouble(time) * StrictMath.pow(1 + rate, -time))
        / weighed(time -> StrictMath.pow(1 + rate, -time));
  }

  /** Returns what must be added to the coupon rate for the risk-free curve to give a value. */
  public double couponShift(TermStructure curve, double value) {
    return (value - value(curve)) / (nominal * annuity(curve::discount));
  }
}
