package halley.rates;

import halley.numerics.Decimals;
import halley.numerics.Parameter;
import halley.sheet.Alias;
import halley.sheet.Arg;
import halley.sheet.Notes;
import halley.sheet.ParameterTables;
import halley.sheet.SheetException;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.History;
import halley.sheet.read.Percents;
import halley.sheet.read.Range;
import halley.sheet.read.internal.Headers;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The worksheet functions that fit a short-rate model. */
final class CalibrationFunctions {

  private CalibrationFunctions() {}

  enum Model {
    CIR,
    VASICEK
  }

  enum Method {
    @Alias({"mle", "ml", "exact"})
    LIKELIHOOD,
    @Alias({"ols", "ls"})
    LEAST_SQUARES
  }

  enum HistoryOutput {
    PARAMETERS,
    SHOCKS
  }

  record HistoryOptions(
      @Arg(name = "output", byDefault = "parameters", help = "Which result to show.")
          HistoryOutput output,
      @Arg(name = "model", byDefault = "cir", help = "The model.") Model model,
      @Arg(
              name = "method",
              byDefault = "likelihood",
              help = "The exact likelihood given the first rate, or least squares.")
          Method method,
      @Arg(name = "percent", optional = true, help = Percents.HELP) @Nullable Boolean percent,
      History.Options series) {}

  @SheetFunction(
      name = "RATE_FIT_HISTORY",
      category = CurveFunctions.CATEGORY,
      summary = "The CIR or Vasicek parameters that fit a history of the short rate.",
      details = {
        "The result is `parameter, value, se` with the rows `r0` (the last rate), `speed`, `mean`,"
            + " `vol`, `loglik` (by likelihood) and `steps`. A history of a few decades fixes the"
            + " speed poorly and overstates it; mind its error. `output=shocks` gives `time,"
            + " shock`, the standardised innovations, to correlate with the returns of `FUND_FIT`."
      },
      example =
          "=RATE_FIT_HISTORY({0.03;0.034;0.036;0.035;0.032;0.029;0.028;0.031;0.033;0.034}, 0.25,"
              + " \"model=vasicek\")")
  static Table fitHistory(
      @Arg(name = "rates", help = "Continuous rates, oldest first or with their dates beside them.")
          Range rates,
      @Arg(name = "step", help = "The years between two rates: 1/12 for monthly ones.")
          @Within(Span.POSITIVE)
          double step,
      @Arg(name = "options", optional = true, help = "For example \"model=vasicek\".")
          HistoryOptions options,
      Notes notes) {
    History history =
        History.read(rates, Headers.SHORT_RATE, options.series(), notes)
            .asRates(options.percent(), notes);
    history.timeline().checkPerYear("step", 1 / step);
    if (step > 1) {
      notes.add(
          "step: "
              + Decimals.brief(step)
              + " means that many years between two rates; for so many a year, type 1/"
              + Decimals.brief(step));
    }
    boolean likelihood = options.method() == Method.LIKELIHOOD;
    HistoryFit fit;
    if (options.model() == Model.VASICEK) {
      fit = HistoryFit.vasicek(history.withGaps(notes), step, likelihood);
    } else {
      double[] series = history.positive("; model=vasicek allows that").withGaps(notes);
      fit =
          likelihood
              ? HistoryFit.cirByLikelihood(series, step)
              : HistoryFit.cirByLeastSquares(series, step);
    }
    return options.output() == HistoryOutput.SHOCKS
        ? history.steps("shock", fit::shock)
        : ParameterTables.of(fit.parameters());
  }

  enum CurveOutput {
    PARAMETERS,
    FIT
  }

  record CurveOptions(
      @Arg(name = "output", byDefault = "parameters", help = "Which result to show.")
          CurveOutput output,
      @Arg(name = "model", byDefault = "cir", help = "The model.") Model model,
      @Arg(
              name = "vol",
              optional = true,
              rate = true,
              help =
                  "The volatility, which a curve says little about; take it from a history. By"
                      + " default 0.")
          @Within(Span.NOT_NEGATIVE)
          @Nullable Double vol,
      @Arg(
              name = "r0",
              optional = true,
              rate = true,
              help =
                  "The continuous short rate. By default the cubic through the four shortest"
                      + " maturities, at 0.")
          @Within(Span.CONTINUOUS_RATE)
          @Nullable Double r0,
      CurveArgument.Reading curve) {}

  @SheetFunction(
      name = "RATE_FIT_CURVE",
      category = CurveFunctions.CATEGORY,
      summary = "The CIR or Vasicek speed and mean whose bond prices fit a curve best.",
      details = {
        "The result is `parameter, value, se` with the rows `r0`, `speed`, `mean`, `vol` and `sse`,"
            + " the sum of squared price errors. `output=fit` gives `maturity, market_price,"
            + " model_price, squared_error, market_zero, model_zero`."
      },
      example = "=RATE_FIT_CURVE({1,0.02;2,0.023;3,0.025;5,0.028;10,0.031}, \"vol=0.05\")")
  static Table fitCurve(
      @Arg(name = "curve", help = CurveArgument.HELP) Range curve,
      @Arg(name = "options", optional = true, help = "For example \"model=vasicek; vol=0.01\".")
          CurveOptions options,
      Notes notes) {
    YieldCurve market = CurveArgument.read(curve, options.curve(), notes);
    double r0 = Objects.requireNonNullElse(options.r0(), market.shortRate());
    double vol = Objects.requireNonNullElse(options.vol(), 0.0);
    if (options.vol() == null) {
      notes.add("vol was taken as 0, not fitted; give it with the option vol");
    }
    if (options.r0() == null
        && Math.abs(r0 - market.continuousRate(0, market.zeros().maturity(0))) > 0.01) {
      notes.add(
          "the cubic puts r0 over a point away from the shortest rate; consider the option r0");
    }
    if (options.model() == Model.CIR && r0 < 0) {
      throw SheetException.outOfDomain(
          "r0: " + Decimals.rounded(r0, 4) + " is negative, which model=vasicek allows");
    }
    CurveFit fit =
        new CurveFit(
            market,
            (speed, mean) ->
                options.model() == Model.CIR
                    ? new Cir(r0, speed, mean, vol)
                    : new Vasicek(r0, speed, mean, vol));
    if (options.output() == CurveOutput.FIT) {
      return comparison(market, fit.model());
    }
    List<Parameter> fitted = fit.parameters();
    return ParameterTables.of(
        List.of(
            Parameter.of("r0", r0),
            fitted.get(0),
            fitted.get(1),
            Parameter.of("vol", vol),
            fitted.get(2)));
  }

  private static Table comparison(YieldCurve market, ShortRateModel model) {
    Quotes zeros = market.zeros().upTo(Quotes.LONGEST);
    IntToDoubleFunction log = row -> model.bond(zeros.maturity(row), 0).logPrice(model.r0());
    IntToDoubleFunction error =
        row -> StrictMath.exp(log.applyAsDouble(row)) - market.discount(zeros.maturity(row));
    return Table.withRows(zeros.size())
        .numbers("maturity", zeros::maturity)
        .numbers("market_price", row -> market.discount(zeros.maturity(row)))
        .numbers("model_price", row -> StrictMath.exp(log.applyAsDouble(row)))
        .numbers("squared_error", row -> error.applyAsDouble(row) * error.applyAsDouble(row))
        .numbers("market_zero", row -> market.annualRate(0, zeros.maturity(row)))
        .numbers(
            "model_zero", row -> StrictMath.expm1(-log.applyAsDouble(row) / zeros.maturity(row)))
        .build();
  }
}
