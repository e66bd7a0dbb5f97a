package halley.simulation;

import halley.numerics.Moments;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * What a summary reports of one variable at one date. Percentiles interpolate between order
 * statistics, as Excel's PERCENTILE.INC does.
 *
 * @param percentiles the values at {@link #PERCENTS}
 */
public record Sample(Moments moments, List<Double> percentiles) {
  /** The levels of the percentiles, in per cent. */
  public static final List<Double> PERCENTS = List.of(0.5, 5.0, 50.0, 95.0, 99.5);

  /** Copies the list. */
  public Sample {
    percentiles = List.copyOf(percentiles);
  }

  /** Summarises one or more values. */
  public static Sample of(double[] values) {
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    percentile.setData(values);
    return new Sample(
        Moments.of(values, values.length), PERCENTS.stream().map(percentile::evaluate).toList());
  }
}
