package halley.templates.scenarios;

import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.SCIENTIFIC;
import static halley.templates.kit.Formula.options;

import halley.templates.kit.Columns;
import halley.templates.kit.Form;
import halley.templates.kit.Kit;
import halley.templates.kit.ResultTable;
import halley.templates.kit.TableSheet;

/** The Calibration sheets of the economic scenarios, and the formulas of their fits. */
final class ScenarioFits {
  static final String INFLATION = "INFLATION_FIT(inflation_history_data,inflation_history_data)";
  static final int FITTED_ROWS = 30;

  private static final String TESTS =
      "jarque_bera adf_trend adf_constant adf_none durbin_watson ljung_box";

  private final Kit kit;
  private final Form form;

  private ScenarioFits(Kit kit) {
    this.kit = kit;
    form = kit.form("calibration", 4);
  }

  static String value(String fit, String parameter) {
    return "TABLE_PICK(%s,\"%s\",\"value\")".formatted(fit, parameter);
  }

  static String history(String model) {
    return "RATE_FIT_HISTORY(history_data,1/history_frequency,%s)"
        .formatted(options("column=rate; model=" + model));
  }

  static String curve(String model, String output) {
    return "RATE_FIT_CURVE(fitted_curve,%s)"
        .formatted(
            options(
                "model=%s; vol={%s}; output=%s"
                    .formatted(model, value(history(model), "vol"), output)));
  }

  static String equity(String model) {
    return "FUND_FIT(history_data,%s)"
        .formatted(options("column=equity; periods_per_year={history_frequency}; model=" + model));
  }

  private void fit(String name, String formula, String parameters) {
    // A fit that the scenarios use is watched where they take it, on the Inputs sheet.
    form.section(
        kit.workings().optional(name, formula, 12, "parameter value se").expecting(":"),
        parameters,
        Columns.of(FACTOR, "value se"));
  }

  private void tests(String name, String pattern) {
    ResultTable table =
        kit.workings()
            .optional(
                name,
                "SERIES_TESTS(history_data,%s)".formatted(options(pattern)),
                6,
                "test statistic p critical lags");
    form.section(table, TESTS, Columns.of(FACTOR, "statistic p critical").and(PLAIN, "lags"));
  }

  static void describe(Kit kit) {
    ScenarioFits fits = new ScenarioFits(kit);
    fits.fit("cir_fit", history("cir"), "r0 speed mean vol loglik");
    fits.fit("vasicek_fit", history("vasicek"), "r0 speed mean vol loglik");
    fits.fit("cir_curve_fit", curve("cir", "parameters"), "r0 speed mean vol sse");
    fits.tests("rate_tests", "column=rate");
    fits.fit("equity_fit", equity("black_scholes"), "drift vol mean_return sd_return");
    String shocks = history("{fitted_model}; header=false; output=shocks");
    String returns = equity("black_scholes; header=false; output=returns");
    fits.form
        .optional(
            "shock_correlation",
            FACTOR,
            "IF(SUMXMY2(INDEX(%1$s,0,1),INDEX(%2$s,0,1))=0,CORREL(INDEX(%1$s,0,2),INDEX(%2$s,0,2)),NA())"
                .formatted(shocks, returns))
        .expecting(":");
    fits.fit("merton_fit", equity("merton"), "drift vol jumps jump_vol loglik");
    fits.tests("equity_tests", "column=equity; transform=log_return");
    fits.fit("inflation_fit", INFLATION, "intercept slope vol r2 f durbin_watson");
    TableSheet sheet = kit.tables("cir");
    ResultTable prices =
        sheet
            .optional(
                "cir_prices",
                curve("cir", "fit"),
                FITTED_ROWS,
                Columns.of(PLAIN, "maturity")
                    .and(FACTOR, "market_price model_price")
                    .and(SCIENTIFIC, "squared_error")
                    .and(PERCENT, "market_zero model_zero"))
            .expecting(":");
    sheet.charts(
        kit.chart("chart.cir")
            .points(prices, "maturity", "market_zero")
            .lines(prices, "maturity", "model_zero")
            .done());
  }
}
