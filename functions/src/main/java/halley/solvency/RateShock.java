package halley.solvency;

import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.rates.TermStructure;
import halley.rates.YieldCurve;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** A shock of the basic risk-free curve. */
public enum RateShock {
  /** Article 166. */
  UP,
  /** Article 167. */
  DOWN;

  private static final int LONGEST = 200;

  /** Returns a basic annual zero rate after the shock. */
  public double of(double rate, double maturity, Rulebook rules) {
    if (this == UP) {
      return Math.max(
          rate + rules.number("rate_least_rise"),
          rate * (1 + rules.atMaturity("rate_up", maturity))
              + rules.atMaturity("rate_up_shift", maturity));
    }
    double fallen =
        rate * (1 - rules.atMaturity("rate_down", maturity))
            - rules.atMaturity("rate_down_shift", maturity);
    return Math.min(rate, Math.max(fallen, rules.atMaturity("rate_floor", maturity)));
  }

  /**
   * Returns a curve after the shock. The adjustment for volatility that it holds is not shocked.
   */
  public TermStructure of(TermStructure curve, double adjustment, Rulebook rules) {
    return changed(curve, (maturity, rate) -> of(rate - adjustment, maturity, rules) + adjustment);
  }

  /** Returns a curve whose annual zero rate at each whole maturity is a function of the two. */
  public static TermStructure changed(TermStructure curve, DoubleBinaryOperator change) {
    double[] maturities = IntStream.rangeClosed(1, LONGEST).asDoubleStream().toArray();
    return YieldCurve.of(
        maturities,
        Arrays.stream(maturities)
            .map(maturity -> change.applyAsDouble(maturity, curve.annualRate(0, maturity)))
            .toArray());
  }

  /** Refuses a volatility adjustment that was typed in per cent or in basis points. */
  public static double checkAdjustment(double adjustment) {
    if (!(Math.abs(adjustment) <= 0.03)) {
      throw new DomainException(
          "curve_va",
          "must be a decimal, as 0.0019 for 19 basis points, but is " + Decimals.brief(adjustment));
    }
    return adjustment;
  }
}
