package halley.rates;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.numerics.Ranking;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** Rates by maturity in years, in order. */
public final class Quotes {
  static final double LONGEST = 200;

  private final double[] maturities;
  private final double[] rates;

  private Quotes(double[] maturities, double[] rates) {
    this.maturities = maturities;
    this.rates = rates;
  }

  /** Takes one or more different maturities, in any order, with the rate of each. */
  public static Quotes of(double[] maturities, double[] rates) {
    if (rates.length == 0 || maturities.length != rates.length) {
      throw new DomainException(
          "maturities", "has " + maturities.length + " values for " + rates.length + " rates");
    }
    double[] years =
        Arrays.stream(maturities)
            .map(maturity -> Check.notNegative("maturities", maturity) + 0.0)
            .toArray();
    if (Arrays.stream(years).distinct().count() < years.length) {
      throw new DomainException("maturities", "one is given twice");
    }
    if (Arrays.stream(rates).anyMatch(rate -> !(Math.abs(rate) < 1))) {
      throw new DomainException("curve", "a rate must lie between -1 and 1; write 0.03 or 3%");
    }
    int[] order = Ranking.ascending(years, years.length);
    return new Quotes(
        Arrays.stream(order).mapToDouble(i -> years[i]).toArray(),
        Arrays.stream(order).mapToDouble(i -> rates[i]).toArray());
  }

  /** Returns the number of quotes. */
  public int size() {
    return rates.length;
  }

  /** Returns a maturity. */
  public double maturity(int index) {
    return maturities[index];
  }

  /** Returns a rate. */
  public double rate(int index) {
    return rates[index];
  }

  /** Returns the longest maturity. */
  public double last() {
    return maturities[size() - 1];
  }

  /** Returns the quotes with other rates, each from its maturity and rate. */
  public Quotes map(DoubleBinaryOperator rate) {
    return of(
        maturities,
        IntStream.range(0, size())
            .mapToDouble(i -> rate.applyAsDouble(maturities[i], rates[i]))
            .toArray());
  }

  /** Returns the quotes whose maturity is above 0 and at most some limit. */
  public Quotes upTo(double limit) {
    int[] kept =
        IntStream.range(0, size())
            .filter(i -> maturities[i] > 0 && maturities[i] <= limit)
            .toArray();
    if (kept.length == 0) {
      throw new DomainException(
          "maturities", "has none above 0 and up to " + Decimals.brief(limit));
    }
    return new Quotes(
        Arrays.stream(kept).mapToDouble(i -> maturities[i]).toArray(),
        Arrays.stream(kept).mapToDouble(i -> rates[i]).toArray());
  }

  /** Returns the index of the last maturity up to a time, or -1. */
  int floor(double years) {
    int found = Arrays.binarySearch(maturities, years + 0.0);
    return found >= 0 ? found : -found - 2;
  }

  /** Returns the slope of the rates from a time on, which is 0 outside the maturities. */
  double slope(double years) {
    int i = floor(years);
    return i < 0 || i == size() - 1
        ? 0
        : (rates[i + 1] - rates[i]) / (maturities[i + 1] - maturities[i]);
  }

  /** Returns the rate on the broken line through the quotes. */
  double linear(double years) {
    int i = Math.max(0, floor(years));
    return rates[i] + slope(years) * (years - maturities[i]);
  }
}
