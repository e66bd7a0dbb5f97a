package halley.reserving;

import halley.numerics.Normal;
import halley.reserving.Design.Place;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * One of Mack's (1994) two tests of the chain ladder's assumptions. Its figures are NaN if the
 * triangle is too small for it.
 *
 * @param confidence of the interval that Mack accepts the assumption within
 */
public record AssumptionCheck(
    double statistic, double expected, double variance, double confidence) {
  /** Tests for calendar effects: do high or low ratios gather on some diagonals? */
  public static AssumptionCheck calendarYears(Triangle triangle) {
    Map<Integer, int[]> lowAndHigh = new TreeMap<>();
    for (int j = 0; j < triangle.developments() - 1; j++) {
      int[] origins = withRatio(triangle, j);
      double median = new Median().evaluate(ratios(triangle, origins, j));
      for (int i : origins) {
        if (triangle.ratio(i, j) != median) {
          lowAndHigh
              .computeIfAbsent(
                  j - triangle.known(i) - triangle.periodsPast(i), diagonal -> new int[2])[
              triangle.ratio(i, j) > median ? 1 : 0]++;
        }
      }
    }
    double statistic = 0;
    double expected = 0;
    double variance = 0;
    for (int[] counts : lowAndHigh.values()) {
      int n = counts[0] + counts[1];
      double central = new BinomialDistribution(null, n - 1, 0.5).probability((n - 1) / 2) / 2;
      double mean = n / 2.0 - n * central;
      statistic += Math.min(counts[0], counts[1]);
      expected += mean;
      variance += n * (n - 1.0) * (0.25 - central) + mean - mean * mean;
    }
    return variance > 0 ? new AssumptionCheck(statistic, expected, variance, 0.95) : unknown();
  }

  /** Tests whether a ratio is correlated with the one before, by Spearman's rank correlation. */
  public static AssumptionCheck factorCorrelation(Triangle triangle) {
    double sum = 0;
    double weights = 0;
    for (int j = 1; j < triangle.developments() - 1; j++) {
      int before = j - 1;
      int[] origins =
          Arrays.stream(withRatio(triangle, j))
              .filter(i -> triangle.amount(i, before) > 0)
              .toArray();
      double rho =
          origins.length < 2
              ? Double.NaN
              : new SpearmansCorrelation()
                  .correlation(ratios(triangle, origins, before), ratios(triangle, origins, j));
      if (!Double.isNaN(rho)) {
        sum += (origins.length - 1) * rho;
        weights += origins.length - 1;
      }
    }
    return weights > 0 ? new AssumptionCheck(sum / weights, 0, 1 / weights, 0.5) : unknown();
  }

  private static AssumptionCheck unknown() {
    return new AssumptionCheck(Double.NaN, Double.NaN, Double.NaN, 0.5);
  }

  /** Returns the ratios that both tests leave out, as their denominator is not positive. */
  static List<Place> leftOut(Triangle triangle) {
    return IntStream.range(0, triangle.developments() - 1)
        .boxed()
        .flatMap(
            j ->
                IntStream.range(0, triangle.originsKnownAt(j + 1))
                    .filter(i -> triangle.amount(i, j) <= 0)
                    .mapToObj(i -> new Place(i, j)))
        .toList();
  }

  private static int[] withRatio(Triangle triangle, int j) {
    return IntStream.range(0, triangle.originsKnownAt(j + 1))
        .filter(i -> triangle.amount(i, j) > 0)
        .toArray();
  }

  private static double[] ratios(Triangle triangle, int[] origins, int j) {
    return Arrays.stream(origins).mapToDouble(i -> triangle.ratio(i, j)).toArray();
  }

  /** Returns how far the statistic may lie from its expected value. */
  public double reach() {
    return Normal.twoSidedQuantile(confidence) * Math.sqrt(variance);
  }

  /** Returns the two-sided p-value, by the normal approximation. */
  public double pValue() {
    return 2 * Normal.cdf(-Math.abs(statistic - expected) / Math.sqrt(variance));
  }
}
