package halley.alm;

import halley.rates.TermStructure;

/**
 * A move of markets on one date. Each bond keeps its risk-neutral coupon, as under a shock of
 * rates.
 *
 * @param equity what multiplies the value of every kind of equity, as {@code property} does that of
 *     property
 */
record Repricing(TermStructure from, TermStructure to, double equity, double property) {
  /** Returns a holding at its new market value. */
  Holding of(Holding holding) {
    double value =
        switch (holding.kind()) {
          case BOND -> AssetLine.of(holding, from, to, 0).marketValue;
          case CASH -> holding.marketValue();
          case PROPERTY -> property * holding.marketValue();
          default -> equity * holding.marketValue();
        };
    return new Holding(
        holding.kind(),
        value,
        holding.bookValue(),
        holding.bond(),
        holding.rating(),
        holding.foreign());
  }
}
