package halley.numerics;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.numbers.gamma.Erfcx;

/** The standard normal distribution. */
public final class Normal {
  private static final double SQRT2 = Math.sqrt(2);

  private static final double LOG_SQRT_2PI = 0.5 * StrictMath.log(2 * Math.PI);

  private Normal() {}

  /** Returns P(Z &le; x), with a small relative error far into the lower tail. */
  public static double cdf(double x) {
    // The library's erfc calls Math.exp, whose last bit depends on the platform. Its erf below 0.5
    // and its scaled erfc above are rational functions, so the exponential is applied here.
    double z = Math.abs(x) / SQRT2;
    if (z < 0.5) {
      return 0.5 + 0.5 * org.apache.commons.numbers.gamma.Erf.value(x / SQRT2);
    }
    double tail = 0.5 * Erfcx.value(z) * StrictMath.exp(-0.5 * x * x);
    return x < 0 ? tail : 1 - tail;
  }

  /** Returns ln P(Z &gt; x), which stays finite far into the upper tail. */
  public static double logSurvival(double x) {
    return x < 1
        ? StrictMath.log1p(-cdf(x))
        : StrictMath.log(0.5 * Erfcx.value(x / SQRT2)) - 0.5 * x * x;
  }

  /** Returns the logarithm of the density. */
  public static double logDensity(double x) {
    return -0.5 * x * x - LOG_SQRT_2PI;
  }

  /** Returns P(|Z| &gt; |x|). */
  public static double twoSidedTail(double x) {
    return 2 * cdf(-Math.abs(x));
  }

  /** Returns x such that P(Z &le; x) is the given probability, to an absolute 1e-16 in that. */
  public static double quantile(double probability) {
    return twoSidedQuantile(2 * probability - 1);
  }

  /** Returns z such that P(|Z| &le; z) is the given level: 1.96 for 0.95. */
  public static double twoSidedQuantile(double level) {
    return SQRT2 * Erf.erfInv(level);
  }
}
