package halley.templates;

import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Format.WHOLE_PERCENT;
import static halley.templates.kit.Rule.between;
import static halley.templates.kit.Rule.oneOf;
import static halley.templates.kit.Rule.wholeBetween;

import halley.numerics.Decimals;
import halley.templates.kit.Block;
import halley.templates.kit.ChartKit;
import halley.templates.kit.Kit;
import halley.templates.kit.Panel;
import halley.templates.kit.SheetKit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The reserve of one triangle by every method, with its uncertainty and its run-off. */
final class ClaimsReserving {
  static final Template TEMPLATE =
      new Template(
          "claims-reserving",
          "Claims reserves by every method, with their uncertainty and cash flows",
          "chain ladder reserve",
          "reserve",
          ClaimsReserving::describe);

  private static final int MOST_ORIGINS = 120;
  private static final int BINS = 30;
  private static final String MONEY = "as the triangle";

  /** The start of an options text, which the next option continues. */
  private static final String FACTORS =
      "\"tail=\"&tail&\"; average=\"&averaging&\"; periods=\"&recent&\"; ";

  /** Calc joins a blank cell to a text as 0. */
  private static final String TAIL_PAYMENTS =
      "tail_payments=\"&IF(tail_payments=0,\"\",tail_payments)&\"; ";

  private static final String FREQUENCY =
      "periods_per_year=\"&IF(frequency=\"auto\",\"\",frequency)";
  private static final String CURVE = TAIL_PAYMENTS + "curve=\"&discount_rate&\"|; " + FREQUENCY;
  private static final String MACK =
      "RESERVE_MACK(triangle,"
          + FACTORS
          + TAIL_PAYMENTS
          + "sigma=\"&sigma_rule&\"; output=%s; "
          + FREQUENCY
          + ")";
  private static final String BOOTSTRAP = "RESERVE_BOOTSTRAP(triangle,paths,seed,\"%s\")";
  private static final String PATHS = BOOTSTRAP.formatted("output=paths");

  /** The bootstrap has no tail and takes every ratio by volume, whatever the inputs say. */
  private static final String RANGE_FITS =
      "ABS(reserve-CHAINLADDER(triangle,\"output=total\"))<=1E-9*ABS(reserve)";

  private ClaimsReserving() {}

  private static String total(String table, String column) {
    return Formula.pick(table, "total", column);
  }

  private static void describe(Kit kit) {
    Panel summary =
        kit.sheet("Summary")
            .panel(
                "Claims reserving",
                "Paste a triangle on the Data sheet and set the yellow cells on the Inputs sheet.",
                List.of(44, 12, 14, 90));
    Panel inputs =
        inputs(
            kit.sheet("Inputs")
                .panel(
                    "Inputs",
                    "The factors and the tail drive the chain ladder, Mack and the premium"
                        + " methods.",
                    List.of(32, 14, 14, 14, 14, 14, 40)));
    summary
        .heading("Results")
        .result("reserve", "Chain ladder reserve", WHOLE, MONEY)
        .from("CHAINLADDER(triangle," + FACTORS + "output=total\")")
        .result("present_value", "Its present value", WHOLE, MONEY)
        .from(total("CHAINLADDER(triangle," + FACTORS + CURVE + ")", "present_value"))
        .result("mack_se", "Its standard error, by Mack", WHOLE, MONEY)
        .from(total(MACK.formatted("origins"), "se"))
        .result("one_year_se", "One-year standard error (Merz-Wüthrich)", WHOLE, MONEY)
        .from(total(MACK.formatted("origins"), "cdr_se"))
        .result("reserve_995", "99.5th percentile, by the bootstrap with no tail", WHOLE, MONEY)
        .from(total(BOOTSTRAP.formatted("output=summary"), "p99.5"));
    inputs.whatIf(
        "present_value",
        WHOLE,
        new Panel.Axis(
            "discount_rate", "Discount rate", WHOLE_PERCENT, List.of(0.0, 0.01, 0.02, 0.03, 0.04)),
        new Panel.Axis("tail", "Tail factor", FACTOR, List.of(1.0, 1.05, 1.1, 1.2, 1.3)));
    methods(summary);
    ChartKit histogram =
        summary
            .chart("Distribution of the reserve, by the bootstrap", 11)
            .axes("Reserve", WHOLE, "Share of paths", WHOLE_PERCENT);
    summary
        .heading("Checks")
        .check("The bootstrap's range is that of this reserve", RANGE_FITS)
        .meaning("Not so with a tail, a simple average or only the latest ratios.");
    data(kit.sheet("Data"), summary);
    reserves(kit.sheet("Reserves"));
    development(kit.sheet("Development"));
    distribution(kit.sheet("Distribution"), histogram, summary);
    runOff(kit.sheet("Run-off"), summary);
  }

  private static Panel inputs(Panel panel) {
    return panel
        .heading("Development")
        .input("tail", "Tail factor", 1, FACTOR, "factor", between(1, 5))
        .meaning("Development after the last column; 1 means none.")
        .input(
            "tail_payments",
            "The tail is paid over",
            "",
            PLAIN,
            "periods",
            wholeBetween(1, MOST_ORIGINS))
        .meaning("In equal parts. Blank means one period, with a note.")
        .input(
            "averaging",
            "Average of the ratios",
            "volume",
            PLAIN,
            "choice",
            oneOf("volume", "simple"))
        .meaning("Weighted by the amounts, or not.")
        .input(
            "recent",
            "Latest ratios to use",
            MOST_ORIGINS,
            PLAIN,
            "periods",
            wholeBetween(2, MOST_ORIGINS))
        .meaning("In each column; 120 means all.")
        .input(
            "sigma_rule", "Mack's last sigma", "mack", PLAIN, "choice", oneOf("mack", "loglinear"))
        .meaning("How it is extrapolated from the others.")
        .input(
            "frequency",
            "Periods a year",
            "auto",
            PLAIN,
            "choice",
            oneOf("auto", "1", "2", "4", "12"))
        .meaning("auto reads labels such as 2023Q1 or 3, 6, 9, or else means 1.")
        .heading("Premiums, discounting and simulation")
        .input("loss_ratio", "Expected loss ratio", 0.8, PERCENT, "of premium", between(0, 5))
        .meaning("For Bornhuetter-Ferguson and Benktander. Illustrative.")
        .input("discount_rate", "Discount rate", 0.03, PERCENT, "a year", between(-0.05, 0.5))
        .meaning("Flat; payments fall in the middle of each period. Illustrative.")
        .input("paths", "Paths", 10_000, WHOLE, "paths", wholeBetween(100, 1_000_000))
        .meaning("Replicates of the bootstrap.")
        .input("seed", "Seed", 1, PLAIN, "number", wholeBetween(0, 1_000_000))
        .meaning("Another seed gives other replicates.")
        .heading("What if the tail or the discount rate were different?")
        .remark("The present value, as an Excel Data Table. Change the values along its edges.");
  }

  private static String withPremiums(String lossRatio, String method) {
    return "RESERVE_BF(triangle,premiums," + lossRatio + "," + FACTORS + "method=" + method + "\")";
  }

  private static void methods(Panel panel) {
    panel.heading("The methods side by side").columns("Method", "Reserve", "Standard error", "");
    panel.figures("Chain ladder, with Mack's error", WHOLE, "reserve", "mack_se");
    Map<String, String> fromPremiums = new LinkedHashMap<>();
    fromPremiums.put(
        "Bornhuetter-Ferguson, if there are premiums", withPremiums("loss_ratio", "bf"));
    fromPremiums.put("Benktander, likewise", withPremiums("loss_ratio", "benktander"));
    fromPremiums.put("Cape Cod, likewise", withPremiums("", "cape_cod"));
    fromPremiums.forEach(
        (label, table) ->
            panel.figures(
                label, WHOLE, "IF(premiums_apply," + total(table, "reserve") + ",\"n/a\")"));
    for (String model : List.of("Poisson", "gamma", "lognormal")) {
      String table = "RESERVE_GLM(triangle,\"model=" + model + "\")";
      panel.figures(
          "Model of the increments, " + model + ", no tail",
          WHOLE,
          total(table, "reserve"),
          total(table, "se"));
    }
    for (String horizon : List.of("ultimate", "one_year")) {
      String table =
          "RESERVE_BOOTSTRAP(triangle,paths,seed,\"horizon=" + horizon + "; " + FREQUENCY + ")";
      panel.figures(
          "Bootstrap, " + horizon.replace('_', ' ') + ", no tail",
          WHOLE,
          total(table, "mean"),
          total(table, "sd"));
    }
  }

  private static double sum(List<List<Object>> rows) {
    return rows.stream()
        .flatMap(List::stream)
        .mapToDouble(cell -> cell instanceof Number number ? number.doubleValue() : 0)
        .sum();
  }

  private static void data(SheetKit sheet, Panel checks) {
    Panel panel =
        sheet.panel(
            "Data",
            "Clear the samples, then paste yours with their headers: up to 120 origins and 120"
                + " periods.",
            List.of(30, 12, 3, 9, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10));
    panel
        .heading("Earned premiums, which are optional, and cumulative claims")
        .remark(
            "Sample: paid claims of a 2014 study's fictitious motor insurer, in thousands of"
                + " dirhams. The premiums are illustrative.")
        .derived(
            "premiums_apply",
            "The premium methods are shown",
            "AND(COUNT(premiums)>0,OR(SUM(premiums)<>%s,SUM(triangle)=%s))"
                .formatted(
                    Decimals.exact(sum(SampleData.premiums())),
                    Decimals.exact(sum(SampleData.paidTriangle()))))
        .meaning("FALSE with no premiums, or with the sample premiums beside other claims.");
    Block premiums = panel.data(0, "premiums", SampleData.premiums(), WHOLE, MOST_ORIGINS + 1, 2);
    Block triangle =
        panel.data(
            3, "triangle", SampleData.paidTriangle(), WHOLE, MOST_ORIGINS + 1, MOST_ORIGINS + 1);
    checks.check(
        "The data fit their ranges",
        "COUNTA(%s,%s)=0".formatted(premiums.overflow(), triangle.overflow()));
  }

  private static void reserves(SheetKit sheet) {
    Panel panel =
        sheet.panel(
            "Reserves by origin",
            "se is the standard error to the ultimate, and cdr_se that of the next year's result.",
            List.of(9, 11, 11, 11, 10, 11, 13, 8, 10, 3, 9, 11, 11, 11, 11, 10));
    panel.heading("Chain ladder with Mack's errors, and Bornhuetter-Ferguson");
    panel.spill(
        0,
        MACK.formatted("origins"),
        MOST_ORIGINS + 1,
        List.of(PLAIN, WHOLE, WHOLE, WHOLE, WHOLE, WHOLE, WHOLE, WHOLE_PERCENT, WHOLE));
    panel.spill(
        10,
        "IF(premiums_apply," + withPremiums("loss_ratio", "bf") + ",\"n/a\")",
        MOST_ORIGINS + 1,
        List.of(PLAIN, WHOLE, WHOLE, WHOLE, WHOLE, WHOLE_PERCENT));
  }

  private static void development(SheetKit sheet) {
    Panel factors =
        sheet.panel(
            "Development",
            "Each factor leads from its period to the next.",
            List.of(14, 12, 12, 12, 12, 3, 14, 12, 12));
    ChartKit chart =
        factors
            .chart("Share of the ultimate that has been paid", 13)
            .axes("Development period", PLAIN, "Share", WHOLE_PERCENT);
    factors
        .heading("Factors, and the payment pattern")
        .spill(
            0,
            MACK.formatted("factors"),
            MOST_ORIGINS,
            List.of(PLAIN, FACTOR, FACTOR, FACTOR, DECIMAL));
    Block pattern =
        factors.spill(
            6,
            "CHAINLADDER(triangle," + FACTORS + "output=pattern\")",
            MOST_ORIGINS + 1,
            List.of(PLAIN, PERCENT, PERCENT));
    chart.line(pattern.column(0), pattern.column(1)).bound(pattern.column(0), pattern.column(2));

    Panel tests =
        sheet.panel(
            "Does the chain ladder fit?",
            "Residuals should show no trend. Mack doubts the method if a statistic lies outside"
                + " lower to upper.",
            List.of(9, 13, 10, 11, 10, 3, 18, 10, 10, 10, 10, 10, 10));
    ChartKit scatter =
        tests.chart("Residuals by calendar period", 13).axes("Diagonal", PLAIN, "Sigmas", PLAIN);
    Block residuals =
        tests
            .heading("Residuals, and Mack's two tests")
            .spill(
                0,
                MACK.formatted("residuals"),
                MOST_ORIGINS * MOST_ORIGINS / 2,
                List.of(PLAIN, PLAIN, PLAIN, WHOLE, DECIMAL));
    tests.spill(
        6,
        MACK.formatted("tests"),
        2,
        List.of(PLAIN, DECIMAL, DECIMAL, DECIMAL, DECIMAL, DECIMAL, PERCENT));
    scatter.points(residuals.column(2), residuals.column(4));
  }

  private static void distribution(SheetKit sheet, ChartKit chart, Panel checks) {
    Panel panel =
        sheet.panel(
            "Distribution of the reserve",
            "The over-dispersed Poisson bootstrap, which uses all the ratios and no tail.",
            List.of(8, 10, 9, 7, 10, 10, 10, 10, 2, 10, 10, 8, 2, 10, 10, 10, 8, 8));
    panel.heading("By origin, the risk measures of the total, and its histogram");
    panel.spill(
        0,
        BOOTSTRAP.formatted("output=summary"),
        MOST_ORIGINS + 1,
        List.of(PLAIN, WHOLE, WHOLE, WHOLE, WHOLE, WHOLE, WHOLE, WHOLE));
    String measures = "RISK_MEASURES(" + PATHS + ")";
    panel.spill(9, measures, 10, List.of(PLAIN, WHOLE, WHOLE));
    Block bins =
        panel.spill(
            13,
            "RISK_MEASURES(" + PATHS + ",,\"output=histogram; bins=" + BINS + "\")",
            BINS,
            List.of(WHOLE, WHOLE, WHOLE, WHOLE, PERCENT));
    chart.line(bins.column(2), bins.column(4));
    checks.check(
        "The 99.5th percentile is known to within 5%",
        "TABLE_PICK(" + measures + ",\"var99.5\",\"se\")<=0.05*ABS(reserve_995)");
  }

  private static void runOff(SheetKit sheet, Panel checks) {
    Panel panel =
        sheet.panel(
            "Run-off",
            "When the reserve is paid, and when its uncertainty emerges.",
            List.of(9, 12, 9, 10, 14, 3, 9, 12, 12, 14));
    ChartKit chart =
        panel
            .chart("The reserve and its standard error at the start of each period", 13)
            .axes("Future period", PLAIN, "Amount", WHOLE);
    panel.heading("Cash flows, and the errors of each period's result");
    Block flows =
        panel.spill(
            0,
            "CHAINLADDER(triangle," + FACTORS + "output=cashflows; " + CURVE + ")",
            2 * MOST_ORIGINS + 1,
            List.of(PLAIN, WHOLE, DECIMAL, FACTOR, WHOLE));
    Block errors =
        panel.spill(
            6, MACK.formatted("runoff"), MOST_ORIGINS + 1, List.of(PLAIN, WHOLE, WHOLE, WHOLE));
    chart.line(errors.column(0), errors.column(1)).line(errors.column(0), errors.column(3));
    // The column of cash flows ends with their total, so it adds up to twice the reserve.
    checks
        .check(
            "Future payments add up to the reserve",
            "ABS(SUM(%s)/2-reserve)<=1E-9*ABS(reserve)".formatted(flows.column(1)))
        .check(
            "The periods' errors add up to Mack's",
            "ABS(SQRT(SUMSQ(%s))-mack_se)<=1E-7*mack_se".formatted(errors.column(2)));
  }
}
