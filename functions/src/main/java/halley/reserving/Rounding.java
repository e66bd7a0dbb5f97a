package halley.reserving;

/** Tells amounts that cancel, such as 0.1 + 0.2 - 0.3, from amounts that are small. */
final class Rounding {
  private static final double NOISE = 1e-14;

  private Rounding() {}

  /** Tells whether a sum is only the rounding error of terms that add up to a size, unsigned. */
  static boolean cancels(double sum, double size) {
    return Double.isFinite(size) && Math.abs(sum) <= NOISE * Math.abs(size);
  }

  /** Returns 0 for a sum that {@link #cancels}, and any other sum as it is. */
  static double settled(double sum, double size) {
    return cancels(sum, size) ? 0 : sum;
  }
}
