package halley.simulation;

import halley.numerics.Moments;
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
public record Sample(Moments moments, Map<Double, Double> percentiles) {
  /** Copies the map. */
  public Sample {
    percentiles = Collections.unmodifiableMap(new TreeMap<>(percentiles));
  }

  /** Summarises one or more values. */
  public static Sample of(double[] values, List<Double> percents) {
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    percentile.setData(values);
    return new Sample(
        Moments.of(values, values.length),
        percents.stream().collect(Collectors.toMap(percent -> percent, percentile::evaluate)));
  }
}
