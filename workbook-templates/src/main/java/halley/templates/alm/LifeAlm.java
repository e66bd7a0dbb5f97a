package halley.templates.alm;

import static halley.templates.kit.Format.CENTS;
import static halley.templates.kit.Format.MONEY;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.TEXT;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Format.WHOLE_PERCENT;

import halley.templates.Template;
import halley.templates.kit.Block;
import halley.templates.kit.Charts;
import halley.templates.kit.Columns;
import halley.templates.kit.DataSheet;
import halley.templates.kit.Form;
import halley.templates.kit.Formula;
import halley.templates.kit.FrontPage;
import halley.templates.kit.Kit;
import halley.templates.kit.ResultTable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The Best Estimate and capital of a savings fund, with and without a floor guarantee. */
public final class LifeAlm {
  /** The template. */
  public static final Template TEMPLATE =
      new Template(
          "life-alm",
          "Best Estimate, Solvency II capital and the cost of a floor guarantee in a savings fund",
          "cost of the floor",
          "guarantee_cost",
          LifeAlm.class,
          LifeAlm::describe);

  private static final AlmCase BOOKED = AlmCase.EVERY_FLOOR;

  private LifeAlm() {}

  private static void describe(Kit kit) {
    FrontPage front =
        kit.frontPage().sample(LocalDate.of(2022, 12, 31), "EUR").amounts("total_assets", "units");
    Form cases = kit.form("cases", 3);
    AlmInputs.describe(kit);
    ResultTable points = AlmBook.describe(kit, front);
    List<ResultTable> values =
        AlmCase.each(
            one ->
                kit.workings()
                    .table(one.key() + "_values", one.run("output=summary"), 20, "item value se"));
    List<ResultTable> capital = AlmCapital.describe(kit);
    compare(cases, values, capital);
    sensitivities(kit);
    AlmClose.cashFlows(kit);
    AlmClose.movement(kit);
    AlmYears.describe(kit);
    report(kit, front, BOOKED.of(values), BOOKED.of(capital));
    controls(kit, points, BOOKED.of(values));
  }

  private static void report(Kit kit, FrontPage front, ResultTable values, ResultTable capital) {
    front
        .results()
        .heading("section.results")
        .figure("total_assets", MONEY, values.pick("assets", "value"))
        .result("best_estimate", MONEY, values.pick("best_estimate", "value"))
        .figure("risk_margin", MONEY, capital.pick("risk_margin", "value"))
        .figure("deferred_tax", MONEY, capital.pick("deferred_tax", "value"))
        .figure("eligible_surplus", MONEY, "N(surplus_funds)")
        .result("solvency_own_funds", MONEY, capital.pick("own_funds", "value"))
        .result("scr", MONEY, capital.pick("scr", "value"))
        .result("coverage", WHOLE_PERCENT, capital.pick("coverage", "value"))
        .figure("guarantee_cost", MONEY, values.pick("guarantee_cost", "value"));
    front
        .chart(
            kit.chart("chart.own_funds")
                .bridge(
                    List.of(
                        new Charts.Step("step.net_assets", "total_assets-best_estimate", true),
                        new Charts.Step("term.risk_margin", "-risk_margin", false),
                        new Charts.Step("term.deferred_tax", "-deferred_tax", false),
                        new Charts.Step("surplus_funds", "eligible_surplus", false),
                        new Charts.Step("term.own_funds", "solvency_own_funds", true),
                        new Charts.Step("step.scr", "scr", true))))
        .settings("edition own_funds ppb surplus_funds counterparty symmetric_adjustment expense");
    kit.check(
        "own_funds_tie",
        Formula.agree(
            "total_assets-best_estimate-risk_margin-deferred_tax+eligible_surplus",
            "solvency_own_funds",
            "total_assets"));
  }

  private static List<String> picks(List<ResultTable> tables, String item, String column) {
    return tables.stream().map(table -> table.pick(item, column)).toList();
  }

  private static void compare(Form form, List<ResultTable> values, List<ResultTable> capital) {
    String[] titles = AlmCase.each(AlmCase::key).toArray(String[]::new);
    form.heading("section.values").columns(MONEY, titles);
    for (String item :
        "assets best_estimate guaranteed discretionary time_value guarantee_cost floor_claims expenses future_profits tax leakage"
            .split(" ", -1)) {
      form.across("case." + item, MONEY, picks(values, item, "value"));
      if (List.of("best_estimate", "guarantee_cost").contains(item)) {
        form.across("case." + item + "_se", MONEY, picks(values, item, "se"));
      }
    }
    form.heading("section.solvency").columns(MONEY, titles);
    Stream.of("risk_margin", "deferred_tax", "own_funds", "scr")
        .forEach(item -> form.across("term." + item, MONEY, picks(capital, item, "value")));
    form.across("case.scr_se", MONEY, picks(capital, "scr", "se"))
        .across(
            "case.added_scr",
            MONEY,
            picks(capital, "scr", "value").stream()
                .map(scr -> scr + "-" + capital.get(0).pick("scr", "value"))
                .toList())
        .across("coverage", WHOLE_PERCENT, picks(capital, "coverage", "value"))
        .across("case.return_on_capital", PERCENT, picks(capital, "return_on_capital", "value"))
        .across("case.return_on_scr", PERCENT, picks(capital, "return_on_scr", "value"));
  }

  private static void controls(Kit kit, ResultTable points, ResultTable values) {
    ResultTable tests =
        kit.workings()
            .table(
                "projection_tests",
                AlmCase.EVERY_FLOOR.run("output=checks"),
                6,
                "check value limit passed");
    Form form =
        kit.form("controls", 2)
            .heading("section.book")
            .figure("book_policies", WHOLE, "SUM(%s)".formatted(points.column("count")));
    Stream.of("euro", "fund", "floor")
        .forEach(
            key ->
                form.figure(
                    "book_" + key,
                    MONEY,
                    "SUMPRODUCT(%s,%s)".formatted(points.column("count"), points.column(key))));
    form.section(
        tests,
        "leakage certain_leakage balance_sheet roll_forward trades path_flows",
        Columns.of(CENTS, "value limit"));
    UnaryOperator<String> passed =
        rows ->
            Stream.of(rows.split(" ", -1))
                .map(
                    row ->
                        "ABS(%s)<=%s".formatted(tests.pick(row, "value"), tests.pick(row, "limit")))
                .collect(Collectors.joining(",", "AND(", ")"));
    kit.caution("leakage", passed.apply("leakage certain_leakage"))
        .check("balance_sheets", passed.apply("balance_sheet roll_forward trades path_flows"))
        .caution("solvent_paths", values.pick("overdrawn_paths", "value") + "+0=0")
        .check("horizon", "AND(horizon>=1,horizon<=%d)".formatted(AlmInputs.MAX_YEARS))
        .caution("blend", "mortality_by<>\"\"", "blend=\"\"");
  }

  private static String ifUsed(Block row, String formula) {
    return "IF(AND(%s=\"\",%s=\"\"),\"\",IF(AND(%s,ISNUMBER(SEARCH(\"stress_vol\",%2$s))),\"n/a\",%s))"
        .formatted(row.cell(0, 0), row.cell(0, 1), Formula.isGiven("scenarios"), formula);
  }

  private static void sensitivities(Kit kit) {
    List<String> stresses =
        List.of(
            "",
            "rate_shift=1%",
            "rate_shift=-0.5%",
            "equity_fall=50%",
            "stress_vol=20%",
            "stress_vol=30%",
            "mortality_shock=20%",
            "unlimited=true",
            "mass_lapse=40%",
            "mass_lapse=40%; rate_shift=1%");
    List<List<Object>> rows = new ArrayList<>(List.of(List.of("stress", "options of ALM_RUN")));
    IntStream.range(0, stresses.size())
        .forEach(k -> rows.add(List.of(kit.text("stress." + k), stresses.get(k))));
    rows.addAll(Collections.nCopies(4, List.of("", "")));
    List<DataSheet.Beside> columns =
        new ArrayList<>(
            AlmCase.each(
                one ->
                    new DataSheet.Beside(
                        one.key(),
                        MONEY,
                        row ->
                            ifUsed(
                                row,
                                one.run(
                                    "output=best_estimate; {"
                                        + Formula.orBlank(row.cell(0, 1))
                                        + "}")))));
    columns.add(
        new DataSheet.Beside(
            "change", MONEY, row -> ifUsed(row, row.cell(0, 4) + "-best_estimate")));
    columns.add(
        new DataSheet.Beside(
            "floor_cost", MONEY, row -> ifUsed(row, row.cell(0, 4) + "-" + row.cell(0, 2))));
    columns.add(
        new DataSheet.Beside(
            "floor_share", PERCENT, row -> ifUsed(row, row.cell(0, 6) + "/" + row.cell(0, 2))));
    // The same gains are noted on the central run, if they matter there.
    kit.data("sensitivities")
        .expecting("unrealised gains worth")
        .data("stresses", rows, List.of(TEXT, TEXT), rows.size(), columns);
  }
}
