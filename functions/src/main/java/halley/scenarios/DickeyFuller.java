package halley.scenarios;

import halley.numerics.Normal;
import halley.numerics.Regression;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The augmented Dickey-Fuller test: the t-ratio of the last level in a regression of a series'
 * change on that level, on earlier changes, and perhaps on a constant and a trend. A NaN in the
 * series is a gap.
 */
public record DickeyFuller(Terms terms, int lags, Regression regression) {
  /**
   * What the regression has beside the series. The figures are MacKinnon's, as statsmodels
   * tabulates them: the response surface of the 5% point (2010), and that of the asymptotic p-value
   * (1994).
   */
  public enum Terms {
    /** A constant and a trend. */
    TREND,
    /** A constant. */
    CONSTANT,
    /** Neither. */
    NONE;

    private Surface surface() {
      return switch (this) {
        case TREND ->
            new Surface(
                2,
                List.of(-3.41049, -4.3904, -9.036, -45.374),
                List.of(-16.18, -2.89, 0.7),
                List.of(3.2512, 1.6047, 0.049588),
                List.of(2.5261, 0.61654, -0.37956, -0.060285));
        case CONSTANT ->
            new Surface(
                1,
                List.of(-2.86154, -2.8903, -4.234, -40.04),
                List.of(-18.83, -1.61, 2.74),
                List.of(2.1659, 1.4412, 0.038269),
                List.of(1.7339, 0.93202, -0.12745, -0.010368));
        case NONE ->
            new Surface(
                0,
                List.of(-1.941, -0.2686, -3.365, 31.223),
                List.of(-19.04, -1.04, 100.0),
                List.of(0.6344, 1.2378, 0.032496),
                List.of(0.4797, 0.93557, -0.06999, 0.033066));
      };
    }
  }

  /** The range is where the p-value's two polynomials start, meet and end. */
  private record Surface(
      int columns,
      List<Double> critical,
      List<Double> range,
      List<Double> lower,
      List<Double> upper) {}

  /** Runs the test, unless the series is too short or too regular for it. */
  public static Optional<DickeyFuller> of(double[] series, Terms terms, int lags) {
    return regress(series, terms, lags, lags)
        .map(regression -> new DickeyFuller(terms, lags, regression));
  }

  /**
   * Runs it with the lags that Schwarz's criterion picks, of up to 12 (n / 100)^(1/4), on common
   * rows.
   */
  public static Optional<DickeyFuller> of(double[] series, Terms terms) {
    int most =
        (int) Math.min(12 * StrictMath.pow(series.length / 100.0, 0.25), (series.length - 6) / 3.0);
    return IntStream.rangeClosed(0, Math.max(0, most))
        .boxed()
        .flatMap(
            lags ->
                regress(series, terms, lags, Math.max(0, most))
                    .map(fit -> new DickeyFuller(terms, lags, fit))
                    .stream())
        .min(Comparator.comparingDouble(test -> test.regression.goodness().schwarz()))
        .map(DickeyFuller::lags)
        .or(() -> Optional.of(0))
        .flatMap(lags -> of(series, terms, lags));
  }

  private static Optional<Regression> regress(double[] series, Terms terms, int lags, int history) {
    int columns = 1 + lags + terms.surface().columns();
    int[] times =
        IntStream.range(history + 1, series.length)
            .filter(t -> Arrays.stream(series, t - history - 1, t + 1).noneMatch(Double::isNaN))
            .toArray();
    double[][] rows = new double[times.length][columns];
    for (int i = 0; i < times.length; i++) {
      int t = times[i];
      Arrays.setAll(
          rows[i],
          k ->
              k == 0
                  ? series[t - 1]
                  : k <= lags ? series[t - k] - series[t - k - 1] : k == lags + 1 ? 1 : t);
    }
    double[] changes = Arrays.stream(times).mapToDouble(t -> series[t] - series[t - 1]).toArray();
    double size = Arrays.stream(changes).map(change -> change * change).sum();
    return Regression.fit(changes, rows).filter(fit -> fit.squares() > 1e-20 * size);
  }

  /** Returns the names of the regression's columns. */
  public List<String> names() {
    return Stream.of(
            Stream.of("level"),
            IntStream.rangeClosed(1, lags).mapToObj(lag -> "change_" + lag),
            Stream.of("constant", "trend").limit(terms.surface().columns()))
        .flatMap(names -> names)
        .toList();
  }

  /** Returns the t-ratio. The lower it is, the less the series has a unit root. */
  public double statistic() {
    return regression.coefficient(0) / regression.standardError(0);
  }

  /** Returns the 5% point for this many rows. */
  public double critical() {
    return polynomial(terms.surface().critical(), 1.0 / regression.size());
  }

  /** Returns the asymptotic p-value. */
  public double p() {
    Surface surface = terms.surface();
    double t = Math.max(surface.range().get(0), Math.min(surface.range().get(2), statistic()));
    return Normal.cdf(
        polynomial(t <= surface.range().get(1) ? surface.lower() : surface.upper(), t));
  }

  private static double polynomial(List<Double> coefficients, double x) {
    double sum = 0;
    for (int power = coefficients.size() - 1; power >= 0; power--) {
      sum = sum * x + coefficients.get(power);
    }
    return sum;
  }
}
