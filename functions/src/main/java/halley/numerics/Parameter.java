package halley.numerics;

/** A fitted figure. Its standard error is NaN if it has none. */
public record Parameter(String name, double value, double standardError) {
  /** Returns a figure that was given, or that describes the fit. */
  public static Parameter of(String name, double value) {
    return new Parameter(name, value, Double.NaN);
  }
}
