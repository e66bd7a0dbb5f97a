package halley.reserving;

/** How far a simulated reserve looks. */
public enum Horizon {
  /** Every payment to the end of the run-off. */
  ULTIMATE,
  /** The next period's payments, plus the chain ladder reserve that would then be set. */
  ONE_YEAR
}
