package halley.templates;

import static halley.templates.Formula.pick;
import static halley.templates.Formula.text;
import static halley.templates.kit.Format.DATE;
import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.TEXT;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Format.WHOLE_PERCENT;
import static halley.templates.kit.Panel.orWhyNot;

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
import java.util.stream.Stream;

/**
 * A deferred pension scheme: its reserves against a system's, its accounts and their sensitivities.
 */
final class PensionProjection {
  static final Template TEMPLATE =
      new Template(
          "pension-projection",
          "Pension reserves, their reconciliation, the projected income statement and its"
              + " sensitivities",
          "present value of results",
          "results_value",
          PensionProjection::describe);

  private static final int MOST_MEMBERS = 10_000;
  private static final int MOST_CONTRIBUTIONS = 60_000;
  private static final int MOST_POINTS = 2500;
  private static final int MOST_AGES = 131;
  private static final String MONEY = "as the data";
  private static final String EXPERIENCE = table("experience_table");
  private static final String SHOCKS =
      "mortality_shock={mortality_shock}; lapse_shock={lapse_shock}; ";
  private static final String VALUES = project(EXPERIENCE, SHOCKS + "output=values");
  private static final String RECONCILIATION = reserve("reconciliation");

  private PensionProjection() {}

  private static String table(String choice) {
    return "IF(%1$s=\"own\",own_table,%1$s)".formatted(choice);
  }

  private static String reserve(String output) {
    return "PENSION_RESERVE(members,%s,basis,%s,IF(history_applies,contributions,\"\"))"
        .formatted(
            table("tariff_table"), text("as_of={as_of}; age_rule={age_rule}; output=" + output));
  }

  private static String project(String experience, String options) {
    return "PENSION_PROJECT(model_points,%s,basis,surrenders,retirements,%s,%s)"
        .formatted(table("tariff_table"), experience, text("{projection_options}; " + options));
  }

  private static void describe(Kit kit) {
    Panel summary =
        kit.sheet("Summary")
            .panel(
                "Pension projection",
                "Paste members on the Members sheet and exit rates on the Tables sheet, and set the"
                    + " yellow cells on the Inputs sheet.",
                List.of(52, 14, 12, 82));
    SheetKit inputs = kit.sheet("Inputs");
    Panel tariff = PensionInputs.tariff(inputs);
    Panel projection = PensionInputs.projection(inputs);
    summary
        .heading("Results")
        .result("reserve", "Reserve at the valuation date", WHOLE, MONEY)
        .from(reserve("total"))
        .result("results_value", "Present value of the results", WHOLE, MONEY)
        .from(pick(VALUES, "base", "results"))
        .result("benefits_value", "Present value of the benefits", WHOLE, MONEY)
        .from(pick(VALUES, "base", "benefits"))
        .result("first_result", "Result of the first year", WHOLE, MONEY)
        .from("INDEX(%s,2,20)".formatted(project(EXPERIENCE, SHOCKS)))
        .heading("Against the administration system")
        .figures(
            "Our reserve less the system's", WHOLE, pick(RECONCILIATION, "total", "reserve_gap"))
        .figures(
            "The part that its ages do not explain",
            WHOLE,
            pick(RECONCILIATION, "total", "reserve_residual"));
    projection.whatIf(
        "results_value",
        WHOLE,
        new Panel.Axis(
            "lapse_shock", "Surrender shock", WHOLE_PERCENT, List.of(-0.5, 0.0, 0.5, 1.0)),
        new Panel.Axis(
            "mortality_shock", "Mortality shock", WHOLE_PERCENT, List.of(-0.2, 0.0, 0.15, 0.35)));
    ChartKit chart = summary.chart("The run-off", 14).axes("Year", PLAIN, "Amount", WHOLE);
    summary.heading("Checks");
    List<Block> data = new ArrayList<>(members(kit.sheet("Members"), tariff));
    data.addAll(tables(kit.sheet("Tables")));
    reconciliation(kit.sheet("Reconciliation"), summary);
    scheme(kit.sheet("Scheme"));
    statement(kit.sheet("Statement"), chart, summary);
    data.add(sensitivities(kit.sheet("Sensitivities")));
    summary.check("The data fit their ranges", Formula.allFit(data));
  }

  private static List<Block> members(SheetKit sheet, Panel inputs) {
    SampleScheme sample = new SampleScheme();
    inputs
        .derived(
            "history_applies",
            "The history of contributions is used",
            "AND(COUNT(contributions)>0,OR(COUNTIF(contributions,\"%1$s\")=0,COUNTIF(members,\"%1$s\")>0))"
                .formatted(SampleScheme.FIRST_ID))
        .meaning("FALSE with no history, or with the sample history beside other members.");
    Block members =
        sheet
            .panel(
                "Members",
                "Clear the sample, then paste up to 10,000 members with their headers.",
                Collections.nCopies(10, 15))
            .heading(
                "id; birth_date or age; entry_year or seniority; the system's figures; and with no"
                    + " history, pension and contributions")
            .remark("Sample: drawn from a seed. Its system counts ages at the last birthday.")
            .data(
                0,
                "members",
                sample.members,
                List.of(PLAIN, DATE, PLAIN, PLAIN, DECIMAL, DECIMAL, PLAIN, PLAIN, PLAIN, PLAIN),
                MOST_MEMBERS + 1);
    Block history =
        sheet
            .panel(
                "History of contributions",
                "Optional: up to 60,000 rows, one for each member and year.",
                Collections.nCopies(6, 13))
            .heading("id, year, and q1 to q4 or amount")
            .remark("Each is paid at the end of its quarter.")
            .data(
                0,
                "contributions",
                sample.contributions,
                List.of(PLAIN, PLAIN, WHOLE, WHOLE, WHOLE, WHOLE),
                MOST_CONTRIBUTIONS + 1);
    return List.of(members, history);
  }

  private static List<Block> tables(SheetKit sheet) {
    Panel panel =
        sheet
            .panel(
                "Tables",
                "The last surrender rate and the last yield hold on.",
                List.of(12, 12, 3, 12, 12, 3, 12, 3, 12, 12, 50))
            .heading(
                "Surrenders by seniority or policy year; retirements by age; yields by year; and a"
                    + " life table of your own")
            .remark(
                "Sample: the study's exit rates, and Makeham's law fitted to its death rates. The"
                    + " yields are illustrative.");
    return List.of(
        panel.data(0, "surrenders", SampleScheme.surrenders(), PERCENT, MOST_AGES + 1, 2),
        panel.data(3, "retirements", SampleScheme.retirements(), WHOLE_PERCENT, MOST_AGES + 1, 2),
        panel.data(
            6,
            "yields",
            Stream.<Object>of("yield", 0.043, 0.045, 0.047, 0.05).map(List::of).toList(),
            List.of(PERCENT),
            MOST_AGES + 1),
        panel.data(8, "own_table", SampleScheme.deaths(), FACTOR, MOST_AGES + 1, 2));
  }

  private static void reconciliation(SheetKit sheet, Panel checks) {
    sheet
        .panel(
            "Reconciliation",
            "A gap is our figure less the system's. A residual is what is left of it on the"
                + " system's ages, and should be 0.",
            List.of(12, 7, 12, 13, 16, 13, 15, 16, 13, 17, 17))
        .heading("By member")
        .spill(
            0,
            orWhyNot(RECONCILIATION),
            MOST_MEMBERS + 1,
            Stream.concat(Stream.of(PLAIN, PLAIN, PLAIN), Collections.nCopies(8, DECIMAL).stream())
                .toList());
    checks.check(
        "No member's residual, if any, is over 1 unit of money",
        "IF(ISERROR(INDEX(%1$s,1,1)),COUNTIF(members,\"*syst*\")=0,MAX(MAX(%2$s),-MIN(%2$s))<=1)"
            .formatted(
                RECONCILIATION, "INDEX(" + reserve("reconciliation; total=false") + ",0,11)"));
  }

  private static void scheme(SheetKit sheet) {
    sheet
        .panel(
            "Model points",
            "What is projected: one for each age and seniority.",
            Collections.nCopies(6, 15))
        .heading("By age and seniority")
        .spill(
            0,
            reserve("model_points; total=false"),
            MOST_POINTS,
            List.of(PLAIN, WHOLE, WHOLE, WHOLE, WHOLE, DECIMAL))
        .withHeader()
        .named("model_points");
    Panel panel =
        sheet
            .panel(
                "The members",
                "By years in the scheme, and by age.",
                List.of(11, 11, 11, 16, 14, 3, 11, 11, 11, 16, 14))
            .heading("Cohorts and age bands");
    List<Format> formats = List.of(PLAIN, WHOLE, DECIMAL, DECIMAL, WHOLE);
    panel.spill(0, orWhyNot(reserve("cohorts")), MOST_AGES, formats);
    panel.spill(6, reserve("age_bands"), MOST_AGES, formats);
  }

  private static void statement(SheetKit sheet, ChartKit chart, Panel checks) {
    List<Format> formats = WHOLE.afterLabel(20);
    Block years =
        sheet
            .repeatingFirstColumn()
            .panel(
                "Statement",
                "To the run-off.",
                List.of(
                    15, 10, 11, 12, 13, 12, 16, 16, 24, 24, 12, 17, 17, 13, 13, 10, 16, 15, 16, 12,
                    7))
            .heading("By year")
            .spill(0, project(EXPERIENCE, SHOCKS + "total=false"), MOST_AGES, formats);
    chart
        .line(years.column(0), years.column(7))
        .line(years.column(0), years.column(5))
        .line(years.column(0), years.column(19));
    checks
        .check(
            "The projection opens with the members' reserve",
            "ABS(%s+%s-reserve)<=1E-9*reserve".formatted(years.cell(0, 6), years.cell(0, 8)))
        .check(
            "Results add up to the reserve and income, less outgo",
            "ABS(SUM(%s)-reserve-SUM(%s)+SUM(%s,%s))<=1E-9*reserve"
                .formatted(years.column(19), years.column(10), years.column(5), years.column(15)))
        .check(
            "Each year's accounts balance",
            "SQRT(SUMSQ(%s))<=1E-9*reserve".formatted(years.column(20)));
  }

  private static Block sensitivities(SheetKit sheet) {
    Panel panel =
        sheet
            .panel(
                "Sensitivities",
                "Change a scenario, or name another in an empty row. A blank keeps what the Inputs"
                    + " sheet says.",
                List.of(28, 12, 16, 13, 10, 14, 14, 14, 18))
            .heading("Present values");
    List<List<Object>> scenarios = SampleScheme.scenarios();
    Block rows =
        panel.data(
            0,
            "scenarios",
            scenarios,
            List.of(TEXT, PLAIN, WHOLE_PERCENT, WHOLE_PERCENT, PLAIN),
            scenarios.size());
    IntFunction<String> values =
        row ->
            project(
                "IF(%s=\"\",%s,%s)"
                    .formatted(rows.cell(row, 1), EXPERIENCE, table(rows.cell(row, 1).reference())),
                "mortality_shock={IF(%1$s=\"\",mortality_shock,%1$s)}; lapse_shock={IF(%2$s=\"\",lapse_shock,%2$s)}; retire_at={%3$s}; output=values"
                    .formatted(rows.cell(row, 2), rows.cell(row, 3), rows.cell(row, 4)));
    List<String> figures = List.of("results", "reserves", "benefits");
    for (String figure : figures) {
      panel.beside(
          rows,
          5 + figures.indexOf(figure),
          figure,
          WHOLE,
          row -> ifNamed(rows, row, pick(values.apply(row), "base", figure)));
    }
    panel.beside(
        rows,
        8,
        "change in results",
        WHOLE,
        row -> ifNamed(rows, row, rows.cell(row, 5) + "-results_value"));
    return rows;
  }

  private static String ifNamed(Block rows, int row, String formula) {
    return "IF(%s=\"\",\"\",%s)".formatted(rows.cell(row, 0), formula);
  }
}
