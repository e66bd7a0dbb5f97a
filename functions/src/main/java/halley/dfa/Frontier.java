package halley.dfa;

import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.numerics.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Markowitz's efficient portfolios: for each mean, the weights that sum to 1, keep within limits
 * and have the least variance. The covariances may be singular.
 */
public final class Frontier {
  private static final int MOST_ASSETS = 60;
  private static final double ROUNDING = 1e-10;

  /** Below this share of the largest variance, a direction is riskless. */
  private static final double RISKLESS = 1e-14;

  private final double[] means;
  private final double[][] covariances;
  private final List<double[]> factors;
  private final double[] ones;

  /** The means, centred and scaled, with the sign changed. */
  private final double[] costs;

  private final ActiveSet region;
  private final double[] safest;
  private final double[] richest;

  /** The least and the most that some assets, numbered from 0, may weigh together. */
  public record Limit(Set<Integer> assets, double least, double most) {
    /** Copies the set. */
    public Limit {
      assets = Set.copyOf(assets);
    }
  }

  /** Finds both ends of the frontier. The limits must bound each weight from below. */
  public Frontier(double[] means, double[][] covariances, List<Limit> limits) {
    int size = means.length;
    if (size > MOST_ASSETS) {
      throw new DomainException("means", size + " assets is past the limit of " + MOST_ASSETS);
    }
    this.means = means.clone();
    this.covariances = Arrays.stream(covariances).map(double[]::clone).toArray(double[][]::new);
    factors = factors(covariances);
    ones = DoubleStream.generate(() -> 1).limit(size).toArray();
    DoubleSummaryStatistics range = Arrays.stream(means).summaryStatistics();
    double spread = range.getMax() - range.getMin();
    costs =
        Arrays.stream(means)
            .map(mean -> spread == 0 ? 0 : (range.getMin() - mean) / spread)
            .toArray();

    List<double[]> rows = new ArrayList<>();
    DoubleStream.Builder sides = DoubleStream.builder();
    for (Limit limit : limits) {
      for (int sign : new int[] {1, -1}) {
        double bound = sign > 0 ? limit.least() : -limit.most();
        if (Double.isFinite(bound)) {
          rows.add(
              IntStream.range(0, size)
                  .mapToDouble(i -> limit.assets().contains(i) ? sign : 0)
                  .toArray());
          sides.add(bound);
        }
      }
    }
    double[] bounds = sides.build().toArray();
    region = new ActiveSet(rows, bounds);
    double[] calm = region.leastSquares(factors, List.of(ones), feasible(rows, bounds));
    // Of the portfolios with that same least risk, only the one with the best mean is efficient.
    safest =
        region.leastCost(costs, Stream.concat(Stream.of(ones), factors.stream()).toList(), calm);
    richest = region.leastCost(costs, List.of(ones), safest);
  }

  private static List<double[]> factors(double[][] covariances) {
    double largest =
        Arrays.stream(covariances)
            .flatMapToDouble(Arrays::stream)
            .map(Math::abs)
            .max()
            .orElseThrow();
    if (largest == 0) {
      return List.of();
    }
    Spectrum spectrum =
        Spectrum.of(
            Arrays.stream(covariances)
                .map(row -> Arrays.stream(row).map(value -> value / largest).toArray())
                .toArray(double[][]::new));
    if (spectrum.least() < -ROUNDING) {
      throw new DomainException(
          "covariance",
          "is not positive semi-definite: some portfolio would have the variance "
              + Decimals.rounded(spectrum.least() * largest, 3));
    }
    return spectrum.factors(RISKLESS);
  }

  /** Adds a slack by which every limit may be missed, and brings it down to 0. */
  private double[] feasible(List<double[]> rows, double[] bounds) {
    int size = means.length;
    double[] slack = new double[size + 1];
    slack[size] = 1;
    List<double[]> relaxed = new ArrayList<>();
    for (double[] row : rows) {
      relaxed.add(IntStream.rangeClosed(0, size).mapToDouble(i -> i < size ? row[i] : 1).toArray());
    }
    relaxed.add(slack);
    double[] start = new double[size + 1];
    Arrays.fill(start, 1.0 / size);
    start[size] = 2 + Arrays.stream(bounds).map(Math::abs).max().orElse(0);
    double[] found =
        new ActiveSet(relaxed, Arrays.copyOf(bounds, bounds.length + 1))
            .leastCost(slack, List.of(Arrays.copyOf(ones, size + 1)), start);
    if (found[size] > ROUNDING) {
      throw new DomainException(
          "limits",
          "no weights that sum to 1 keep within them and the bounds; all would have to give way by %s%%"
              .formatted(Decimals.rounded(100 * found[size], 3)));
    }
    return Arrays.copyOf(found, size);
  }

  /** Returns the mean of the efficient portfolio with the least risk. */
  public double leastMean() {
    return mean(safest);
  }

  /** Returns the highest mean within the limits. */
  public double mostMean() {
    return mean(richest);
  }

  /** Tells whether the safest portfolio also has the highest mean. */
  public boolean isOnePoint() {
    return dot(costs, safest) - dot(costs, richest) < ROUNDING;
  }

  /** Returns the weights of the efficient portfolio with a mean between those two. */
  public double[] weights(double mean) {
    double slack = ROUNDING * Math.max(Math.abs(leastMean()), Math.abs(mostMean()));
    if (!(mean >= leastMean() - slack && mean <= mostMean() + slack)) {
      throw new DomainException(
          "targets",
          "the efficient means run from %s to %s, so %s is out of reach"
              .formatted(
                  Decimals.brief(leastMean()), Decimals.brief(mostMean()), Decimals.brief(mean)));
    }
    double share =
        isOnePoint()
            ? 0
            : Math.max(0, Math.min(1, (mean - leastMean()) / (mostMean() - leastMean())));
    double[] start =
        IntStream.range(0, means.length)
            .mapToDouble(i -> safest[i] + share * (richest[i] - safest[i]))
            .toArray();
    // Rounding off the noise makes an asset that is not held exactly 0.
    return Arrays.stream(region.leastSquares(factors, List.of(ones, costs), start))
        .map(weight -> Math.rint(weight * 1e12) / 1e12 + 0.0)
        .toArray();
  }

  /** Returns the mean of a portfolio. */
  public double mean(double[] weights) {
    return dot(means, weights);
  }

  /** Returns its standard deviation. */
  public double volatility(double[] weights) {
    return Math.sqrt(
        Math.max(
            0,
            dot(
                weights,
                Arrays.stream(covariances).mapToDouble(row -> dot(row, weights)).toArray())));
  }

  private static double dot(double[] first, double[] second) {
    return IntStream.range(0, first.length).mapToDouble(i -> first[i] * second[i]).sum();
  }
}
