package halley.guarantee;

import halley.numerics.Kernels;
import halley.numerics.NormalTable;

/** A weighted sum of undiscounted puts, with its derivatives. */
final class Puts {
  double value;

  /** The derivative in the logarithm of today's fund. */
  double delta;

  double vega;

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
        double inverse = 1 / deviation;
        double point = (logRatio - mixture.logShifts[n]) * inverse + deviation / 2;
        double held = fund * NormalTable.cdf(point - deviation);
        value += share * (strike * NormalTable.cdf(point) - held);
        delta -= share * held;
        vega += share * strike * vol * years * inverse * NormalTable.density(point);
      } else if (strike > fund) {
        value += share * (strike - fund);
        delta -= share * fund;
      }
    }
  }
}
