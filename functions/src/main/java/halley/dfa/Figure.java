package halley.dfa;

import java.util.Locale;

/** What a path has for each year. Balances and weights are at the year's end. */
public enum Figure {
  /** Gross premiums. */
  PREMIUMS,
  /** Gross expenses. */
  EXPENSES,
  /** The gross charge for claims: those paid, and the rise in provisions. */
  CLAIMS,
  /** Gross payments. */
  PAID,
  /** What both treaties add to the result. */
  REINSURANCE,
  /** The technical result, net of reinsurance. */
  TECHNICAL,
  /** Gross provisions for claims. */
  PROVISIONS,
  /** The reinsurers' share of them. */
  CEDED_PROVISIONS,
  /** The required margin. */
  MARGIN,
  /** The cash from insurance, net of reinsurance. */
  INSURANCE_CASH,
  /** The gross cost of the year's own claims, at today's prices. */
  NEW_CLAIMS,
  /** The return on investments, changes of price included. */
  INCOME,
  /** The cost of managing them. */
  FEES,
  /** Tax on a positive result. */
  TAX,
  /** The result after tax. */
  RESULT,
  /** What is paid out of it. */
  DIVIDEND,
  /** The market value of investments. */
  INVESTMENTS,
  /** Eligible own funds. */
  OWN_FUNDS,
  /** Own funds over the required margin. */
  COVERAGE,
  /** How far investments, less net provisions and own funds, have moved: 0 but for rounding. */
  GAP,
  /** The share of bonds. */
  BOND_WEIGHT,
  /** The share of equity. */
  EQUITY_WEIGHT,
  /** The share of property. */
  PROPERTY_WEIGHT,
  /** The share of cash. */
  CASH_WEIGHT,
  /** The return on bonds. */
  BOND_RETURN,
  /** The return on equity. */
  EQUITY_RETURN,
  /** The return on property. */
  PROPERTY_RETURN,
  /** The return on cash. */
  CASH_RETURN,
  /** The four returns under the opening weights. */
  PORTFOLIO_RETURN,
  /** The short rate. */
  SHORT_RATE,
  /** The year's inflation. */
  INFLATION,
  /** Premiums less those of both treaties. */
  NET_PREMIUMS,
  /** The charge for claims less the reinsurers' part. */
  NET_CLAIMS;

  /** Tells whether each line has its own, of which the company's is the sum. */
  boolean isByLine() {
    return compareTo(NEW_CLAIMS) <= 0 || this == NET_PREMIUMS || this == NET_CLAIMS;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
