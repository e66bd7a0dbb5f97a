package halley.guarantee;

/**
 * Present values for one policy.
 *
 * @param fees the charges on the account and on the sum at risk together
 */
public record Legs(double claims, double fees) {
  /** Returns claims less fees, which is negative when the fees more than pay for the floor. */
  public double reserve() {
    return claims - fees;
  }

  Legs plus(double count, Legs other) {
    return new Legs(claims + count * other.claims, fees + count * other.fees);
  }
}
