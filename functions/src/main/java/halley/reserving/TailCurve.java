package halley.reserving;

/** A curve for the factors beyond the triangle, fitted to ln(f - 1) by least squares. */
public enum TailCurve {
  /** f(k) = 1 + exp(a + b k). */
  EXPONENTIAL,
  /** f(k) = 1 + exp(a) k^b (Sherman, 1984). */
  INVERSE_POWER;

  double abscissa(int step) {
    return this == EXPONENTIAL ? step : StrictMath.log(step);
  }
}
