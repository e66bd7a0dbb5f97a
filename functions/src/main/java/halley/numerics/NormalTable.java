package halley.numerics;

/**
 * The normal distribution for inner loops, by a Taylor series about the nearest tabulated point. It
 * is within 3e-16 of {@link Normal#cdf}, and within 1e-9 of it relatively.
 */
public final class NormalTable {
  private static final int LOWEST = -16;
  private static final int HIGHEST = 9;
  private static final int POINTS_PER_UNIT = 32;
  private static final int TERMS = 8;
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
      double derivative = density(x);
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

  /** Returns the density. */
  public static double density(double x) {
    return PEAK * Kernels.exp(-0.5 * x * x);
  }

  /** Returns P(Z &le; x). */
  public static double cdf(double x) {
    if (!(x > LOWEST && x < HIGHEST)) {
      return x >= HIGHEST ? 1 : x < -39 ? 0 : Normal.cdf(x);
    }
    double point = Math.rint(x * POINTS_PER_UNIT);
    double r = x - point / POINTS_PER_UNIT;
    double r2 = r * r;
    int at = ((int) point - LOWEST * POINTS_PER_UNIT) * TERMS;
    double low = SERIES[at + 1] + r * SERIES[at + 2] + r2 * SERIES[at + 3];
    double high =
        (SERIES[at + 4] + r * SERIES[at + 5]) + r2 * (SERIES[at + 6] + r * SERIES[at + 7]);
    return SERIES[at] + (r * low + r2 * r2 * high);
  }
}
