package halley.numerics;

import org.apache.commons.math3.special.Gamma;

/** The modified Bessel function of the first kind, which the libraries in use lack. */
public final class Bessel {
  /** From this size on, Debye's expansion is good to 1e-11. */
  private static final double LARGE = 120;

  /**
   * Debye's polynomials U_k(p) / p^k in powers of p^2, after their common divisor (DLMF 10.41.10).
   */
  private static final double[][] DEBYE = {
    {24, 3, -5},
    {1152, 81, -462, 385},
    {414_720, 30_375, -369_603, 765_765, -425_425},
    {39_813_120, 4_465_125, -94_121_676, 349_922_430, -446_185_740, 185_910_725}
  };

  private Bessel() {}

  /** Returns ln I(z) - z, for an order above -1 and z above 0. */
  public static double logScaled(double order, double z) {
    double size = Math.sqrt(z * z + order * order);
    if (size < LARGE) {
      double term = 1;
      double sum = 1;
      for (int k = 1; term > 1e-17 * sum; k++) {
        term *= z * z / (4 * k * (k + order));
        sum += term;
      }
      return order * StrictMath.log(z / 2) - Gamma.logGamma(order + 1) + StrictMath.log(sum) - z;
    }
    double square = order * order / (size * size);
    double series = 0;
    for (int k = DEBYE.length - 1; k >= 0; k--) {
      double polynomial = 0;
      for (int power = DEBYE[k].length - 1; power > 0; power--) {
        polynomial = polynomial * square + DEBYE[k][power];
      }
      series = (series + polynomial / DEBYE[k][0]) / size;
    }
    double excess = order * order / (size + z);
    return excess
        - order * StrictMath.log1p((order + excess) / z)
        - 0.5 * StrictMath.log(2 * Math.PI * size)
        + StrictMath.log1p(series);
  }
}
