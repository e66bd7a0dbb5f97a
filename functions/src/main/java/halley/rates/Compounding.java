package halley.rates;

/** How the rates of a curve compound. */
public enum Compounding {
  /** The discount factor is (1 + rate)^-years. */
  ANNUAL,
  /** It is exp(-rate years). */
  CONTINUOUS;

  /** Returns the continuous rate that equals one of this kind. */
  public double toContinuous(double rate) {
    return this == ANNUAL ? StrictMath.log1p(rate) : rate;
  }
}
