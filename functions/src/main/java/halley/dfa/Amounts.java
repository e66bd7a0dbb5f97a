package halley.dfa;

import halley.numerics.Decimals;

/** Writes amounts for notes, whether they are in units or in millions. */
final class Amounts {
  private Amounts() {}

  static String text(double amount) {
    return Math.abs(amount) >= 1000 ? Decimals.grouped(amount) : Decimals.rounded(amount, 4);
  }
}
