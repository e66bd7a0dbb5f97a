package halley.templates;

import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.MILLIONS;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.TEXT;
import static halley.templates.kit.Format.WHOLE;

import halley.templates.kit.BarChart;
import halley.templates.kit.Block;
import halley.templates.kit.ChartKit;
import halley.templates.kit.Format;
import halley.templates.kit.Kit;
import halley.templates.kit.Panel;
import halley.templates.kit.Rule;
import halley.templates.kit.SheetKit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The sheets of the life template that explain its Best Estimate: its cash flows, and its movement
 * over a year.
 */
final class AlmClose {
  private static final int MOST_SEGMENTS = 1001;
  private static final Rule AMOUNT = Rule.between(0, 1e15);
  private static final Rule RETURN = Rule.between(-0.99, 3);

  /** The rows of ALM_MOVEMENT between its two ends, and their labels. */
  private static final List<String> STEPS =
      List.of(
          "unwinding",
          "expected_flows",
          "time_value",
          "experience",
          "assumptions",
          "markets",
          "new_business");

  private static final List<String> LABELS =
      List.of(
          "Unwinding",
          "Expected flows",
          "Time value",
          "Experience",
          "Assumptions",
          "Markets",
          "New business");

  private AlmClose() {}

  /** Returns the test that the flows add up. */
  static String cashFlows(SheetKit sheet) {
    Panel years =
        sheet.panel(
            "Cash flows of the Best Estimate",
            "Present values in millions of euros, with a floor on all policies. Premiums are"
                + " negative.",
            List.of(7, 12, 12, 12, 12, 13, 12, 13, 17, 12, 14));
    ChartKit chart =
        years
            .chart("What each year's flows are worth", 13)
            .axes("Year", PLAIN, LifeAlm.MONEY, MILLIONS);
    Block flows =
        years
            .heading("By year; horizon is what is paid out when the projection ends")
            .spill(
                0,
                AlmCase.EVERY.call("ALM_RUN", "output=cashflows; total=false"),
                AlmInputs.MOST_YEARS + 1,
                MILLIONS.afterLabel(10));
    flows.withHeader().named("cash_flows");
    Block later = flows.below(1);
    IntStream.of(10, 2, 3, 1)
        .forEach(
            column ->
                chart.line(later.column(0), later.column(column), flows.column(column).header()));
    Block segments =
        sheet
            .panel(
                "The Best Estimate by segment",
                "In millions of euros. The Inputs sheet says which columns make the segments.",
                List.of(14, 9, 12, 12, 10, 9, 9, 10, 12, 10, 11, 16, 9, 13, 6))
            .heading("With a floor on all policies")
            .spill(
                0,
                AlmCase.EVERY.call("ALM_RUN", "output=segments; by={results_by}"),
                MOST_SEGMENTS,
                Stream.concat(Stream.of(TEXT, WHOLE), Collections.nCopies(13, MILLIONS).stream())
                    .toList());
    segments.withHeader().named("segment_values");
    return "ABS(SUM(%s)-best_estimate)+ABS(SUM(%s)/2-best_estimate)<=1E-9*%s"
        .formatted(
            flows.columns(1, 9),
            segments.column(13),
            Formula.pick(AlmCase.EVERY.values(), "assets", "value"));
  }

  /** Returns the ranges whose contents may outgrow them. */
  static List<Block> movement(Kit kit) {
    SheetKit sheet = kit.sheet("Movement");
    Panel panel =
        sheet.panel(
            "The year's movement",
            "From this workbook's date to a year later. Until the Year-end sheet is filled, the"
                + " year goes as expected.",
            List.of(30, 14, 14, 16, 76));
    BarChart chart = panel.bars("The change in the Best Estimate, step by step", 14);
    Block steps =
        panel
            .heading("In millions of euros, with a floor on all policies")
            .spill(0, formula(), STEPS.size() + 2, List.of(TEXT, MILLIONS, MILLIONS, MILLIONS));
    steps.withHeader().named("movement");
    chart.floating(bars(sheet), "Change since the opening, in millions of euros", MILLIONS);
    return yearEnd(kit.sheet("Year-end"));
  }

  private static String formula() {
    String segments =
        "IF(%s,closing_segments,%s)"
            .formatted(Formula.isFilled("closing_segments"), Formula.ifFilled("segments"));
    String points =
        "IF(%s,%s,\"\")"
            .formatted(
                Formula.isFilled("closing_policies"),
                AlmBook.points("closing_policies", AlmBook.bands("1|"), segments));
    return Stream.of(
            "model_points,assets,assumptions",
            AlmCase.MORTALITY,
            "lapses,curve",
            points,
            Formula.ifFilled("closing_assets"),
            "closing_assumptions",
            Formula.ifFilled("closing_mortality"),
            Formula.ifFilled("closing_lapses"),
            Formula.ifFilled("closing_curve"),
            "paths,seed",
            Formula.text(Formula.pairs("equity_return", "property_return")),
            Formula.ifFilled("scenarios"),
            Formula.ifFilled("segments"),
            Formula.ifFilled("closing_scenarios"),
            Formula.ifFilled("closing_segments"))
        .collect(Collectors.joining(",", "ALM_MOVEMENT(", ")"));
  }

  /** A bar that crosses 0 is drawn as its part above and its part below. */
  private static Block bars(SheetKit sheet) {
    IntFunction<String> level =
        row -> "(INDEX(movement,%d,4)-INDEX(movement,2,4))".formatted(row + 2);
    IntFunction<String> from = row -> row < STEPS.size() ? level.apply(row) : "0";
    IntFunction<String> to = row -> level.apply(row + 1);
    List<Panel.Computed> columns = new ArrayList<>();
    columns.add(
        new Panel.Computed(
            "step",
            TEXT,
            row -> '"' + (row < STEPS.size() ? LABELS.get(row) : "The whole year") + '"'));
    Map<String, String> parts = new LinkedHashMap<>();
    parts.put("unseen", "MAX(0,MIN(%1$s,%2$s))+MIN(0,MAX(%1$s,%2$s))");
    parts.put("rise above 0", "MAX(0,MAX(0,%2$s)-MAX(0,%1$s))");
    parts.put("rise below 0", "MIN(0,MIN(0,%1$s)-MIN(0,%2$s))");
    parts.put("fall above 0", "MAX(0,MAX(0,%1$s)-MAX(0,%2$s))");
    parts.put("fall below 0", "MIN(0,MIN(0,%2$s)-MIN(0,%1$s))");
    parts.forEach(
        (header, part) ->
            columns.add(
                new Panel.Computed(
                    header, MILLIONS, row -> part.formatted(from.apply(row), to.apply(row)))));
    return sheet
        .panel(
            "What the chart draws",
            "Each bar floats on an unseen one.",
            List.of(18, 14, 14, 14, 14, 14))
        .heading("In millions of euros")
        .calculated(STEPS.size() + 1, columns);
  }

  private static List<Block> yearEnd(SheetKit sheet) {
    sheet
        .panel(
            "A year later",
            "Fill in what is known, here and to the right. What is left blank is as expected, or as"
                + " it was.",
            List.of(34, 24, 16, 86))
        .assumptions("closing_assumptions", 1)
        .prefixed("closing_")
        .heading("The closing balance sheet; insert a row for any assumption that changed")
        .one("own_funds", "Own funds", "", WHOLE, AMOUNT)
        .meaning("Euros, at book value.")
        .one("ppb", "Profit-sharing reserve", "", WHOLE, Rule.text())
        .meaning("Euros, spread evenly; or eight vintages, oldest first, cut by |.")
        .one("capitalisation_reserve", "Capitalisation reserve", "", WHOLE, AMOUNT)
        .meaning("Euros.")
        .one("liquidity_provision", "Provision for liquidity risk", "", WHOLE, AMOUNT)
        .meaning("Euros.")
        .end()
        .heading("The year's markets")
        .input("equity_return", "Total return on equity", "", PERCENT, "in the year", RETURN)
        .meaning(
            "It tells the markets' part of the units' growth from experience. Blank: the one-year"
                + " rate.")
        .input("property_return", "Total return on property", "", PERCENT, "in the year", RETURN)
        .meaning("It is used until the closing assets are given. Blank: the one-year rate.");
    List<Format> plain = Collections.nCopies(AlmInputs.TABLE_COLUMNS, PLAIN);
    return List.of(
        data(sheet, "curve", "maturity rate", List.of(PLAIN, PERCENT), 200),
        data(
            sheet,
            "assets",
            "type market_value book_value nominal coupon maturity rating",
            AlmInputs.ASSET_FORMATS,
            3000),
        data(
            sheet,
            "policies",
            "age seniority count euro fund floor",
            AlmBook.FORMATS,
            AlmBook.MOST_POLICIES),
        data(sheet, "lapses", "year rate", plain, AlmInputs.TABLE_ROWS),
        data(
            sheet,
            "mortality",
            "age qx",
            FACTOR.afterLabel(AlmInputs.TABLE_COLUMNS - 1),
            AlmInputs.TABLE_ROWS),
        data(sheet, "segments", "product expense", plain, 200),
        data(
            sheet,
            "scenarios",
            "path year deflator equity",
            Collections.nCopies(AlmBook.SCENARIO_COLUMNS, PLAIN),
            AlmBook.SCENARIO_ROWS));
  }

  private static Block data(
      SheetKit sheet, String what, String headers, List<Format> formats, int rows) {
    return sheet
        .panel(
            "Closing " + what,
            what.equals("policies") ? "Those with a seniority of 0 are new business." : "",
            Collections.nCopies(formats.size(), 13))
        .heading("Laid out as at the opening")
        .data(0, "closing_" + what, SampleData.empty(headers), formats, rows);
  }
}
