package halley.alm;

import halley.guarantee.internal.DecrementArgument;
import halley.lapse.LapseArgument;
import halley.mortality.MortalityArgument;
import halley.numerics.Check;
import halley.numerics.DomainException;
import halley.rates.CurveArgument;
import halley.rates.TermStructure;
import halley.scenarios.internal.ScenarioArgument;
import halley.sheet.Alias;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.PathTables;
import halley.sheet.SheetException;
import halley.sheet.SheetFunction;
import halley.sheet.Work;
import halley.sheet.internal.Span;
import halley.sheet.internal.UsedWith;
import halley.sheet.internal.Within;
import halley.sheet.read.Input;
import halley.sheet.read.Range;
import halley.sheet.read.internal.Segments;
import halley.simulation.Execution;
import halley.solvency.RateShock;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The worksheet function of the Best Estimate. */
final class AlmFunctions {
  static final String CATEGORY = "Company models";

  /** The first six arguments of an example. */
  static final String EXAMPLE =
      "{\"age\",\"seniority\",\"count\",\"euro\",\"fund\",\"floor\";68,5,100,8000,4000,12500},"
          + " {\"type\",\"market_value\",\"book_value\",\"nominal\",\"coupon\",\"maturity\",\"rating\";\"bond\",690000,700000,700000,0.03,8,\"A\";\"equity\",230000,200000,\"\",\"\",\"\",\"\"},"
          + " \"own_funds=70000; ppb=30000; euro_fee=0.006; unit_fee=0.008; expense=25;"
          + " age_limit=85; tax=0.25; rate_speed=0.05; rate_vol=0.007; equity_vol=0.15;"
          + " equity_dividend=0.025; draws=sobol; horizon=30\", \"TH 00-02\", 0.05, 0.03";

  static final String MORTALITY = MortalityArgument.HELP + DecrementArgument.BY_SEGMENT;
  static final String LAPSES = LapseArgument.HELP + DecrementArgument.BY_SEGMENT;

  private AlmFunctions() {}

  enum Output {
    SUMMARY,
    BEST_ESTIMATE,
    YEARLY,
    PATH,
    CHECKS,
    @Alias("flows")
    CASHFLOWS,
    SEGMENTS,
    CLOSING_POINTS,
    CLOSING_ASSETS,
    CLOSING_ASSUMPTIONS,
    CLOSING_CURVE
  }

  record StressOptions(
      @Arg(
              name = "rate_shift",
              byDefault = "0",
              help =
                  "What is added to every zero rate, just after the valuation date. Bonds are"
                      + " repriced.")
          @Within(Span.CONTINUOUS_RATE)
          double rateShift,
      @Arg(
              name = "equity_fall",
              byDefault = "0",
              help = "The share that all equity then loses, that of units too.")
          @Within(Span.SHARE)
          double equityFall,
      @Arg(
              name = "mortality_shock",
              byDefault = "0",
              rate = true,
              help = "The relative change in every death rate: 0.2 for 20% more.")
          @Within(Span.SHOCK)
          double deaths,
      @Arg(name = "lapse_shock", byDefault = "0", help = "That in every lapse rate.")
          @Within(value = Span.SHOCK, usualUpTo = 2)
          double lapses,
      @Arg(
              name = "expense_shock",
              byDefault = "0",
              rate = true,
              help = "That in all costs but commission.")
          @Within(Span.SHOCK)
          double expenses,
      @Arg(
              name = "mass_lapse",
              byDefault = "0",
              help = "The share of all policies that is surrendered at once.")
          @Within(Span.SHARE)
          double massLapse) {

    AlmModel applyTo(AlmModel model) {
      if (!(Math.abs(rateShift) <= 0.2)) {
        throw SheetException.outOfDomain(Input.percentNote("options, rate_shift", rateShift));
      }
      Check.probability("equity_fall", equityFall);
      LifeShock life = new LifeShock(1 + deaths, 0, 1 + lapses, 1, massLapse, 1 + expenses, 0);
      if (rateShift == 0 && equityFall == 0 && life.equals(LifeShock.NONE)) {
        return model;
      }
      UnaryOperator<TermStructure> shift =
          curve ->
              rateShift == 0
                  ? curve
                  : RateShock.changed(curve, (maturity, rate) -> rate + rateShift);
      return model.after(
          new MarketShock(shift, holding -> holding.isEquity() ? equityFall : 0, equityFall),
          life,
          point -> true);
    }
  }

  record RunOptions(
      @Arg(name = "output", byDefault = "summary", help = "Which result to show.") Output output,
      @Arg(name = "path", optional = true, help = "With `output=path`, which one. By default 1.")
          @Within(Span.COUNT)
          @Nullable Integer path,
      @Arg(
              name = "by",
              optional = true,
              help =
                  "The column of the model points to give results by, or several as `product|sex`."
                      + " With `output=segments`, by default those that choose assumptions, or else"
                      + " `product`.")
          @UsedWith({"output=cashflows", "output=segments"})
          List<Cell> by,
      @Arg(
              name = "deflated",
              byDefault = "true",
              help =
                  "Whether the cash flows are present values, or the mean amounts that are paid.")
          @UsedWith("output=cashflows")
          boolean deflated,
      StressOptions stress,
      CaseOptions variant) {
    BookReader.Request request() {
      boolean divided =
          output == Output.SEGMENTS
              || (output == Output.CASHFLOWS && !Segments.names(by).isEmpty());
      return new BookReader.Request(variant, divided ? by : null, 1);
    }

    /** Returns how many times the fund is projected. */
    int runs() {
      return output == Output.SUMMARY || output == Output.CASHFLOWS || output == Output.SEGMENTS
          ? 2
          : 1;
    }
  }

  @SheetFunction(
      name = "ALM_RUN",
      category = CATEGORY,
      summary =
          "The Best Estimate of a French savings fund, projected with its assets, and the cost of"
              + " its floor.",
      details = {
        "The result is `item, value, se`. `best_estimate` is `guaranteed` plus `discretionary`, and"
            + " holds `floor_claims` and `expenses`. With `future_profits`, which include the"
            + " opening own funds, and `tax`, it makes up the `assets`. `leakage` is what they"
            + " would miss by with no control variates. `time_value` is its excess over"
            + " `certain_estimate`, which has no volatility, and `guarantee_cost` that over a run"
            + " with no floor. `overdrawn_paths` counts those that ran out of assets."
            + " `output=best_estimate` gives the one figure, sooner. A fund with future premiums"
            + " has a last row `premiums`, their value, which `best_estimate` is net of.",
        "`output=cashflows` gives `year, premiums, deaths, lapses, maturities, floor_claims,"
            + " expenses, commission, investment_costs, horizon, best_estimate`: present values,"
            + " with premiums negative, whose total is the Best Estimate. With `by` there is a"
            + " block for each segment, and a last column `group`. With `deflated=false` the last"
            + " figure is `net`. `output=segments` gives `segment, policies, euro_reserve,"
            + " unit_reserve`, the totals of those flows, and `se`.",
        "`output=closing_points`, `closing_assets`, `closing_assumptions` and `closing_curve` give"
            + " those arguments a year later, if every asset earns the forward rates and policies"
            + " leave as assumed.",
        "`output=yearly` gives the mean accounts by `year`, from 0: `policies, covered, deaths,"
            + " lapses, maturities, floor_claims, expenses, fees, unit_growth, interest, income,"
            + " realised_gains, profit_sharing, credited, technical_result, financial_result,"
            + " expense_result, tax, net_result, euro_reserve, unit_reserve, ppb,"
            + " capitalisation_reserve, liquidity_provision, book_value, market_value, bond_share,"
            + " ppb_ratio, credited_rate, ten_year_rate, deflator`, and with future premiums"
            + " `premiums, premium_charges`. `output=path` gives the same for one path.",
        "`output=checks` gives `check, value, limit, passed` for the leakage with and without"
            + " volatility, and for the worst gap on any path in the balance sheet, the accounts'"
            + " roll-forward, a trade, and its flows against its assets and their gains."
      },
      example = "=ALM_RUN(" + EXAMPLE + ")")
  static Work run(
      @Arg(name = "model_points", help = ContractReader.HELP) Range points,
      @Arg(name = "assets", help = HoldingReader.HELP) Range assets,
      @Arg(name = "assumptions", help = AlmOptions.HELP) AlmOptions assumptions,
      @Arg(name = "mortality", help = MORTALITY) Range mortality,
      @Arg(name = "lapses", help = LAPSES) Range lapses,
      @Arg(name = "curve", help = CurveArgument.HELP) Range curve,
      @Arg(name = "paths", byDefault = "1000", help = PathTables.PATHS) @Within(Span.COUNT)
          int paths,
      @Arg(name = "seed", byDefault = "1", help = PathTables.SEED) long seed,
      @Arg(
              name = "options",
              optional = true,
              help = "For example \"output=yearly; rate_shift=1%\".")
          RunOptions options,
      @Arg(name = "scenarios", optional = true, help = ScenarioArgument.HELP)
          @Nullable Range scenarios,
      @Arg(name = "segments", optional = true, help = BookReader.SEGMENTS_HELP)
          @Nullable Range segments,
      Notes notes) {
    FundReader fund =
        new FundReader(
            new FundReader.Ranges(points, assets, mortality, lapses, curve, scenarios, segments),
            assumptions,
            options.request(),
            notes);
    AlmModel model = options.stress().applyTo(fund.model);
    int count = model.markets().paths(paths);
    model.checkSize(count, options.runs());
    int path = Objects.requireNonNullElse(options.path(), 1);
    if (path < 1 || path > count || (options.path() != null && options.output() != Output.PATH)) {
      throw new DomainException("path", "is for output=path, and must be from 1 to " + count);
    }
    if (options.output() == Output.CASHFLOWS || options.output() == Output.SEGMENTS) {
      CashFlows.checkSize(model, count);
    }
    return execution ->
        switch (options.output()) {
          case PATH ->
              AlmTables.path(
                  model.path(path - 1, count, seed, execution), model.business().hasPremiums());
          case CLOSING_POINTS -> ClosingTables.points(new YearEnd(model), fund.book);
          case CLOSING_ASSETS -> ClosingTables.assets(new YearEnd(model), fund.assets);
          case CLOSING_ASSUMPTIONS -> ClosingTables.assumptions(new YearEnd(model), assumptions);
          case CLOSING_CURVE -> ClosingTables.curve(new YearEnd(model));
          default -> simulated(model, fund.book, count, seed, options, notes, execution);
        };
  }

  private static Grid simulated(
      AlmModel model,
      BookReader book,
      int paths,
      long seed,
      RunOptions options,
      Notes notes,
      Execution execution) {
    Output output = options.output();
    AlmPaths run =
        model.simulate(
            paths,
            seed,
            output == Output.YEARLY || output == Output.CHECKS,
            execution.part(1.0 / options.runs()));
    DoubtTables.noteRun(run, notes);
    return switch (output) {
      case BEST_ESTIMATE ->
          Grid.of(Cell.of(run.sample(k -> run.at(Measure.BEST_ESTIMATE, k)).moments().mean()));
      case YEARLY ->
          AlmTables.yearly(
              IntStream.rangeClosed(0, model.years()).mapToObj(run::sums).toList(),
              model.business().hasPremiums());
      case CHECKS -> AlmTables.checks(run, model.certain().simulate(1, seed, false, execution));
      case CASHFLOWS ->
          FlowTables.byYear(
              new CashFlows(model, run, seed, execution.part(0.5)),
              book.segments,
              options.deflated());
      case SEGMENTS ->
          FlowTables.bySegment(new CashFlows(model, run, seed, execution.part(0.5)), run, book);
      default -> summary(model, run, seed, notes, execution);
    };
  }

  private static Grid summary(
      AlmModel model, AlmPaths run, long seed, Notes notes, Execution execution) {
    AlmPaths bare =
        model.cohorts.floored.length == 0
            ? run
            : model.withoutFloors().simulate(run.paths(), seed, false, execution.part(0.5));
    AlmPaths certain = model.certain().simulate(1, seed, false, execution);
    DoubtTables.noteTimeValue(run, certain, notes);
    return AlmTables.summary(run, bare, certain, model.business().hasPremiums());
  }
}
