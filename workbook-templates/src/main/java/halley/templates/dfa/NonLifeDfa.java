package halley.templates.dfa;

import static halley.templates.kit.Format.MONEY;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.SCIENTIFIC;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Format.WHOLE_PERCENT;
import static halley.templates.kit.Formula.options;
import static halley.templates.kit.Formula.padded;

import halley.templates.Template;
import halley.templates.common.SampleData;
import halley.templates.common.Simulation;
import halley.templates.kit.Block;
import halley.templates.kit.Columns;
import halley.templates.kit.Data;
import halley.templates.kit.Form;
import halley.templates.kit.FrontPage;
import halley.templates.kit.Kit;
import halley.templates.kit.ResultTable;
import halley.templates.kit.TableSheet;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The dynamic financial analysis of a non-life insurer. */
public final class NonLifeDfa {
  /** The template. */
  public static final Template TEMPLATE =
      new Template(
          "non-life-dfa",
          "Ruin, solvency and asset allocation of a non-life insurer, with its sensitivities",
          "probability of ruin",
          "ruin",
          NonLifeDfa.class,
          NonLifeDfa::describe);

  private static final int ROWS = DfaInputs.MAX_YEARS + 1;

  private NonLifeDfa() {}

  static String run(String options) {
    return "DFA_RUN(assumptions,triangle_data,paths,seed," + options + ")";
  }

  private static String byYear(String output) {
    return run(options("output=" + output + "; min_rows=" + (ROWS + 1)));
  }

  /** Adds the columns of the indicators to those that label a row. */
  static Columns indicators(Columns labels) {
    return labels
        .and(MONEY, "result result_se margin own_funds own_funds_se own_funds_p0.5")
        .and(
            PERCENT,
            "coverage coverage_se coverage_p0.5 loss loss_se ruin ruin_se uncovered uncovered_se");
  }

  private static void describe(Kit kit) {
    FrontPage front =
        kit.frontPage().sample(LocalDate.of(2013, 12, 31), "MAD").amounts("investments", "");
    Form dashboard = kit.form("dashboard", 8);
    DfaInputs.describe(kit);
    List<List<Object>> rows = new ArrayList<>(SampleData.paidTriangle());
    rows.set(0, Stream.concat(Stream.of("motor"), rows.get(0).stream().skip(1)).toList());
    Data triangle = kit.data("triangle").data("triangle", rows, WHOLE.afterLabel(40), 200, 41);
    ResultTable indicators =
        kit.tables("results")
            .table(
                "indicators",
                run(options("min_rows=" + (ROWS + 1))),
                ROWS,
                indicators(Columns.of(PLAIN, "year")));
    TableSheet sheet = kit.tables("ratios");
    ResultTable ratios =
        sheet.table(
            "ratios",
            byYear("ratios"),
            ROWS,
            Columns.of(PLAIN, "year")
                .and(
                    PERCENT,
                    "loss_ratio loss_ratio_se combined_ratio combined_ratio_se net_loss_ratio"
                        + " net_loss_ratio_se net_combined_ratio net_combined_ratio_se"));
    ResultTable funds =
        sheet.table(
            "own_funds_by_year", byYear("own_funds"), ROWS, Simulation.percentiles("year", MONEY));
    accounts(kit);
    DfaStudies.describe(kit);
    Block verdicts = dashboard(kit, dashboard, indicators);

    front
        .results()
        .heading("section.results")
        .result("ruin", PERCENT, indicators.at("years", "ruin"))
        .figure("ruin_se", PERCENT, indicators.at("years", "ruin_se"))
        .result("coverage", WHOLE_PERCENT, indicators.at("years", "coverage"))
        .figure(
            "limits_broken",
            PLAIN,
            "IF(ISNUMBER(ruin),COUNTIF(%s,%s),ruin)".formatted(verdicts, kit.quoted("breach")))
        .heading("section.first_year")
        .result("first_result", MONEY, indicators.at(1, "result"))
        .figure("loss_ratio", PERCENT, ratios.at(1, "loss_ratio"))
        .figure("combined_ratio", PERCENT, ratios.at(1, "combined_ratio"))
        .figure("worst_own_funds", MONEY, indicators.at(1, "own_funds_p0.5"));
    front
        .chart(kit.chart("chart.own_funds").fan(funds, "year"))
        .mainData(triangle)
        .settings("triangle_unit years own_funds investments contracts loading");
    kit.caution("yearly_volatility", "OR(equity_vol+0=0,equity_vol+0>=0.02)")
        .check("horizon", "AND(years>=1,years<=%d)".formatted(DfaInputs.MAX_YEARS));
  }

  /** Returns the cells that hold the verdicts. */
  private static Block dashboard(Kit kit, Form form, ResultTable indicators) {
    form.heading("section.limits")
        .columns(
            MONEY,
            "indicators.result",
            "indicators.margin",
            "indicators.own_funds",
            "term.coverage",
            "dashboard.least",
            "dashboard.on_coverage",
            "term.ruin",
            "dashboard.on_ruin");
    UnaryOperator<String> verdict =
        test -> "IF(%s,\"OK\",%s)".formatted(test, kit.quoted("breach"));
    for (int year = 1; year <= DfaInputs.MAX_YEARS; year++) {
      String shown = "IF(years<" + year + ",\"\",%s)";
      String least = year == 1 ? "first_coverage" : "later_coverage";
      String coverage = indicators.at(year, "coverage");
      String ruin = indicators.at(year, "ruin");
      form.numbered(
          shown.formatted(year),
          PLAIN,
          List.of(MONEY, MONEY, MONEY, WHOLE_PERCENT, WHOLE_PERCENT, PLAIN, PERCENT, PLAIN),
          Stream.of(
                  indicators.at(year, "result"),
                  indicators.at(year, "margin"),
                  indicators.at(year, "own_funds"),
                  coverage,
                  least,
                  verdict.apply(coverage + ">=" + least),
                  ruin,
                  verdict.apply(ruin + "<=ruin_limit"))
              .map(shown::formatted)
              .toList());
    }
    return form.marked(DfaInputs.MAX_YEARS, "OK", kit.text("breach"), 5, 7);
  }

  private static void accounts(Kit kit) {
    ResultTable accounts =
        kit.tables("accounts")
            .table(
                "accounts",
                byYear("accounts"),
                ROWS,
                Columns.of(PLAIN, "year")
                    .and(
                        MONEY,
                        "premiums expenses claims reinsurance technical income fees tax result"
                            + " dividend paid investments provisions ceded_provisions own_funds"));
    kit.workings().step("provisions", accounts.first("provisions"));
    TableSheet sheet = kit.tables("lines");
    sheet.table(
        "line_accounts",
        run(padded("output=lines")),
        4 * ROWS,
        Columns.of(PLAIN, "line year")
            .and(
                MONEY,
                "premiums expenses claims reinsurance technical paid provisions ceded_provisions"
                    + " margin"));
    ResultTable tests =
        sheet.table(
            "path_tests",
            byYear("checks"),
            ROWS,
            Columns.of(PLAIN, "year")
                .and(SCIENTIFIC, "gap")
                .and(PERCENT, "overdrawn")
                .and(MONEY, "new_claims new_claims_se expected_claims"));
    kit.check(
            "balance_sheets",
            "AND(COUNT(%1$s)=years,MAX(%1$s)<1E-9*investments)".formatted(tests.column("gap")))
        .caution(
            "mean_claims",
            "ABS(SUM(%s)-SUM(%s))<=4*SQRT(SUMSQ(%s))+1E-9*investments"
                .formatted(
                    tests.column("new_claims"),
                    tests.column("expected_claims"),
                    tests.column("new_claims_se")));
    TableSheet assets = kit.tables("assets");
    String weights = "bond_weight equity_weight property_weight cash_weight";
    ResultTable years =
        assets.table(
            "allocation",
            byYear("assets"),
            ROWS,
            Columns.of(PLAIN, "year")
                .and(
                    PERCENT,
                    weights
                        + " bond_return equity_return property_return cash_return portfolio_return"
                        + " inflation short_rate"));
    assets.charts(kit.chart("chart.allocation").lines(years, "year", weights).done());
  }
}
