package halley.numerics;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * The steps of a series from one value to the next. A NaN in the series is a gap, which no step
 * spans.
 */
public final class Pairs {
  private final double[] series;
  private final int[] ends;

  /** Finds the steps, of which there must be so many. */
  public Pairs(String name, double[] series, int least) {
    this.series = series.clone();
    ends =
        IntStream.range(1, series.length)
            .filter(t -> !Double.isNaN(series[t - 1] + series[t]))
            .toArray();
    if (ends.length < least) {
      throw new DomainException(
          name,
          "needs " + least + " steps or more from one value to the next, but has " + ends.length);
    }
  }

  /** Returns the number of steps. */
  public int size() {
    return ends.length;
  }

  /** Returns a figure for each step, from its two values. */
  public double[] map(DoubleBinaryOperator figure) {
    return Arrays.stream(ends)
        .mapToDouble(t -> figure.applyAsDouble(series[t - 1], series[t]))
        .toArray();
  }

  /** Returns the series' last value. */
  public double last() {
    return Arrays.stream(series)
        .filter(value -> !Double.isNaN(value))
        .reduce((a, b) -> b)
        .orElseThrow();
  }

  /** Returns the regression of each value on the one before. */
  public Optional<Regression> autoregression() {
    return Regression.line(map((from, to) -> to), map((from, to) -> from));
  }
}
