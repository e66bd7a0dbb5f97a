package halley.templates;

import halley.templates.kit.Block;
import halley.templates.kit.ChartKit;
import java.util.stream.IntStream;
import halley.templates.kit.Kit;
import java.util.List;
import halley.templates.kit.Panel;
import halley.templates.kit.Rule;
import halley.templates.kit.SheetKit;

import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Format.WHOLE_PERCENT;

/** One sheet with a panel for each of four functions, and a what-if table. */
final class Starter {
  static final Template TEMPLATE =
      new Template("starter", "A one-sheet tour of four functions, with a what-if table", "chain ladder reserve", "reserve", Starter::describe);

  private static final String RATES = "CIR_SIM(short_rate,speed,long_rate,rate_vol,horizon,paths,seed,\"output=summary\")";
  private static final int MOST_YEARS = 100;
  private static final int MOST_ORIGINS = 120;
  private static final int MOST_POLICIES = 100_000;

  private Starter() {}

  private static void describe(Kit kit) {
    SheetKit sheet = kit.sheet("Tour");
    Panel front = sheet.panel("Halley: a tour", "Four actuarial functions on one sheet. Type in the yellow cells and the results follow.", 46, 14, 14, 80);
    Panel floor = sheet.panel("Floor guarantee", "FLOOR_PUT_BS values the promise that a fund ends above a floor.", 26, 14, 14, 14, 14, 14, 24);
    Panel rates = sheet.panel("Interest rates", "CIR_SIM simulates the short rate. The same seed always gives the same figures.", 22, 11, 11, 11, 11, 11, 11, 11, 11, 11, 12);
    Panel lapses = sheet.panel("Lapses", "LAPSE_KM turns durations into a lapse law.", 22, 10, 10, 3, 9, 9, 9, 10, 10, 10, 10, 10, 10);
    Panel claims = sheet.panel("Claims reserve", "CHAINLADDER completes a run-off triangle.", 14, 11, 11, 11, 11, 3, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);

    front.heading("Results").remark("Follow a link, or scroll right, for the inputs. Any reason or note appears beside its result.")
        .result("floor_value", "Value of the floor", "FLOOR_PUT_BS(spot,strike,term,rate,vol,fee)", DECIMAL, "currency").linkedTo(floor)
        .result("bond_price", "Simulated price of 1 paid at the horizon", "TABLE_PICK(" + RATES + ",horizon,\"discount\")", FACTOR, "currency").linkedTo(rates)
        .result("bond_price_se", "Its standard error", "TABLE_PICK(" + RATES + ",horizon,\"discount_se\")", FACTOR, "currency")
        .result("median_duration", "Median policy duration", "TABLE_PICK(LAPSE_KM(lapse_data,\"output=summary\"),\"median\")", DECIMAL, "years").linkedTo(lapses)
        .result("reserve", "Chain ladder reserve", "CHAINLADDER(triangle,\"output=total; tail=\"&tail)", WHOLE, "as the triangle").linkedTo(claims);
    ChartKit chart = front.chart("Value of the floor by volatility, for each term in years", 15).axes("Volatility", WHOLE_PERCENT, "Value", WHOLE);
    Block whatIf = floorGuarantee(floor);
    IntStream.rangeClosed(1, 5).forEach(term -> chart.line(whatIf.column(0), whatIf.column(term)));
    interestRates(rates);

    front.heading("Checks")
        .check("The floor is worth at most its discounted amount", "AND(floor_value>=0,floor_value<=strike*EXP(-rate*term))")
        .check("The simulation gave a price and its error", "AND(bond_price>0,bond_price_se>=0)");
    lapseLaw(lapses, front);
    claimsReserve(claims, front);
  }

  private static Block floorGuarantee(Panel panel) {
    return panel.heading("Inputs")
        .input("spot", "Fund today", 100, DECIMAL, "currency", Rule.between(0, 1e12), "The value of the policy's units.")
        .input("strike", "Floor", 100, DECIMAL, "currency", Rule.between(0, 1e12), "The least that the policy pays.")
        .input("term", "Term", 10, PLAIN, "years", Rule.between(0, MOST_YEARS), "When the floor is paid.")
        .input("rate", "Interest rate", 0.02, PERCENT, "a year", Rule.between(-0.1, 0.5), "Risk-free, continuously compounded.")
        .input("vol", "Volatility", 0.2, PERCENT, "a year", Rule.between(0, 1), "Of the fund's return.")
        .input("fee", "Fee", 0.008, PERCENT, "a year", Rule.between(0, 0.2), "Taken continuously from the fund.")
        .heading("What if the volatility or the term were different?")
        .remark("This is an Excel Data Table. Change the values along its edges.")
        .whatIf("floor_value", DECIMAL,
            new Panel.Axis("term", "Term in years", PLAIN, List.of(1.0, 5.0, 10.0, 15.0, 20.0)),
            new Panel.Axis("vol", "Volatility", WHOLE_PERCENT, List.of(0.05, 0.1, 0.15, 0.2, 0.25, 0.3)));
  }

  private static void interestRates(Panel panel) {
    ChartKit chart = panel.heading("Inputs")
        .input("short_rate", "Short rate today", 0.03, PERCENT, "a year", Rule.between(0, 0.5), "Continuously compounded. These parameters are illustrative.")
        .input("speed", "Mean reversion", 0.15, DECIMAL, "a year", Rule.between(0, 20), "How fast the rate returns to its long-term level.")
        .input("long_rate", "Long-term rate", 0.04, PERCENT, "a year", Rule.between(0, 0.5), "The level that it returns to.")
        .input("rate_vol", "Volatility", 0.05, PERCENT, "a year", Rule.between(0, 1), "Multiplies the square root of the rate.")
        .input("horizon", "Horizon", 10, PLAIN, "years", Rule.wholeBetween(1, MOST_YEARS), "The table below grows with it.")
        .input("paths", "Paths", 10_000, WHOLE, "paths", Rule.wholeBetween(2, 1_000_000), "Four times as many halve the standard error.")
        .input("seed", "Seed", 1, PLAIN, "number", Rule.wholeBetween(0, 1_000_000), "Another seed gives other paths.")
        .chart("Short rate: mean, 5th and 95th percentiles", 13).axes("Years", PLAIN, "Rate", WHOLE_PERCENT);
    Block table = panel.heading("Distribution by year")
        .spill(0, RATES, MOST_YEARS + 1, PLAIN, PERCENT, PERCENT, PERCENT, PERCENT, PERCENT, PERCENT, PERCENT, PERCENT, FACTOR, FACTOR);
    chart.bound(table.column(0), table.column(7)).line(table.column(0), table.column(1)).bound(table.column(0), table.column(5));
  }

  private static void lapseLaw(Panel panel, Panel checks) {
    ChartKit chart = panel.chart("Share of policies still in force, with its 95% band", 13).axes("Years since issue", PLAIN, "In force", WHOLE_PERCENT);
    Block data = panel.heading("Data, and the law by policy year")
        .remark("Sample: 2,000 policies generated from a seed. Paste yours over them: years, then 1 for a lapse or 0 if in force, then an optional count.")
        .data(0, "lapse_data", SampleData.lapseCounts(), WHOLE, MOST_POLICIES + 1, 3);
    Block law = panel.spill(4, "LAPSE_KM(lapse_data,\"step=1\")", MOST_YEARS, PLAIN, WHOLE, WHOLE, WHOLE, PERCENT, PERCENT, PERCENT, PERCENT, PERCENT);
    chart.bound(law.column(0), law.column(8)).line(law.column(0), law.column(5)).bound(law.column(0), law.column(7));
    checks
        .check("Lapsed and censored policies add up to all", "ABS(SUM(%s,%s)/MAX(%s)-1)<1E-9".formatted(law.column(2), law.column(3), law.column(1)))
        .check("The lapse data and law fit their ranges", "COUNTA(%s,%s)=0".formatted(data.column(0).below(), law.column(0).below()));
  }

  private static void claimsReserve(Panel panel, Panel checks) {
    panel.heading("Inputs").input("tail", "Tail factor", 1, FACTOR, "factor", Rule.between(1, 5), "Development after the last column; 1 means none.")
        .heading("Reserves, and the triangle")
        .remark("Sample: cumulative paid claims of a 2014 study's fictitious motor insurer, in thousands of dirhams. Paste your triangle over it, up to 120 x 120.")
        .spill(0, "CHAINLADDER(triangle,\"tail=\"&tail)", MOST_ORIGINS + 1, PLAIN, WHOLE, FACTOR, WHOLE, WHOLE);
    Block triangle = panel.data(6, "triangle", SampleData.paidTriangle(), WHOLE, MOST_ORIGINS + 1, MOST_ORIGINS + 1);
    checks
        .check("Future payments add up to the reserve", "ABS(SUM(INDEX(CHAINLADDER(triangle,\"output=cashflows; tail=\"&tail),0,2))/2-reserve)<0.001")
        .check("The triangle fits its range", "COUNTA(%s)=0".formatted(triangle.column(0).below()));
  }
}
