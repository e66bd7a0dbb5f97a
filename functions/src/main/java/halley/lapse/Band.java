package halley.lapse;

import halley.numerics.Check;
import halley.numerics.Normal;

/** A pointwise confidence interval for a probability. */
public final class Band {
  private final Interval interval;
  private final double z;

  private Band(Interval interval, double z) {
    this.interval = interval;
    this.z = z;
  }

  /** Returns a two-sided band at a confidence such as 0.95. */
  public static Band of(Interval interval, double confidence) {
    return new Band(interval, Normal.twoSidedQuantile(Check.fraction("confidence", confidence)));
  }

  /** Returns a plain interval around a figure that cannot be negative. */
  Estimate around(double value, double se) {
    return new Estimate(value, se, Math.max(0, value - z * se), value + z * se);
  }

  /** Returns Wilson's interval for a rate seen on so many policies. It is not empty at 0 or 1. */
  Estimate wilson(double rate, double se, double policies) {
    double spread = z * z / policies;
    double centre = (rate + spread / 2) / (1 + spread);
    double reach = Math.sqrt(spread * (rate * (1 - rate) + spread / 4)) / (1 + spread);
    return new Estimate(rate, se, rate == 0 ? 0 : centre - reach, rate == 1 ? 1 : centre + reach);
  }

  /** Writes the bounds around an estimate. They are NaN where its standard error is. */
  void bound(double p, double se, double[] lower, double[] upper, int row) {
    double reach = z * se;
    if (!(reach > 0) || p >= 1) {
      lower[row] = Double.isNaN(se) ? Double.NaN : p;
      upper[row] = lower[row];
    } else if (interval == Interval.PLAIN) {
      lower[row] = Math.max(0, p - reach);
      upper[row] = Math.min(1, p + reach);
    } else if (interval == Interval.LOG) {
      double ratio = StrictMath.exp(reach / p);
      lower[row] = p / ratio;
      upper[row] = Math.min(1, p * ratio);
    } else {
      double log = StrictMath.log(p);
      double power = StrictMath.exp(-reach / (p * log));
      lower[row] = StrictMath.exp(log * power);
      upper[row] = StrictMath.exp(log / power);
    }
  }
}
