package halley.alm;

import halley.lapse.LapseArgument;
import halley.mortality.MortalityArgument;
import halley.numerics.Check;
import halley.numerics.DomainException;
import halley.rates.CurveArgument;
import halley.rates.TermStructure;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.PathTables;
import halley.sheet.SheetException;
import halley.sheet.SheetFunction;
import halley.sheet.Work;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.Input;
import halley.sheet.read.Range;
import halley.simulation.Execution;
import halley.solvency.RateShock;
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

  private AlmFunctions() {}

  enum Output {
    SUMMARY,
    BEST_ESTIMATE,
    YEARLY,
    PATH,
    CHECKS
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
      StressOptions stress,
      CaseOptions variant) {}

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
            + " `output=best_estimate` gives the one figure, sooner.",
        "`output=yearly` gives the mean accounts by `year`, from 0: `policies, covered, deaths,"
            + " lapses, maturities, floor_claims, expenses, fees, unit_growth, interest, income,"
            + " realised_gains, profit_sharing, credited, technical_result, financial_result,"
            + " expense_result, tax, net_result, euro_reserve, unit_reserve, ppb,"
            + " capitalisation_reserve, liquidity_provision, book_value, market_value, bond_share,"
            + " ppb_ratio, credited_rate, ten_year_rate, deflator`. `output=path` gives the same"
            + " for one path.",
        "`output=checks` gives `check, value, limit, passed` for the leakage with and without"
            + " volatility, and for the worst gap on any path in the balance sheet, the accounts'"
            + " roll-forward, a trade, and its flows against its assets and their gains."
      },
      example = "=ALM_RUN(" + EXAMPLE + ")")
  static Work run(
      @Arg(name = "model_points", help = ContractReader.HELP) Range points,
      @Arg(name = "assets", help = HoldingReader.HELP) Range assets,
      @Arg(name = "assumptions", help = AlmOptions.HELP) AlmOptions assumptions,
      @Arg(name = "mortality", help = MortalityArgument.HELP) Range mortality,
      @Arg(name = "lapses", help = LapseArgument.HELP) Range lapses,
      @Arg(name = "curve", help = CurveArgument.HELP) Range curve,
      @Arg(name = "paths", byDefault = "1000", help = PathTables.PATHS) @Within(Span.COUNT)
          int paths,
      @Arg(name = "seed", byDefault = "1", help = PathTables.SEED) long seed,
      @Arg(
              name = "options",
              optional = true,
              help = "For example \"output=yearly; rate_shift=1%\".")
          RunOptions options,
      Notes notes) {
    AlmModel model =
        options
            .stress()
            .applyTo(
                options
                    .variant()
                    .model(
                        new CaseOptions.Ranges(points, assets, mortality, lapses, curve),
                        assumptions,
                        notes));
    model.checkSize(paths, options.output() == Output.SUMMARY ? 2 : 1);
    int path = Objects.requireNonNullElse(options.path(), 1);
    if (path < 1 || path > paths || (options.path() != null && options.output() != Output.PATH)) {
      throw new DomainException("path", "is for output=path, and must be from 1 to " + paths);
    }
    if (options.output() == Output.PATH) {
      return execution -> AlmTables.path(model.path(path - 1, paths, seed, execution));
    }
    return execution -> {
      AlmPaths run =
          model.simulate(
              paths,
              seed,
              options.output() == Output.YEARLY || options.output() == Output.CHECKS,
              execution.part(options.output() == Output.SUMMARY ? 0.5 : 1));
      DoubtTables.noteRun(run, notes);
      return switch (options.output()) {
        case BEST_ESTIMATE ->
            Grid.of(Cell.of(run.sample(k -> run.at(Measure.BEST_ESTIMATE, k)).moments().mean()));
        case YEARLY ->
            AlmTables.yearly(IntStream.rangeClosed(0, model.years()).mapToObj(run::sums).toList());
        case CHECKS -> AlmTables.checks(run, model.certain().simulate(1, seed, false, execution));
        default -> summary(model, run, seed, notes, execution);
      };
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
    return AlmTables.summary(run, bare, certain);
  }
}
