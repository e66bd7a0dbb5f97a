package halley.rates;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;

/**
 * The Cox-Ingersoll-Ross short rate: dr = speed (mean - r) dt + vol sqrt(r) dW, from r0. Rates are
 * continuously compounded and time is in years.
 */
public record Cir(double r0, double speed, double mean, double vol) {
  /** Far above any real parameter, and low enough that no path can overflow. */
  private static final double LARGEST = 1e6;

  /** Checks that no parameter is negative or absurd. */
  public Cir {
    checkSize("r0", r0);
    checkSize("speed", speed);
    checkSize("mean", mean);
    checkSize("vol", vol);
  }

  private static void checkSize(String name, double value) {
    if (Check.notNegative(name, value) > LARGEST) {
      throw new DomainException(
          name, Decimals.brief(value) + " is past the limit of " + Decimals.grouped(LARGEST));
    }
  }

  /** Tells whether 2 speed mean &ge; vol^2, under which the rate never reaches 0. */
  public boolean meetsFellerCondition() {
    // The slack keeps a case that is on the boundary in decimals from failing in binary.
    return 2 * speed * mean >= vol * vol * (1 - 1e-14);
  }
}
