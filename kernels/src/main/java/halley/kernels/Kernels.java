package halley.kernels;

/** The elementary functions, for one value or for the first {@code count} of an array. */
public final class Kernels {
  /** The exponential below this is nearly subnormal, and is taken as 0. */
  static final double FLOOR = -707;

  static final double CEILING = 709.782712893384;
  static final double LOG2_E = 1.4426950408889634;

  /** ln 2 in two pieces; the first is short, so that its multiples are exact. */
  static final double LN2_HIGH = 0x1.62e42feep-1;

  static final double LN2_LOW = 0x1.a39ef35793c76p-33;

  /** Adding this rounds to a whole number and leaves it in the low bits. */
  static final double ROUNDER = 0x1.8p52;

  static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER);
  static final long ROOT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));

  /** Past this many deviations the normal tail is 0. */
  static final double FARTHEST = 39;

  /** Adding this rounds a deviate to so few bits that its square is exact. */
  static final double SHORTENER = 0x1.8p32;

  static final double PEAK = 0.3989422804014327;

  /**
   * N(-x) exp(x^2 / 2) is P(x) / Q(x) up to {@link #FARTHEST}, within a relative 6e-17. The two
   * were fitted by Lawson's algorithm in 70 digits.
   */
  static final double P1 = 0.7746163511114919;

  static final double P2 = 0.5936663549321635;
  static final double P3 = 0.2890568479904605;
  static final double P4 = 0.09757350568535904;
  static final double P5 = 0.023583289544706208;
  static final double P6 = 0.004080835184250677;
  static final double P7 = 0.0004891630053674515;
  static final double P8 = 3.713706389929041e-05;
  static final double P9 = 1.380294442058584e-06;
  static final double Q1 = 2.3471172630258423;
  static final double Q2 = 2.5600613364267826;
  static final double Q3 = 1.7131499997754343;
  static final double Q4 = 0.7812551538619726;
  static final double Q5 = 0.25462345560777505;
  static final double Q6 = 0.06033377086137088;
  static final double Q7 = 0.010322225660046607;
  static final double Q8 = 0.0012296097054349832;
  static final double Q9 = 9.308881440457763e-05;
  static final double Q10 = 3.4598850757905162e-06;

  private Kernels() {}

  /** Returns exp(x), within 3 ulps; or 0 where that is below 1e-307. */
  public static double exp(double x) {
    if (!(x >= FLOOR && x <= CEILING)) {
      return x < FLOOR ? 0 : x * Double.POSITIVE_INFINITY;
    }
    double rounded = x * LOG2_E + ROUNDER;
    double power = rounded - ROUNDER;
    double r = (x - power * LN2_HIGH) - power * LN2_LOW;
    double r2 = r * r;
    // Pade's approximant of degree 6 is (even + odd) / (even - odd).
    double even = ((r2 + 840) * r2 + 75_600) * r2 + 665_280;
    double odd = ((r2 * 42 + 10_080) * r2 + 332_640) * r;
    double series = (odd + odd) / (even - odd) + 1;
    return Double.longBitsToDouble(
        Double.doubleToRawLongBits(series) + (Double.doubleToRawLongBits(rounded) << 52));
  }

  /** Returns ln(x), within 2 ulps. */
  public static double log(double x) {
    if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
      return StrictMath.log(x);
    }
    // x = 2^power (1 + f), with 1 + f within a factor of root 2 of 1, and ln(1 + f) = 2 atanh(s).
    long bits = Double.doubleToRawLongBits(x);
    long whole = (bits - ROOT_HALF_BITS) >> 52;
    double power = Double.longBitsToDouble(ROUNDER_BITS + whole) - ROUNDER;
    double f = Double.longBitsToDouble(bits - (whole << 52)) - 1;
    double s = f / (f + 2);
    double s2 = s * s;
    double s4 = s2 * s2;
    double even = (((s4 * (2.0 / 19) + 2.0 / 15) * s4 + 2.0 / 11) * s4 + 2.0 / 7) * s4 + 2.0 / 3;
    double odd = (((s4 * (2.0 / 21) + 2.0 / 17) * s4 + 2.0 / 13) * s4 + 2.0 / 9) * s4 + 2.0 / 5;
    double bend = s * (f - (odd * s2 + even) * s2);
    return power * LN2_HIGH + (f - (bend - power * LN2_LOW));
  }

  /** Replaces each value with its exponential. */
  public static void exp(double[] values, int count) {
    Choice.forWork(count).exp(values, 0, count);
  }

  /** Replaces each value with its logarithm. */
  public static void log(double[] values, int count) {
    Choice.forWork(count).log(values, 0, count);
  }

  /**
   * Replaces each value with the standard normal distribution there, within 8 ulps down to 1e-307,
   * and writes the density.
   */
  public static void normal(double[] values, double[] densities, int count) {
    Loops loops = Choice.forWork(count);
    loops.bell(values, densities, 0, count);
    loops.normal(values, densities, 0, count);
  }

  /** Returns the largest size among them, or NaN if one is. */
  public static double largest(double[] values, int count) {
    return Choice.forWork(count).largest(values, count);
  }

  /** Returns the sum of a[i] b[i]. */
  public static double dot(double[] a, double[] b, int count) {
    return Choice.forWork(count).dot(a, b, count);
  }

  /** Returns the sum of a[i] b[i] c[i]. */
  public static double dot(double[] a, double[] b, double[] c, int count) {
    return Choice.forWork(count).dot(a, b, c, count);
  }

  /**
   * Takes a step of a square-root process: with r = max(x, 0), x gains pull (mean - r) + noise
   * sqrt(r) z + bend (z^2 - 1).
   */
  public static void rootStep(
      double[] x, double[] z, double pull, double mean, double noise, double bend) {
    Choice.forWork(x.length).rootStep(x, z, 0, pull, mean, noise, bend);
  }

  /**
   * Tells whether this Java has vector instructions to offer. They come into use once enough work
   * has been asked for.
   */
  public static boolean hasVectors() {
    return Choice.vectors() != null;
  }

  /**
   * Brings them into use now if they are faster, as a benchmark needs, and tells whether they are.
   */
  public static boolean warmUp() {
    return Choice.warmUp();
  }
}
