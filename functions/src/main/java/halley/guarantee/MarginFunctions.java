package halley.guarantee;

import static halley.sheet.read.Portfolio.Blank.ERROR;
import static java.util.Objects.requireNonNull;

import halley.lapse.LapseArgument;
import halley.lapse.LapseLaw;
import halley.mortality.Life;
import halley.mortality.MortalityArgument;
import halley.numerics.Check;
import halley.numerics.Moments;
import halley.numerics.Parameter;
import halley.rates.TermStructure;
import halley.risk.RiskMeasures;
import halley.sheet.Arg;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.ParameterTables;
import halley.sheet.PathTables;
import halley.sheet.SheetException;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.Work;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.DecimalMark;
import halley.sheet.read.Percents;
import halley.sheet.read.Portfolio;
import halley.sheet.read.Range;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.Headers;
import halley.simulation.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The worksheet function of a floor's real-world margin. */
final class MarginFunctions {

  private MarginFunctions() {}

  enum Output {
    SUMMARY,
    YEARS,
    PATHS
  }

  record Book(
      @Arg(name = "years", help = "The years whose fees and claims are added up. It is required.")
          @Within(value = Span.COUNT, max = Policy.LONGEST)
          int years,
      @Arg(
              name = "fee",
              rate = true,
              help = "The guarantee's yearly share of the account. It is required.")
          @Within(Span.FEE)
          double fee,
      @Arg(
              name = "initial_premium",
              byDefault = "0",
              help = "What is paid in at the start, on top of the first year's `premium`.")
          @Within(Span.NOT_NEGATIVE)
          double initial,
      @Arg(
              name = "premium",
              byDefault = "0",
              help = "What the whole book pays in at the start of each year, whoever has left.")
          @Within(Span.NOT_NEGATIVE)
          double premium,
      @Arg(name = "age", optional = true, help = "The age at the start, for the life table.")
          @Within(Span.AGE)
          @Nullable Double age,
      @Arg(
              name = "age_limit",
              optional = true,
              help = "The age at which the floor and its fee end.")
          @Within(Span.AGE_LIMIT)
          @Nullable Double ageLimit,
      @Arg(
              name = "death_rate",
              optional = true,
              help = "One yearly death rate, in place of the table.")
          @Within(Span.SHARE)
          @Nullable Double deathRate,
      @Arg(
              name = "correlation",
              byDefault = "1",
              help = "That of any two funds' shocks, from 0 to 1.")
          @Within(Span.SHARE)
          double correlation,
      @Arg(
              name = "rate",
              optional = true,
              rate = true,
              help = "The continuous discount rate, unless there is a `curve`.")
          @Within(Span.CONTINUOUS_RATE)
          @Nullable Double rate,
      @Arg(
              name = "discount_lag",
              byDefault = "0",
              help =
                  "From 0 to 1: year t is discounted over t less this. The study's means need 1.")
          @Within(Span.SHARE)
          double lag,
      MortalityArgument.Changes changes) {

    /** Tells whether the floor lasts through a year, from 0. */
    boolean covers(int year) {
      return age == null || ageLimit == null || age + year + 1 <= ageLimit;
    }
  }

  record MarginOptions(
      @Arg(name = "output", byDefault = "summary", help = "Which result to show.") Output output,
      @Arg(name = "confidence", byDefault = "0.95", help = "The level of `var` and `tvar`.")
          @Within(Span.FRACTION)
          double confidence,
      MortalityArgument.Choice table) {}

  @SheetFunction(
      name = "FLOOR_MARGIN_SIM",
      category = GuaranteeFunctions.CATEGORY,
      summary = "The real-world distribution of a floor's discounted fees less claims.",
      details = {
        "The floor is the premiums, and covers the whole account. Each year the premium is spread"
            + " over the funds, which grow and pay their management fees; then come the floor's"
            + " fee, which does not leave the account, its claims and the exits.",
        "The result is `parameter, value, se` with the rows `mean`, `sd`, `loss_probability`, `var`"
            + " (the margin that 5% of paths are below) and `tvar` (their mean). `output=years`"
            + " gives the means `year, account, floor, death_capital, fees, claims, margin,"
            + " margin_se`, of which only the margin is discounted. `output=paths` gives each"
            + " path's margin."
      },
      example =
          "=FLOOR_MARGIN_SIM({\"weight\",\"drift\",\"vol\";0.6,0.03,0;0.4,0.04,0.15}, \"TH 00-02\","
              + " \"age=70; years=5; premium=600; fee=0.0007; rate=0.03\")")
  static Work simulate(
      @Arg(
              name = "funds",
              help =
                  "A row for each fund: weight, drift (continuous) and vol; perhaps"
                      + " management_fee.")
          Range funds,
      @Arg(name = "mortality", optional = true, help = MortalityArgument.HELP)
          @Nullable Range mortality,
      @Arg(
              name = "assumptions",
              help = "Such as \"age=70; years=5; premium=600; fee=0.0007; rate=0.03\".")
          Book assumptions,
      @Arg(name = "paths", byDefault = "10000", help = PathTables.PATHS) @Within(Span.COUNT)
          int paths,
      @Arg(name = "seed", byDefault = "1", help = PathTables.SEED) long seed,
      @Arg(name = "options", optional = true, help = "For example \"output=years\".")
          MarginOptions options,
      @Arg(name = "curve", optional = true, help = FloorOptions.CURVE) @Nullable Range curve,
      @Arg(name = "lapses", optional = true, help = FloorOptions.LAPSES) @Nullable Range lapses,
      Notes notes) {
    Check.positive("initial_premium plus premium", assumptions.initial() + assumptions.premium());
    TermStructure discounts =
        FloorOptions.curve(assumptions.rate(), curve, assumptions.years(), notes);
    LapseLaw law = lapses == null ? LapseLaw.of(0) : LapseArgument.read(lapses, notes);
    IntToDoubleFunction deaths = deathRates(mortality, assumptions, options.table(), notes);
    List<MarginSimulation.Year> years =
        IntStream.range(0, assumptions.years())
            .mapToObj(
                year ->
                    new MarginSimulation.Year(
                        assumptions.premium() + (year == 0 ? assumptions.initial() : 0),
                        deaths.applyAsDouble(year),
                        law.rate(year),
                        discounts.discount(year + 1 - assumptions.lag()),
                        assumptions.covers(year)))
            .toList();
    MarginSimulation simulation =
        new MarginSimulation(
            holdings(funds, options.table().decimal(), notes),
            years,
            assumptions.fee(),
            assumptions.correlation(),
            paths,
            seed);
    if (options.output() == Output.PATHS) {
      Limits.checkResult("paths", paths, 1, "");
    }
    return execution ->
        switch (options.output()) {
          case SUMMARY -> summary(simulation.run(execution).margins, options.confidence());
          case YEARS -> years(simulation.run(execution).years);
          case PATHS -> Grid.ofColumns(new double[][] {simulation.run(execution).margins});
        };
  }

  private static IntToDoubleFunction deathRates(
      @Nullable Range mortality, Book book, MortalityArgument.Choice choice, Notes notes) {
    Double flat = book.deathRate();
    Double age = book.age();
    if (flat != null && mortality == null) {
      if (!book.changes().equals(new MortalityArgument.Changes(null, null, 0, 0))
          || book.ageLimit() != null) {
        throw SheetException.wrongInput(
            "assumptions: blend, abatement, age_shift and age_limit need a table, and not"
                + " death_rate");
      }
      return year -> flat;
    }
    if (flat != null || mortality == null || age == null) {
      throw SheetException.wrongInput(
          "mortality: give either it and the assumption age, or the assumption death_rate");
    }
    Life life =
        Life.of(MortalityArgument.read(mortality, choice, book.changes(), notes).forAge(age), age);
    return year ->
        life.survival(year) == 0 ? 1 : 1 - life.survival(year + 1.0) / life.survival(year);
  }

  private static List<MarginSimulation.Holding> holdings(
      Range funds, @Nullable DecimalMark decimal, Notes notes) {
    Portfolio rows =
        new Portfolio(
            funds,
            List.of(Headers.ALLOCATION, Headers.DRIFT, Headers.VOL),
            new TextFormat(decimal, null),
            notes);
    rows.identifiers(Headers.FUND_NAME);
    IntToDoubleFunction weights = rows.rates(Headers.ALLOCATION, null, Double.NaN, ERROR, 1);
    IntToDoubleFunction drifts = rows.rates(Headers.DRIFT, null, Double.NaN, ERROR, 0.3);
    IntToDoubleFunction vols = rows.rates(Headers.VOL, null, Double.NaN, ERROR, 1);
    IntToDoubleFunction fees =
        rows.rates(Headers.MANAGEMENT_FEE, null, 0, ERROR, Percents.COMMON_FEE);
    rows.report();
    return IntStream.range(0, rows.size())
        .mapToObj(
            i ->
                rows.at(
                    i,
                    () ->
                        new MarginSimulation.Holding(
                            weights.applyAsDouble(i),
                            drifts.applyAsDouble(i),
                            vols.applyAsDouble(i),
                            fees.applyAsDouble(i))))
        .toList();
  }

  private static Table summary(double[] margins, double confidence) {
    Moments all = Moments.of(margins, margins.length);
    Moments losing =
        Moments.of(
            Arrays.stream(margins).map(margin -> margin < 0 ? 1 : 0).toArray(), margins.length);
    RiskMeasures losses = RiskMeasures.of(Arrays.stream(margins).map(margin -> -margin).toArray());
    RiskMeasures.Measure quantile = losses.valueAtRisk(confidence);
    RiskMeasures.Measure tail = losses.tailValueAtRisk(confidence);
    return ParameterTables.of(
        List.of(
            new Parameter("mean", all.mean(), all.standardError()),
            Parameter.of("sd", all.standardDeviation()),
            new Parameter("loss_probability", losing.mean(), losing.standardError()),
            new Parameter("var", -quantile.value(), quantile.standardError()),
            new Parameter("tvar", -tail.value(), tail.standardError())));
  }

  private static Table years(List<Map<MarginSimulation.Figure, Moments>> years) {
    Table.Builder table = Table.withRows(years.size()).numbers("year", row -> row + 1.0);
    for (MarginSimulation.Figure figure : MarginSimulation.Figure.values()) {
      table.numbers(
          figure.name().toLowerCase(Locale.ROOT),
          row -> requireNonNull(years.get(row).get(figure)).mean());
    }
    return table
        .estimates(
            "margin_se",
            row ->
                requireNonNull(years.get(row).get(MarginSimulation.Figure.MARGIN)).standardError())
        .build()
        .withTotal("fees", "claims", "margin");
  }
}
