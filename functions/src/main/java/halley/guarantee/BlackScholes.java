package halley.guarantee;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.numerics.Normal;

/**
 * The floor on a lognormal fund: the discounted mean of max(strike - fund, 0).
 *
 * <p>With g = drift - fee, d1 = [ln(S/K) + (g + vol^2/2) T] / (vol sqrt T) and d2 = d1 - vol sqrt
 * T, the put is K exp(-rate T) N(-d2) - S exp((g - rate) T) N(-d1). Rates are continuous.
 */
public final class BlackScholes {
  private BlackScholes() {}

  /** Returns the risk-neutral put, for which the drift is the rate. */
  public static double put(
      double spot, double strike, double years, double rate, double vol, double fee) {
    return put(spot, strike, years, rate, vol, fee, rate);
  }

  /** Returns the put on a fund that grows at {@code drift} before the fee. */
  public static double put(
      double spot, double strike, double years, double rate, double vol, double fee, double drift) {
    Check.notNegative("spot", spot);
    Check.notNegative("strike", strike);
    Check.notNegative("years", years);
    Check.finite("rate", rate);
    Check.notNegative("vol", vol);
    Check.finite("fee", fee);
    Check.finite("drift", drift);

    double floor = strike * StrictMath.exp(-rate * years);
    double fund = spot * StrictMath.exp((drift - rate - fee) * years);
    if (!Double.isFinite(floor) || !Double.isFinite(fund)) {
      throw new DomainException(
          "years",
          "compounding over " + Decimals.brief(years) + " years overflows; check the rates");
    }
    double deviation = vol * Math.sqrt(years);
    if (deviation == 0 || fund == 0 || floor == 0) {
      return Math.max(floor - fund, 0);
    }
    double distance = StrictMath.log(floor / fund) / deviation;
    double put =
        floor * Normal.cdf(distance + deviation / 2) - fund * Normal.cdf(distance - deviation / 2);
    // Rounding must not take the price below its intrinsic value, or below 0.
    return Math.max(put, Math.max(floor - fund, 0));
  }
}
