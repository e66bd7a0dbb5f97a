package halley.templates;

import static halley.templates.FloorPricing.MONEY;
import static halley.templates.Formula.pick;
import static halley.templates.Formula.text;
import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.FEE;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.TEXT;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Format.WHOLE_PERCENT;
import static halley.templates.kit.Rule.between;
import static halley.templates.kit.Rule.wholeBetween;

import halley.templates.kit.Block;
import halley.templates.kit.ChartKit;
import halley.templates.kit.Format;
import halley.templates.kit.Kit;
import halley.templates.kit.Panel;
import halley.templates.kit.SheetKit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/**
 * A floor on unit-linked contracts: its price, its reserves policy by policy, and its real-world
 * margin.
 */
final class FloorGuarantee {
  static final Template TEMPLATE =
      new Template(
          "floor-guarantee",
          "The fair fee of a floor, a portfolio's reserves and hedge, and the real-world margin",
          "booked reserve",
          "booked_reserve",
          FloorGuarantee::describe);

  private static final int MOST_POLICIES = 20_000;
  private static final int MOST_INDICES = 1000;
  private static final int SAMPLE = 150;
  private static final int MOST_YEARS = 131;
  private static final int BINS = 30;
  private static final String BOOK =
      "policies," + LifeTables.MORTALITY + "," + text("{basis}; vol={vol}");
  private static final String TOTAL = value("output=total");

  private FloorGuarantee() {}

  private static String value(String options) {
    return "FLOOR_VALUE(%s,\"%s\",%s)".formatted(BOOK, options, FloorPricing.TABLES);
  }

  private static String simulation(String options) {
    return "FLOOR_SIM(%s,paths,seed,\"%s\",%s)".formatted(BOOK, options, FloorPricing.TABLES);
  }

  private static String greeks(String output) {
    return "FLOOR_GREEKS_SYNC(%s,paths,seed,\"output=%s\",%s)"
        .formatted(BOOK, output, FloorPricing.TABLES);
  }

  /** Returns a total in closed form if every policy has one, and else with the others simulated. */
  private static String total(String column) {
    return "IF(closed_form,%s,%s)"
        .formatted(pick(TOTAL, "total", column), pick(greeks("total"), "total", column));
  }

  private static String margin(String options) {
    return "FLOOR_MARGIN_SIM_SYNC(funds,%s,%s,margin_paths,seed,\"%s\",%s)"
        .formatted(
            LifeTables.MORTALITY,
            text(
                "age={margin_age}; years={margin_years}; initial_premium={margin_initial};"
                    + " premium={margin_premium}; fee={margin_fee}; correlation={correlation};"
                    + " abatement={abatement}; age_limit={age_limit}"),
            options,
            FloorPricing.TABLES);
  }

  private static void describe(Kit kit) {
    Panel summary =
        kit.sheet("Summary")
            .panel(
                "Floor guarantee",
                "Set the yellow cells on the Basis, Pricing and Margin sheets, and paste policies"
                    + " on the Policies sheet.",
                List.of(56, 14, 12, 80));
    FloorPricing.basis(kit.sheet("Basis"));
    summary
        .heading("One new contract")
        .result("headline_fee", "Fair fee by Black and Scholes", FEE, "a year")
        .from("fair_fee")
        .result("headline_merton_fee", "Fair fee by Merton", FEE, "a year")
        .from("merton_fee")
        .heading("The portfolio");
    Map<String, String> figures = new LinkedHashMap<>();
    figures.put("booked_reserve", "Booked reserve: policy by policy, the larger of the next two");
    figures.put("put_reserve", "Reserve by puts");
    figures.put("deterministic_reserve", "Reserve if the fund falls");
    figures.put("delta", "Amount of fund that moves as claims less fees do");
    figures.forEach((name, label) -> summary.result(name, label, WHOLE, MONEY).from(total(name)));
    Map<String, String> greeks = new LinkedHashMap<>();
    greeks.put("gamma", "Gamma, times the square of the fund");
    greeks.put("vega", "Vega: a hundredth of it for a point of volatility");
    greeks.put("rho", "Rho: a hundredth of it for a point of interest");
    greeks.put("theta", "Theta: the change a year as time passes");
    greeks.forEach(
        (name, label) ->
            summary
                .result("book_" + name, label, WHOLE, MONEY)
                .from(pick(greeks("total"), "total", name)));
    summary
        .heading("The real-world margin")
        .result("mean_margin", "Mean of fees less claims", DECIMAL, "millions")
        .from(pick(margin(""), "mean", "value"));
    ChartKit chart = summary.chart("The fair fee by age", 12).axes("Age", PLAIN, "A year", PERCENT);
    summary.heading("Checks");
    Block ages = FloorPricing.pricing(kit.sheet("Pricing"), summary);
    chart.line(ages.column(0), ages.column(1)).line(ages.column(0), ages.column(2));
    List<Block> data = new ArrayList<>(List.of(policies(kit.sheet("Policies"))));
    reserves(kit.sheet("Reserves"), summary);
    hedge(kit.sheet("Hedge"));
    data.add(margin(kit.sheet("Margin")));
    data.addAll(LifeTables.describe(kit.sheet("Tables")));
    summary.check("The data fit their ranges", Formula.allFit(data));
  }

  private static Block policies(SheetKit sheet) {
    Random random = new Random(1);
    List<List<Object>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "policy",
                    "age",
                    "years",
                    "seniority",
                    "fund",
                    "euro",
                    "floor",
                    "fee",
                    "management_fee",
                    "type",
                    "index_rate")));
    for (int i = 1; i <= SAMPLE; i++) {
      int seniority = random.nextInt(10);
      double paid = 1000.0 * (20 + random.nextInt(280));
      double units = 0.25 * (2 + random.nextInt(3));
      boolean indexed = i % 10 == 0;
      rows.add(
          List.of(
              String.format(Locale.ROOT, "F-%03d", i),
              35 + random.nextInt(45),
              20 - seniority,
              seniority,
              Math.rint(
                  paid
                      * units
                      * StrictMath.exp(
                          0.01 * seniority
                              + 0.17 * Math.sqrt(seniority + 0.5) * random.nextGaussian())),
              Math.rint(paid * (1 - units) * (1 + 0.015 * seniority)),
              paid,
              indexed ? 0.005 : 0.002,
              0.009,
              indexed ? "indexed" : "plain",
              indexed ? 0.02 : 0));
    }
    List<Format> formats =
        new ArrayList<>(
            List.of(
                PLAIN, PLAIN, PLAIN, PLAIN, WHOLE, WHOLE, WHOLE, PERCENT, PERCENT, PLAIN, PERCENT));
    formats.addAll(Collections.nCopies(9, PLAIN));
    return sheet
        .panel(
            "Policies",
            "Clear the sample, then paste up to 20,000 policies with their headers.",
            Collections.nCopies(11, 15))
        .heading(
            "age, fund, floor and years left; perhaps policy, count, euro, premium, seniority, fee,"
                + " management_fee, type, cap, vol, index and more")
        .remark("Sample: drawn from a seed. The floor covers the whole account, fund and euro.")
        .data(0, "policies", rows, formats, MOST_POLICIES + 1);
  }

  private static void reserves(SheetKit sheet, Panel checks) {
    Block rows =
        sheet
            .panel(
                "Reserves",
                "reserve is claims less fees. A rise of 1% in the fund, or of a point in its"
                    + " volatility, changes it by a hundredth of delta or vega.",
                List.of(12, 13, 13, 13, 13, 22, 16, 13, 13, 14))
            .derived("closed_form", "Closed form", "NOT(ISERROR(INDEX(%s,1,1)))".formatted(TOTAL))
            .heading("By policy, in closed form. With a ratchet there is none: see the Hedge sheet")
            .spill(0, Panel.orWhyNot(value("")), MOST_POLICIES + 1, WHOLE.afterLabel(9));
    Panel years =
        sheet.panel(
            "The portfolio by year",
            "Claims and fees are present values.",
            List.of(12, 14, 14, 14, 14, 50));
    ChartKit chart = years.chart("Claims and fees", 14).axes("Year", PLAIN, "Present value", WHOLE);
    Block schedule =
        years
            .heading("By year")
            .spill(
                0,
                Panel.orWhyNot(value("output=schedule; total=false")),
                MOST_YEARS,
                List.of(PLAIN, DECIMAL, DECIMAL, WHOLE, WHOLE));
    chart.line(schedule.column(0), schedule.column(3)).line(schedule.column(0), schedule.column(4));
    sheet
        .panel(
            "Reserves by simulation",
            "With no help from the closed form, so as to check it. ",
            Collections.nCopies(8, 14))
        .heading("By policy")
        .spill(0, simulation("control=false"), MOST_POLICIES + 1, WHOLE.afterLabel(7));
    String claims = total("claims");
    checks
        .check(
            "The years add up to the policies, where there is a closed form",
            "IF(closed_form,ABS(SUM(%s)-SUM(%s)/2)<=1E-9*%s,TRUE)"
                .formatted(schedule.column(3), rows.column(1), claims))
        .check(
            "Simulation confirms the claims, within 4 errors and 0.5%",
            "ABS(%s-%s)<=4*%s+0.005*%2$s"
                .formatted(
                    pick(simulation("control=false"), "total", "claims"),
                    claims,
                    pick(simulation("control=false"), "total", "claims_se")));
  }

  private static void hedge(SheetKit sheet) {
    List<Integer> widths =
        Stream.of(
                Collections.nCopies(7, 12), Collections.nCopies(6, 10), List.of(12, 12, 12, 21, 15))
            .flatMap(List::stream)
            .toList();
    String moves =
        "If the fund moves by a share x, the reserve moves by delta x + gamma x²/2. A figure with"
            + " no simulated policy has a standard error of 0.";
    sheet
        .panel("Greeks by fund or index", moves, widths)
        .heading("By the policies' column index, if they have one")
        .spill(0, greeks("indices"), MOST_INDICES + 1, WHOLE.afterLabel(17))
        .withHeader()
        .named("greeks");
    sheet
        .panel(
            "Greeks and reserves by policy",
            "Ratchets, regular premiums and deducted charges are simulated.",
            widths)
        .heading("By policy")
        .spill(0, greeks("policies"), MOST_POLICIES + 1, WHOLE.afterLabel(17));
  }

  private static Block margin(SheetKit sheet) {
    Panel panel =
        sheet
            .panel(
                "Margin",
                "The floor's discounted fees less its claims on a growing book, at real-world"
                    + " returns. The funds are to the right.",
                List.of(40, 14, 14, 90))
            .heading("The book")
            .remark("Sample: the ALM study's illustration, on this workbook's basis.")
            .input("margin_initial", "Initial premium", 200, WHOLE, "millions", between(0, 1e12))
            .meaning("On top of the first year's.")
            .input("margin_premium", "Yearly premium", 600, WHOLE, "millions", between(0, 1e12))
            .meaning("The floor is the premiums, and covers the whole account.")
            .input("margin_age", "Age at the start", 70, PLAIN, "years", wholeBetween(0, 100))
            .meaning("One for all.")
            .input("margin_years", "Years", 5, PLAIN, "count", wholeBetween(1, 100))
            .meaning("Whose fees and claims are added up.")
            .input("margin_fee", "The floor's fee", 0.0007, FEE, "a year", between(0, 0.05))
            .meaning("On the account.")
            .input("correlation", "Correlation of the funds", 1, DECIMAL, "0 to 1", between(0, 1))
            .meaning("1 is the most prudent.")
            .input("margin_paths", "Paths", 10_000, WHOLE, "count", wholeBetween(100, 1_000_000))
            .meaning("The tails need many.")
            .heading("The margin: var is the level that 5% of paths are below, and tvar their mean")
            .table(margin(""), 5, List.of(TEXT, FACTOR, FACTOR));
    ChartKit chart =
        panel
            .chart("Its distribution", 13)
            .axes("Margin in millions", DECIMAL, "Share of paths", WHOLE_PERCENT);
    List<List<Object>> funds =
        List.of(
            List.of("fund", "weight", "drift", "vol", "management_fee"),
            List.of("euro", 1.0 / 3, 0.03, 0, 0.009),
            List.of("growth", 1.0 / 3, 0.03, 0.02, 0.008),
            List.of("units", 1.0 / 3, 0.04, 0.1, 0.007));
    Block data =
        sheet
            .panel(
                "Funds",
                "Up to 50. Their weights add up to 100%, and their drifts are continuous.",
                List.of(14, 12, 12, 12, 17, 30))
            .heading("How each premium is invested")
            .data(0, "funds", funds, PERCENT, 51, 5);
    Panel detail =
        sheet
            .panel(
                "The margin in detail",
                "Only the margin is discounted.",
                List.of(8, 12, 12, 14, 10, 10, 10, 11, 3, 10, 10, 10, 10, 10))
            .heading("Means by year; and the histogram");
    detail.spill(0, margin("output=years"), MOST_YEARS, DECIMAL.afterLabel(7));
    Block bins =
        detail.spill(
            9,
            "RISK_MEASURES(%s,0.95,\"output=histogram; bins=%s\")"
                .formatted(margin("output=paths"), BINS),
            BINS,
            List.of(DECIMAL, DECIMAL, DECIMAL, WHOLE, PERCENT));
    chart.line(bins.column(2), bins.column(4));
    return data;
  }
}
