package halley.scenarios;

import halley.rates.CurveArgument;
import halley.rates.YieldCurve;
import halley.sheet.Arg;
import halley.sheet.Notes;
import halley.sheet.PathTables;
import halley.sheet.SheetException;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.Work;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.Range;
import halley.simulation.PathSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The worksheet functions of the scenario generator. */
final class ScenarioFunctions {
  static final String CATEGORY = "Curves and scenarios";
  private static final String CURVE =
      CurveArgument.HELP + " CIR and Vasicek's model can do without.";

  private ScenarioFunctions() {}

  record SimulationOptions(
      PathTables.View view,
      @Arg(
              name = "maturity",
              optional = true,
              help = "The years to run of the variables `zero` and `bond`.")
          @Within(Span.POSITIVE)
          @Nullable Double maturity,
      CurveArgument.Reading curve) {}

  @SheetFunction(
      name = "ESG_SIM",
      category = CATEGORY,
      summary =
          "One variable of a simulated economy: rates, equity, property and inflation, correlated.",
      details = {
        "The result is a bare matrix with one path a row and one report date a column, from time 0."
            + " `output=summary` gives `time, mean, sd, se, p0.5, p5, p50, p95, p99.5`. The same"
            + " assumptions and seed give the same economy for every variable, so calls can be"
            + " combined path by path.",
        "`rate` is the continuous short rate; `zero` the annual zero rate and `bond` the"
            + " zero-coupon price for `maturity`; `cash` is money left at the short rate and"
            + " `deflator` its inverse. `equity` and `property` reinvest their income and the"
            + " `_price` indices pay it out; all start at 1. `inflation` is that of the year just"
            + " ended, and `price_index` compounds it."
      },
      example =
          "=ESG_SIM(\"rate_speed=0.1; rate_vol=0.01; equity_vol=0.2\", 0.03, \"equity\", 5, 1000,"
              + " 1, \"output=summary\")")
  static Work simulate(
      @Arg(name = "assumptions", help = EconomyArgument.HELP) EconomyArgument assumptions,
      @Arg(name = "curve", optional = true, help = CURVE) @Nullable Range curve,
      @Arg(name = "variable", help = "What to show.") Variable variable,
      @Arg(name = "years", help = "The horizon in years.") @Within(Span.NOT_NEGATIVE) double years,
      @Arg(name = "paths", byDefault = "1000", help = PathTables.PATHS) @Within(Span.COUNT)
          int paths,
      @Arg(name = "seed", byDefault = "1", help = PathTables.SEED) long seed,
      @Arg(name = "options", optional = true, help = "For example \"output=summary\".")
          SimulationOptions options,
      Notes notes) {
    if ((variable == Variable.ZERO || variable == Variable.BOND) == (options.maturity() == null)) {
      throw SheetException.wrongInput(
          "options, maturity: is needed for the variables zero and bond, and for no other");
    }
    if (variable == Variable.DEFLATOR && !assumptions.isRiskNeutral()) {
      throw SheetException.outOfDomain(
          "variable: in the real world the inverse of cash does not value a payment; give"
              + " measure=risk_neutral, or ask for cash");
    }
    if ((variable == Variable.INFLATION || variable == Variable.PRICE_INDEX)
        && options.view().reportsPerYear() != 1) {
      throw SheetException.outOfDomain(
          "options, reports_per_year: must be 1 for inflation, which is yearly");
    }
    double maturity = options.maturity() == null ? 0 : options.maturity();
    YieldCurve read = curve == null ? null : CurveArgument.read(curve, options.curve(), notes);
    if (read != null) {
      CurveArgument.noteExtrapolation(read, years + maturity, notes);
    }
    Economy economy = assumptions.economy(read, notes);
    PathSet set =
        economy.paths(
            economy.grid(years, options.view().reportsPerYear()),
            paths,
            seed,
            List.of((block, into) -> block.fill(variable, maturity, into)));
    return PathTables.of(set, List.of(0), Economy.STATE, options.view().output(), notes);
  }

  @SheetFunction(
      name = "ESG_CHECK",
      category = CATEGORY,
      summary = "The martingale tests of a simulated economy, with their standard errors.",
      details = {
        "The result is `time`, then for each of `deflator`, `bond` (with ten years to run),"
            + " `equity` and `property` the mean deflated price over today's, which should be 1,"
            + " and its standard error under `_se`. The last column, `worst_z`, is the year's"
            + " largest distance from 1 in standard errors. Among so many tests chance alone often"
            + " gives 3; a wrong drift gives more with every path added."
      },
      example = "=ESG_CHECK(\"rate_speed=0.1; rate_vol=0.01; equity_vol=0.2\", 0.03, 5)")
  static Work check(
      @Arg(name = "assumptions", help = EconomyArgument.HELP) EconomyArgument assumptions,
      @Arg(name = "curve", optional = true, help = CURVE) @Nullable Range curve,
      @Arg(name = "years", help = "The horizon in whole years.") @Within(Span.NOT_NEGATIVE)
          int years,
      @Arg(name = "paths", byDefault = "1000", help = PathTables.PATHS) @Within(Span.COUNT)
          int paths,
      @Arg(name = "seed", byDefault = "1", help = PathTables.SEED) long seed,
      Notes notes) {
    Economy economy =
        assumptions.economy(curve == null ? null : CurveArgument.read(curve, notes), notes);
    if (!assumptions.isRiskNeutral()) {
      notes.add(
          "these are real-world paths, which should fail the tests by their premiums;"
              + " measure=risk_neutral leaves those out");
    }
    Martingales tests = new Martingales(economy, years, paths, seed);
    return execution -> {
      Map<Variable, List<Martingales.Ratio>> ratios = tests.run(execution);
      Table.Builder table = Table.withRows(years).numbers("time", row -> row + 1.0);
      ratios.forEach(
          (variable, byYear) -> {
            String name = variable.name().toLowerCase(Locale.ROOT);
            table
                .numbers(name, row -> byYear.get(row).value())
                .estimates(name + "_se", row -> byYear.get(row).standardError());
          });
      return table
          .estimates(
              "worst_z",
              row ->
                  ratios.values().stream()
                      .mapToDouble(byYear -> Math.abs(byYear.get(row).z()))
                      .max()
                      .orElseThrow())
          .build();
    };
  }
}
