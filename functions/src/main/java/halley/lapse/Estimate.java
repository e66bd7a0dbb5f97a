package halley.lapse;

/** A figure with its standard error and confidence bounds. What is not known is NaN. */
public record Estimate(double value, double standardError, double lower, double upper) {
  static final Estimate UNKNOWN = new Estimate(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
}
