package halley.templates;

import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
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
import java.util.List;
import java.util.stream.IntStream;

/** One sheet with a panel for each of four functions, and a what-if table. */
final class Starter {
  static final Template TEMPLATE =
      new Template(
          "starter",
          "A one-sheet tour of four functions, with a what-if table",
          "chain ladder reserve",
          "reserve",
          Starter::describe);

  private static final String RATES =
      "CIR_SIM(short_rate,speed,long_rate,rate_vol,horizon,paths,seed,\"output=summary\")";

  /** Not TABLE_PICK: Calc passes it no table that holds an #N/A, as a quartile may be. */
  private static final String MEDIAN =
      "INDEX(%s,MATCH(\"median\",INDEX(%1$s,0,1),0),2)"
          .formatted("LAPSE_KM(lapse_data,\"output=summary\")");

  private static final int MOST_PERIODS = 1200;
  private static final int MOST_YEARS = 100;
  private static final int MOST_ORIGINS = 120;
  private static final int MOST_POLICIES = 100_000;

  private Starter() {}

  private static void describe(Kit kit) {
    SheetKit sheet = kit.sheet("Tour");
    Panel front =
        sheet.panel(
            "Halley: a tour",
            "Four actuarial functions on one sheet. Type in the yellow cells and the results"
                + " follow.",
            List.of(46, 14, 14, 80));
    Panel floor =
        sheet.panel(
            "Floor guarantee",
            "FLOOR_PUT_BS values the promise that a fund ends above a floor.",
            List.of(22, 14, 14, 14, 14, 14, 14));
    Panel rates =
        sheet.panel(
            "Interest rates",
            "CIR_SIM simulates the short rate. The same seed always gives the same figures.",
            List.of(22, 11, 11, 11, 11, 11, 11, 11, 11, 11, 12));
    Panel lapses =
        sheet.panel(
            "Lapses",
            "LAPSE_KM turns durations into a lapse law.",
            List.of(9, 10, 10, 10, 11, 11, 11, 11, 11, 3, 11, 11, 11, 11));
    Panel claims =
        sheet.panel(
            "Claims reserve",
            "CHAINLADDER completes a run-off triangle.",
            List.of(11, 11, 10, 11, 11, 3, 8, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9));

    front
        .heading("Results")
        .remark(
            "Follow a link, or scroll right, for the inputs. A reason or note appears beside its"
                + " result.")
        .result("floor_value", "Value of the floor", DECIMAL, "currency")
        .from("FLOOR_PUT_BS(spot,strike,term,rate,vol,fee)")
        .linkedTo(floor)
        .result("bond_price", "Simulated price of 1 paid at the horizon", FACTOR, "currency")
        .from("TABLE_PICK(" + RATES + ",horizon,\"discount\")")
        .linkedTo(rates)
        .result("bond_price_se", "Its standard error", FACTOR, "currency")
        .from("TABLE_PICK(" + RATES + ",horizon,\"discount_se\")")
        .result("median_duration", "Median policy duration", DECIMAL, "years")
        .from(MEDIAN)
        .linkedTo(lapses)
        .result("reserve", "Chain ladder reserve", WHOLE, "as the triangle")
        .from("CHAINLADDER(triangle," + withTail("total") + ")")
        .linkedTo(claims);
    ChartKit chart =
        front
            .chart("Value of the floor by volatility, for each term in years", 15)
            .axes("Volatility", WHOLE_PERCENT, "Value", WHOLE);
    front.heading("Checks");
    floorGuarantee(floor, chart, front);
    interestRates(rates, front);
    lapseLaw(lapses, front);
    claimsReserve(claims, front);
  }

  private static String withTail(String output) {
    return "\"output=" + output + "; tail=\"&tail";
  }

  private static void floorGuarantee(Panel panel, ChartKit chart, Panel checks) {
    panel
        .heading("Inputs")
        .input("spot", "Fund today", 100, DECIMAL, "currency", between(0, 1e12))
        .meaning("The value of the policy's units.")
        .input("strike", "Floor", 100, DECIMAL, "currency", between(0, 1e12))
        .meaning("The least that the policy pays.")
        .input("term", "Term", 10, PLAIN, "years", between(0, MOST_YEARS))
        .meaning("When the floor is paid.")
        .input("rate", "Interest rate", 0.02, PERCENT, "a year", between(-0.1, 0.5))
        .meaning("Risk-free, continuously compounded.")
        .input("vol", "Volatility", 0.2, PERCENT, "a year", between(0, 1))
        .meaning("Of the fund's return.")
        .input("fee", "Fee", 0.008, PERCENT, "a year", between(0, 0.2))
        .meaning("Taken continuously from the fund.")
        .heading("What if the volatility or the term were different?")
        .remark("This is an Excel Data Table. Change the values along its edges.");
    Panel.Axis terms =
        new Panel.Axis("term", "Term in years", PLAIN, List.of(1.0, 5.0, 10.0, 15.0, 20.0));
    Panel.Axis vols =
        new Panel.Axis(
            "vol", "Volatility", WHOLE_PERCENT, List.of(0.05, 0.1, 0.15, 0.2, 0.25, 0.3));
    Block table = panel.whatIf("floor_value", DECIMAL, terms, vols);
    IntStream.rangeClosed(1, terms.values().size())
        .forEach(term -> chart.line(table.column(0), table.column(term)));
    checks.check(
        "The floor is worth at most its discounted amount",
        "AND(floor_value>=0,floor_value<=strike*EXP(-rate*term))");
  }

  private static void interestRates(Panel panel, Panel checks) {
    panel
        .heading("Inputs")
        .input("short_rate", "Short rate today", 0.03, PERCENT, "a year", between(0, 0.5))
        .meaning("Continuously compounded. These parameters are illustrative.")
        .input("speed", "Mean reversion", 0.15, DECIMAL, "a year", between(0, 20))
        .meaning("How fast the rate returns to its long-term level.")
        .input("long_rate", "Long-term rate", 0.04, PERCENT, "a year", between(0, 0.5))
        .meaning("The level that it returns to.")
        .input("rate_vol", "Volatility", 0.05, PERCENT, "a year", between(0, 1))
        .meaning("Multiplies the square root of the rate.")
        .input("horizon", "Horizon", 10, PLAIN, "years", wholeBetween(1, MOST_YEARS))
        .meaning("The table below grows with it.")
        .input("paths", "Paths", 10_000, WHOLE, "paths", wholeBetween(2, 1_000_000))
        .meaning("Four times as many halve the standard error.")
        .input("seed", "Seed", 1, PLAIN, "number", wholeBetween(0, 1_000_000))
        .meaning("Another seed gives other paths.");
    ChartKit chart =
        panel
            .chart("Short rate: mean, 5th and 95th percentiles", 13)
            .axes("Years", PLAIN, "Rate", WHOLE_PERCENT);
    List<Format> formats = new ArrayList<>(List.of(PLAIN, FACTOR, FACTOR));
    formats.addAll(1, Collections.nCopies(8, PERCENT));
    Block table = panel.heading("Distribution by year").spill(0, RATES, MOST_YEARS + 1, formats);
    Block time = table.column(0);
    chart.bound(time, table.column(7)).line(time, table.column(1)).bound(time, table.column(5));
    checks.check("The simulated price is known to within 1%", "bond_price_se<0.01*bond_price");
  }

  private static void lapseLaw(Panel panel, Panel checks) {
    ChartKit chart =
        panel
            .chart("Share of policies still in force, with its 95% band", 12)
            .axes("Years since issue", PLAIN, "In force", WHOLE_PERCENT);
    panel
        .heading("The law by policy year, and the data")
        .remark(
            "Sample: 2,000 policies generated from a seed. Paste yours over them: years, then 1 for"
                + " a lapse or 0 if in force, then an optional count.");
    Block data =
        panel.data(10, "lapse_data", SampleData.lapseCounts(), WHOLE, MOST_POLICIES + 1, 4);
    List<Format> formats =
        List.of(PLAIN, WHOLE, WHOLE, WHOLE, PERCENT, PERCENT, PERCENT, PERCENT, PERCENT);
    Block law = panel.spill(0, "LAPSE_KM(lapse_data,\"step=1\")", MOST_PERIODS, formats);
    Block time = law.column(0);
    chart.bound(time, law.column(8)).line(time, law.column(5)).bound(time, law.column(7));
    checks
        .check(
            "Lapsed and censored policies add up to all",
            "ABS(SUM(%s,%s)/MAX(%s)-1)<1E-9".formatted(law.column(2), law.column(3), law.column(1)))
        .check(
            "The lapse data and law fit their ranges",
            "COUNTA(%s,%s)=0".formatted(data.overflow(), time.overflow()));
  }

  private static void claimsReserve(Panel panel, Panel checks) {
    panel
        .heading("Inputs")
        .input("tail", "Tail factor", 1, FACTOR, "factor", between(1, 5))
        .meaning("Development after the last column; 1 means none.")
        .heading("Reserves, and the triangle")
        .remark(
            "Sample: cumulative paid claims of a 2014 study's fictitious motor insurer, in"
                + " thousands of dirhams. Paste your triangle over it, up to 120 x 120.");
    List<Format> formats = List.of(PLAIN, WHOLE, FACTOR, WHOLE, WHOLE);
    panel.spill(0, "CHAINLADDER(triangle," + withTail("origins") + ")", MOST_ORIGINS + 1, formats);
    Block triangle =
        panel.data(
            6, "triangle", SampleData.paidTriangle(), WHOLE, MOST_ORIGINS + 1, MOST_ORIGINS + 1);
    // The column of cash flows ends with their total, so it adds up to twice the reserve.
    String flows = "SUM(INDEX(CHAINLADDER(triangle," + withTail("cashflows") + "),0,2))/2";
    checks
        .check(
            "Future payments add up to the reserve",
            "ABS(" + flows + "-reserve)<=1E-9*ABS(reserve)")
        .check("The triangle fits its range", "COUNTA(%s)=0".formatted(triangle.overflow()));
  }
}
