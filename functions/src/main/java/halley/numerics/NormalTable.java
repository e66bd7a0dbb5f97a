package halley.numerics;

import halley.kernels.Kernels;

/**
 * The normal distribution for inner loops, by a Taylor series about the nearest tabulated point. It
 * is within 3e-16 of {@link Normal#cdf}, and within 1e-9 of it relatively.
 */
public final class NormalTable {
  private static final int LOWEST = -16;
  private static final int HIGHEST = 9;
  private static final int POINTS_PER_UNIT = 32;
  private static final int TERMS = 8;

  /** Adding this rounds to a tabulated point, and leaves its number in the low bits. */
  private static final double ROUNDER = 0x1.8p52 / POINTS_PER_UNIT;

  private static final double PEAK = 1 / Math.sqrt(2 * Math.PI);
  private static final double[] SERIES = series();

  private NormalTable() {}

  /** The derivatives of the density are Hermite's polynomials times itself. */
  private static double[] series() {
    double[] series = new double[((HIGHEST - LOWEST) * POINTS_PER_UNIT + 1) * TERMS];
    for (int at = 0; at < series.length; at += TERMS) {
      double x = LOWEST + (double) at / TERMS / POINTS_PER_UNIT;
      series[at] = Normal.cdf(x);
      double before = 0;
      double derivative = exactDensity(x);
      double factorial = 1;
      for (int k = 1; k < TERMS; k++) {
        factorial *= k;
        series[at + k] = derivative / factorial;
        double next = -x * derivative - (k - 1) * before;
        before = derivative;
        derivative = next;
      }
    }
    return series;
  }

  private static double exactDensity(double x) {
    return PEAK * Kernels.exp(-0.5 * x * x);
  }

  /** Returns the density, to an absolute 1e-12. */
  public static double density(double x) {
    if (!(x > LOWEST && x < HIGHEST)) {
      return exactDensity(x);
    }
    double rounded = x + ROUNDER;
    double r = x - (rounded - ROUNDER);
    double r2 = r * r;
    int at = start(rounded);
    return (SERIES[at + 1] + 2 * r * SERIES[at + 2])
        + r2
            * ((3 * SERIES[at + 3] + 4 * r * SERIES[at + 4])
                + r2 * (5 * SERIES[at + 5] + 6 * r * SERIES[at + 6]));
  }

  private static int start(double rounded) {
    return ((int) Double.doubleToRawLongBits(rounded) - LOWEST * POINTS_PER_UNIT) * TERMS;
  }

  /** Returns P(Z &le; x). */
  public static double cdf(double x) {
    if (!(x > LOWEST && x < HIGHEST)) {
      return x >= HIGHEST ? 1 : x < -39 ? 0 : Normal.cdf(x);
    }
    double rounded = x + ROUNDER;
    double r = x - (rounded - ROUNDER);
    double r2 = r * r;
    int at = start(rounded);
    double low = SERIES[at + 1] + r * SERIES[at + 2] + r2 * SERIES[at + 3];
    double high =
        (SERIES[at + 4] + r * SERIES[at + 5]) + r2 * (SERIES[at + 6] + r * SERIES[at + 7]);
    return SERIES[at] + (r * low + r2 * r2 * high);
  }
}
