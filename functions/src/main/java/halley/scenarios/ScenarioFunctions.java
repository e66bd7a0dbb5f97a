package halley.scenarios;

import halley.rates.CurveArgument;
import halley.rates.YieldCurve;
import halley.scenarios.internal.ScenarioArgument;
import halley.scenarios.internal.ScenarioTable;
import halley.scenarios.internal.TableMartingales;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.PathTables;
import halley.sheet.SheetException;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.Work;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.Range;
import halley.sheet.read.internal.OptionalTable;
import halley.simulation.Draws;
import halley.simulation.PathSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The worksheet functions of the scenario generator. */
final class ScenarioFunctions {
  static final String CATEGORY = "Curves and scenarios";
  private static final String CURVE =
      CurveArgument.HELP + " CIR and Vasicek's model can do without.";

  private static final double USUAL_LONGEST = 30;
  private static final int MAX_LONGEST = 150;

  private ScenarioFunctions() {}

  enum Output {
    PATHS,
    SUMMARY,
    TABLE
  }

  record SimulationOptions(
      @Arg(
              name = "output",
              byDefault = "paths",
              help =
                  "Every path of the variable, its distribution at each report date, or the table"
                      + " of all variables.")
          Output output,
      @Arg(name = "reports_per_year", byDefault = "1", help = "Dates reported a year.")
          @Within(Span.COUNT)
          int reportsPerYear,
      @Arg(
              name = "maturity",
              optional = true,
              help =
                  "The years to run of the variables `zero` and `bond`. With `output=table`, the"
                      + " longest maturity: by default 30.")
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
            + " ended, and `price_index` compounds it.",
        "`output=table`, with `variable` left blank, gives `path, year, deflator, equity, property,"
            + " inflation, zero_1, zero_2` and so on, with a row for each path and year from 0."
            + " That is the `scenarios` argument of `ALM_RUN`, `FLOOR_SIM` and `ESG_CHECK`."
      },
      example =
          "=ESG_SIM(\"rate_speed=0.1; rate_vol=0.01; equity_vol=0.2\", 0.03, \"equity\", 5, 1000,"
              + " 1, \"output=summary\")")
  static Work simulate(
      @Arg(name = "assumptions", help = EconomyArgument.HELP) EconomyArgument assumptions,
      @Arg(name = "curve", optional = true, help = CURVE) @Nullable Range curve,
      @Arg(
              name = "variable",
              optional = true,
              help = "What to show. It is needed, but with `output=table`.")
          @Nullable Variable variable,
      @Arg(name = "years", help = "The horizon in years.") @Within(Span.NOT_NEGATIVE) double years,
      @Arg(name = "paths", byDefault = "1000", help = PathTables.PATHS) @Within(Span.COUNT)
          int paths,
      @Arg(name = "seed", byDefault = "1", help = PathTables.SEED) long seed,
      @Arg(name = "options", optional = true, help = "For example \"output=summary\".")
          SimulationOptions options,
      Notes notes) {
    if (options.output() == Output.TABLE) {
      if (variable != null) {
        notes.add("variable: was not used, since output=table gives all the variables");
      }
      return table(assumptions, curve, years, paths, seed, options, notes);
    }
    if (variable == null) {
      throw SheetException.wrongInput(
          "variable: is blank, but is required; output=table gives all the variables");
    }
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
        && options.reportsPerYear() != 1) {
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
            economy.grid(years, options.reportsPerYear()),
            paths,
            seed,
            List.of((block, into) -> block.fill(variable, maturity, into)));
    return PathTables.of(
        set, List.of(0), Economy.STATE, PathTables.Output.valueOf(options.output().name()), notes);
  }

  private static Work table(
      EconomyArgument assumptions,
      @Nullable Range curve,
      double years,
      int paths,
      long seed,
      SimulationOptions options,
      Notes notes) {
    double longest = Objects.requireNonNullElse(options.maturity(), USUAL_LONGEST);
    if (years != Math.rint(years)
        || options.reportsPerYear() != 1
        || longest != Math.rint(longest)
        || longest > MAX_LONGEST) {
      throw SheetException.outOfDomain(
          "options, output=table: needs whole years, one report a year, and a whole maturity of at"
              + " most "
              + MAX_LONGEST);
    }
    if (!assumptions.isRiskNeutral()) {
      throw SheetException.outOfDomain(
          "assumptions: in the real world the inverse of cash does not value a payment; give"
              + " measure=risk_neutral");
    }
    YieldCurve read = curve == null ? null : CurveArgument.read(curve, options.curve(), notes);
    if (read != null) {
      CurveArgument.noteExtrapolation(read, years + longest, notes);
    }
    return ScenarioArgument.write(
        assumptions.economy(read, notes), (int) years, (int) longest, paths, seed);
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
            + " gives 3; a wrong drift gives more with every path added.",
        "With `scenarios` the table is tested, and a note says if it would be refused. Only `draws`"
            + " of the assumptions then counts, and a blank `curve` is the table's year 0. A test"
            + " that the table cannot give is blank."
      },
      example = "=ESG_CHECK(\"rate_speed=0.1; rate_vol=0.01; equity_vol=0.2\", 0.03, 5)")
  static Work check(
      @Arg(name = "assumptions", optional = true, help = EconomyArgument.HELP)
          EconomyArgument assumptions,
      @Arg(name = "curve", optional = true, help = CURVE) @Nullable Range curve,
      @Arg(
              name = "years",
              optional = true,
              help = "The horizon in whole years. With `scenarios`, by default the table's.")
          @Within(Span.NOT_NEGATIVE)
          @Nullable Integer years,
      @Arg(name = "paths", byDefault = "1000", help = PathTables.PATHS) @Within(Span.COUNT)
          int paths,
      @Arg(name = "seed", byDefault = "1", help = PathTables.SEED) long seed,
      @Arg(name = "scenarios", optional = true, help = ScenarioArgument.HELP)
          @Nullable Range scenarios,
      Notes notes) {
    YieldCurve read = curve == null ? null : CurveArgument.read(curve, notes);
    Range own = OptionalTable.of(scenarios);
    if (own != null) {
      return checkTable(
          ScenarioArgument.read(own, read, null, notes),
          years,
          assumptions.sampling().draws(),
          notes);
    }
    if (years == null) {
      throw SheetException.wrongInput("years: is blank, but is required");
    }
    Economy economy = assumptions.economy(read, notes);
    if (!assumptions.isRiskNeutral()) {
      notes.add(
          "these are real-world paths, which should fail the tests by their premiums;"
              + " measure=risk_neutral leaves those out");
    }
    Martingales tests = new Martingales(economy, years, paths, seed);
    return execution -> ratios(tests.run(execution), years);
  }

  private static Work checkTable(
      ScenarioTable table, @Nullable Integer horizon, Draws draws, Notes notes) {
    int years = Objects.requireNonNullElse(horizon, table.years());
    ScenarioArgument.checkLength("scenarios", table, years);
    return execution -> {
      TableMartingales.worst(table, TableMartingales.TESTED, years, table.longestMaturity())
          .ifPresent(failure -> notes.add(ScenarioArgument.describe("scenarios", failure)));
      Map<Variable, List<Martingales.Ratio>> ratios = new LinkedHashMap<>();
      for (Variable variable : TableMartingales.TESTED) {
        ratios.put(
            variable,
            IntStream.rangeClosed(1, years)
                .mapToObj(year -> TableMartingales.ratio(table, variable, year, draws))
                .toList());
      }
      return ratios(ratios, years);
    };
  }

  private static Table ratios(Map<Variable, List<Martingales.Ratio>> ratios, int years) {
    Table.Builder table = Table.withRows(years).numbers("time", row -> row + 1.0);
    ratios.forEach(
        (variable, byYear) -> {
          String name = variable.name().toLowerCase(Locale.ROOT);
          table
              .optional(name, row -> byYear.get(row).value())
              .cells(
                  name + "_se",
                  row ->
                      Double.isNaN(byYear.get(row).value())
                          ? Cell.BLANK
                          : Table.estimate(byYear.get(row).standardError()));
        });
    return table
        .estimates(
            "worst_z",
            row ->
                ratios.values().stream()
                    .filter(byYear -> !Double.isNaN(byYear.get(row).value()))
                    .mapToDouble(byYear -> Math.abs(byYear.get(row).z()))
                    .max()
                    .orElse(Double.NaN))
        .build();
  }
}
