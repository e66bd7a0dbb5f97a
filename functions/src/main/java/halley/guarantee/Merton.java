package halley.guarantee;

import halley.numerics.Poisson;
import halley.scenarios.Jumps;

/** The floor on a lognormal fund that also jumps. Rates are continuous. */
public final class Merton {
  private Merton() {}

  /** Returns the put on a fund that grows at {@code drift} before the fee. */
  public static double put(
      double spot,
      double strike,
      double years,
      double rate,
      double vol,
      Jumps jumps,
      double fee,
      double drift) {
    // This checks the arguments, and jumps only add to it.
    double plain = BlackScholes.put(spot, strike, years, rate, vol, fee, drift);
    double floor = strike * StrictMath.exp(-rate * years);
    double fund = spot * StrictMath.exp((drift - rate - fee) * years);
    Mixture mixture = new Mixture(jumps, years, Poisson::whole);
    double put = 0;
    for (int n = 0; n < mixture.weights.length; n++) {
      put +=
          mixture.weights[n]
              * BlackScholes.shortfall(
                  fund * mixture.shifts[n],
                  floor,
                  Math.sqrt(vol * vol * years + mixture.variances[n]));
    }
    return jumps.rate() * years == 0 ? plain : Math.max(put, plain);
  }
}
