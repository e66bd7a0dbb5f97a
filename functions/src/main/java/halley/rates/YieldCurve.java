package halley.rates;

import halley.numerics.Check;
import halley.numerics.DomainException;
import halley.numerics.Ranking;
import java.util.Arrays;

/**
 * Zero rates that compound annually. Between maturities the forward rate is constant; before the
 * first and after the last, the zero rate is.
 */
public final class YieldCurve {
  private final double[] maturities;

  /** Minus the logarithm of each discount factor. */
  private final double[] integrals;

  private YieldCurve(double[] maturities, double[] integrals) {
    this.maturities = maturities;
    this.integrals = integrals;
  }

  /** Takes one or more maturities in years, in any order, with the zero rate of each. */
  public static YieldCurve of(double[] maturities, double[] rates) {
    if (rates.length == 0 || maturities.length != rates.length) {
      throw new DomainException(
          "maturities", "has " + maturities.length + " values for " + rates.length + " rates");
    }
    Arrays.stream(maturities).forEach(maturity -> Check.positive("maturities", maturity));
    int[] order = Ranking.ascending(maturities, maturities.length);
    double[] sorted = Arrays.stream(order).mapToDouble(i -> maturities[i]).toArray();
    if (Arrays.stream(sorted).distinct().count() < sorted.length) {
      throw new DomainException("maturities", "one is given twice");
    }
    if (Arrays.stream(rates).anyMatch(rate -> !(Math.abs(rate) < 1))) {
      throw new DomainException("curve", "a rate must lie between -1 and 1; write 0.03 or 3%");
    }
    return new YieldCurve(
        sorted,
        Arrays.stream(order)
            .mapToDouble(i -> maturities[i] * StrictMath.log1p(rates[i]))
            .toArray());
  }

  /** Returns the value today of 1 paid after so many years. */
  public double discount(double years) {
    int found = Arrays.binarySearch(maturities, Check.notNegative("years", years));
    int next = found >= 0 ? found : -found - 1;
    if (next == 0 || next == maturities.length) {
      int end = Math.min(next, maturities.length - 1);
      return StrictMath.exp(-integrals[end] * years / maturities[end]);
    }
    double share = (years - maturities[next - 1]) / (maturities[next] - maturities[next - 1]);
    return StrictMath.exp(-integrals[next - 1] - share * (integrals[next] - integrals[next - 1]));
  }
}
