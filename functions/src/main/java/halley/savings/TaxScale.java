package halley.savings;

import halley.numerics.Check;
import halley.numerics.DomainException;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A tax by bands, each from a threshold up. */
public final class TaxScale {
  /** Morocco's yearly income tax from 2010 to 2024. */
  public static final TaxScale INCOME_2010 =
      of(
          new double[] {0, 30_000, 50_000, 60_000, 80_000, 180_000},
          new double[] {0, 0.1, 0.2, 0.3, 0.34, 0.38},
          false);

  /** The same from 2025. */
  public static final TaxScale INCOME_2025 =
      of(
          new double[] {0, 40_000, 60_000, 80_000, 100_000, 180_000},
          new double[] {0, 0.1, 0.2, 0.3, 0.34, 0.37},
          false);

  /** Morocco's solidarity contribution of 2013, on income net of tax. */
  public static final TaxScale SOLIDARITY_2013 =
      of(new double[] {360_000, 600_000, 840_000}, new double[] {0.02, 0.04, 0.06}, true);

  /** No tax. */
  public static final TaxScale NONE = of(new double[] {0}, new double[] {0}, false);

  private final double[] thresholds;
  private final double[] rates;
  private final boolean whole;

  private TaxScale(double[] thresholds, double[] rates, boolean whole) {
    this.thresholds = thresholds;
    this.rates = rates;
    this.whole = whole;
  }

  /**
   * Takes rising thresholds and the rate from each.
   *
   * @param whole whether a band's rate hits the whole base, and not only the part in the band
   */
  public static TaxScale of(double[] thresholds, double[] rates, boolean whole) {
    if (thresholds.length != rates.length
        || IntStream.range(1, thresholds.length)
            .anyMatch(i -> !(thresholds[i] > thresholds[i - 1]))) {
      throw new DomainException("scale", "needs rising thresholds, with a rate for each");
    }
    return new TaxScale(
        Arrays.stream(thresholds).map(threshold -> Check.notNegative("scale", threshold)).toArray(),
        Arrays.stream(rates).map(rate -> Check.probability("scale", rate)).toArray(),
        whole);
  }

  /** Returns the rate from each threshold. */
  public NavigableMap<Double, Double> bands() {
    NavigableMap<Double, Double> bands = new TreeMap<>();
    IntStream.range(0, rates.length).forEach(i -> bands.put(thresholds[i], rates[i]));
    return bands;
  }

  /** Returns the same bands, applied to the whole base or not. */
  public TaxScale onWhole(boolean wholeBase) {
    return new TaxScale(thresholds, rates, wholeBase);
  }

  /**
   * Returns the rate of the base's band. A band includes its upper end, but an exempt one does not.
   */
  public double rate(double base) {
    double rate = 0;
    for (int i = 0;
        i < rates.length && (base > thresholds[i] || (base == thresholds[i] && rate == 0));
        i++) {
      rate = rates[i];
    }
    return rate;
  }

  /** Returns the tax, which is 0 on a loss. */
  public double tax(double base) {
    if (whole) {
      return rate(Check.finite("base", base)) * Math.max(0, base);
    }
    return IntStream.range(0, rates.length)
        .mapToDouble(
            i ->
                rates[i]
                    * Math.max(
                        0,
                        (i + 1 < rates.length ? Math.min(base, thresholds[i + 1]) : base)
                            - thresholds[i]))
        .sum();
  }
}
