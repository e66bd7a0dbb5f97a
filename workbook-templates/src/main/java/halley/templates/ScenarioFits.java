package halley.templates;

import static halley.templates.Formula.pick;
import static halley.templates.Formula.text;
import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.TEXT;
import static halley.templates.kit.Panel.orWhyNot;

import halley.templates.kit.Block;
import halley.templates.kit.ChartKit;
import halley.templates.kit.Format;
import halley.templates.kit.Panel;
import halley.templates.kit.SheetKit;
import java.util.List;

/** The Calibration sheet of the economic scenarios, and the formulas of its fits. */
final class ScenarioFits {
  static final String INFLATION = "INFLATION_FIT(inflation_history,inflation_history)";

  private static final List<Format> PARAMETERS = List.of(TEXT, FACTOR, FACTOR);
  private static final List<Format> TESTS = List.of(TEXT, FACTOR, FACTOR, FACTOR, PLAIN);
  private static final List<Integer> WIDTHS = List.of(36, 13, 13, 13, 13, 50);
  private static final String BARE = "header=false; output=";

  private ScenarioFits() {}

  static String history(String model) {
    return "RATE_FIT_HISTORY(history,1/history_frequency,%s)"
        .formatted(text("column=rate; model=" + model));
  }

  static String curve(String model, String output) {
    return "RATE_FIT_CURVE(fitted_curve,%s)"
        .formatted(
            text(
                "model=%s; vol={%s}; output=%s"
                    .formatted(model, pick(history(model), "vol", "value"), output)));
  }

  static String equity(String options) {
    return "FUND_FIT(history,%s)"
        .formatted(text("column=equity; periods_per_year={history_frequency}; model=" + options));
  }

  static void describe(SheetKit sheet) {
    Panel rates =
        sheet.panel(
            "Calibration: rates",
            "A history of a few decades fixes the speed poorly. Mind its standard error.",
            WIDTHS);
    rates
        .heading("CIR, fitted to the history by exact likelihood")
        .table(orWhyNot(history("cir")), 6, PARAMETERS)
        .heading("Vasicek's model, likewise")
        .table(orWhyNot(history("vasicek")), 6, PARAMETERS)
        .heading("CIR, fitted to the curve's first 30 rows")
        .table(orWhyNot(curve("cir", "parameters")), 5, PARAMETERS)
        .heading("Is the rate normal, free of a unit root, independent?")
        .table(orWhyNot("SERIES_TESTS(history,\"column=rate\")"), 6, TESTS);
    Panel prices =
        sheet.panel(
            "Calibration: CIR against the curve",
            "The prices of zero-coupon bonds of 1.",
            List.of(12, 16, 16, 16, 16, 16, 40));
    ChartKit chart =
        prices
            .chart("Zero rates of the curve and of CIR", 14)
            .axes("Maturity in years", PLAIN, "Zero rate", PERCENT);
    Block fit =
        prices
            .heading("By maturity")
            .spill(
                0,
                orWhyNot(curve("cir", "fit")),
                EconomicScenarios.FITTED_ROWS,
                List.of(PLAIN, FACTOR, FACTOR, Format.SCIENTIFIC, PERCENT, PERCENT));
    chart.points(fit.column(0), fit.column(4)).line(fit.column(0), fit.column(5));
    String shocks = history("{fitted_model}; " + BARE + "shocks");
    String returns = equity("black_scholes; " + BARE + "returns");
    sheet
        .panel(
            "Calibration: equity and inflation",
            "The Inputs sheet says which of these fits are used.",
            WIDTHS)
        .heading("Equity by Black and Scholes")
        .table(orWhyNot(equity("black_scholes")), 6, PARAMETERS)
        .figures(
            "Correlation with the rate's shocks",
            FACTOR,
            "IF(SUMXMY2(INDEX(%1$s,0,1),INDEX(%2$s,0,1))=0,CORREL(INDEX(%1$s,0,2),INDEX(%2$s,0,2)),NA())"
                .formatted(shocks, returns))
        .heading("Equity with Merton's jumps")
        .table(orWhyNot(equity("merton")), 9, PARAMETERS)
        .heading("Are its returns normal, free of a unit root, independent?")
        .table(orWhyNot("SERIES_TESTS(history,\"column=equity; transform=log_return\")"), 6, TESTS)
        .heading("Inflation as a line in the short rate")
        .table(orWhyNot(INFLATION), 7, PARAMETERS);
  }
}
