package halley.templates.reserving;

import static halley.templates.kit.Format.CASH;
import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.MONEY;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.WHOLE_PERCENT;
import static halley.templates.kit.Formula.options;
import static halley.templates.kit.Formula.padded;
import static halley.templates.kit.Rule.between;
import static halley.templates.kit.Rule.oneOf;
import static halley.templates.kit.Rule.wholeBetween;

import halley.templates.Template;
import halley.templates.common.SampleData;
import halley.templates.common.Simulation;
import halley.templates.kit.Columns;
import halley.templates.kit.Data;
import halley.templates.kit.DataSheet;
import halley.templates.kit.Form;
import halley.templates.kit.Formula;
import halley.templates.kit.FrontPage;
import halley.templates.kit.Kit;
import halley.templates.kit.ResultTable;
import halley.templates.kit.TableSheet;
import java.time.LocalDate;
import java.util.List;

/** The reserve of one triangle by every method, with its uncertainty and its run-off. */
public final class ClaimsReserving {
  /** The template. */
  public static final Template TEMPLATE =
      new Template(
          "claims-reserving",
          "Claims reserves by every method, with their uncertainty and cash flows",
          "chain ladder reserve",
          "reserve",
          ClaimsReserving.class,
          kit -> new ClaimsReserving(kit).describe());

  private static final int MAX_ORIGINS = 120;
  private static final int ROWS = MAX_ORIGINS + 1;
  private static final String PATHS =
      "RESERVE_BOOTSTRAP(triangle_data,paths,seed,%s)".formatted(options("output=paths"));

  /**
   * The note that the bootstrap drew some replicates again, as it does for most young triangles.
   */
  private static final String REDRAWN = "drawn again";

  private final Kit kit;

  private ClaimsReserving(Kit kit) {
    this.kit = kit;
  }

  private static String chainLadder(String options) {
    return "CHAINLADDER(triangle_data," + options + ")";
  }

  private static String mack(String output, int rows) {
    return "RESERVE_MACK(triangle_data,%s)"
        .formatted(
            options(
                "{factor_options}; {timing_options}; sigma={sigma_rule}; output=%s; min_rows=%d"
                    .formatted(output, rows)));
  }

  private static String mack(String output) {
    return "RESERVE_MACK(triangle_data,%s)"
        .formatted(
            padded("{factor_options}; {timing_options}; sigma={sigma_rule}; output=" + output));
  }

  private void describe() {
    FrontPage front =
        kit.frontPage().sample(LocalDate.of(2013, 12, 31), "MAD").amounts("ultimate", "thousands");
    Form methods = kit.form("methods", 4);
    inputs(kit.form("inputs", 5));
    DataSheet data = kit.data("data");
    Data premiums = data.data("premiums", SampleData.premiums(), CASH.afterLabel(1), ROWS, 2);
    Data triangle =
        data.data("triangle", SampleData.paidTriangle(), CASH.afterLabel(MAX_ORIGINS), ROWS, ROWS);
    kit.workings()
        .options("factor_options", "tail; average={averaging}; periods={recent}")
        .options(
            "timing_options",
            "tail_payments; periods_per_year={IF(frequency=\"auto\",\"\",frequency)}")
        .step(
            "premiums_apply",
            "AND(COUNT(premiums)>0,OR(NOT(%s),%s))"
                .formatted(premiums.isSample(), triangle.isSample()));

    TableSheet sheet = kit.tables("reserves");
    ResultTable reserves =
        sheet.table(
            "reserves",
            chainLadder(padded("{factor_options}")),
            ROWS,
            Columns.of(PLAIN, "origin")
                .and(MONEY, "latest")
                .and(FACTOR, "factor")
                .and(MONEY, "ultimate reserve"));
    ResultTable errors =
        sheet.table(
            "mack_errors",
            mack("origins"),
            ROWS,
            Columns.of(PLAIN, "origin")
                .and(MONEY, "latest ultimate reserve se process_se parameter_se")
                .and(WHOLE_PERCENT, "cv")
                .and(MONEY, "cdr_se"));
    ResultTable fromPremiums =
        sheet.optional(
            "bornhuetter_ferguson",
            withPremiums("loss_ratio", "bf"),
            ROWS,
            Columns.of(PLAIN, "origin")
                .and(MONEY, "latest ultimate reserve premium")
                .and(WHOLE_PERCENT, "loss_ratio"));
    ResultTable tests = development();
    ResultTable bootstrap = distribution(front, methods, errors, fromPremiums);
    methods.section(
        tests,
        "calendar_year factor_correlation",
        Columns.of(DECIMAL, "statistic lower upper").and(PERCENT, "p"));
    ResultTable flows = runOff();

    front
        .results()
        .heading("section.results")
        .figure("paid_to_date", MONEY, reserves.pick("total", "latest"))
        .result("reserve", MONEY, reserves.pick("total", "reserve"))
        .figure("ultimate", MONEY, reserves.pick("total", "ultimate"))
        .result("present_value", MONEY, flows.pick("total", "present_value"))
        .heading("section.uncertainty")
        .result("mack_se", MONEY, errors.pick("total", "se"))
        .result("one_year_se", MONEY, errors.pick("total", "cdr_se"))
        .result("reserve_995", MONEY, bootstrap.pick("total", "p99.5"));
    front
        .mainData(triangle)
        .settings("tail")
        .choice("averaging", "volume simple")
        .settings("discount_rate loss_ratio");

    cautions(tests);
  }

  private void cautions(ResultTable tests) {
    kit.caution(
        "range_fits", Formula.agree("reserve", chainLadder(options("output=total")), "ultimate"));
    for (String test : List.of("calendar_year", "factor_correlation")) {
      kit.caution(
          test,
          "AND(%1$s+0>=%2$s,%1$s+0<=%3$s)"
              .formatted(
                  tests.pick(test, "statistic"),
                  tests.pick(test, "lower"),
                  tests.pick(test, "upper")));
    }
  }

  private void inputs(Form form) {
    form.heading("section.development")
        .input("tail", 1, FACTOR, between(1, 5))
        .input("tail_payments", "", PLAIN, wholeBetween(1, MAX_ORIGINS))
        .input("averaging", "volume", PLAIN, oneOf("volume", "simple"))
        .input("recent", MAX_ORIGINS, PLAIN, wholeBetween(2, MAX_ORIGINS))
        .input("sigma_rule", "mack", PLAIN, oneOf("mack", "loglinear"))
        .input("frequency", "auto", PLAIN, oneOf("auto", "1", "2", "4", "12"))
        .heading("section.premiums")
        .input("loss_ratio", 0.8, PERCENT, between(0, 5))
        .input("discount_rate", 0.03, PERCENT, between(-0.05, 0.5));
    String value =
        "TABLE_PICK(%s,\"total\",\"present_value\")"
            .formatted(
                chainLadder(
                    options("{factor_options}; {timing_options}; tail; curve={discount_rate}")));
    Simulation.inputs(form, 10_000)
        .whatIf(
            "present_value",
            value,
            MONEY,
            new Form.Axis("discount_rate", WHOLE_PERCENT, List.of(0.0, 0.01, 0.02, 0.03, 0.04)),
            new Form.Axis("tail", FACTOR, List.of(1.0, 1.05, 1.1, 1.2, 1.3)));
  }

  private static String withPremiums(String lossRatio, String method) {
    return "RESERVE_BF(triangle_data,IF(premiums_apply,premiums_data,\"\"),%s,%s)"
        .formatted(lossRatio, padded("{factor_options}; method=" + method));
  }

  private void methods(
      Form form, ResultTable errors, ResultTable fromPremiums, ResultTable bootstrap) {
    form.heading("section.methods")
        .columns(MONEY, "term.reserve", "term.se")
        .across("method.chain_ladder", MONEY, List.of("reserve", errors.pick("total", "se")));
    String ofPremiums = "origin latest ultimate reserve premium loss_ratio";
    List<ResultTable> withPremiums =
        List.of(
            fromPremiums,
            kit.workings()
                .optional("benktander", withPremiums("loss_ratio", "benktander"), ROWS, ofPremiums),
            kit.workings().optional("cape_cod", withPremiums("", "cape_cod"), ROWS, ofPremiums));
    withPremiums.forEach(
        table ->
            form.across(table.toString(), MONEY, List.of(table.pick("total", "reserve")))
                .explainedBy(table));
    for (String model : List.of("poisson", "gamma", "lognormal")) {
      ResultTable table =
          kit.workings()
              .optional(
                  "glm_" + model,
                  "RESERVE_GLM(triangle_data,%s)".formatted(padded("model=" + model)),
                  ROWS,
                  "origin latest ultimate reserve se");
      form.across(
              table.toString(),
              MONEY,
              List.of(table.pick("total", "reserve"), table.pick("total", "se")))
          .explainedBy(table);
    }
    String oneYear =
        "RESERVE_BOOTSTRAP(triangle_data,paths,seed,%s)"
            .formatted(
                padded(
                    "horizon=one_year; periods_per_year={IF(frequency=\"auto\",\"\",frequency)}"));
    for (ResultTable table :
        List.of(
            bootstrap,
            kit.workings()
                .optional(
                    "bootstrap_one_year", oneYear, ROWS, "origin mean sd se p50 p75 p95 p99.5")
                .expecting(REDRAWN))) {
      form.across(
              table.toString(),
              MONEY,
              List.of(table.pick("total", "mean"), table.pick("total", "sd")))
          .explainedBy(table);
    }
  }

  /** Returns Mack's two tests. */
  private ResultTable development() {
    TableSheet sheet = kit.tables("development");
    sheet.table(
        "factors",
        mack("factors"),
        ROWS,
        Columns.of(PLAIN, "development")
            .and(FACTOR, "factor to_ultimate se")
            .and(DECIMAL, "sigma"));
    ResultTable pattern =
        sheet.table(
            "pattern",
            chainLadder(padded("{factor_options}; output=pattern")),
            ROWS,
            Columns.of(PLAIN, "development").and(PERCENT, "cumulative incremental"));
    sheet.charts(
        kit.chart("chart.pattern").lines(pattern, "development", "cumulative incremental").done());
    TableSheet fit = kit.tables("residuals");
    // So many rows hold the residuals of a triangle whose reserves fill a page.
    ResultTable residuals =
        fit.optional(
            "residuals",
            mack("residuals", 700),
            MAX_ORIGINS * MAX_ORIGINS / 2,
            Columns.of(PLAIN, "origin development calendar")
                .and(MONEY, "fitted")
                .and(DECIMAL, "residual"));
    fit.charts(kit.chart("chart.residuals").points(residuals, "calendar", "residual").done());
    return kit.workings()
        .optional(
            "mack_tests", mack("tests", 3), 2, "test statistic expected variance lower upper p");
  }

  /** Returns the bootstrap by origin. */
  private ResultTable distribution(
      FrontPage front, Form methods, ResultTable errors, ResultTable fromPremiums) {
    ResultTable bootstrap =
        kit.tables("distribution")
            .table(
                "bootstrap",
                "RESERVE_BOOTSTRAP(triangle_data,paths,seed,%s)"
                    .formatted(padded("output=summary")),
                ROWS,
                Columns.of(PLAIN, "origin").and(MONEY, "mean sd se p50 p75 p95 p99.5"))
            .expecting(REDRAWN);
    methods(methods, errors, fromPremiums, bootstrap);
    ResultTable measures =
        kit.workings()
            .table("measures", "RISK_MEASURES(" + PATHS + ")", 10, "measure value se")
            .expecting(REDRAWN);
    methods.section(
        measures, "mean sd var95 tvar95 var99.5 tvar99.5", Columns.of(MONEY, "value se"));
    front.chart(
        kit.chart("chart.distribution")
            .histogram(Simulation.histogram(kit, PATHS).expecting(REDRAWN), MONEY));
    kit.caution(
        "percentile_precision", measures.pick("var99.5", "se") + "+0<=0.05*ABS(reserve_995)");
    return bootstrap;
  }

  /** Returns the cash flows. */
  private ResultTable runOff() {
    TableSheet sheet = kit.tables("run_off");
    ResultTable flows =
        sheet.table(
            "cash_flows",
            chainLadder(
                padded(
                    "{factor_options}; {timing_options}; curve={discount_rate}; output=cashflows")),
            2 * MAX_ORIGINS + 1,
            Columns.of(PLAIN, "period")
                .and(MONEY, "cashflow")
                .and(DECIMAL, "time")
                .and(FACTOR, "discount")
                .and(MONEY, "present_value"));
    ResultTable errors =
        sheet.table(
            "run_off",
            mack("runoff"),
            2 * MAX_ORIGINS + 1,
            Columns.of(PLAIN, "period").and(MONEY, "reserve cdr_se remaining_se"));
    sheet.charts(kit.chart("chart.run_off").lines(errors, "period", "reserve remaining_se").done());
    kit.check(
            "payments_add_up",
            Formula.agree("SUM(%s)".formatted(flows.column("cashflow")), "reserve", "ultimate"))
        .check(
            "errors_add_up",
            Formula.agree(
                "SQRT(SUMSQ(%s))".formatted(errors.column("cdr_se")), "mack_se", "ultimate"));
    return flows;
  }
}
