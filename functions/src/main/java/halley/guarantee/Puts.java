package halley.guarantee;

import halley.kernels.Kernels;
import halley.numerics.NormalTable;

/** A weighted sum of undiscounted puts, with its derivatives. */
final class Puts {
  double value;

  /** The derivative in the logarithm of today's fund. */
  double delta;

  double vega;

  /**
   * Adds a put on a lognormal fund to the value and the delta, and returns the standard normal
   * point below which the put pays.
   *
   * @param distance the logarithm of the strike over the forward, in deviations
   * @param deviation that of the fund's logarithm, which must be above 0
   */
  double addLognormal(
      double weight, double forward, double strike, double distance, double deviation) {
    double point = distance + deviation / 2;
    double held = weight * forward * NormalTable.cdf(point - deviation);
    value += weight * strike * NormalTable.cdf(point) - held;
    delta -= held;
    return point;
  }

  /** Adds a put on a fund that is lognormal, given its number of jumps. */
  void add(
      double weight, double forward, double strike, double vol, double years, Mixture mixture) {
    if (!(strike > 0)) {
      return;
    }
    double logRatio = Kernels.log(strike / forward);
    for (int n = 0; n < mixture.weights.length; n++) {
      double share = weight * mixture.weights[n];
      double fund = forward * mixture.shifts[n];
      double deviation = Math.sqrt(vol * vol * years + mixture.variances[n]);
      if (deviation > 0) {
        double distance = (logRatio - mixture.logShifts[n]) * (1 / deviation);
        double point = addLognormal(share, fund, strike, distance, deviation);
        vega += share * strike * (vol * years / deviation) * NormalTable.density(point);
      } else if (strike > fund) {
        value += share * (strike - fund);
        delta -= share * fund;
      }
    }
  }
}
