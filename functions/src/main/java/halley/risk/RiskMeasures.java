package halley.risk;

import halley.numerics.Check;
import halley.numerics.Moments;
import java.util.Arrays;

/** Value at risk and its tail mean on a sample of losses, where larger is worse. */
public final class RiskMeasures {
  private final double[] sorted;

  /** A figure and its standard error, which is NaN for a sample of one. */
  public record Measure(double value, double standardError) {}

  private RiskMeasures(double[] sorted) {
    this.sorted = sorted;
  }

  /** Takes one or more independent draws. */
  public static RiskMeasures of(double[] losses) {
    Check.atLeastOne("sample", losses.length);
    return new RiskMeasures(
        Arrays.stream(losses).map(loss -> Check.finite("sample", loss)).sorted().toArray());
  }

  /** Returns the quantile. Its error is half the spread over one binomial deviation each way. */
  public Measure valueAtRisk(double level) {
    double reach = Math.sqrt(Check.fraction("levels", level) * (1 - level) / sorted.length);
    double low = Math.max(0, level - reach);
    double high = Math.min(1, level + reach);
    return new Measure(
        quantile(level),
        sorted.length < 2 ? Double.NaN : (quantile(high) - quantile(low)) / (high - low) * reach);
  }

  /**
   * Returns the mean of the worst 1 - level of the sample, taking a share of the draw on the edge.
   */
  public Measure tailValueAtRisk(double level) {
    double edge =
        sorted[Math.max(0, (int) Math.ceil(Check.fraction("levels", level) * sorted.length) - 1)];
    Moments excess =
        Moments.of(
            Arrays.stream(sorted).map(loss -> Math.max(0, loss - edge)).toArray(), sorted.length);
    return new Measure(edge + excess.mean() / (1 - level), excess.standardError() / (1 - level));
  }

  /** Interpolates as PERCENTILE.INC does. */
  private double quantile(double level) {
    double rank = level * (sorted.length - 1);
    int below = (int) rank;
    return sorted[below]
        + (rank - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
  }
}
