package halley.simulation;

import halley.numerics.Moments;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * What a summary reports of one variable. Percentiles interpolate between order statistics, as
 * Excel's PERCENTILE.INC does.
 *
 * @param percentiles the value at each level in per cent, in ascending order
 */
public record Sample(Moments moments, double standardError, Map<Double, Double> percentiles) {
  /** Copies the map. */
  public Sample {
    percentiles = Collections.unmodifiableMap(new TreeMap<>(percentiles));
  }

  /** Summarises one or more independent values. */
  public static Sample of(double[] values, List<Double> percents) {
    return of(values, percents, Draws.RANDOM);
  }

  /** Summarises one value for each path. */
  public static Sample of(double[] values, List<Double> percents, Draws draws) {
    // The order of summing is part of the figures that a seed gives.
    Moments moments = percents.isEmpty() ? byBlocks(values) : Moments.of(values, values.length);
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    percentile.setData(percents.isEmpty() ? null : values);
    return new Sample(
        moments,
        draws.standardError(values, moments),
        percents.stream().collect(Collectors.toMap(percent -> percent, percentile::evaluate)));
  }

  private static Moments byBlocks(double[] values) {
    Moments moments = Moments.EMPTY;
    for (int first = 0; first < values.length; first += RandomStream.BLOCK) {
      int end = Math.min(values.length, first + RandomStream.BLOCK);
      moments = moments.plus(Moments.of(Arrays.copyOfRange(values, first, end), end - first));
    }
    return moments;
  }
}
