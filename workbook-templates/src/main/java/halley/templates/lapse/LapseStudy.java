package halley.templates.lapse;

import static halley.templates.kit.Format.DATE;
import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.TEXT;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Format.WHOLE_PERCENT;
import static halley.templates.kit.Formula.options;
import static halley.templates.kit.Formula.padded;
import static halley.templates.kit.Rule.between;
import static halley.templates.kit.Rule.oneOf;
import static halley.templates.kit.Rule.wholeBetween;

import halley.templates.Template;
import halley.templates.kit.Charts;
import halley.templates.kit.Columns;
import halley.templates.kit.Data;
import halley.templates.kit.DataSheet;
import halley.templates.kit.Form;
import halley.templates.kit.Formula;
import halley.templates.kit.FrontPage;
import halley.templates.kit.Kit;
import halley.templates.kit.ResultTable;
import halley.templates.kit.Rule;
import halley.templates.kit.TableSheet;
import java.util.List;
import java.util.function.UnaryOperator;

/** From a policy file to a lapse law, with its stability and its drivers. */
public final class LapseStudy {
  /** The template. */
  public static final Template TEMPLATE =
      new Template(
          "lapse-study",
          "Surrender, cancellation and premium persistency laws from a policy file",
          "first-year lapse rate",
          "first_year_rate",
          LapseStudy.class,
          kit -> new LapseStudy(kit).describe());

  private static final int MAX_POLICIES = 50_000;
  private static final int MAX_YEARS = 80;
  private static final List<String> STUDIES = List.of("surrender", "cancellation", "premiums");
  private static final String STUDY = "as_of; {study_options}; ";
  private static final String LAW_KEYS =
      "at_risk exposure events rate survival crude se lower upper";

  /** The note that says what a lapse is in a study of premiums. */
  static final String PREMIUM_STOPS = "a lapse is a stop of premiums";

  private final Kit kit;

  private LapseStudy(Kit kit) {
    this.kit = kit;
  }

  private static String call(String function, String options) {
    return function + "(policies_data," + options + ")";
  }

  private static Columns lawColumns(String period) {
    return Columns.of(PLAIN, period)
        .and(WHOLE, "at_risk exposure events")
        .and(PERCENT, "rate survival crude se lower upper");
  }

  /** Returns the options that say what counts as a lapse, in the study that a formula names. */
  private static String event(String study) {
    return "study={IF(%1$s=\"premiums\",\"premiums\",\"\")}; gap_days={IF(%1$s=\"premiums\",gap_days,\"\")}; event_codes={IF(%1$s=\"premiums\",\"\",IF(%1$s=\"surrender\",%2$s,\"all\"))}"
        .formatted(study, Formula.orBlank("surrender_codes"));
  }

  private void describe() {
    FrontPage front = kit.frontPage().sample(SamplePolicies.END, "EUR");
    inputs(kit.form("inputs", 1));
    DataSheet data = kit.data("data");
    Data expected =
        data.list(
            "expected_rates", "expected rate", PERCENT, MAX_YEARS, 0.12, 0.12, 0.1, 0.1, 0.08);
    Data policies =
        data.data(
            "policies",
            SamplePolicies.file(),
            List.of(PLAIN, DATE, DATE, PLAIN, DATE, PLAIN, PLAIN, WHOLE),
            MAX_POLICIES + 1,
            12);
    TableSheet sheet = kit.tables("law");
    // A study that starts late has years that the data do not cover.
    ResultTable law =
        sheet
            .optional(
                "lapse_law",
                call("LAPSE_TABLE", padded(STUDY + "{law_options}")),
                MAX_YEARS,
                lawColumns("year"))
            .expecting(PREMIUM_STOPS)
            .expecting("#N/A under crude");
    String againstExpected =
        call(
            "LAPSE_TABLE",
            padded(
                STUDY
                    + "{weight_options}; method=hoem; expected={"
                    + expected.values("\"\"")
                    + "}"));
    ResultTable compared =
        sheet
            .table(
                "against_expected",
                againstExpected,
                MAX_YEARS + 1,
                lawColumns("year")
                    .and(WHOLE, "expected")
                    .and(WHOLE_PERCENT, "ae ae_lower ae_upper"))
            .expecting(PREMIUM_STOPS);
    estimators();
    LapseGroups.describe(kit);
    ResultTable stability = stability();
    stock();
    report(front, law, compared, stability, policies(law));
    front
        .mainData(policies)
        .data(expected, "TRUE")
        .choice("study", String.join(" ", STUDIES))
        .settings("surrender_codes tail_from");
    kit.check("lapses_exist", "SUM(%s)>0".formatted(law.column("events")))
        .check(
            "exposure_bound",
            "SUM(IF(ISNUMBER(%1$s),IF(%1$s>%2$s*(1+1E-9),1,0),0))/COUNT(%1$s)=0"
                .formatted(law.column("exposure"), law.column("at_risk")));
  }

  private void report(
      FrontPage front,
      ResultTable law,
      ResultTable compared,
      ResultTable stability,
      ResultTable cleaning) {
    Form results =
        front
            .results()
            .heading("section.results")
            .result("first_year_rate", PERCENT, law.first("rate") + "+0")
            .result("mean_rate", PERCENT, meanRate(STUDY + "{weight_options}"))
            .expecting(PREMIUM_STOPS)
            .result("actual_to_expected", WHOLE_PERCENT, compared.pick("total", "ae"))
            .optional("stability_p", PERCENT, stability.pick("logrank", "p"))
            .figure("policies_used", WHOLE, cleaning.pick("used", "rows"))
            .figure("policies_left_out", WHOLE, cleaning.pick("left out", "rows"))
            .figure("policies_read", WHOLE, cleaning.pick("read", "rows"))
            .heading("section.studies");
    for (String study : STUDIES) {
      kit.workings()
          .options(
              study + "_study",
              "as_of; study_start; earliest={earliest_start}; weight=none; group=none; "
                  + event('"' + study + '"'));
      results
          .optional(study + "_rate", PERCENT, meanRate("{" + study + "_study}"))
          .expecting(PREMIUM_STOPS);
    }
    front.chart(
        kit.chart("chart.law")
            .lines(law, "year", "rate")
            .points(law, "year", "crude")
            .bounds(law, "year", "lower", "upper")
            .done());
  }

  private static String meanRate(String pattern) {
    return "INDEX(%s,1,5)"
        .formatted(call("LAPSE_TABLE", options(pattern + "; method=exponential; header=false")));
  }

  private void inputs(Form form) {
    form.heading("section.study")
        .input("study", "surrender", PLAIN, oneOf(STUDIES.toArray(String[]::new)))
        .input("study_start", "", DATE, Rule.date())
        .input("earliest_start", "", DATE, Rule.date())
        .input("surrender_codes", SamplePolicies.SURRENDER, PLAIN, Rule.text())
        .input("gap_days", 180, PLAIN, wholeBetween(1, 3660))
        .input("weight_column", "", PLAIN, Rule.text())
        .heading("section.law")
        .input("method", "km", PLAIN, oneOf("km", "hoem", "actuarial", "mle", "exponential"))
        .input("smoothness", 0, PLAIN, between(0, 10_000))
        .input("tail_from", 10, PLAIN, wholeBetween(1, MAX_YEARS))
        .heading("section.stability")
        .input("split_year", 2020, PLAIN, wholeBetween(1900, 2200))
        .input("covariates", "channel|age", PLAIN, Rule.text());
    LapseGroups.inputs(form);
    String dates = "study_start; earliest={earliest_start}";
    String weight = LapseGroups.WEIGHT + "; group=none";
    kit.workings()
        .options("common_options", dates)
        .options("study_options", dates + "; " + event("study"))
        .options("weight_options", weight)
        .options("law_options", weight + "; method; smooth={smoothness}; tail_from");
  }

  private void estimators() {
    TableSheet sheet = kit.tables("estimators");
    UnaryOperator<String> monthly =
        method ->
            call(
                "LAPSE_TABLE",
                options(STUDY + "{weight_options}; period=month; min_rows=360; method=" + method));
    Charts chart = kit.chart("chart.estimators");
    for (String method : List.of("exponential", "mle", "hoem")) {
      ResultTable table =
          kit.workings()
              .optional(
                  "monthly_" + method, monthly.apply(method), 12 * MAX_YEARS, "month " + LAW_KEYS)
              .expecting(PREMIUM_STOPS)
              .expecting("#N/A");
      chart.line(table.toString(), table, "month", "survival");
    }
    ResultTable km =
        sheet
            .optional("monthly_km", monthly.apply("km"), 12 * MAX_YEARS, lawColumns("month"))
            .expecting(PREMIUM_STOPS)
            .expecting("#N/A");
    sheet.charts(chart.line("chart.km", km, "month", "survival").done());
  }

  /** Returns the tests of stability. */
  private ResultTable stability() {
    ResultTable tests =
        kit.workings()
            .optional(
                "stability_tests",
                call("LAPSE_TEST", options(STUDY + "split={split_year}")),
                4,
                "test statistic df p chi_square")
            .expecting(PREMIUM_STOPS);
    ResultTable laws =
        kit.workings()
            .optional(
                "fitted_laws",
                call("LAPSE_FIT", options(STUDY + "group=none; output=laws")),
                4,
                "law shape scale loglik aic")
            .expecting(PREMIUM_STOPS);
    kit.form("stability", 4)
        .section(
            tests,
            "logrank peto wald likelihood_ratio",
            Columns.of(DECIMAL, "statistic")
                .and(PLAIN, "df")
                .and(PERCENT, "p")
                .and(DECIMAL, "chi_square"))
        .section(
            laws,
            "exponential weibull lognormal loglogistic",
            Columns.of(FACTOR, "shape").and(DECIMAL, "scale loglik aic"));
    TableSheet sheet = kit.tables("drivers");
    sheet
        .optional(
            "generations",
            call("LAPSE_TEST", options(STUDY + "split={split_year}; output=groups")),
            2,
            Columns.of(TEXT, "group")
                .and(WHOLE, "policies events expected exposure")
                .and(PERCENT, "hazard"))
        .expecting(PREMIUM_STOPS);
    sheet
        .optional(
            "cox_model",
            call("LAPSE_COX", padded(STUDY + "covariates")),
            200,
            Columns.of(TEXT, "term")
                .and(FACTOR, "coef hazard_ratio se")
                .and(DECIMAL, "z")
                .and(PERCENT, "p")
                .and(FACTOR, "lower upper"))
        .expecting(PREMIUM_STOPS)
        .expecting("is a category");
    return tests;
  }

  private void stock() {
    TableSheet sheet = kit.tables("stock");
    String dates = "as_of; earliest={earliest_start}; ";
    ResultTable years =
        sheet.table(
            "stock",
            call(
                "POLICY_STOCK",
                padded(
                    dates
                        + "total=false; event_codes={IF(study=\"surrender\",%s,\"all\")}"
                            .formatted(Formula.orBlank("surrender_codes")))),
            2 * MAX_YEARS,
            Columns.of(PLAIN, "year").and(WHOLE, "opening new exits closing lapses"));
    sheet.charts(kit.chart("chart.stock").lines(years, "year", "closing new lapses").done());
    ResultTable codes =
        sheet.table(
            "exit_codes",
            call("POLICY_STOCK", padded(dates + "output=codes")),
            2 * MAX_YEARS,
            Columns.of(PLAIN, "code").and(WHOLE, "exits").and(PERCENT, "share"));
    kit.check(
        "exits_add_up",
        Formula.agree(
            "SUM(%s)".formatted(years.column("exits")),
            codes.pick("total", "exits"),
            "policies_read"));
  }

  /** Returns what cleaning did to the file. */
  private ResultTable policies(ResultTable law) {
    TableSheet sheet = kit.tables("policies");
    String durations = "LAPSE_DURATIONS(policies_data,as_of,%s)";
    ResultTable cleaning =
        sheet
            .table(
                "cleaning",
                durations.formatted(padded("{study_options}; output=cleaning")),
                40,
                Columns.of(TEXT, "rule")
                    .and(WHOLE, "rows")
                    .labelled("read", "used", "left out")
                    .wide(80))
            .expecting(PREMIUM_STOPS);
    ResultTable rows =
        sheet
            .table(
                "durations",
                durations.formatted(options("{study_options}")),
                ResultTable.EVERY_ROW,
                Columns.of(PLAIN, "id")
                    .and(DECIMAL, "duration")
                    .and(PLAIN, "event completed")
                    .and(TEXT, "note")
                    .perhaps(DECIMAL, "entry count group"))
            .expecting(PREMIUM_STOPS);
    kit.caution("few_left_out", "study_start=\"\"", "policies_left_out/policies_used<=0.01")
        .caution(
            "lapses_add_up",
            "AND(weight_column=\"\",NOT(OR(IFERROR(TRIM(%s)=\"count\",FALSE))))"
                .formatted(rows.room().first(1)),
            Formula.agree(
                "SUM(%s)".formatted(law.column("events")),
                "SUM(%s)".formatted(rows.column("event")),
                "policies_used"));
    return cleaning;
  }
}
