package halley.scenarios;

import halley.numerics.Check;

/**
 * An index that follows Black and Scholes's model, perhaps with jumps. Rates are continuous.
 *
 * @param income the dividend or rent yield, which the price index pays out
 * @param premium the expected return above cash
 */
public record Asset(double vol, double income, double premium, Jumps jumps) {
  /** Checks the parameters. */
  public Asset {
    Check.notNegative("vol", vol);
    Check.finite("dividend", income);
    Check.finite("drift", premium);
  }
}
