package halley.guarantee;

import halley.numerics.Roots;
import java.util.function.DoubleFunction;

/** A way of paying for a floor, whose fair level can be solved for. */
public enum Charge {
  /** A yearly share of the account. */
  FEE(1, 1e-4),
  /** A multiple of the table's cost of the sum at risk. */
  RISK_CHARGE(1e6, 1);

  private static final double WIDENING = 1.25;

  private final double most;
  private final double small;

  Charge(double most, double small) {
    this.most = most;
    this.small = small;
  }

  Policy.Fees set(Policy.Fees fees, double level) {
    return this == FEE ? fees.withFee(level) : fees.withRiskCharge(level);
  }

  /**
   * Returns the lowest level at which fees meet claims, or NaN if none does. A charge that leaves
   * the fund raises the claims, so the level that would pay today's claims is a lower bound.
   */
  double solve(DoubleFunction<Legs> legs) {
    Legs free = legs.apply(0);
    if (free.reserve() <= 0) {
      return 0;
    }
    double yield = (legs.apply(small).fees() - free.fees()) / small;
    double low = 0;
    double high = yield > 0 ? Math.min(most / 16, free.reserve() / yield) : most;
    while (low < most) {
      // A fee near 100% a year is still a small one a month, so the search closes in on it.
      high =
          Math.min(
              Math.max(high * WIDENING, Double.MIN_NORMAL),
              most - high < 1e-6 ? most : (high + most) / 2);
      if (high < most && legs.apply(high).reserve() <= 0) {
        return Roots.between(level -> legs.apply(level).reserve(), low, high);
      }
      low = high;
    }
    return Double.NaN;
  }
}
