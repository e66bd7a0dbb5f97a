package halley.savings;

/** What the state takes of a benefit. */
public record Levy(double incomeTax, double solidarity) {
  static final Levy NONE = new Levy(0, 0);
}
