package halley.rates;

import halley.numerics.Decimals;
import halley.numerics.DomainException;

/** A way to quote a rate of interest. */
enum RateKind {
  ANNUAL(1),
  CONTINUOUS(0),
  SEMIANNUAL(2),
  QUARTERLY(4),
  MONTHLY(12),
  /** Simple interest over so many days, on a year of 360. */
  MONEY_MARKET(360),
  /** The same on a year of 365. */
  SIMPLE(365),
  /** Interest deducted in advance, on a year of 360. */
  DISCOUNT(-360);

  static final double DAYS_A_YEAR = 365;

  private final int basis;

  RateKind(int basis) {
    this.basis = basis;
  }

  boolean needsDays() {
    return Math.abs(basis) >= 360;
  }

  double toContinuous(double rate, double days) {
    if (this == CONTINUOUS) {
      return rate;
    }
    double earned = rate * share(days);
    if (!(earned > -1)) {
      throw new DomainException("rate", Decimals.brief(rate) + " leaves nothing of the capital");
    }
    return StrictMath.log1p(earned) / years(days);
  }

  double fromContinuous(double rate, double days) {
    return this == CONTINUOUS ? rate : StrictMath.expm1(rate * years(days)) / share(days);
  }

  /** The part of the rate that one period earns; a discount runs backwards in time. */
  private double share(double days) {
    return needsDays() ? days / basis : 1.0 / basis;
  }

  private double years(double days) {
    return needsDays() ? Integer.signum(basis) * days / DAYS_A_YEAR : 1.0 / basis;
  }
}
