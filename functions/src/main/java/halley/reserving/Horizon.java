package halley.reserving;

/** How far a simulated reserve looks. */
public enum Horizon {
  /** Every payment to the end of the run-off. */
  ULTIMATE,
  /**
   * The next year's payments, plus the chain ladder reserve that would then be set. {@link
   * Bootstrap#simulate} takes a development period to be a year.
   */
  ONE_YEAR
}
