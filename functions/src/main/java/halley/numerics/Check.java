package halley.numerics;

/** Argument checks that name the argument, reject NaN and return the value. */
public final class Check {
  private Check() {}

  /** Requires a finite number. */
  public static double finite(String name, double value) {
    return that(Double.isFinite(value), name, value, "a finite number");
  }

  /** Requires a finite number that is 0 or more. */
  public static double notNegative(String name, double value) {
    return that(value >= 0 && Double.isFinite(value), name, value, "0 or more");
  }

  /** Requires a finite number above 0. */
  public static double positive(String name, double value) {
    return that(value > 0 && Double.isFinite(value), name, value, "more than 0");
  }

  /** Requires a whole number of 1 or more. */
  public static int atLeastOne(String name, int value) {
    that(value >= 1, name, value, "1 or more");
    return value;
  }

  /** Requires a number from 0 to 1, ends included. */
  public static double probability(String name, double value) {
    return that(value >= 0 && value <= 1, name, value, "from 0 to 1");
  }

  /** Requires a rate of interest or growth that leaves something: one above -100%. */
  public static double rate(String name, double value) {
    return that(value > -1 && Double.isFinite(value), name, value, "above -1");
  }

  /** Requires a number strictly between 0 and 1. */
  public static double fraction(String name, double value) {
    return that(value > 0 && value < 1, name, value, "between 0 and 1");
  }

  private static double that(boolean holds, String name, double value, String expected) {
    if (!holds) {
      throw new DomainException(name, "must be " + expected + ", but is " + Decimals.brief(value));
    }
    return value;
  }
}
