package halley.templates;

import static halley.templates.Formula.pairs;
import static halley.templates.Formula.text;
import static halley.templates.kit.Format.DATE;
import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;

import halley.templates.kit.Block;
import halley.templates.kit.ChartKit;
import halley.templates.kit.Format;
import halley.templates.kit.Kit;
import halley.templates.kit.Panel;
import halley.templates.kit.SheetKit;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * A yield curve, models fitted to histories, the scenarios they give and their martingale tests.
 */
final class EconomicScenarios {
  static final Template TEMPLATE =
      new Template(
          "economic-scenarios",
          "A yield curve, calibration, simulated rates, equity and inflation, and martingale tests",
          "ten-year zero rate",
          "ten_year_rate",
          EconomicScenarios::describe);

  static final int FITTED_ROWS = 30;

  private static final int MOST_QUOTES = 150;
  private static final int MOST_CURVE_ROWS = 200;
  private static final int MOST_DATES = 10_000;
  private static final int PATHS_SHOWN = 200;
  private static final String ARE_PAR =
      "OR(curve_method=\"bootstrap\",curve_method=\"smith_wilson_swaps\")";
  private static final String BY_SMITH_WILSON = "LEFT(curve_method,5)=\"smith\"";

  private EconomicScenarios() {}

  private static String simulate(String variable, String paths, String options) {
    return "ESG_SIM(%s,curve,%s,years,%s,seed,\"%s\")"
        .formatted(text("{economy}; measure={measure}"), variable, paths, options);
  }

  private static String summaryOf(String variable) {
    return simulate("\"" + variable + "\"", "paths", "output=summary");
  }

  private static void describe(Kit kit) {
    Panel summary =
        kit.sheet("Summary")
            .panel(
                "Economic scenarios",
                "Paste quotes and histories on the Market sheet, and set the yellow cells on the"
                    + " Inputs sheet.",
                List.of(52, 14, 12, 82));
    ScenarioInputs.describe(kit.sheet("Inputs"));
    summary
        .heading("Results")
        .result("ten_year_rate", "Ten-year zero rate", PERCENT, "a year")
        .from("CURVE_RATE(curve,10)")
        .result("horizon_rate", "Mean short rate at the horizon", PERCENT, "continuous")
        .from("TABLE_PICK(%s,years,\"mean\")".formatted(summaryOf("rate")))
        .result(
            "equity_fall",
            "A year's fall in equity that comes once in 200",
            PERCENT,
            "of the price")
        .from("1-TABLE_PICK(%s,1,\"p0.5\")".formatted(summaryOf("equity_price")))
        .result("worst_z", "Largest miss in the martingale tests", DECIMAL, "errors")
        .from("MAX(INDEX(%s,0,10))".formatted(tests()));
    ChartKit chart = summary.chart("The short rate", 14).axes("Year", PLAIN, "Rate", PERCENT);
    summary.heading("Checks");
    market(kit.sheet("Market"), summary);
    curve(kit.sheet("Curve"));
    ScenarioFits.describe(kit.sheet("Calibration"));
    scenarios(kit.sheet("Scenarios"), chart);
    martingales(kit.sheet("Martingales"), summary);
    paths(kit.sheet("Paths"));
  }

  private static String tests() {
    return "ESG_CHECK(%s,curve,years,paths,seed)"
        .formatted(text("{economy}; measure=risk_neutral"));
  }

  private static void market(SheetKit sheet, Panel checks) {
    SampleMarket sample = new SampleMarket();
    Panel panel =
        sheet
            .panel(
                "Market",
                "Clear the samples, then paste yours under the same headers. The Inputs sheet says"
                    + " what kind of quotes they are.",
                List.of(10, 10, 14, 3, 13, 10, 12, 3, 8, 10, 10, 40))
            .heading(
                "Up to 150 quotes; up to 10,000 dates of the short rate and an equity index; yearly"
                    + " inflation")
            .remark(
                "Sample: the quotes are illustrative, and the histories are drawn from a seed. A"
                    + " miss is the curve's rate less the quote, in basis points.");
    Block quotes =
        panel.data(0, "quotes", SampleMarket.quotes(), List.of(PLAIN, PERCENT), MOST_QUOTES + 1);
    panel.beside(
        quotes,
        2,
        "miss",
        DECIMAL,
        row ->
            "IF(OR(N(%1$s)<1,%5$s&%6$s<>\"maturityrate\"),\"\",IFERROR(10000*(CURVE_RATE(curve,%1$s,IF(%3$s,\"output=par\",\"\"))-%2$s+IF(%4$s,cra-va,0)),\"n/a\"))"
                .formatted(
                    quotes.cell(row, 0),
                    quotes.cell(row, 1),
                    ARE_PAR,
                    BY_SMITH_WILSON,
                    quotes.cell(0, 0),
                    quotes.cell(0, 1)));
    Block history =
        panel.data(4, "history", sample.history, List.of(DATE, PERCENT, DECIMAL), MOST_DATES + 1);
    Block inflation =
        panel.data(
            8,
            "inflation_history",
            sample.inflation,
            List.of(PLAIN, PERCENT, PERCENT),
            MOST_QUOTES + 1);
    checks
        .check(
            "There is a curve, and no miss shown is over 5 basis points",
            "AND(ISNUMBER(ten_year_rate),MAX(%1$s)<5,MIN(%1$s)>-5)".formatted(quotes.column(2)))
        .check("The data fit their ranges", Formula.allFit(List.of(quotes, history, inflation)));
  }

  private static void curve(SheetKit sheet) {
    Panel panel =
        sheet.panel(
            "Curve",
            "Rates compound annually. A forward rate runs from the maturity before.",
            List.of(14, 14, 14, 14, 80));
    ChartKit chart =
        panel.chart("Zero and forward rates", 14).axes("Maturity in years", PLAIN, "Rate", PERCENT);
    String quotes = "INDEX(quotes,0,1),INDEX(quotes,0,2)";
    Block curve =
        panel
            .heading("By maturity")
            .spill(
                0,
                "IF(%1$s,CURVE_SMITH_WILSON(%2$s,ufr,%3$s),IF(%4$s,CURVE_BOOTSTRAP(%2$s,\"horizon=150\"),CURVE_NELSON_SIEGEL(%2$s,\"horizon=150\")))"
                    .formatted(
                        BY_SMITH_WILSON,
                        quotes,
                        text(
                            pairs("cra", "va") + "; quote={IF(" + ARE_PAR + ",\"swap\",\"zero\")}"),
                        ARE_PAR),
                MOST_CURVE_ROWS,
                List.of(PLAIN, PERCENT, FACTOR, PERCENT));
    curve.withHeader().named("curve");
    curve.first(FITTED_ROWS).withHeader().named("fitted_curve");
    chart.line(curve.column(0), curve.column(1)).line(curve.column(0), curve.column(3));
  }

  private static void scenarios(SheetKit sheet, ChartKit rates) {
    fan(
        rates,
        distribution(
            sheet.panel(
                "The short rate",
                "Continuously compounded. p5 is the level that 5% of the paths are below.",
                Collections.nCopies(9, 13)),
            "rate",
            PERCENT));
    Panel equity =
        sheet.panel(
            "Equity",
            "An index that starts at 1 and reinvests its dividends.",
            Collections.nCopies(9, 13));
    ChartKit chart = equity.chart("Equity", 14).axes("Year", PLAIN, "Index", DECIMAL);
    fan(chart, distribution(equity, "equity", FACTOR));
    distribution(
        sheet.panel(
            "Property",
            "An index that starts at 1 and reinvests its rent.",
            Collections.nCopies(9, 13)),
        "property",
        FACTOR);
    distribution(
        sheet.panel("Inflation", "Of the year just ended.", Collections.nCopies(9, 13)),
        "inflation",
        PERCENT);
  }

  private static Block distribution(Panel panel, String variable, Format format) {
    return panel
        .heading("By year")
        .spill(0, summaryOf(variable), ScenarioInputs.MOST_YEARS + 1, format.afterLabel(8));
  }

  private static void fan(ChartKit chart, Block years) {
    chart
        .line(years.column(0), years.column(1))
        .line(years.column(0), years.column(6))
        .bound(years.column(0), years.column(5))
        .bound(years.column(0), years.column(7));
  }

  private static void martingales(SheetKit sheet, Panel checks) {
    Panel panel =
        sheet.panel(
            "Martingale tests",
            "On risk-neutral paths, a mean deflated price over today's should be 1. worst_z is a"
                + " year's largest miss, in standard errors.",
            Collections.nCopies(10, 14));
    ChartKit chart =
        panel.chart("Deflated prices over today's", 14).axes("Year", PLAIN, "Ratio", FACTOR);
    Block years =
        panel.heading("By year").spill(0, tests(), ScenarioInputs.MOST_YEARS, FACTOR.afterLabel(9));
    Stream.of(1, 3, 5, 7).forEach(column -> chart.line(years.column(0), years.column(column)));
    checks.check("No martingale test misses by 4 standard errors", "worst_z<4");
  }

  private static void paths(SheetKit sheet) {
    sheet
        .panel(
            "Paths",
            "One path a row and one year a column, from time 0.",
            Collections.nCopies(16, 9))
        .heading("The first 200 of the variable chosen on the Inputs sheet")
        .matrix(
            Panel.orWhyNot(simulate("variable", "MIN(paths," + PATHS_SHOWN + ")", "output=paths")),
            ScenarioInputs.MOST_YEARS + 1,
            FACTOR);
  }
}
