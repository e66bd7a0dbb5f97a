package halley.scenarios;

import static java.util.Objects.requireNonNull;

import halley.numerics.Pairs;
import halley.numerics.Parameter;
import halley.sheet.Alias;
import halley.sheet.Arg;
import halley.sheet.Notes;
import halley.sheet.ParameterTables;
import halley.sheet.SheetException;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.Words;
import halley.sheet.internal.Span;
import halley.sheet.internal.UsedWith;
import halley.sheet.internal.Within;
import halley.sheet.read.History;
import halley.sheet.read.Percents;
import halley.sheet.read.Range;
import halley.sheet.read.TextFormat;
import halley.sheet.read.Timeline;
import halley.sheet.read.internal.Headers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The worksheet functions that fit a fund or inflation to a history. */
final class FitFunctions {
  private static final int TRADING_DAYS = 250;

  /** A price that moves by this factor in a step was more likely split, or mistyped. */
  private static final double SPLIT = 1.8;

  private FitFunctions() {}

  enum FundModel {
    @Alias({"bs", "gbm"})
    BLACK_SCHOLES,
    MERTON
  }

  enum Method {
    @Alias("mle")
    LIKELIHOOD,
    MOMENTS
  }

  enum Output {
    PARAMETERS,
    RETURNS
  }

  record FundOptions(
      @Arg(name = "output", byDefault = "parameters", help = "Which result to show.") Output output,
      @Arg(name = "model", byDefault = "black_scholes", help = "The model.") FundModel model,
      @Arg(name = "method", byDefault = "likelihood", help = "How Merton's model is fitted.")
          @UsedWith("model=merton")
          Method method,
      @Arg(
              name = "periods_per_year",
              optional = true,
              help =
                  "Prices a year. By default what the dates show, and 250 for working days or with"
                      + " no dates.")
          @Within(Span.POSITIVE)
          @Nullable Double perYear,
      History.Options series) {}

  @SheetFunction(
      name = "FUND_FIT",
      category = ScenarioFunctions.CATEGORY,
      summary = "The drift and volatility of a price history, with Merton's jumps if asked.",
      details = {
        "The result is `parameter, value, se` with the rows `drift` and `vol`; for Merton's model"
            + " `jumps` (a year), `jump_vol` and `loglik`, with jumps of mean 0; then `mean_return`"
            + " and `sd_return` (of the logarithm, for one step), `steps` and `periods_per_year`."
            + " The parameters are those of `FUND_SIM`. `output=returns` gives `time, return`."
      },
      example = "=FUND_FIT({100;103;101;106;104;109}, \"periods_per_year=12\")")
  static Table fund(
      @Arg(name = "prices", help = "Prices, oldest first or with their dates beside them.")
          Range prices,
      @Arg(name = "options", optional = true, help = "For example \"model=merton\".")
          FundOptions options,
      Notes notes) {
    History history =
        History.read(prices, Headers.PRICE, options.series(), notes)
            .positive("; expected prices, not returns");
    DoubleBinaryOperator logReturn = (from, to) -> StrictMath.log(to / from);
    double[] returns = new Pairs("prices", history.withGaps(notes), 2).map(logReturn);
    if (options.output() == Output.RETURNS) {
      return history.steps("return", logReturn);
    }
    Timeline times = history.timeline();
    double perYear =
        options.perYear() == null ? times.perYear().orElse(TRADING_DAYS) : options.perYear();
    times.checkPerYear("options, periods_per_year", perYear);
    if (!times.isGiven()) {
      notes.add("prices: have no dates, so they were taken as oldest first");
    }
    if (options.perYear() == null && times.perYear().isEmpty()) {
      notes.add(
          "prices: were taken as daily, 250 a year; the option periods_per_year says otherwise");
    }
    if (perYear >= 12
        && Arrays.stream(returns).anyMatch(value -> Math.abs(value) > StrictMath.log(SPLIT))) {
      notes.add(
          "prices: one moves by a factor of "
              + SPLIT
              + " or more in a step; check for a split or a typing error with output=returns");
    }
    FundFit fit = new FundFit(returns, perYear);
    return ParameterTables.of(
        options.model() == FundModel.BLACK_SCHOLES
            ? fit.blackScholes()
            : options.method() == Method.MOMENTS
                ? fit.mertonByMoments()
                : fit.mertonByLikelihood());
  }

  record InflationOptions(
      @Arg(name = "percent", optional = true, help = Percents.HELP) @Nullable Boolean percent,
      TextFormat format) {}

  @SheetFunction(
      name = "INFLATION_FIT",
      category = ScenarioFunctions.CATEGORY,
      summary = "Yearly inflation as a line in the short rate, or else by Wilkie's autoregression.",
      details = {
        "With `rates` the result is `parameter, value, se` with the rows `intercept`, `slope`,"
            + " `vol`, `r2`, `f`, `durbin_watson` and `years`. Without, the first two rows are"
            + " Wilkie's `mean` and `persistence`, of ln(1 + inflation). `ESG_SIM` takes them after"
            + " `inflation_`. One table with the columns `inflation` and `rate` can be both"
            + " arguments."
      },
      example =
          "=INFLATION_FIT({0.028;0.007;0.019;0.006;0.033;0.02},"
              + " {0.073;0.04;0.052;0.035;0.065;0.05})")
  static Table inflation(
      @Arg(
              name = "inflation",
              help = "Each year's inflation, oldest first or with the years beside it.")
          Range inflation,
      @Arg(name = "rates", optional = true, help = "The short rate of the same years.")
          @Nullable Range rates,
      @Arg(name = "options", optional = true, help = "For example \"percent=true\".")
          InflationOptions options,
      Notes notes) {
    History.Options series = new History.Options(null, options.format());
    History prices =
        History.read(inflation, Headers.INFLATION, series, notes).asRates(options.percent(), notes);
    prices.timeline().checkPerYear("inflation", 1);
    return ParameterTables.of(
        rates == null
            ? InflationFit.wilkie(prices.withGaps(notes))
            : onRates(
                prices,
                History.read(rates, Headers.SHORT_RATE, series, notes)
                    .asRates(options.percent(), notes),
                notes));
  }

  private static List<Parameter> onRates(History prices, History rates, Notes notes) {
    Timeline own = prices.timeline();
    Timeline other = rates.timeline();
    boolean byTime = own.isGiven() && other.isGiven();
    Map<Double, Integer> partners = new HashMap<>();
    IntStream.range(0, other.size())
        .forEach(i -> partners.put(byTime ? other.time(i) : other.time(i) - other.time(0), i));
    IntFunction<@Nullable Integer> partner =
        i -> partners.get(byTime ? own.time(i) : own.time(i) - own.time(0));
    int[] matched = IntStream.range(0, own.size()).filter(i -> partner.apply(i) != null).toArray();
    int unmatched = own.size() + other.size() - 2 * matched.length;
    if (own.isGiven() != other.isGiven() || (unmatched > 0 && !byTime)) {
      throw SheetException.wrongInput(
          "rates: must stand on the same rows as inflation, or both must have their years beside"
              + " them");
    }
    if (unmatched > 0) {
      notes.add(
          Words.count(unmatched, "figure") + " with no partner of the same year were left out");
    }
    return InflationFit.onRates(
        Arrays.stream(matched).mapToDouble(prices::at).toArray(),
        Arrays.stream(matched)
            .mapToDouble(i -> rates.at(requireNonNull(partner.apply(i))))
            .toArray());
  }
}
