package halley.guarantee;

import halley.kernels.Kernels;
import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;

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

    double floor = strike * Kernels.exp(-rate * years);
    double fund = spot * Kernels.exp((drift - rate - fee) * years);
    if (!Double.isFinite(floor) || !Double.isFinite(fund)) {
      throw new DomainException(
          "years",
          "compounding over " + Decimals.brief(years) + " years overflows; check the rates");
    }
    return shortfall(fund, floor, vol * Math.sqrt(years));
  }

  /**
   * Writes many puts with the bits of {@link #put}, or NaN for one whose terms are faulty or at a
   * limit.
   *
   * @param terms a column for each argument of {@link #put}, which are overwritten
   */
  static void puts(double[][] terms, double[] into, int count) {
    double[] spot = terms[0];
    double[] strike = terms[1];
    double[] years = terms[2];
    double[] rate = terms[3];
    double[] deviation = terms[4];
    double[] floor = terms[5];
    double[] fund = terms[6];
    for (int i = 0; i < count; i++) {
      fund[i] = (fund[i] - rate[i] - floor[i]) * years[i];
    }
    for (int i = 0; i < count; i++) {
      floor[i] = -rate[i] * years[i];
      deviation[i] *= Math.sqrt(years[i]);
    }
    if (Kernels.largest(fund, count) == 0) {
      System.arraycopy(spot, 0, fund, 0, count);
    } else {
      Kernels.exp(fund, count);
      for (int i = 0; i < count; i++) {
        fund[i] *= spot[i];
      }
    }
    Kernels.exp(floor, count);
    double[] below = years;
    double[] held = rate;
    for (int i = 0; i < count; i++) {
      floor[i] *= strike[i];
      below[i] = floor[i] / fund[i];
    }
    Kernels.log(below, count);
    for (int i = 0; i < count; i++) {
      double distance = below[i] / deviation[i];
      below[i] = distance + deviation[i] * 0.5;
      held[i] = distance - deviation[i] * 0.5;
    }
    Kernels.normal(below, into, count);
    Kernels.normal(held, into, count);
    for (int i = 0; i < count; i++) {
      // Rounding must not take the price below its intrinsic value, or below 0.
      into[i] = Math.max(floor[i] * below[i] - fund[i] * held[i], Math.max(floor[i] - fund[i], 0));
    }
    for (int i = 0; i < count; i++) {
      if (!(fund[i] > 0 && floor[i] > 0 && deviation[i] > 0 && into[i] < Double.MAX_VALUE)) {
        into[i] = Double.NaN;
      }
    }
  }

  /**
   * Returns the mean shortfall below a floor of a lognormal fund with this mean, and this deviation
   * of its logarithm.
   */
  static double shortfall(double fund, double floor, double deviation) {
    if (deviation == 0 || fund == 0 || floor == 0) {
      return Math.max(floor - fund, 0);
    }
    double distance = Kernels.log(floor / fund) / deviation;
    double[] below = {distance + deviation / 2, distance - deviation / 2};
    Kernels.normal(below, new double[2], 2);
    double put = floor * below[0] - fund * below[1];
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
    Puts put = new Puts();
    put.addLognormal(1, fund, floor, Kernels.log(floor / fund) / deviation, deviation);
    return put.value;
  }
}
