package halley.scenarios;

import static java.util.Objects.requireNonNull;

import halley.numerics.ChiSquare;
import halley.numerics.DomainException;
import halley.numerics.Moments;
import halley.numerics.Pairs;
import halley.numerics.Parameter;
import halley.simulation.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The shape and the memory of a series. A NaN in it is a gap. Moments are divided by n. */
public final class SeriesShape {
  private static final int LEAST = 4;

  private final double[] series;
  private final double[] values;
  private final Moments moments;

  /** Takes a series that varies. */
  public SeriesShape(double[] series) {
    this.series = series.clone();
    values = Arrays.stream(series).filter(value -> !Double.isNaN(value)).toArray();
    if (values.length < LEAST) {
      throw new DomainException(
          "series", "needs " + LEAST + " values or more, but has " + values.length);
    }
    moments = Moments.of(values, values.length);
    if (!(moments.standardDeviation() > 1e-12 * Math.abs(moments.mean()))) {
      throw new DomainException("series", "is constant, so there is nothing to test");
    }
  }

  /**
   * Returns the count, mean, median, min, max, sample standard deviation, skewness and raw
   * kurtosis.
   */
  public List<Parameter> summary() {
    Map<Double, Double> percentiles = Sample.of(values, List.of(50.0)).percentiles();
    return List.of(
        Parameter.of("count", values.length),
        new Parameter("mean", moments.mean(), moments.standardError()),
        Parameter.of("median", requireNonNull(percentiles.get(50.0))),
        Parameter.of("min", Arrays.stream(values).min().orElseThrow()),
        Parameter.of("max", Arrays.stream(values).max().orElseThrow()),
        Parameter.of("sd", moments.standardDeviation()),
        Parameter.of("skewness", standardised(3)),
        Parameter.of("kurtosis", standardised(4)));
  }

  private double standardised(int order) {
    double deviation = Math.sqrt(moments.squares() / values.length);
    return Arrays.stream(values)
            .map(value -> StrictMath.pow((value - moments.mean()) / deviation, order))
            .sum()
        / values.length;
  }

  /** Returns Jarque and Bera's test of normality. */
  public ChiSquare jarqueBera() {
    double skewness = standardised(3);
    double excess = standardised(4) - 3;
    return new ChiSquare(values.length / 6.0 * (skewness * skewness + excess * excess / 4), 2);
  }

  /** Returns the longest lag that the series allows. */
  public int longestLag() {
    return values.length - 1;
  }

  /** Returns the autocorrelation at a lag, from the pairs that no gap parts. */
  public double autocorrelation(int lag) {
    double sum = 0;
    int run = 0;
    for (int t = 0; t < series.length; t++) {
      run = Double.isNaN(series[t]) ? 0 : run + 1;
      sum += run > lag ? (series[t] - moments.mean()) * (series[t - lag] - moments.mean()) : 0;
    }
    return sum / moments.squares();
  }

  /** Returns Ljung and Box's test that the autocorrelations up to a lag are 0. */
  public ChiSquare ljungBox(int lags) {
    double n = values.length;
    return new ChiSquare(
        n
            * (n + 2)
            * IntStream.rangeClosed(1, lags)
                .mapToDouble(lag -> autocorrelation(lag) * autocorrelation(lag) / (n - lag))
                .sum(),
        lags);
  }

  /**
   * Returns the Durbin-Watson statistic of the distances from the mean: near 2 if they are
   * independent.
   */
  public double durbinWatson() {
    return Arrays.stream(
                new Pairs("series", series, 1).map((from, to) -> (to - from) * (to - from)))
            .sum()
        / moments.squares();
  }
}
