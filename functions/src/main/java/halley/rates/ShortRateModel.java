package halley.rates;

/** A short rate that starts at r0 and is pulled towards a mean. Rates are continuous. */
public sealed interface ShortRateModel permits Cir, Vasicek {
  /** Returns the rate today. */
  double r0();

  /** Returns the speed of mean reversion. */
  double speed();

  /** Returns the price of 1 paid after so many years, at a market price of risk. */
  Affine bond(double years, double riskPremium);
}
