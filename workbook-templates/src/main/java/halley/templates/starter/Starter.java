package halley.templates.starter;

import static halley.templates.kit.Format.CASH;
import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.MONEY;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Format.WHOLE_PERCENT;
import static halley.templates.kit.Formula.options;
import static halley.templates.kit.Formula.padded;
import static halley.templates.kit.Rule.AMOUNT;
import static halley.templates.kit.Rule.SHARE;
import static halley.templates.kit.Rule.between;
import static halley.templates.kit.Rule.wholeBetween;

import halley.templates.Template;
import halley.templates.common.SampleData;
import halley.templates.common.Simulation;
import halley.templates.kit.Block;
import halley.templates.kit.Charts;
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
import java.util.stream.IntStream;

/** A tour of four functions, with a what-if table. */
public final class Starter {
  /** The template. */
  public static final Template TEMPLATE =
      new Template(
          "starter",
          "A tour of four functions, with a what-if table",
          "chain ladder reserve",
          "reserve",
          Starter.class,
          Starter::describe);

  private static final String PUT = "FLOOR_PUT_BS(spot,strike,term,rate,vol,fee)";
  private static final int MAX_PERIODS = 10_000;
  private static final int MAX_YEARS = 100;
  private static final int MAX_ORIGINS = 120;
  private static final int MAX_POLICIES = 100_000;

  private Starter() {}

  private static void describe(Kit kit) {
    FrontPage front =
        kit.frontPage().sample(LocalDate.of(2013, 12, 31), "MAD").amounts("reserve", "thousands");
    Block whatIf = inputs(kit.form("inputs", 5));
    DataSheet data = kit.data("data");
    Data lapses =
        data.data("lapse_data", SampleData.lapseCounts(), WHOLE.afterLabel(2), MAX_POLICIES + 1, 4);
    Data triangle =
        data.data(
            "triangle",
            SampleData.paidTriangle(),
            CASH.afterLabel(MAX_ORIGINS),
            MAX_ORIGINS + 1,
            MAX_ORIGINS + 1);
    TableSheet results = kit.tables("results");
    ResultTable rates =
        results.table(
            "short_rates",
            "CIR_SIM(short_rate,speed,long_rate,rate_vol,horizon,paths,seed,%s)"
                .formatted(padded("output=summary")),
            MAX_YEARS + 1,
            Simulation.percentiles("time", PERCENT).and(FACTOR, "discount discount_se"));
    results.charts(kit.chart("chart.rates").fan(rates, "time"));
    ResultTable law =
        results
            .table(
                "lapse_law",
                "LAPSE_KM(lapse_data_data,%s)".formatted(padded("step=1")),
                MAX_PERIODS,
                Columns.of(PLAIN, "time")
                    .and(WHOLE, "at_risk events censored")
                    .and(PERCENT, "rate survival se lower upper")
                    .perhaps(PLAIN, "group"))
            .expecting("#N/A under se");
    results.charts(
        kit.chart("chart.survival")
            .lines(law, "time", "survival")
            .bounds(law, "time", "lower", "upper")
            .done());
    ResultTable reserves =
        results.table(
            "reserves",
            "CHAINLADDER(triangle_data,%s)".formatted(padded("tail")),
            MAX_ORIGINS + 1,
            Columns.of(PLAIN, "origin")
                .and(MONEY, "latest")
                .and(FACTOR, "factor")
                .and(MONEY, "ultimate reserve"));
    ResultTable summary =
        kit.workings()
            .optional(
                "lapse_summary",
                "LAPSE_KM(lapse_data_data,%s)".formatted(options("output=summary")),
                20,
                "statistic value se lower upper")
            .expecting("#N/A");

    front
        .results()
        .heading("section.results")
        .result("floor_value", DECIMAL, PUT)
        .result("bond_price", FACTOR, rates.at("horizon", "discount"))
        .figure("bond_price_se", FACTOR, rates.at("horizon", "discount_se"))
        .result("median_duration", DECIMAL, summary.pick("median", "value"))
        .result("reserve", MONEY, reserves.pick("total", "reserve"));
    Charts chart = kit.chart("chart.floor");
    IntStream.rangeClosed(1, 5)
        .forEach(
            term ->
                chart.line(
                    whatIf.cell(-1, term),
                    whatIf.column(0),
                    WHOLE_PERCENT,
                    whatIf.column(term),
                    WHOLE));
    front.chart(chart.done()).mainData(lapses).mainData(triangle).settings("tail");

    checks(kit, law, reserves);
  }

  private static void checks(Kit kit, ResultTable law, ResultTable reserves) {
    String flows =
        "TABLE_PICK(CHAINLADDER(triangle_data,%s),\"total\",\"cashflow\")"
            .formatted(options("tail; output=cashflows"));
    kit.check("floor_bound", "AND(floor_value>=0,floor_value<=strike*EXP(-rate*term))")
        .caution("bond_precision", "bond_price_se<0.01*bond_price")
        .check(
            "policies_add_up",
            Formula.agree(
                "SUM(%s,%s)".formatted(law.column("events"), law.column("censored")),
                "MAX(%s)".formatted(law.column("at_risk")),
                law.first("at_risk")))
        .check(
            "payments_add_up", Formula.agree(flows, "reserve", reserves.pick("total", "ultimate")));
  }

  private static Block inputs(Form form) {
    form.heading("section.floor")
        .input("spot", 100, DECIMAL, AMOUNT)
        .input("strike", 100, DECIMAL, AMOUNT)
        .input("term", 10, PLAIN, between(0, MAX_YEARS))
        .input("rate", 0.02, PERCENT, between(-0.1, 0.5))
        .input("vol", 0.2, PERCENT, SHARE)
        .input("fee", 0.008, PERCENT, between(0, 0.2))
        .heading("section.rates")
        .input("short_rate", 0.03, PERCENT, between(0, 0.5))
        .input("speed", 0.15, DECIMAL, between(0, 20))
        .input("long_rate", 0.04, PERCENT, between(0, 0.5))
        .input("rate_vol", 0.05, PERCENT, SHARE)
        .input("horizon", 10, PLAIN, wholeBetween(1, MAX_YEARS));
    return Simulation.inputs(form, 10_000)
        .heading("section.reserve")
        .input("tail", 1, FACTOR, between(1, 5))
        .whatIf(
            "floor_value",
            PUT,
            DECIMAL,
            new Form.Axis("term", PLAIN, List.of(1.0, 5.0, 10.0, 15.0, 20.0)),
            new Form.Axis("vol", WHOLE_PERCENT, List.of(0.05, 0.1, 0.15, 0.2, 0.25, 0.3)));
  }
}
