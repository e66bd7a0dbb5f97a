package halley.templates.pension;

import static halley.templates.kit.Format.CASH;
import static halley.templates.kit.Format.CENTS;
import static halley.templates.kit.Format.DATE;
import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.MONEY;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.TEXT;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Format.WHOLE_PERCENT;
import static halley.templates.kit.Formula.options;

import halley.templates.Template;
import halley.templates.common.LifeTables;
import halley.templates.common.SampleScheme;
import halley.templates.kit.Block;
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
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A deferred pension scheme: its reserves against a system's, its accounts and their sensitivities.
 */
public final class PensionProjection {
  /** The template. */
  public static final Template TEMPLATE =
      new Template(
          "pension-projection",
          "Pension reserves, their reconciliation, the projected income statement and its"
              + " sensitivities",
          "present value of results",
          "results_value",
          PensionProjection.class,
          kit -> new PensionProjection(kit).describe());

  private static final int MAX_MEMBERS = 10_000;
  private static final int MAX_CONTRIBUTIONS = 60_000;
  private static final int MAX_AGES = 131;
  private static final String EXPERIENCE = LifeTables.table("experience_table");
  private static final String SHOCKS = "mortality_shock; lapse_shock; ";
  private static final String VALUES = project(EXPERIENCE, SHOCKS + "output=values");

  /** The note that a history of contributions decides the pensions. */
  private static final String BOUGHT = "that the history's contributions buy";

  private final Kit kit;

  private PensionProjection(Kit kit) {
    this.kit = kit;
  }

  private static String reserve(String pattern) {
    return "PENSION_RESERVE(members_data,%s,basis,%s,IF(history_applies,contributions_data,\"\"))"
        .formatted(LifeTables.table("tariff_table"), options("as_of; age_rule; " + pattern));
  }

  private static String project(String experience, String pattern) {
    return "PENSION_PROJECT(model_points_data,%s,basis,surrenders_data,retirements_data,%s,%s)"
        .formatted(
            LifeTables.table("tariff_table"),
            experience,
            options("{projection_options}; " + pattern));
  }

  private static String value(String values, String column) {
    return "TABLE_PICK(%s,\"base\",\"%s\")".formatted(values, column);
  }

  private void describe() {
    FrontPage front = kit.frontPage().sample(SampleScheme.AS_OF, "MAD").amounts("reserve", "units");
    PensionInputs.describe(kit)
        .whatIf(
            "results_value",
            value(VALUES, "results"),
            MONEY,
            new Form.Axis("lapse_shock", WHOLE_PERCENT, List.of(-0.5, 0.0, 0.5, 1.0)),
            new Form.Axis("mortality_shock", WHOLE_PERCENT, List.of(-0.2, 0.0, 0.15, 0.35)));
    data(front);
    ResultTable reconciliation = reconciliation();
    scheme();
    ResultTable years = statement();
    sensitivities();
    ResultTable values =
        kit.workings().table("present_values", VALUES, 20, "scenario results reserves benefits");
    front
        .results()
        .heading("section.results")
        .result("reserve", MONEY, reserve("output=total"))
        .expecting(BOUGHT)
        .result("results_value", MONEY, values.pick("base", "results"))
        .result("benefits_value", MONEY, values.pick("base", "benefits"))
        .result("first_result", MONEY, years.first("result"))
        .heading("section.system")
        .optional("system_reserve", MONEY, reconciliation.pick("total", "system_reserve"))
        .optional("system_gap", MONEY, reconciliation.pick("total", "reserve_gap"))
        .optional("system_residual", MONEY, reconciliation.pick("total", "reserve_residual"));
    front
        .chart(
            kit.chart("chart.run_off")
                .lines(years, "year", "closing_reserve benefits result")
                .done())
        .settings("tariff_table technical_rate retirement_age discount_rate");
  }

  private void data(FrontPage front) {
    SampleScheme sample = new SampleScheme();
    DataSheet sheet = kit.data("members");
    Data members =
        sheet.data(
            "members",
            sample.members,
            List.of(PLAIN, DATE, PLAIN, PLAIN, CENTS, CENTS),
            MAX_MEMBERS + 1,
            10);
    sheet.data(
        "contributions",
        sample.contributions,
        List.of(PLAIN, PLAIN, CASH, CASH, CASH, CASH),
        MAX_CONTRIBUTIONS + 1,
        6);
    DataSheet tables = kit.data("tables");
    Data surrenders =
        tables.data(
            "surrenders", SampleScheme.surrenders(), PERCENT.afterLabel(1), MAX_AGES + 1, 2);
    Data retirements =
        tables.data(
            "retirements",
            SampleScheme.retirements(),
            WHOLE_PERCENT.afterLabel(1),
            MAX_AGES + 1,
            2);
    Data yields = tables.list("yields", "yield", PERCENT, MAX_AGES, 0.043, 0.045, 0.047, 0.05);
    LifeTables.ownTable(tables, MAX_AGES + 1, 2);
    kit.workings()
        .step(
            "history_applies",
            "AND(COUNT(contributions)>0,OR(COUNTIF(contributions_data,\"%1$s\")=0,COUNTIF(members_data,\"%1$s\")>0))"
                .formatted(SampleScheme.FIRST_ID))
        .options(
            "account_options",
            "as_of; shocks; asset_charge; profit_share; expense; inflation; discount_rate");
    kit.formula(
        "projection_options", options("{account_options}; yield={" + yields.values("\"\"") + "}"));
    front.mainData(members).data(surrenders, "TRUE").data(retirements, "TRUE").data(yields, "TRUE");
  }

  private ResultTable reconciliation() {
    ResultTable table =
        kit.tables("reconciliation")
            .optional(
                "reconciliation",
                reserve("output=reconciliation"),
                ResultTable.EVERY_ROW,
                Columns.of(PLAIN, "id age system_age")
                    .and(
                        CENTS,
                        "pension system_pension pension_gap reserve system_reserve reserve_gap"
                            + " pension_residual reserve_residual"))
            .expecting(BOUGHT);
    kit.caution(
        "reconciled",
        "OR(%s,COUNTIF(members_data,\"*syst*\")>0)".formatted(table.isAvailable()),
        "AND(COUNT(%1$s)>0,MAX(%1$s)<=1,MIN(%1$s)>=-1)"
            .formatted(table.column("reserve_residual")));
    return table;
  }

  private void scheme() {
    TableSheet sheet = kit.tables("scheme");
    sheet
        .table(
            "model_points",
            reserve("output=model_points; total=false; min_rows=1000"),
            ResultTable.EVERY_ROW,
            Columns.of(PLAIN, "age")
                .and(WHOLE, "members")
                .and(MONEY, "pension contributions reserve")
                .and(DECIMAL, "seniority"))
        .passedOn()
        .expecting(BOUGHT);
    Function<String, Columns> columns =
        label ->
            Columns.of(PLAIN, label)
                .and(WHOLE, "members")
                .and(DECIMAL, "mean_age mean_entry_age")
                .and(MONEY, "reserve");
    sheet
        .optional(
            "cohorts",
            reserve("output=cohorts; " + Formula.LONG_PAGE),
            MAX_AGES,
            columns.apply("seniority"))
        .expecting(BOUGHT);
    sheet
        .table(
            "age_bands", reserve("output=age_bands; min_rows=30"), MAX_AGES, columns.apply("ages"))
        .expecting(BOUGHT);
  }

  private ResultTable statement() {
    ResultTable years =
        kit.tables("statement")
            .table(
                "statement",
                project(EXPERIENCE, SHOCKS + "total=false; " + Formula.LONG_PAGE),
                MAX_AGES,
                Columns.of(PLAIN, "year")
                    .and(WHOLE, "members")
                    .and(
                        MONEY,
                        "deaths surrenders retirements benefits opening_reserve closing_reserve"
                            + " opening_expense_reserve closing_expense_reserve income"
                            + " interest_reserves interest_benefits profit_share asset_charge"
                            + " expenses technical_result expense_result financial_result result"
                            + " gap"));
    UnaryOperator<String> sum = key -> "SUM(" + years.column(key) + ")";
    kit.check(
            "opening_reserve",
            Formula.agree(
                years.first("opening_reserve") + "+" + years.first("opening_expense_reserve"),
                "reserve",
                "reserve"))
        .check(
            "results_add_up",
            Formula.agree(
                sum.apply("result"),
                "reserve+%s-%s-%s"
                    .formatted(sum.apply("income"), sum.apply("benefits"), sum.apply("expenses")),
                "reserve"))
        .check("accounts_balance", "SQRT(SUMSQ(%s))<1E-9*reserve".formatted(years.column("gap")));
    return years;
  }

  private static String scenario(Block row, String column) {
    String experience =
        "IF(%s=\"\",%s,%s)".formatted(row.cell(0, 1), EXPERIENCE, LifeTables.table(row.cell(0, 1)));
    String pattern =
        "mortality_shock={IF(%1$s=\"\",mortality_shock,%1$s)}; lapse_shock={IF(%2$s=\"\",lapse_shock,%2$s)}; retire_at={%3$s}; output=values"
            .formatted(row.cell(0, 2), row.cell(0, 3), Formula.orBlank(row.cell(0, 4)));
    return ifNamed(row, value(project(experience, pattern), column));
  }

  private static String ifNamed(Block row, String formula) {
    return "IF(%s=\"\",\"\",%s)".formatted(row.cell(0, 0), formula);
  }

  private void sensitivities() {
    List<List<Object>> scenarios = PensionInputs.scenarios(kit);
    List<DataSheet.Beside> columns = new ArrayList<>();
    Stream.of("results", "reserves", "benefits")
        .forEach(
            column ->
                columns.add(new DataSheet.Beside(column, MONEY, row -> scenario(row, column))));
    columns.add(
        new DataSheet.Beside(
            "change", MONEY, row -> ifNamed(row, row.cell(0, 5) + "-results_value")));
    kit.data("sensitivities")
        .data(
            "scenarios",
            scenarios,
            List.of(TEXT, PLAIN, WHOLE_PERCENT, WHOLE_PERCENT, PLAIN),
            scenarios.size(),
            columns);
  }
}
