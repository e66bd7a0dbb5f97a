package halley.mortality;

import halley.numerics.Check;

/**
 * When a benefit runs, and how it grows.
 *
 * @param deferral the years before it starts
 * @param term the years for which it then runs; infinite for life
 * @param growth its rise at the end of each of those years
 */
public record Cover(double deferral, double term, double growth) {
  /** From now and for life, at a level amount. */
  public static final Cover FOR_LIFE = new Cover(0, Double.POSITIVE_INFINITY, 0);

  /** Checks the terms. */
  public Cover {
    Check.notNegative("deferral", deferral);
    Check.notNegative("term", Math.min(term, Double.MAX_VALUE));
    Check.rate("growth", growth);
  }

  /** Returns a level benefit from now, for so many years. */
  public static Cover forYears(double term) {
    return new Cover(0, term, 0);
  }

  /** Returns the amount in a year of cover, from 0. */
  double amount(int year) {
    return StrictMath.pow(1 + growth, year);
  }

  /** Returns the value today of 1 paid so long after the start. */
  double discount(double rate, double years) {
    return StrictMath.pow(1 + Check.rate("rate", rate), -(deferral + years));
  }
}
