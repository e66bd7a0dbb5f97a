package halley.lapse;

import halley.kernels.Kernels;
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

  /** Writes the bounds around the first so many estimates. They are NaN where the error is. */
  void bound(double[] p, double[] se, double[] lower, double[] upper, int size) {
    if (interval == Interval.LOGLOG) {
      logLog(p, se, lower, upper, size);
    }
    for (int i = 0; i < size; i++) {
      double reach = z * se[i];
      if (!(reach > 0) || p[i] >= 1) {
        lower[i] = Double.isNaN(reach) ? Double.NaN : p[i];
        upper[i] = lower[i];
      } else if (interval == Interval.PLAIN) {
        lower[i] = Math.max(0, p[i] - reach);
        upper[i] = Math.min(1, p[i] + reach);
      } else if (interval == Interval.LOG) {
        double ratio = Kernels.exp(reach / p[i]);
        lower[i] = p[i] / ratio;
        upper[i] = Math.min(1, p[i] * ratio);
      }
    }
  }

  private void logLog(double[] p, double[] se, double[] lower, double[] upper, int size) {
    System.arraycopy(p, 0, lower, 0, size);
    Kernels.log(lower, size);
    for (int i = 0; i < size; i++) {
      upper[i] = -z * se[i] / (p[i] * lower[i]);
    }
    Kernels.exp(upper, size);
    for (int i = 0; i < size; i++) {
      double log = lower[i];
      double power = upper[i];
      lower[i] = log * power;
      upper[i] = log / power;
    }
    Kernels.exp(lower, size);
    Kernels.exp(upper, size);
  }
}
