package halley.numerics.internal;

import halley.numerics.Decimals;

/** Writes amounts for notes, whether they are in units or in millions. */
public final class Amounts {
  private Amounts() {}

  /** Returns whole units with separators from a thousand up, and four digits below. */
  public static String text(double amount) {
    return Math.abs(amount) >= 1000 ? Decimals.grouped(amount) : Decimals.rounded(amount, 4);
  }

  /** Returns the note on a number that looks like a percentage typed without its sign. */
  public static String percentNote(String place, double number) {
    return "%s: %s means %s%%; if %2$s%% was meant, type %s"
        .formatted(
            place,
            Decimals.brief(number),
            Decimals.brief(100 * number),
            Decimals.brief(number / 100));
  }
}
