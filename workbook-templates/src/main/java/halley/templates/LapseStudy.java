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
import static halley.templates.kit.Rule.between;
import static halley.templates.kit.Rule.oneOf;
import static halley.templates.kit.Rule.wholeBetween;

import halley.templates.kit.Block;
import halley.templates.kit.ChartKit;
import halley.templates.kit.Format;
import halley.templates.kit.Kit;
import halley.templates.kit.Panel;
import halley.templates.kit.Rule;
import halley.templates.kit.SheetKit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** From a policy file to a lapse law, with its stability and its drivers. */
final class LapseStudy {
  static final Template TEMPLATE =
      new Template(
          "lapse-study",
          "Surrender, cancellation and premium persistency laws from a policy file",
          "first-year lapse rate",
          "first_year_rate",
          LapseStudy::describe);

  private static final int MOST_POLICIES = 50_000;
  private static final int MOST_YEARS = 80;
  private static final List<String> STUDIES = List.of("surrender", "cancellation", "premiums");
  private static final String WEIGHT = "{weight_options}; ";
  private static final String LAW = call("LAPSE_TABLE", "{law_options}");
  private static final String AGAINST_EXPECTED =
      call(
          "LAPSE_TABLE", WEIGHT + "method=hoem; expected={" + Formula.list("expected_rates") + "}");
  private static final String CLEANING = durations("output=cleaning");
  private static final String STABILITY = call("LAPSE_TEST", "split={split_year}");
  private static final String STOCK =
      "POLICY_STOCK(policies," + text("as_of={as_of}; earliest={earliest_start}; %s") + ")";

  private LapseStudy() {}

  private static String call(String function, String options) {
    return function + "(policies," + text("as_of={as_of}; {study_options}; " + options) + ")";
  }

  private static String durations(String options) {
    return "LAPSE_DURATIONS(policies,as_of," + text("{study_options}; " + options) + ")";
  }

  /** Calc passes no table that holds an error to TABLE_PICK. */
  private static String at(String table, int row, int column) {
    return "INDEX(%s,%d,%d)".formatted(table, row, column);
  }

  private static void describe(Kit kit) {
    Panel summary =
        kit.sheet("Summary")
            .panel(
                "Lapse study",
                "Paste a policy file on the Data sheet and set the yellow cells on the Inputs"
                    + " sheet.",
                List.of(46, 12, 14, 88));
    inputs(kit.sheet("Inputs"));
    summary
        .heading("Results")
        .result(
            "first_year_rate",
            "Lapse rate in the first policy year observed",
            PERCENT,
            "of the law")
        .from(at(LAW, 2, 5))
        .result("mean_rate", "Mean yearly lapse rate", PERCENT, "constant hazard")
        .from(at(call("LAPSE_TABLE", WEIGHT + "method=exponential"), 2, 5))
        .result("actual_to_expected", "Actual over expected lapses", WHOLE_PERCENT, "all years")
        .from("INDEX(%1$s,ROWS(%1$s),12)".formatted(AGAINST_EXPECTED))
        .result("policies_used", "Rows used", WHOLE, "rows")
        .from(pick(CLEANING, "used", "rows"))
        .result("policies_left_out", "Rows left out", WHOLE, "rows")
        .from(pick(CLEANING, "left out", "rows"))
        .heading("Do recent policies lapse like older ones?")
        .figures("Log-rank p-value; under 5% they do not", PERCENT, at(STABILITY, 2, 4))
        .heading("Mean yearly rate of each study, by number of policies");
    for (String study : STUDIES) {
      String options =
          text(
              "as_of={as_of}; {common_options}; weight=none; group=none; method=exponential; {"
                  + event('"' + study + '"')
                  + "}");
      summary.figures(
          Character.toUpperCase(study.charAt(0)) + study.substring(1),
          PERCENT,
          at("LAPSE_TABLE(policies," + options + ")", 2, 5));
    }
    ChartKit chart =
        summary.chart("The lapse law", 13).axes("Policy year", PLAIN, "Yearly rate", WHOLE_PERCENT);
    summary.heading("Checks");
    data(kit.sheet("Data"), summary);
    Block law = law(kit.sheet("Law"), chart, summary);
    estimators(kit.sheet("Estimators"));
    summary.check(
        "The groups' rates fit their range",
        Formula.allFit(List.of(LapseGroups.describe(kit.sheet("Groups")))));
    stability(kit.sheet("Stability"));
    stock(kit.sheet("Stock"), summary);
    policies(kit.sheet("Policies"), law, summary);
  }

  private static String event(String study) {
    return "IF(%1$s=\"premiums\",\"study=premiums; gap_days=\"&gap_days,\"event_codes=\"&IF(%1$s=\"surrender\",surrender_codes,\"all\"))"
        .formatted(study);
  }

  private static void inputs(SheetKit sheet) {
    Panel panel =
        sheet.panel(
            "Inputs",
            "The study that is chosen here drives every other sheet.",
            List.of(34, 14, 10, 102));
    panel
        .heading("What is studied")
        .input(
            "study", "Study", "surrender", PLAIN, "choice", oneOf(STUDIES.toArray(String[]::new)))
        .meaning(
            "Exits with a surrender code; every exit; or premiums that stop, which needs a column"
                + " last_payment.")
        .input("as_of", "End of the study", SamplePolicies.END, DATE, "date", Rule.date())
        .meaning("The date of the export. Later exits count as in force.")
        .input("study_start", "Start of the study", "", DATE, "date", Rule.date())
        .meaning("Older policies are watched from this day. Blank: each from its issue.")
        .input("earliest_start", "Earliest true issue date", "", DATE, "date", Rule.date())
        .meaning("Rows issued before it are errors, and are left out. Blank: none is.")
        .input(
            "surrender_codes",
            "Surrender codes",
            SamplePolicies.SURRENDER,
            PLAIN,
            "list",
            Rule.text())
        .meaning("One exit code, or several as 4|71.")
        .input("gap_days", "Premiums have stopped after", 180, PLAIN, "days", wholeBetween(1, 3660))
        .meaning("Without a payment. For yearly premiums it must be over 366.")
        .input("weight_column", "Weigh policies by", "", PLAIN, "header", Rule.text())
        .meaning(
            "A column of amounts, such as reserve. Blank: policies are counted. The tests always"
                + " count.")
        .heading("The law")
        .input(
            "method",
            "Estimator",
            "km",
            PLAIN,
            "choice",
            oneOf("km", "hoem", "actuarial", "mle", "exponential"))
        .meaning(
            "Kaplan-Meier; lapses over exposure, in two ways; a hazard constant in each year, or in"
                + " all.")
        .input("smoothness", "Smoothing", 0, PLAIN, "weight", between(0, 10_000))
        .meaning("Whittaker-Henderson. 0 keeps the crude rates; 100 gives nearly a straight line.")
        .input("tail_from", "One rate from year", 10, PLAIN, "year", wholeBetween(1, MOST_YEARS))
        .meaning(
            "Pools the last years, where few policies are left. It must lie within the data. Blank:"
                + " no tail.")
        .heading("Stability and drivers")
        .input(
            "split_year",
            "First year of the recent issues",
            2020,
            PLAIN,
            "year",
            wholeBetween(1900, 2200))
        .meaning("The stability test compares policies issued before it with the others.")
        .input("covariates", "Drivers", "channel|age", PLAIN, "headers", Rule.text())
        .meaning("Columns of the file for Cox's model, separated by |.");
    LapseGroups.inputs(panel);
    panel
        .heading("Options that the formulas share")
        .derivedText(
            "common_options", "Dates", text("study_start={study_start}; earliest={earliest_start}"))
        .derivedText(
            "study_options", "The study", text("{common_options}; {" + event("study") + "}"))
        .derivedText(
            "weight_options",
            "Weights",
            text("weight={IF(weight_column=\"\",\"none\",weight_column)}; group=none"))
        .derivedText(
            "law_options",
            "The law",
            text(WEIGHT + "method={method}; smooth={smoothness}; tail_from={tail_from}"));
  }

  private static void data(SheetKit sheet, Panel checks) {
    Panel panel =
        sheet.panel(
            "Data",
            "Clear the sample, then paste up to 50,000 policies in up to 12 columns, with the"
                + " headers start_date, exit_date and exit_code.",
            List.of(14, 3, 10, 12, 12, 10, 13, 10, 8, 10, 10, 10, 10, 10));
    panel
        .heading("Expected rates by policy year, of which the last holds on; and the policy file")
        .remark(
            "Sample: drawn from a seed. Code 4 is a surrender and 5 a death. The expected rates are"
                + " illustrative.");
    List<List<Object>> rates =
        Stream.<Object>of("expected rate", 0.12, 0.12, 0.1, 0.1, 0.08).map(List::of).toList();
    Block expected = panel.data(0, "expected_rates", rates, List.of(PERCENT), MOST_YEARS + 1);
    Block policies =
        panel.data(
            2,
            "policies",
            SamplePolicies.file(),
            List.of(
                PLAIN, DATE, DATE, PLAIN, DATE, PLAIN, PLAIN, WHOLE, PLAIN, PLAIN, PLAIN, PLAIN),
            MOST_POLICIES + 1);
    checks.check(
        "The data fit their ranges",
        "COUNTA(%s,%s)=0".formatted(expected.overflow(), policies.overflow()));
  }

  private static Block law(SheetKit sheet, ChartKit chart, Panel checks) {
    List<Format> formats =
        List.of(PLAIN, WHOLE, WHOLE, WHOLE, PERCENT, PERCENT, PERCENT, PERCENT, PERCENT, PERCENT);
    Block law =
        sheet
            .panel(
                "The lapse law",
                "rate is the law, after smoothing and the tail; crude is the estimate, with its 95%"
                    + " bounds. #N/A: the data do not cover the year.",
                Collections.nCopies(formats.size(), 13))
            .heading("By policy year")
            .spill(0, LAW, MOST_YEARS, formats);
    chart
        .line(law.column(0), law.column(4))
        .points(law.column(0), law.column(6))
        .bound(law.column(0), law.column(8))
        .bound(law.column(0), law.column(9));
    List<Format> compared =
        Stream.concat(
                formats.stream(), Stream.of(WHOLE, WHOLE_PERCENT, WHOLE_PERCENT, WHOLE_PERCENT))
            .toList();
    sheet
        .panel(
            "Actual against expected",
            "ae is actual over expected lapses. The expected rates fit a year whose bounds lie on"
                + " both sides of 100%.",
            Collections.nCopies(compared.size(), 11))
        .heading("By policy year, on Hoem's exposure")
        .spill(0, AGAINST_EXPECTED, MOST_YEARS, compared);
    checks
        .check("There are lapses", "SUM(%s)>0".formatted(law.column(3)))
        .check(
            "Exposure never exceeds the policies at risk",
            "SUMPRODUCT(--(%s>%s*(1+1E-9)))=0".formatted(law.column(2), law.column(1)));
    return law;
  }

  private static void estimators(SheetKit sheet) {
    Panel panel =
        sheet.panel(
            "The estimators side by side",
            "The share still in force after each policy month. Only the exponential law should"
                + " stand apart.",
            Collections.nCopies(12, 13));
    ChartKit chart =
        panel
            .chart("Survival by each estimator", 14)
            .axes("Policy month", PLAIN, "In force", WHOLE_PERCENT);
    panel.heading("By policy month");
    List<Block> columns = new ArrayList<>();
    String monthly = call("LAPSE_TABLE", WEIGHT + "period=month; method=%s");
    for (int column = 1; column <= 5; column++) {
      String formula = at(monthly.formatted("mle"), 0, column);
      columns.add(
          panel.spill(
              column - 1, formula, 12 * MOST_YEARS, List.of(column == 5 ? PERCENT : WHOLE)));
    }
    for (String method : List.of("km", "hoem", "mle", "exponential")) {
      String survival = at(monthly.formatted(method), 0, 6);
      Block curve =
          panel.spill(
              columns.size(),
              "IF(ISTEXT(%1$s),\"%2$s\",%1$s)".formatted(survival, method),
              12 * MOST_YEARS,
              List.of(PERCENT));
      columns.add(curve);
      chart.line(columns.get(0), curve);
    }
  }

  private static void stability(SheetKit sheet) {
    sheet
        .panel(
            "Stability and drivers",
            "A p under 5% says that the effect is more than chance. These tests count policies,"
                + " whatever the weights.",
            List.of(26, 13, 13, 13, 13, 13, 13, 13))
        .heading("Older and recent issues")
        .table(
            orWhyNot(call("LAPSE_TEST", "split={split_year}; output=groups")),
            2,
            List.of(PLAIN, WHOLE, WHOLE, WHOLE, WHOLE, PERCENT))
        .heading("Do they lapse alike?")
        .remark(
            "logrank and peto compare equal durations. The other two assume a constant hazard, and"
                + " so also react to the recent issues being younger.")
        .table(orWhyNot(STABILITY), 4, List.of(PLAIN, DECIMAL, PLAIN, PERCENT, DECIMAL))
        .heading("Fitted laws; the lowest aic fits best")
        .table(
            orWhyNot(call("LAPSE_FIT", "group=none; output=laws")),
            4,
            List.of(PLAIN, FACTOR, DECIMAL, DECIMAL, DECIMAL))
        .heading(
            "Cox's model; hazard_ratio is what a level, or one more unit, multiplies lapses by")
        .table(
            orWhyNot(call("LAPSE_COX", "covariates={covariates}")),
            40,
            List.of(PLAIN, FACTOR, FACTOR, FACTOR, DECIMAL, PERCENT, FACTOR, FACTOR));
  }

  private static void stock(SheetKit sheet, Panel checks) {
    Panel panel =
        sheet.panel(
            "Stock and movements",
            "By calendar year, over the whole file. lapses are the exits with a surrender code.",
            List.of(10, 12, 12, 12, 12, 12, 3, 22, 12, 12));
    ChartKit chart =
        panel.chart("New, surrendered and in force", 14).axes("Year", PLAIN, "Policies", WHOLE);
    Block years =
        panel
            .heading("By year, and the exits by code")
            .spill(
                0,
                STOCK.formatted(
                    "total=false;"
                        + " event_codes=\"&IF(study=\"surrender\",surrender_codes,\"all\")&\""),
                MOST_YEARS,
                List.of(PLAIN, WHOLE, WHOLE, WHOLE, WHOLE, WHOLE));
    String codes = STOCK.formatted("output=codes");
    panel.spill(7, codes, MOST_YEARS, List.of(PLAIN, WHOLE, PERCENT));
    chart
        .line(years.column(0), years.column(4))
        .line(years.column(0), years.column(2))
        .line(years.column(0), years.column(5));
    checks.check(
        "The exits by year add up to those by code",
        "ABS(SUM(%s)-%s)<1E-6".formatted(years.column(3), pick(codes, "total", "exits")));
  }

  private static void policies(SheetKit sheet, Block law, Panel checks) {
    sheet
        .panel(
            "Cleaning",
            "What was done to the rows of the file. The next table names each.",
            List.of(80, 12))
        .heading("Rules applied")
        .spill(0, CLEANING, 20, List.of(TEXT, WHOLE));
    Block rows =
        sheet
            .panel(
                "Each policy",
                "Its duration in years, and 1 if it lapsed.",
                List.of(14, 11, 9, 11, 70, 10, 10, 10))
            .heading("In the order of the file")
            .spill(
                0,
                durations(""),
                MOST_POLICIES,
                List.of(PLAIN, DECIMAL, PLAIN, PLAIN, TEXT, DECIMAL, DECIMAL, DECIMAL));
    checks
        .check(
            "At most 1% of the rows are left out, but for a late start",
            "OR(study_start<>\"\",policies_left_out<=0.01*policies_used)")
        .check(
            "The law holds every flagged lapse",
            "OR(weight_column<>\"\",COUNTIF(%s,\"count\")>0,SUM(%s)=SUM(INDEX(%s,0,3)))"
                .formatted(rows.headers(), law.column(3), durations("")));
  }
}
