package halley.templates.scenarios;

import static halley.templates.kit.Format.DATE;
import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Formula.options;
import static halley.templates.kit.Formula.padded;

import halley.templates.Template;
import halley.templates.common.LifeTables;
import halley.templates.common.SampleMarket;
import halley.templates.common.Simulation;
import halley.templates.kit.Block;
import halley.templates.kit.Chart;
import halley.templates.kit.Data;
import halley.templates.kit.DataSheet;
import halley.templates.kit.Format;
import halley.templates.kit.FrontPage;
import halley.templates.kit.Kit;
import halley.templates.kit.ResultTable;
import halley.templates.kit.TableSheet;
import java.util.List;
import java.util.function.Function;

/**
 * A yield curve, models fitted to histories, the scenarios they give and their martingale tests.
 */
public final class EconomicScenarios {
  /** The template. */
  public static final Template TEMPLATE =
      new Template(
          "economic-scenarios",
          "A yield curve, calibration, simulated rates, equity and inflation, and martingale tests",
          "ten-year zero rate",
          "ten_year_rate",
          EconomicScenarios.class,
          EconomicScenarios::describe);

  private static final int MAX_QUOTES = 150;
  private static final int MAX_CURVE_ROWS = 200;
  private static final int MAX_DATES = 10_000;
  private static final int PATHS_SHOWN = 200;
  private static final int ROWS = ScenarioInputs.MAX_YEARS + 1;
  private static final String ARE_PAR =
      "OR(curve_method=\"bootstrap\",curve_method=\"smith_wilson_swaps\")";

  private EconomicScenarios() {}

  private static String simulate(String variable, String paths, String options) {
    return "ESG_SIM(%s,curve_data,%s,years,%s,seed,%s)"
        .formatted(options("{economy}; measure"), variable, paths, options);
  }

  private static String summary(String variable) {
    return simulate('"' + variable + '"', "paths", padded("output=summary"));
  }

  private static void describe(Kit kit) {
    FrontPage front = kit.frontPage();
    ScenarioInputs inputs = new ScenarioInputs(kit);
    market(kit, front);
    String quotes = "INDEX(quotes_data,0,1),INDEX(quotes_data,0,2)";
    String curve =
        "IF(%1$s,CURVE_SMITH_WILSON(%2$s,ufr,%3$s),IF(%4$s,CURVE_BOOTSTRAP(%2$s,%5$s),CURVE_NELSON_SIEGEL(%2$s,%5$s)))"
            .formatted(
                ScenarioInputs.BY_SMITH_WILSON,
                quotes,
                options("cra; va; quote={IF(" + ARE_PAR + ",\"swap\",\"zero\")}"),
                ARE_PAR,
                options("horizon=150"));
    LifeTables.curve(kit, curve, MAX_CURVE_ROWS)
        .room()
        .first(ScenarioFits.FITTED_ROWS + 1)
        .named("fitted_curve");
    inputs.define(kit);
    ScenarioFits.describe(kit);

    TableSheet sheet = kit.tables("scenarios");
    ResultTable rates = distribution(kit, sheet, "rate", PERCENT);
    distribution(kit, sheet, "equity", FACTOR);
    distribution(kit, sheet, "property", FACTOR);
    distribution(kit, sheet, "inflation", PERCENT);
    ResultTable prices =
        kit.workings()
            .table(
                "equity_prices",
                summary("equity_price"),
                ROWS,
                "time mean sd se p0.5 p5 p50 p95 p99.5");
    TableSheet martingales = kit.tables("martingales");
    ResultTable tests =
        martingales.table(
            "martingales",
            "ESG_CHECK(%s,curve_data,years,paths,seed)"
                .formatted(options("{economy}; measure=risk_neutral")),
            ROWS,
            Simulation.martingales());
    Function<String, Chart> band =
        ratio -> kit.chart("chart.test_" + ratio).band(tests, "time", ratio);
    martingales
        .charts(band.apply("deflator"), band.apply("bond"))
        .charts(band.apply("equity"), band.apply("property"));
    kit.tables("paths")
        .matrix(
            "first_paths",
            simulate("variable", "MIN(paths," + PATHS_SHOWN + ")", options("output=paths")),
            PATHS_SHOWN,
            ROWS,
            FACTOR);

    front
        .results()
        .heading("section.results")
        .result("ten_year_rate", PERCENT, "CURVE_RATE(curve_data,10)")
        .result("horizon_rate", PERCENT, rates.at("years", "mean"))
        .figure("equity_vol_in_use", PERCENT, "used_equity_vol")
        .result("equity_fall", PERCENT, "1-" + prices.at(1, "p0.5"))
        .result("worst_z", DECIMAL, "MAX(%s)".formatted(tests.column("worst_z")));
    front
        .chart(kit.chart("chart.rate").fan(rates, "time"))
        .choice("curve_method", ScenarioInputs.CURVE_METHODS)
        .settings("ufr history_frequency")
        .choice("measure", "risk_neutral real_world")
        .choice("rate_model", "hull_white g2pp vasicek cir")
        .choice("rate_source", "typed history curve")
        .choice("equity_source", "typed black_scholes merton");
    kit.caution("martingales", "worst_z<4");
  }

  private static ResultTable distribution(
      Kit kit, TableSheet sheet, String variable, Format format) {
    ResultTable table =
        sheet.table(
            variable + "_scenarios",
            summary(variable),
            ROWS,
            Simulation.percentiles("time", format));
    if (!variable.equals("rate")) {
      sheet.charts(kit.chart("chart." + variable).fan(table, "time"));
    }
    return table;
  }

  /** The gap is known only for plain maturities and rates under the sample's headers. */
  private static String miss(Block row) {
    return "IF(OR(N(%1$s)<1,INDEX(quotes,1,1)<>\"maturity\",INDEX(quotes,1,2)<>\"rate\"),\"\",IFERROR(10000*(CURVE_RATE(curve_data,%1$s,IF(%3$s,\"output=par\",\"\"))-%2$s+IF(%4$s,cra-va,0)),\"\"))"
        .formatted(row.cell(0, 0), row.cell(0, 1), ARE_PAR, ScenarioInputs.BY_SMITH_WILSON);
  }

  private static void market(Kit kit, FrontPage front) {
    SampleMarket sample = new SampleMarket();
    DataSheet sheet = kit.data("market");
    Data quotes =
        sheet.data(
            "quotes",
            SampleMarket.quotes(),
            PERCENT.afterLabel(1),
            MAX_QUOTES + 1,
            List.of(new DataSheet.Beside("miss", DECIMAL, EconomicScenarios::miss)));
    Data history =
        sheet.data("history", sample.history, List.of(DATE, PERCENT, DECIMAL), MAX_DATES + 1, 3);
    Data inflation =
        sheet.data("inflation_history", sample.inflation, PERCENT.afterLabel(2), MAX_QUOTES + 1, 3);
    front
        .mainData(quotes)
        .mainData(history, "OR(rate_source<>\"typed\",equity_source<>\"typed\")")
        .data(inflation, "inflation_source<>\"typed\"");
    kit.caution(
        "curve_fits",
        "OR(ISERROR(ten_year_rate),COUNT(%s)>0)".formatted(quotes.room().column(2)),
        "AND(ISNUMBER(ten_year_rate),MAX(%1$s)<5,MIN(%1$s)>-5)".formatted(quotes.room().column(2)));
  }
}
