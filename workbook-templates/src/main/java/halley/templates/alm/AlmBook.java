package halley.templates.alm;

import static halley.templates.kit.Format.CASH;
import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.MONEY;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.TEXT;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Format.WHOLE_PERCENT;
import static halley.templates.kit.Formula.given;
import static halley.templates.kit.Formula.options;

import halley.templates.common.LifeTables;
import halley.templates.common.Simulation;
import halley.templates.kit.Block;
import halley.templates.kit.Charts;
import halley.templates.kit.Columns;
import halley.templates.kit.Data;
import halley.templates.kit.DataSheet;
import halley.templates.kit.Form;
import halley.templates.kit.Formula;
import halley.templates.kit.FrontPage;
import halley.templates.kit.Kit;
import halley.templates.kit.ResultTable;
import halley.templates.kit.TableSheet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sheets of the life template that hold its policies, assets, tables and rules. */
final class AlmBook {
  private static final int MAX_POLICIES = 250_000;
  private static final int POLICY_COLUMNS = 32;

  /** The room for lapse laws and life tables, which may be stacked by segment or side by side. */
  static final int TABLE_ROWS = 2000;

  static final int TABLE_COLUMNS = 16;

  private static final int RULE_VALUES = 60;

  private AlmBook() {}

  static Data policies(DataSheet sheet, String name, List<List<Object>> rows) {
    return sheet.data(
        name, rows, List.of(PLAIN, PLAIN, WHOLE, CASH, CASH, CASH), MAX_POLICIES, POLICY_COLUMNS);
  }

  static Data assets(DataSheet sheet, String name, List<List<Object>> rows) {
    return sheet.data(
        name, rows, List.of(TEXT, CASH, CASH, CASH, PERCENT, PLAIN, PLAIN, PERCENT), 3000, 9);
  }

  static Data curve(DataSheet sheet, String name, List<List<Object>> rows) {
    return sheet.data(name, rows, PERCENT.afterLabel(1), 200, 2);
  }

  static Data lapses(DataSheet sheet, String name, List<List<Object>> rows) {
    return sheet.data(name, rows, PERCENT.afterLabel(TABLE_COLUMNS - 1), TABLE_ROWS, TABLE_COLUMNS);
  }

  static void segments(DataSheet sheet, String name, String headers) {
    sheet.data(name, DataSheet.empty(headers), List.of(), 200, 20);
  }

  /**
   * The room is that of a thousand paths of the longest horizon, with zero rates to fifty years.
   */
  static void scenarios(DataSheet sheet, String name, String headers) {
    sheet.data(name, DataSheet.empty(headers), List.of(), 1 + 1000 * (AlmInputs.MAX_YEARS + 1), 56);
  }

  /**
   * Returns a call of MODEL_POINTS, with the name of its cuts of seniority and a pattern of further
   * options.
   */
  static String points(String policies, String seniorities, String pattern, String segments) {
    return "MODEL_POINTS(%s,HALLEY_OPTIONS(%s,\"seniorities\",%s,\"by\",grouping_columns),%s)"
        .formatted(
            policies,
            pattern.isEmpty() ? "grouping_options" : options("{grouping_options}; " + pattern),
            seniorities,
            segments);
  }

  /** Adds the sheets, and returns the model points. */
  static ResultTable describe(Kit kit, FrontPage front) {
    front
        .mainData(policies(kit.data("policies"), "policies", SampleFund.policies()))
        .mainData(assets(kit.data("assets"), "assets", SampleFund.assets()));
    List<List<Object>> lapses = new ArrayList<>(List.of(List.of("year", "rate")));
    IntStream.rangeClosed(1, 10)
        .forEach(year -> lapses.add(List.of(year, year < 9 ? 0.03 : year == 9 ? 0.07 : 0.045)));
    DataSheet tables = kit.data("tables");
    front
        .data(curve(tables, "curve", SampleFund.curve()), "TRUE")
        .data(lapses(tables, "lapses", lapses), "TRUE");
    LifeTables.ownTable(tables, TABLE_ROWS, TABLE_COLUMNS);
    segments(
        kit.data("segments"),
        "segments",
        "product expense commission euro_fee unit_fee profit_share premium_charge"
            + " premium_commission");
    scenarios(
        kit.data("scenarios"),
        "scenarios",
        "path year deflator equity property inflation zero_1 zero_2 zero_5 zero_10 zero_20"
            + " zero_30");
    rules(kit);
    curves(kit);
    return grouping(kit);
  }

  private static ResultTable grouping(Kit kit) {
    String recent = Formula.orBlank("recent_years");
    String bands = Formula.orBlank("seniority_bands");
    kit.workings()
        .options(
            "grouping_options",
            "ages={age_bands}; ratios={ratio_bands}; unit_shares={unit_bands}; age_limit; cap;"
                + " unit_equity; euro_fee; unit_fee; floor_fee")
        .list("seniority_cuts", recent, bands)
        .list("closing_cuts", "1", recent, bands)
        .list(
            "grouping_columns",
            Stream.of("lapses_by", "mortality_by", "results_by")
                .map(Formula::orBlank)
                .toArray(String[]::new));
    TableSheet sheet = kit.tables("model_points");
    ResultTable report =
        sheet.table(
            "grouping",
            points(
                "policies_data",
                "seniority_cuts",
                "vol={equity_vol}; output=report",
                given("segments")),
            3,
            Columns.of(TEXT, "grouping")
                .and(WHOLE, "rows")
                .and(MONEY, "sum_at_risk floor_value")
                .and(PERCENT, "change")
                .labelled("policies", "model_points", "unbanded")
                .wide(36));
    kit.caution(
        "grouping",
        report.pick("policies", "floor_value") + "<>0",
        "ABS(%s)<0.1".formatted(report.pick("model_points", "change")));
    return sheet
        .table(
            "model_points",
            points("policies_data", "seniority_cuts", "min_rows=1000", given("segments")),
            ResultTable.EVERY_ROW,
            Columns.of(DECIMAL, "age seniority")
                .and(WHOLE, "count")
                .and(CASH, "euro fund floor")
                .perhaps(PLAIN, "guaranteed_rate product")
                .spare(POLICY_COLUMNS - 8))
        .passedOn();
  }

  private static void curves(Kit kit) {
    TableSheet sheet = kit.tables("curves");
    ResultTable curves =
        sheet.table(
            "shocked_curves",
            "SII_CURVE_SHOCK(curve_data,%s,rules_data)"
                .formatted(options("horizon; curve_va; " + Formula.LONG_PAGE)),
            AlmInputs.MAX_YEARS,
            Columns.of(PLAIN, "maturity").and(PERCENT, "base up down"));
    Form corridor =
        kit.form("corridor", 3)
            .heading("section.corridor")
            .columns(PLAIN, "corridor.mid", "corridor.upper", "corridor.lower");
    List<String> laws = List.of("mid", "upper", "lower");
    IntStream.rangeClosed(-7, 5)
        .forEach(
            gap ->
                corridor.numbered(
                    gap + "/100",
                    WHOLE_PERCENT,
                    Collections.nCopies(3, PERCENT),
                    laws.stream()
                        .map(law -> "LAPSE_DYNAMIC(%d/100,\"%s\")".formatted(gap, law))
                        .toList()));
    Block rows = corridor.lastLines(13);
    Charts chart = kit.chart("chart.corridor");
    IntStream.rangeClosed(1, 3)
        .forEach(
            law ->
                chart.line(
                    rows.cell(-1, law),
                    rows.column(0),
                    WHOLE_PERCENT,
                    rows.column(law),
                    WHOLE_PERCENT));
    corridor.charts(chart.done());
    sheet.charts(kit.chart("chart.shocks").lines(curves, "maturity", "base up down").done());
    sheet.optional(
        "scenario_tests",
        "IF(%s,ESG_CHECK(\"\",curve_data,horizon,paths,seed,scenarios_data),%s)"
            .formatted(Formula.isGiven("scenarios"), kit.quoted("not_available")),
        AlmInputs.MAX_YEARS,
        Simulation.martingales());
  }

  private static void rules(Kit kit) {
    List<List<Object>> rows =
        new ArrayList<>(List.of(List.of("name", "value"), List.of("edition", 2016)));
    rows.addAll(Collections.nCopies(10, Collections.nCopies(8, "")));
    DataSheet sheet = kit.data("rules");
    sheet.input(
        "edition",
        sheet.data("rules", rows, List.of(TEXT), 100, 1 + RULE_VALUES).room().cell(1, 1),
        2016);
    kit.tables("regulation")
        .table(
            "regulation",
            "SII_RULES(edition)",
            150,
            Columns.of(TEXT, "name").and(PLAIN, "value").spare(RULE_VALUES - 1).wide(36));
  }
}
