package halley.alm;

/** A present value on one path. */
public enum Measure {
  /** All that is paid to policyholders and for expenses. */
  BEST_ESTIMATE,
  /** The part of it that comes from future profit sharing. */
  DISCRETIONARY,
  /** The part that the floor adds to accounts. */
  FLOOR_CLAIMS,
  /** The part that is expenses, commission and investment costs. */
  EXPENSES,
  /** The part that belongs to the euro accounts. */
  EURO_BEST_ESTIMATE,
  /** What shareholders receive, their opening own funds included. */
  FUTURE_PROFITS,
  /** Tax on results. */
  TAX
}
