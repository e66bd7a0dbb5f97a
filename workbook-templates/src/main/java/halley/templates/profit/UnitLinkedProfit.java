package halley.templates.profit;

import static halley.templates.kit.Format.CASH;
import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.MONEY;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Format.WHOLE_PERCENT;
import static halley.templates.kit.Formula.options;

import halley.templates.Template;
import halley.templates.common.LifeTables;
import halley.templates.kit.Charts;
import halley.templates.kit.Columns;
import halley.templates.kit.Data;
import halley.templates.kit.Form;
import halley.templates.kit.Format;
import halley.templates.kit.Formula;
import halley.templates.kit.FrontPage;
import halley.templates.kit.Kit;
import halley.templates.kit.ResultTable;
import halley.templates.kit.TableSheet;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The profit test of one year's unit-linked business. */
public final class UnitLinkedProfit {
  /** The template. */
  public static final Template TEMPLATE =
      new Template(
          "unit-linked-profit",
          "New business value, margins, capital and stresses of a unit-linked contract with a"
              + " floor",
          "new business value",
          "nbv",
          UnitLinkedProfit.class,
          UnitLinkedProfit::describe);

  private static final int MAX_POINTS = 500;
  private static final int MAX_ROWS = 102;
  private static final String MARGINS =
      "technical financial management acquisition guarantee reinsurance";

  private UnitLinkedProfit() {}

  private static String test(String assumptions, String pattern) {
    return "PROFIT_TEST(model_points_data,%s,%s,lapses_data,curve_data,%s)"
        .formatted(
            assumptions,
            LifeTables.MORTALITY,
            options("paths; seed; scenario; stress; " + pattern));
  }

  private static String byYear(String pattern) {
    return test("assumptions", pattern + "; " + Formula.LONG_PAGE);
  }

  private static void describe(Kit kit) {
    FrontPage front =
        kit.frontPage().sample(LocalDate.of(2018, 12, 31), "MAD").amounts("pvep/10", "units");
    String nbv =
        "INDEX(%s,1,2)"
            .formatted(
                test(
                    options("{assumptions}; floor_fee; equity_vol"),
                    "output=summary; header=false"));
    ProfitInputs.describe(kit)
        .whatIf(
            "nbv",
            nbv,
            MONEY,
            new Form.Axis("floor_fee", PERCENT, List.of(0.001, 0.002, 0.004)),
            new Form.Axis("equity_vol", WHOLE_PERCENT, List.of(0.1, 0.2, 0.3)));
    List<Format> formats =
        List.of(
            PLAIN,
            PLAIN,
            PLAIN,
            WHOLE,
            CASH,
            CASH,
            CASH,
            WHOLE_PERCENT,
            WHOLE_PERCENT,
            WHOLE_PERCENT,
            WHOLE_PERCENT);
    Data points =
        kit.data("model_points").data("model_points", points(), formats, MAX_POINTS + 1, 12);
    LifeTables tables = LifeTables.describe(kit);
    ResultTable summary =
        kit.workings().table("values", test("assumptions", "output=summary"), 30, "item value se");

    ResultTable stresses =
        kit.workings()
            .table(
                "stresses",
                test("assumptions", "output=stresses"),
                9,
                "scenario nbv change tvog se");
    kit.form("value", 4)
        .section(summary, MARGINS, Columns.of(MONEY, "value"))
        .section(
            stresses,
            "base expenses_up lapses_up both_up mortality_up expenses_down lapses_down both_down"
                + " mortality_down",
            Columns.of(MONEY, "nbv change tvog se"));
    years(kit);

    report(kit, front, summary);
    front
        .mainData(points)
        .data(tables.quotes(), "TRUE")
        .data(tables.lapses(), "TRUE")
        .settings("unit_fee expense tax");
  }

  private static void report(Kit kit, FrontPage front, ResultTable summary) {
    UnaryOperator<String> item = key -> summary.pick(key, "value");
    front
        .results()
        .heading("section.results")
        .figure("strain", MONEY, item.apply("strain"))
        .figure("pvfp", MONEY, item.apply("pvfp"))
        .figure("cost_of_capital", MONEY, item.apply("cost_of_capital"))
        .figure("non_financial_risk", MONEY, item.apply("risk_cost"))
        .figure("tvog", MONEY, item.apply("tvog"))
        .result("nbv", MONEY, item.apply("nbv"))
        .figure("nbv_se", MONEY, summary.pick("nbv", "se"))
        .heading("section.ratios")
        .figure("ape", MONEY, item.apply("ape"))
        .figure("pvep", MONEY, item.apply("pvep"));
    Stream.of("nbv_to_ape", "nbv_to_pvep", "irr")
        .forEach(key -> front.results().optional(key, PERCENT, item.apply(key) + "+0"));
    front.results().optional("payback", PLAIN, item.apply("payback") + "+0");
    front.chart(
        kit.chart("chart.value")
            .bridge(
                List.of(
                    new Charts.Step("step.strain", "strain", false),
                    new Charts.Step("step.pvfp", "pvfp", false),
                    new Charts.Step("step.capital", "-cost_of_capital", false),
                    new Charts.Step("step.risk", "-non_financial_risk", false),
                    new Charts.Step("step.tvog", "-tvog", false),
                    new Charts.Step("nbv", "nbv", true))));
    kit.check(
        "value_adds_up",
        Formula.agree("strain+pvfp-cost_of_capital-non_financial_risk-tvog", "nbv", "pvep"));
  }

  private static void years(Kit kit) {
    TableSheet sheet = kit.tables("statement");
    ResultTable years =
        sheet.table(
            "statement",
            byYear("output=statement; total=false"),
            MAX_ROWS,
            Columns.of(PLAIN, "year").and(MONEY, MARGINS + " result tax net_result gap"));
    ResultTable capital =
        sheet.table(
            "capital",
            byYear("output=capital; total=false"),
            MAX_ROWS,
            Columns.of(PLAIN, "year")
                .and(MONEY, "opening_margin closing_margin income tax release flow cumulative")
                .and(FACTOR, "discount"));
    sheet.charts(
        kit.chart("chart.result")
            .lines(years, "year", "result management financial guarantee")
            .done(),
        kit.chart("chart.flows").lines(capital, "year", "flow cumulative").done());
    kit.tables("lines")
        .table(
            "lines",
            byYear("output=lines"),
            MAX_ROWS + 1,
            Columns.of(PLAIN, "year")
                .and(WHOLE, "policies")
                .and(
                    MONEY,
                    "premiums loadings deaths surrenders maturities penalties unit_growth income"
                        + " profit_sharing euro_reserve unit_reserve fees retrocession expenses"
                        + " commission acquisition_cost floor_fees floor_interest floor_claims"
                        + " floor_reserve ceded_premium recoveries sum_at_risk ceded_at_risk"));
    kit.check("margins_add_up", "SQRT(SUMSQ(%s))<1E-9*pvep".formatted(years.column("gap")))
        .check(
            "flows_add_up",
            Formula.agree(
                "SUMPRODUCT(%s,%s)-risk_cost"
                    .formatted(capital.column("flow"), capital.column("discount")),
                "IF(scenario=\"mean\",nbv,nbv+tvog)",
                "pvep"));
  }

  private static List<List<Object>> points() {
    List<List<Object>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "id",
                    "age",
                    "years",
                    "count",
                    "single",
                    "regular",
                    "exceptional",
                    "euro_share",
                    "equity_share",
                    "bond_share",
                    "mixed_share")));
    List<List<Object>> profiles =
        List.of(
            List.of(0.2, 0.5, 0.1, 0.2),
            List.of(0.2, 0.5, 0.1, 0.2),
            List.of(0.4, 0.25, 0.15, 0.2),
            List.of(0.6, 0.1, 0.2, 0.1));
    for (int i = 0; i < 8; i++) {
      int band = i % 4;
      boolean retail = i < 4;
      rows.add(
          Stream.concat(
                  Stream.<Object>of(
                      (retail ? "retail " : "private ") + (band + 1),
                      32 + 10 * band,
                      30 - 5 * band,
                      retail ? 400 - 50 * band : 15 + 5 * band,
                      retail ? 50_000 * (band + 1) : 1_200_000 * (band + 1),
                      retail ? 12_000 : 100_000,
                      retail ? 3000 : 50_000),
                  profiles.get(band).stream())
              .toList());
    }
    return rows;
  }
}
