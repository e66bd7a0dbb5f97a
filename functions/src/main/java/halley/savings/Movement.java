package halley.savings;

/**
 * What can happen to a dated account. The first seven are the saver's, and the rest follow from the
 * contract.
 */
public enum Movement {
  /** Money paid in. */
  PAYMENT,
  /** Part of the account taken out. */
  PARTIAL_SURRENDER,
  /** A loan against the account. */
  ADVANCE,
  /** Some or all of it paid back. */
  REPAYMENT,
  /** The whole account taken out, which ends the contract. */
  SURRENDER,
  /** The account paid on death, with its interest to date. */
  DEATH,
  /** The same with the accidental death sum. */
  ACCIDENTAL_DEATH,
  /** A year's interest at the guaranteed rate. */
  INTEREST,
  /** The rest of the rate awarded. */
  PROFIT_SHARING,
  /** The year's fee on the account. */
  MANAGEMENT_FEE,
  /** The year's premium for accidental death. */
  ACCIDENT_PREMIUM,
  /** The surrender that repays an advance which has run its term. */
  FORCED_SURRENDER,
  /** The balances at the last date. */
  VALUATION
}
