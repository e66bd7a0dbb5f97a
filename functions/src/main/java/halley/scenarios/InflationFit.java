package halley.scenarios;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.numerics.Pairs;
import halley.numerics.Parameter;
import halley.numerics.Regression;
import java.util.Arrays;
import java.util.List;

/** The two models of {@link Inflation}, fitted to yearly figures by least squares. */
public final class InflationFit {
  private InflationFit() {}

  /** Regresses inflation on the short rate of the same years. */
  public static List<Parameter> onRates(double[] inflation, double[] rates) {
    Regression line =
        Regression.line(inflation, rates)
            .orElseThrow(
                () ->
                    new DomainException("rates", "needs three years or more, at different rates"));
    return described(
        new Parameter("intercept", line.coefficient(0), line.standardError(0)),
        new Parameter("slope", line.coefficient(1), line.standardError(1)),
        line);
  }

  /** Regresses ln(1 + inflation) on that of the year before. A NaN is a gap. */
  public static List<Parameter> wilkie(double[] inflation) {
    double[] forces =
        Arrays.stream(inflation)
            .map(
                rate -> Double.isNaN(rate) ? rate : StrictMath.log1p(Check.rate("inflation", rate)))
            .toArray();
    Regression line =
        new Pairs("inflation", forces, 3)
            .autoregression()
            .orElseThrow(
                () -> new DomainException("inflation", "is constant, so there is nothing to fit"));
    double persistence = line.coefficient(1);
    if (!(Math.abs(persistence) < 1)) {
      throw new DomainException(
          "inflation",
          "has a persistence of "
              + Decimals.rounded(persistence, 4)
              + ", and so no mean to return to");
    }
    double mean = line.coefficient(0) / (1 - persistence);
    return described(
        new Parameter(
            "mean", mean, line.standardErrorAlong(1 / (1 - persistence), mean / (1 - persistence))),
        new Parameter("persistence", persistence, line.standardError(1)),
        line);
  }

  private static List<Parameter> described(Parameter first, Parameter second, Regression line) {
    return List.of(
        first,
        second,
        new Parameter(
            "vol", line.deviation(), line.deviation() / Math.sqrt(2.0 * (line.size() - 2))),
        Parameter.of("r2", line.goodness().r2()),
        Parameter.of("f", line.goodness().f()),
        Parameter.of("durbin_watson", line.durbinWatson()),
        Parameter.of("years", line.size()));
  }
}
