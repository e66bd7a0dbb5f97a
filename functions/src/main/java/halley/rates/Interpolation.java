package halley.rates;

/** How a curve runs between its maturities. */
public enum Interpolation {
  /** The zero rate, as it was given, is a straight line. */
  LINEAR,
  /** The forward rate is constant. */
  FORWARD
}
