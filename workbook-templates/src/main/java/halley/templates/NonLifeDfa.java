package halley.templates;

import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.TEXT;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Format.WHOLE_PERCENT;

import halley.templates.kit.Block;
import halley.templates.kit.ChartKit;
import halley.templates.kit.Format;
import halley.templates.kit.Kit;
import halley.templates.kit.Panel;
import halley.templates.kit.SheetKit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The dynamic financial analysis of a non-life insurer. */
final class NonLifeDfa {
  static final Template TEMPLATE =
      new Template(
          "non-life-dfa",
          "Ruin, solvency and asset allocation of a non-life insurer, with its sensitivities",
          "probability of ruin",
          "ruin",
          NonLifeDfa::describe);

  static final String MONEY = "Dirhams";

  /** The formats of the indicators, after the columns that label a row. */
  static final List<Format> INDICATORS =
      Stream.of(Collections.nCopies(6, WHOLE), Collections.nCopies(9, PERCENT))
          .flatMap(List::stream)
          .toList();

  private static final int ROWS = DfaInputs.MOST_YEARS + 1;
  private static final String RESULTS = "DFA_RUN_SYNC(assumptions,triangle,paths,seed)";

  private NonLifeDfa() {}

  static String run(String output) {
    return "DFA_RUN(assumptions,triangle,paths,seed,\"output=" + output + "\")";
  }

  /** Returns the formula of an indicator in a year. */
  private static String indicator(String name, Object year) {
    return "TABLE_PICK(%s,%s,\"%s\")".formatted(RESULTS, year, name);
  }

  private static String firstRatio(String name) {
    return "TABLE_PICK(%s,1,\"%s\")".formatted(run("ratios"), name);
  }

  private static void describe(Kit kit) {
    Panel summary =
        kit.sheet("Summary")
            .panel(
                "Non-life dynamic financial analysis",
                "Set the yellow cells on the Inputs sheet, and paste the paid claims on the"
                    + " Triangle sheet.",
                List.of(58, 16, 12, 76))
            .heading("Results")
            .result("ruin", "Probability of ruin within the horizon", PERCENT, "")
            .from(indicator("ruin", "years"))
            .figures("Its standard error", PERCENT, indicator("ruin_se", "years"))
            .result(
                "coverage",
                "Mean coverage of the required margin at the horizon",
                WHOLE_PERCENT,
                "")
            .from(indicator("coverage", "years"))
            .result("first_result", "Mean result of the first year", WHOLE, "dirhams")
            .from(indicator("result", 1))
            .result("loss_ratio", "Loss ratio of the first year", PERCENT, "of premiums")
            .from(firstRatio("loss_ratio"))
            .result("combined_ratio", "Combined ratio of the first year", PERCENT, "of premiums")
            .from(firstRatio("combined_ratio"))
            .figures(
                "Own funds after a year, in the worst case of 200",
                WHOLE,
                indicator("own_funds_p0.5", 1));
    Block verdicts = dashboard(kit.sheet("Dashboard"));
    summary.figures(
        "Limits broken on the Dashboard sheet",
        PLAIN,
        "IF(ISNUMBER(ruin),COUNTIF(%s,\"BREACH\"),ruin)".formatted(verdicts));
    ChartKit chart =
        summary.chart("Own funds: the mean and percentiles", 14).axes("Year", PLAIN, MONEY, WHOLE);
    summary.heading("Checks");

    DfaInputs.describe(kit.sheet("Inputs"));
    List<Block> data = new ArrayList<>(List.of(triangle(kit.sheet("Triangle"))));
    Block funds = results(kit.sheet("Results"));
    chart
        .line(funds.column(0), funds.column(1))
        .line(funds.column(0), funds.column(6))
        .line(funds.column(0), funds.column(5))
        .line(funds.column(0), funds.column(4));
    accounts(kit.sheet("Accounts"), summary);
    assets(kit.sheet("Assets"));
    data.addAll(DfaStudies.describe(kit));
    summary
        .check(
            "The equity volatility is a year's, and not a day's",
            "OR(equity_vol=0,equity_vol>=0.02)")
        .check(
            "The data fit their ranges",
            "AND(years<=%d,%s)".formatted(DfaInputs.MOST_YEARS, Formula.allFit(data)));
  }

  private static Block dashboard(SheetKit sheet) {
    Panel panel =
        sheet
            .panel(
                "Dashboard",
                "The estimates against the limits on the Inputs sheet. Ruin is cumulative; a loss"
                    + " is that year's.",
                List.of(7, 16, 16, 16, 12, 14, 12, 12, 12, 12, 13, 12))
            .heading("By year")
            .remark(
                "Coverage is the mean of each path's ratio, which good paths raise: read it with"
                    + " the probability of being below the margin.");
    IntFunction<String> least = row -> row == 0 ? "first_coverage" : "later_coverage";
    List<Panel.Computed> columns =
        List.of(
            shown("year", PLAIN, row -> Integer.toString(row + 1)),
            shown("mean result", WHOLE, row -> indicator("result", row + 1)),
            shown("required margin", WHOLE, row -> indicator("margin", row + 1)),
            shown("own funds", WHOLE, row -> indicator("own_funds", row + 1)),
            shown("loss", PERCENT, row -> indicator("loss", row + 1)),
            shown("below margin", PERCENT, row -> indicator("uncovered", row + 1)),
            shown("coverage", WHOLE_PERCENT, row -> indicator("coverage", row + 1)),
            shown("at least", WHOLE_PERCENT, least),
            shown("ruin", PERCENT, row -> indicator("ruin", row + 1)),
            shown("at most", PERCENT, row -> "ruin_limit"),
            shown(
                "on coverage",
                PLAIN,
                row -> verdict(indicator("coverage", row + 1) + ">=" + least.apply(row))),
            shown("on ruin", PLAIN, row -> verdict(indicator("ruin", row + 1) + "<=ruin_limit")));
    Block verdicts = panel.calculated(DfaInputs.MOST_YEARS, columns).columns(10, 2);
    panel.verdicts(verdicts);
    return verdicts;
  }

  private static Panel.Computed shown(String header, Format format, IntFunction<String> formula) {
    return new Panel.Computed(
        header, format, row -> "IF(years<%d,\"\",%s)".formatted(row + 1, formula.apply(row)));
  }

  private static String verdict(String test) {
    return "IF(" + test + ",\"OK\",\"BREACH\")";
  }

  private static Block triangle(SheetKit sheet) {
    List<List<Object>> rows = new ArrayList<>(SampleData.paidTriangle());
    rows.set(0, Stream.concat(Stream.of("motor"), rows.get(0).stream().skip(1)).toList());
    return sheet
        .panel(
            "Triangle",
            "For several lines, put one triangle below another, each with its line's name in its"
                + " top left cell.",
            Collections.nCopies(14, 11))
        .heading("Cumulative paid claims, by year of origin and of development")
        .remark("Sample: the study's, in thousands of dirhams.")
        .data(0, "triangle", rows, WHOLE, 200, 41);
  }

  private static Block results(SheetKit sheet) {
    sheet
        .panel(
            "Indicators",
            "Means and probabilities, with their standard errors. uncovered is the probability of"
                + " own funds below the margin.",
            List.of(5, 12, 10, 12, 12, 13, 14, 10, 12, 14, 8, 8, 8, 8, 10, 13))
        .heading("By year")
        .spill(0, RESULTS, ROWS, Stream.concat(Stream.of(PLAIN), INDICATORS.stream()).toList());
    sheet
        .panel(
            "Loss and combined ratios",
            "The year's charge for claims over its premiums; the combined ratio adds expenses. Net"
                + " is after reinsurance.",
            Stream.concat(Stream.of(5), Collections.nCopies(8, 21).stream()).toList())
        .heading("By year")
        .spill(0, run("ratios"), ROWS, PERCENT.afterLabel(8));
    return sheet
        .panel(
            "Own funds", "Their distribution at the end of each year.", Collections.nCopies(9, 16))
        .heading("By year")
        .spill(0, run("own_funds"), ROWS, WHOLE.afterLabel(8));
  }

  private static void accounts(SheetKit sheet, Panel checks) {
    Block accounts =
        sheet
            .panel(
                "Accounts",
                "Means over the paths. Premiums, expenses, claims and provisions are gross;"
                    + " reinsurance is what the treaties add.",
                Stream.concat(Stream.of(5), Collections.nCopies(15, 16).stream()).toList())
            .heading("By year")
            .spill(0, run("accounts"), ROWS, WHOLE.afterLabel(15));
    accounts.cell(0, 13).named("provisions");
    sheet
        .panel(
            "Lines",
            "The insurance accounts of each line of business.",
            Stream.concat(Stream.of(10, 5), Collections.nCopies(9, 16).stream()).toList())
        .heading("By line and year")
        .spill(
            0,
            run("lines"),
            4 * ROWS,
            Stream.concat(Stream.of(TEXT), WHOLE.afterLabel(9).stream()).toList());
    Block tests =
        sheet
            .panel(
                "Checks",
                "gap is the worst imbalance of any path. overdrawn is the share of paths with no"
                    + " investments left.",
                Collections.nCopies(6, 18))
            .heading("By year")
            .spill(
                0,
                run("checks"),
                ROWS,
                List.of(PLAIN, Format.SCIENTIFIC, PERCENT, WHOLE, WHOLE, WHOLE));
    checks
        .check(
            "Every path's balance sheet balances",
            "AND(COUNT(%1$s)=years,MAX(%1$s)<=1E-9*investments)".formatted(tests.column(1)))
        .check(
            "Simulated claims are within 4 standard errors of their mean",
            "AND(ISNUMBER(ruin),ABS(SUM(%s)-SUM(%s))<=4*SQRT(SUMSQ(%s))+1E-9*investments)"
                .formatted(tests.column(3), tests.column(5), tests.column(4)));
  }

  private static void assets(SheetKit sheet) {
    Panel panel =
        sheet.panel(
            "Assets",
            "Means over the paths. Weights are at the end of the year.",
            List.of(5, 13, 14, 16, 13, 13, 14, 16, 13, 16, 11, 11));
    ChartKit chart =
        panel
            .chart("The allocation", 14)
            .axes("Year", PLAIN, "Share of investments", WHOLE_PERCENT);
    Block assets = panel.heading("By year").spill(0, run("assets"), ROWS, PERCENT.afterLabel(11));
    IntStream.rangeClosed(1, 4)
        .forEach(column -> chart.line(assets.column(0), assets.column(column)));
  }
}
