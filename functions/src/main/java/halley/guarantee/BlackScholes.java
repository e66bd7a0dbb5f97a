package halley.guarantee;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.numerics.Kernels;
import halley.numerics.Normal;
import halley.numerics.NormalTable;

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
    return shortfall(fund, floor, vol * Math.sqrt(years));
  }

  /**
   * Returns the mean shortfall below a floor of a lognormal fund with this mean, and this deviation
   * of its logarithm.
   */
  static double shortfall(double fund, double floor, double deviation) {
    if (deviation == 0 || fund == 0 || floor == 0) {
      return Math.max(floor - fund, 0);
    }
    double distance = StrictMath.log(floor / fund) / deviation;
    double put =
        floor * Normal.cdf(distance + deviation / 2) - fund * Normal.cdf(distance - deviation / 2);
    // Rounding must not take the price below its intrinsic value, or below 0.
    return Math.max(put, Math.max(floor - fund, 0));
  }

  /**
   * Returns the same for an inner loop, to an absolute 1e-15 of the floor. A floor below 0 is none.
   */
  public static double quickShortfall(double fund, double floor, double deviation) {
    if (!(deviation > 0 && floor > 0)) {
      return Math.max(floor - fund, 0);
    }
    double point = Kernels.log(floor / fund) / deviation + deviation / 2;
    return floor * NormalTable.cdf(point) - fund * NormalTable.cdf(point - deviation);
  }
}
