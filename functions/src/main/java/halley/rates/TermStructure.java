package halley.rates;

/** The value today of 1 paid at any time. */
public interface TermStructure {
  /** Returns the logarithm of the discount factor. */
  double logDiscount(double years);

  /** Returns the instantaneous forward rate, continuously compounded, from a time on. */
  double instantForward(double years);

  /** Returns the value today of 1 paid after so many years. */
  default double discount(double years) {
    return StrictMath.exp(logDiscount(years));
  }

  /** Returns the continuous rate agreed today between two times, which may be one. */
  default double continuousRate(double from, double to) {
    return from == to ? instantForward(to) : (logDiscount(from) - logDiscount(to)) / (to - from);
  }

  /** Returns the same rate, compounded annually. */
  default double annualRate(double from, double to) {
    return StrictMath.expm1(continuousRate(from, to));
  }
}
