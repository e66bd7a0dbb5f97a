package halley.scenarios;

/** What can be read of an economy. Indices start at 1. */
public enum Variable {
  /** The continuous short rate. */
  RATE,
  /** The annual zero rate for some maturity from then on. */
  ZERO,
  /** The price of a zero-coupon bond of that maturity. */
  BOND,
  /** exp(-integral of the short rate), which values a payment under the risk-neutral measure. */
  DEFLATOR,
  /** Its inverse: money left at the short rate. */
  CASH,
  /** Equity with dividends reinvested. */
  EQUITY,
  /** Equity with dividends paid out. */
  EQUITY_PRICE,
  /** Property with rent reinvested. */
  PROPERTY,
  /** Property with rent paid out. */
  PROPERTY_PRICE,
  /** The inflation of the last whole year. */
  INFLATION,
  /** Consumer prices at the end of that year. */
  PRICE_INDEX
}
