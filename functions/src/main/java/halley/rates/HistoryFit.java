package halley.rates;

import halley.kernels.Kernels;
import halley.numerics.Bessel;
import halley.numerics.Check;
import halley.numerics.Decay;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.numerics.Minimum;
import halley.numerics.Pairs;
import halley.numerics.Parameter;
import halley.numerics.Regression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A short-rate model fitted to rates seen at equal steps. A NaN among them is a gap. */
public final class HistoryFit {
  private static final int LEAST_STEPS = 5;

  private final List<Parameter> parameters;
  private final DoubleBinaryOperator shocks;

  private HistoryFit(Pairs rates, List<Parameter> fitted, DoubleBinaryOperator shocks) {
    this.shocks = shocks;
    parameters =
        Stream.of(
                List.of(Parameter.of("r0", rates.last())),
                fitted,
                List.of(Parameter.of("steps", rates.size())))
            .flatMap(List::stream)
            .toList();
  }

  /**
   * Returns r0 (the last rate), speed, mean, vol, the log-likelihood if there is one, and the steps
   * used.
   */
  public List<Parameter> parameters() {
    return parameters;
  }

  /** Returns the standardised shock that takes one rate to the next. */
  public double shock(double from, double to) {
    return shocks.applyAsDouble(from, to);
  }

  /**
   * Fits Vasicek's model by regressing each rate on the one before, which is exact for it.
   *
   * @param likelihood whether the variance is divided by the steps, and not by two fewer
   */
  public static HistoryFit vasicek(double[] series, double step, boolean likelihood) {
    Pairs rates = new Pairs("rates", series, LEAST_STEPS);
    Regression line = rates.autoregression().orElseThrow(HistoryFit::constant);
    double slope = line.coefficient(1);
    if (!(slope > 0 && slope < 1)) {
      throw noReversion(
          "each is "
              + Decimals.rounded(slope, 6)
              + " times the one before, where it must be between 0 and 1");
    }
    double speed = -StrictMath.log(slope) / Check.positive("step", step);
    double mean = line.coefficient(0) / (1 - slope);
    double deviation = likelihood ? Math.sqrt(line.squares() / rates.size()) : line.deviation();
    double vol = deviation / Math.sqrt(Decay.span(2 * speed, step));
    double shrink = deviation / line.deviation();
    double speedError = shrink * line.standardError(1) / (slope * step);
    double volSlope = Decay.decayingArea(2 * speed, 0, step) / Decay.span(2 * speed, step);
    List<Parameter> fitted = new ArrayList<>();
    fitted.add(new Parameter("speed", speed, speedError));
    fitted.add(
        new Parameter(
            "mean", mean, shrink * line.standardErrorAlong(1 / (1 - slope), mean / (1 - slope))));
    fitted.add(
        new Parameter(
            "vol",
            vol,
            vol * StrictMath.hypot(Math.sqrt(0.5 / rates.size()), volSlope * speedError)));
    if (likelihood) {
      fitted.add(Parameter.of("loglik", line.goodness().logLikelihood()));
    }
    return new HistoryFit(
        rates, fitted, (from, to) -> (to - mean - slope * (from - mean)) / deviation);
  }

  /** Fits the CIR model by least squares on Euler's step, divided by the root of the rate. */
  public static HistoryFit cirByLeastSquares(double[] series, double step) {
    Pairs rates = new Pairs("rates", series, LEAST_STEPS);
    Regression euler = euler(rates, step);
    double speed = euler.coefficient(1);
    double mean = euler.coefficient(0) / speed;
    double vol = Math.sqrt(euler.squares() / rates.size());
    checkReverts(speed, mean);
    return cir(
        rates,
        step,
        List.of(
            new Parameter("speed", speed, euler.standardError(1)),
            new Parameter("mean", mean, euler.standardErrorAlong(1 / speed, -mean / speed)),
            new Parameter("vol", vol, vol * Math.sqrt(0.5 / rates.size()))));
  }

  /** The coefficients are speed x mean, and speed. */
  private static Regression euler(Pairs rates, double step) {
    Check.positive("step", step);
    double[] before =
        rates.map(
            (from, to) ->
                Math.min(from, Check.positive("rates", to)) > 0
                    ? from
                    : Check.positive("rates", from));
    return Regression.fit(
            rates.map((from, to) -> (to - from) / Math.sqrt(from * step)),
            Arrays.stream(before)
                .mapToObj(rate -> new double[] {Math.sqrt(step / rate), -Math.sqrt(step * rate)})
                .toArray(double[][]::new))
        .orElseThrow(HistoryFit::constant);
  }

  /** Fits the CIR model by its exact, noncentral chi-square likelihood. */
  public static HistoryFit cirByLikelihood(double[] series, double step) {
    Pairs rates = new Pairs("rates", series, LEAST_STEPS);
    Regression euler = euler(rates, step);
    ToDoubleFunction<double[]> misfit =
        p ->
            p[0] > 0 && p[2] > 0
                ? -Arrays.stream(
                        rates.map((from, to) -> logDensity(from, to, p[0], p[1], p[2], step)))
                    .sum()
                : Double.NaN;
    double vol = euler.deviation();
    Minimum best =
        new Minimum(
            misfit,
            new double[] {
              Math.max(euler.coefficient(0), euler.standardError(0)), euler.coefficient(1), vol
            },
            new double[] {
              euler.standardError(0), euler.standardError(1), vol / Math.sqrt(2.0 * rates.size())
            });
    double[] point = best.point();
    if (!best.isSettled()) {
      throw new DomainException(
          "rates",
          "the fit did not converge: the likelihood has no maximum with a positive mean and a"
              + " finite speed. Try a longer history, or model=vasicek");
    }
    checkReverts(point[1], point[0] / point[1]);
    return cir(
        rates,
        step,
        List.of(
            new Parameter("speed", point[1], best.standardError(p -> p[1])),
            new Parameter(
                "mean",
                point[0] / point[1],
                best.standardError(p -> (p[0] - p[1] * point[0] / point[1]) / point[1])),
            new Parameter("vol", point[2], best.standardError(p -> p[2])),
            Parameter.of("loglik", -best.value())));
  }

  private static double logDensity(
      double from, double to, double pull, double speed, double vol, double step) {
    double scale = 2 / (vol * vol * Decay.span(speed, step));
    double order = 2 * pull / (vol * vol) - 1;
    double u = Math.sqrt(scale * from * Kernels.exp(-speed * step));
    double v = Math.sqrt(scale * to);
    return Kernels.log(scale)
        - (u - v) * (u - v)
        + order * Kernels.log(v / u)
        + Bessel.logScaled(order, 2 * u * v);
  }

  private static HistoryFit cir(Pairs rates, double step, List<Parameter> fitted) {
    double speed = fitted.get(0).value();
    double mean = fitted.get(1).value();
    double vol = fitted.get(2).value();
    return new HistoryFit(
        rates,
        fitted,
        (from, to) -> (to - from - speed * (mean - from) * step) / (vol * Math.sqrt(from * step)));
  }

  private static void checkReverts(double speed, double mean) {
    if (!(speed > 0 && mean > 0)) {
      throw noReversion(
          "the best fit has speed "
              + Decimals.rounded(speed, 4)
              + " and mean "
              + Decimals.rounded(mean, 4));
    }
  }

  private static DomainException noReversion(String evidence) {
    return new DomainException(
        "rates", "show no mean reversion that the model can have: " + evidence);
  }

  private static DomainException constant() {
    return new DomainException("rates", "are constant, so there is nothing to fit");
  }
}
