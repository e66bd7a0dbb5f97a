package halley.templates.alm;

import static halley.templates.kit.Format.CASH;
import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.MONEY;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.TEXT;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Formula.given;
import static halley.templates.kit.Formula.options;
import static halley.templates.kit.Rule.AMOUNT;
import static halley.templates.kit.Rule.between;

import halley.templates.kit.Charts;
import halley.templates.kit.Columns;
import halley.templates.kit.DataSheet;
import halley.templates.kit.Formula;
import halley.templates.kit.Kit;
import halley.templates.kit.ResultTable;
import halley.templates.kit.Rule;
import halley.templates.kit.TableSheet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The sheets of the life template that explain its Best Estimate: its cash flows, and its movement
 * over a year.
 */
final class AlmClose {
  private static final int MAX_SEGMENTS = 1001;
  private static final Rule RETURN = between(-0.99, 3);
  private static final String FLOWS =
      "premiums deaths lapses maturities floor_claims expenses commission investment_costs horizon";
  private static final String STEPS =
      "unwinding expected_flows time_value experience assumptions markets new_business";

  private AlmClose() {}

  static void cashFlows(Kit kit) {
    TableSheet sheet = kit.tables("cash_flows");
    ResultTable flows =
        sheet.table(
            "cash_flows",
            AlmCase.EVERY_FLOOR.run("output=cashflows; total=false; " + Formula.LONG_PAGE),
            AlmYears.ROWS,
            Columns.of(PLAIN, "year").and(MONEY, FLOWS + " best_estimate"));
    sheet.charts(
        kit.chart("chart.cash_flows")
            .fromSecondRow()
            .lines(flows, "year", "best_estimate deaths lapses premiums")
            .done());
    ResultTable segments =
        kit.tables("by_segment")
            .table(
                "segment_values",
                AlmCase.EVERY_FLOOR.run("output=segments; by={results_by}; min_rows=30"),
                MAX_SEGMENTS,
                Columns.of(TEXT, "segment")
                    .and(WHOLE, "policies")
                    .and(MONEY, "euro_reserve unit_reserve " + FLOWS + " best_estimate se"));
    String all =
        Stream.of(FLOWS.split(" ", -1))
            .map(flows::column)
            .collect(Collectors.joining(",", "SUM(", ")"));
    kit.check("flows_add_up", Formula.agree(all, "best_estimate", "total_assets"))
        .check(
            "segments_add_up",
            Formula.agree(
                "SUM(%s)".formatted(segments.column("best_estimate")),
                "best_estimate",
                "total_assets"));
  }

  static void movement(Kit kit) {
    ResultTable steps =
        kit.workings().table("movement", formula(), 9, "step value se best_estimate");
    List<Charts.Step> bars = new ArrayList<>();
    Stream.of(STEPS.split(" ", -1))
        .forEach(
            step ->
                bars.add(new Charts.Step("movement." + step, steps.pick(step, "value"), false)));
    bars.add(
        new Charts.Step(
            "movement.year",
            steps.pick("closing", "best_estimate") + "-" + steps.pick("opening", "best_estimate"),
            true));
    kit.form("movement", 3)
        .section(
            steps, "opening " + STEPS + " closing", Columns.of(MONEY, "value se best_estimate"))
        .charts(kit.chart("chart.movement").bridge(bars));
    yearEnd(kit);
  }

  private static String formula() {
    String segments =
        "IF(%s,closing_segments_data,%s)"
            .formatted(Formula.isGiven("closing_segments"), given("segments"));
    String points =
        "IF(%s,%s,\"\")"
            .formatted(
                Formula.isGiven("closing_policies"),
                AlmBook.points("closing_policies_data", "closing_cuts", "", segments));
    return Stream.of(
            AlmCase.FUND,
            points,
            given("closing_assets"),
            "closing_assumptions",
            given("closing_mortality"),
            given("closing_lapses"),
            given("closing_curve"),
            "paths,seed",
            options("equity_return; property_return"),
            AlmCase.OPTIONAL,
            given("closing_scenarios"),
            given("closing_segments"))
        .collect(Collectors.joining(",", "ALM_MOVEMENT(", ")"));
  }

  private static void yearEnd(Kit kit) {
    kit.form("year_end", 2)
        .assumptions("closing_assumptions", 1)
        .prefixed("closing_")
        .heading("section.closing")
        .one("own_funds", "", CASH, AMOUNT)
        .one("ppb", "", CASH, Rule.text())
        .one("capitalisation_reserve", "", CASH, AMOUNT)
        .one("liquidity_provision", "", CASH, AMOUNT)
        .end()
        .heading("section.markets")
        .input("equity_return", "", PERCENT, RETURN)
        .input("property_return", "", PERCENT, RETURN);
    DataSheet book = kit.data("closing_book");
    AlmBook.curve(book, "closing_curve", DataSheet.empty("maturity rate"));
    AlmBook.assets(
        book,
        "closing_assets",
        DataSheet.empty("type market_value book_value nominal coupon maturity rating"));
    AlmBook.policies(
        book, "closing_policies", DataSheet.empty("age seniority count euro fund floor"));
    DataSheet tables = kit.data("closing_tables");
    AlmBook.lapses(tables, "closing_lapses", DataSheet.empty("year rate"));
    tables.data(
        "closing_mortality",
        DataSheet.empty("age qx"),
        FACTOR.afterLabel(AlmBook.TABLE_COLUMNS - 1),
        AlmBook.TABLE_ROWS,
        AlmBook.TABLE_COLUMNS);
    AlmBook.segments(tables, "closing_segments", "product expense");
    AlmBook.scenarios(tables, "closing_scenarios", "path year deflator equity");
  }
}
