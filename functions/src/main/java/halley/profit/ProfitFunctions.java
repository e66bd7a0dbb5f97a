package halley.profit;

import halley.lapse.LapseArgument;
import halley.mortality.Mortality;
import halley.mortality.MortalityArgument;
import halley.numerics.Check;
import halley.numerics.Convention;
import halley.rates.CurveArgument;
import halley.rates.YieldCurve;
import halley.sheet.Alias;
import halley.sheet.Arg;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.PathTables;
import halley.sheet.SheetFunction;
import halley.sheet.Work;
import halley.sheet.internal.Span;
import halley.sheet.internal.UsedWith;
import halley.sheet.internal.Within;
import halley.sheet.read.Range;
import halley.simulation.Limits;
import java.util.List;

/** The worksheet function of the profit test. */
final class ProfitFunctions {
  private ProfitFunctions() {}

  enum Output {
    SUMMARY,
    STATEMENT,
    LINES,
    CAPITAL,
    STRESSES,
    PATHS
  }

  enum Scenario {
    @Alias("stochastic")
    MEAN,
    @Alias("deterministic")
    CENTRAL
  }

  record TestOptions(
      @Arg(name = "output", byDefault = "summary", help = "Which result to show.") Output output,
      @Arg(
              name = "scenario",
              byDefault = "mean",
              help =
                  "Whether the yearly tables, `irr`, `payback` and the margins' values are for the"
                      + " mean over paths, or for funds that earn their means.")
          Scenario scenario,
      @Arg(
              name = "paths",
              byDefault = "1000",
              help = "The number of paths, or 0 to leave out the time value.")
          @Within(Span.NOT_NEGATIVE)
          int paths,
      @Arg(name = "seed", byDefault = "1", help = PathTables.SEED) long seed,
      @Arg(name = "stress", byDefault = "0.1", help = "The relative size of each stress.")
          @UsedWith("output=stresses")
          @Within(Span.FRACTION)
          double stress,
      @Arg(
              name = "convention",
              byDefault = "corrected",
              help =
                  "With `thesis`, as in the 2019 study, the euro fund earns on its mean reserve and"
                      + " `pvep` takes premiums at mid-year.")
          Convention convention,
      MortalityArgument.Choice table) {}

  @SheetFunction(
      name = "PROFIT_TEST",
      category = "Guarantees and savings",
      summary =
          "The new business value of a unit-linked contract with a floor on death, and its"
              + " accounts.",
      details = {
        "The result is `item, value, se`. `central_nbv` is `strain` plus `pvfp`, less"
            + " `cost_of_capital` and `risk_cost`, if the funds earn their means. `nbv` is the mean"
            + " over paths, and `tvog` the gap. Then come `ape`, `pvep`, `nbv_to_ape`,"
            + " `nbv_to_pvep`, `irr`, `payback`, and each margin's value after tax.",
        "`output=statement` gives `year, technical, financial, management, acquisition, guarantee,"
            + " reinsurance, result, tax, net_result, gap`. Year 0 is the issue. `gap` checks the"
            + " result against the cash and the reserves, and is 0. `output=lines` gives the"
            + " premiums, benefits, fees, costs and reserves behind it.",
        "`output=capital` gives `year, opening_margin, closing_margin, income, tax, release, flow,"
            + " cumulative, discount`, where `flow` is the net result plus the margin's `release`."
            + " `output=stresses` gives `scenario, nbv, change, tvog, se`, with expenses, lapses,"
            + " both and mortality up and down.",
        "`output=paths` gives the new business value on each path, fees and floor alike, as a bare"
            + " column whose mean is `nbv`, for `RISK_MEASURES`."
      },
      example =
          "=PROFIT_TEST(\"age=55; count=100; single=100000\", \"years=15; euro_share=0.4;"
              + " equity_share=0.6; equity_vol=0.2; euro_fee=0.008; unit_fee=0.01; floor_fee=0.002;"
              + " acquisition_cost=800; expense=100; tax=0.37\", \"TD 88-90\", 0.05, 0.03)")
  static Work test(
      @Arg(
              name = "model_points",
              help =
                  "A row for each: age, count, and one policy's premiums under single, regular and"
                      + " exceptional; perhaps id, years, take_up and the four shares.")
          Range points,
      @Arg(
              name = "assumptions",
              help =
                  "Such as \"years=20; equity_share=1; equity_vol=0.2; unit_fee=0.01; tax=0.37\".")
          ProfitOptions assumptions,
      @Arg(name = "mortality", help = MortalityArgument.HELP) Range mortality,
      @Arg(name = "lapses", help = LapseArgument.HELP) Range lapses,
      @Arg(name = "curve", help = CurveArgument.HELP) Range curve,
      @Arg(name = "options", optional = true, help = "For example \"output=statement\".")
          TestOptions options,
      Notes notes) {
    Mortality tables =
        MortalityArgument.read(mortality, options.table(), assumptions.changes(), notes);
    List<ModelPoint> book =
        ModelPointReader.read(
            points, assumptions.points(), tables, options.table().decimal(), notes);
    YieldCurve zeros = CurveArgument.read(curve, notes);
    CurveArgument.noteExtrapolation(
        zeros, book.stream().mapToInt(ModelPoint::years).max().orElseThrow(), notes);
    ProfitModel model =
        new ProfitModel(
            book,
            assumptions.product(),
            assumptions.behaviour(tables, LapseArgument.read(lapses, notes)),
            assumptions.funds(notes),
            zeros,
            assumptions.capital(),
            assumptions.shock(),
            options.convention());
    model.checkPaths(options.paths());

    if (options.output() == Output.PATHS) {
      Limits.checkResult("paths", Check.atLeastOne("paths", options.paths()), 1, "");
      return execution ->
          Grid.ofColumns(
              new double[][] {model.pathValues(options.paths(), options.seed(), execution)});
    }
    if (options.paths() == 0) {
      notes.add("with no paths, the floor's time value is left out");
    }
    return execution -> {
      if (options.output() == Output.STRESSES) {
        return ProfitTables.stresses(
            model,
            options.stress(),
            (shocked, part) -> shocked.run(options.paths(), options.seed(), part),
            execution);
      }
      ProfitModel.Values values = model.run(options.paths(), options.seed(), execution);
      Appraisal shown = options.scenario() == Scenario.MEAN ? values.mean() : values.central();
      return switch (options.output()) {
        case STATEMENT -> ProfitTables.statement(shown);
        case LINES -> ProfitTables.lines(shown);
        case CAPITAL -> ProfitTables.capital(shown, model.capital().tax());
        default -> ProfitTables.summary(model, values, shown, notes);
      };
    };
  }
}
