package halley.rates;

import halley.numerics.Check;

/**
 * Zero rates at some maturities. Before the first and after the last, the zero rate is constant.
 */
public record YieldCurve(Quotes zeros, Compounding compounding, Interpolation interpolation)
    implements TermStructure {
  /** Takes annual zero rates, and interpolates them linearly. */
  public static YieldCurve of(double[] maturities, double[] rates) {
    return new YieldCurve(Quotes.of(maturities, rates), Compounding.ANNUAL, Interpolation.LINEAR);
  }

  /** Returns the curve of one annual rate. */
  public static YieldCurve flat(double rate) {
    return of(new double[] {1}, new double[] {rate});
  }

  @Override
  public double logDiscount(double years) {
    int i = zeros.floor(Check.notNegative("maturity", years));
    return hasConstantForward(i)
        ? logDiscountAt(i) - instantForward(years) * (years - zeros.maturity(i))
        : -years * compounding.toContinuous(zeros.linear(years));
  }

  @Override
  public double instantForward(double years) {
    int i = zeros.floor(Check.notNegative("maturity", years));
    if (hasConstantForward(i)) {
      return (logDiscountAt(i) - logDiscountAt(i + 1))
          / (zeros.maturity(i + 1) - zeros.maturity(i));
    }
    double rate = zeros.linear(years);
    return compounding.toContinuous(rate)
        + years * zeros.slope(years) / (compounding == Compounding.ANNUAL ? 1 + rate : 1);
  }

  private boolean hasConstantForward(int i) {
    return interpolation == Interpolation.FORWARD && i >= 0 && i < zeros.size() - 1;
  }

  private double logDiscountAt(int i) {
    return -zeros.maturity(i) * compounding.toContinuous(zeros.rate(i));
  }

  /**
   * Returns the continuous rate at 0 of the cubic through the four shortest maturities, or fewer.
   */
  public double shortRate() {
    int points = Math.min(4, zeros.size());
    double sum = 0;
    for (int i = 0; i < points; i++) {
      double term = compounding.toContinuous(zeros.rate(i));
      for (int j = 0; j < points; j++) {
        term *= j == i ? 1 : zeros.maturity(j) / (zeros.maturity(j) - zeros.maturity(i));
      }
      sum += term;
    }
    return sum;
  }
}
