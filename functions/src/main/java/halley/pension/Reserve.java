package halley.pension;

/** A reserve in its three parts: for the pension, for the refund on death, and for expenses. */
public record Reserve(double pure, double refund, double expense) {
  static final Reserve NONE = new Reserve(0, 0, 0);

  /** Returns what is owed to members: the pure and refund reserves. */
  public double mathematical() {
    return pure + refund;
  }

  /** Returns the sum of the parts. */
  public double total() {
    return pure + refund + expense;
  }

  Reserve plus(Reserve other) {
    return new Reserve(pure + other.pure, refund + other.refund, expense + other.expense);
  }
}
