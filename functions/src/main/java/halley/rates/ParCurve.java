package halley.rates;

import halley.numerics.Decimals;
import halley.numerics.DomainException;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Zero rates from money-market quotes under a year, and annual par coupons from a year on. */
public final class ParCurve {
  private ParCurve() {}

  /**
   * Makes the short quotes annual rates, reads a par coupon for each whole year on the broken line
   * through all of them, and solves for one discount factor after the other.
   */
  public static YieldCurve bootstrap(Quotes quotes) {
    Quotes annual =
        quotes
            .upTo(Quotes.LONGEST)
            .map(
                (years, rate) ->
                    years < 1
                        ? StrictMath.expm1(RateKind.MONEY_MARKET.toContinuous(rate, days(years)))
                        : rate);
    double[] maturities =
        DoubleStream.concat(
                IntStream.range(0, annual.size())
                    .mapToDouble(annual::maturity)
                    .filter(years -> years < 1),
                IntStream.rangeClosed(1, (int) (annual.last() + 1e-9)).asDoubleStream())
            .toArray();
    double[] zeros = new double[maturities.length];
    double annuity = 0;
    for (int i = 0; i < zeros.length; i++) {
      double coupon = annual.linear(maturities[i]);
      if (maturities[i] < 1) {
        zeros[i] = coupon;
        continue;
      }
      double discount = parDiscount(coupon, annuity, maturities[i]);
      annuity += discount;
      zeros[i] = StrictMath.expm1(-StrictMath.log(discount) / maturities[i]);
    }
    return YieldCurve.of(maturities, zeros);
  }

  /**
   * Does the same for bonds with several coupons a year. A quote before the first coupon is simple
   * interest.
   */
  static YieldCurve bootstrap(Quotes quotes, int frequency) {
    NavigableMap<Double, Double> discounts = new TreeMap<>();
    for (int i = 0; i < quotes.size() && quotes.maturity(i) * frequency < 1 - 1e-9; i++) {
      discounts.put(quotes.maturity(i), 1 / (1 + quotes.rate(i) * quotes.maturity(i)));
    }
    double annuity = 0;
    for (int k = 1; k <= quotes.last() * frequency + 1e-9; k++) {
      double years = (double) k / frequency;
      double coupon = quotes.linear(years) / frequency;
      double discount = parDiscount(coupon, annuity, years);
      discounts.put(years, discount);
      annuity += discount;
    }
    return YieldCurve.of(
        discounts.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
        discounts.entrySet().stream()
            .mapToDouble(
                point -> StrictMath.expm1(-StrictMath.log(point.getValue()) / point.getKey()))
            .toArray());
  }

  /** Returns the last discount factor of a bond at par, given the sum of the earlier ones. */
  private static double parDiscount(double coupon, double annuity, double years) {
    double discount = (1 - coupon * annuity) / (1 + coupon);
    if (!(discount > 0)) {
      throw new DomainException(
          "quotes",
          "rise so steeply that year "
              + Decimals.brief(years)
              + " has no positive discount factor");
    }
    return discount;
  }

  private static double days(double years) {
    return years * RateKind.DAYS_A_YEAR;
  }
}
