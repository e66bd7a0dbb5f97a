package halley.rates;

/** A zero-coupon price exp(logA - b r), as a function of the short rate r. */
public record Affine(double logA, double b) {
  /** Returns the logarithm of the price. */
  public double logPrice(double rate) {
    return logA - b * rate;
  }
}
