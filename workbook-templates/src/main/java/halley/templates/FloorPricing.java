package halley.templates;

import static halley.templates.Formula.pairs;
import static halley.templates.Formula.text;
import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.FEE;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Format.WHOLE_PERCENT;
import static halley.templates.kit.Rule.between;
import static halley.templates.kit.Rule.oneOf;
import static halley.templates.kit.Rule.wholeBetween;

import halley.templates.kit.Block;
import halley.templates.kit.Panel;
import halley.templates.kit.Rule;
import halley.templates.kit.SheetKit;
import java.util.List;
import java.util.stream.Stream;

/** The sheets of the floor guarantee that hold its basis and price one contract. */
final class FloorPricing {
  static final String MONEY = "as the data";
  static final String CURVE = "IF(discounting=\"flat\",flat_rate,curve)";

  /** The last two arguments of a valuation. */
  static final String TABLES = CURVE + ",IF(with_lapses=\"yes\",lapses,0)";

  private static final Rule AMOUNT = between(0, 1e12);
  private static final List<Integer> WIDTHS = List.of(40, 16, 14, 14, 14, 66);

  private FloorPricing() {}

  static void basis(SheetKit sheet) {
    Panel panel =
        sheet
            .panel(
                "Basis",
                "What the price and the reserves share. The figures are illustrative.",
                WIDTHS)
            .heading("Lives");
    LifeTables.mortality(panel)
        .input("with_lapses", "Lapses", "no", PLAIN, "choice", oneOf("no", "yes"))
        .meaning("Those of the Tables sheet.")
        .input(
            "age_limit",
            "The floor on death ends at",
            85,
            PLAIN,
            "years of age",
            wholeBetween(1, 130))
        .meaning("Unless a policy has its own.")
        .heading("Interest")
        .input("discounting", "Discounting", "curve", PLAIN, "choice", oneOf("curve", "flat"))
        .meaning("The curve of the Tables sheet, or the next cell.")
        .input("flat_rate", "Flat rate", 0.02, PERCENT, "a year", between(-0.05, 0.25))
        .meaning("The 2019 study takes 70% of the mean government bond yield.")
        .heading("The fund")
        .input("growth", "It grows at", "risk_free", PLAIN, "choice", oneOf("risk_free", "drift"))
        .meaning(
            "Only the risk-free rate gives a market price. A higher drift makes the floor look"
                + " cheaper.")
        .input("drift", "Drift", 0.06, PERCENT, "continuous", between(-0.5, 0.5))
        .meaning("Used if drift is chosen.")
        .input("vol", "Black-Scholes volatility", 0.18, PERCENT, "a year", between(0, 1))
        .meaning("For the first price, and for the reserves.")
        .input(
            "merton_vol",
            "Merton: volatility between jumps",
            0.14,
            PERCENT,
            "a year",
            between(0, 1))
        .meaning("FUND_FIT gives these three from a history.")
        .input("jumps", "Merton: jumps", 0.5, DECIMAL, "a year", between(0, 500))
        .meaning("Their expected number.")
        .input(
            "jump_vol",
            "Merton: their standard deviation",
            0.18,
            PERCENT,
            "of the price",
            between(0, 1))
        .meaning("Of their logarithm, whose mean is 0.")
        .heading("The deterministic reserve")
        .input("fall", "The fund loses", 0.15, WHOLE_PERCENT, "a year", between(0.001, 0.999))
        .meaning("As in the ALM study.")
        .input(
            "worst_fall", "Until it has lost", 0.5, WHOLE_PERCENT, "in all", between(0.001, 0.999))
        .meaning("It then stays there.")
        .heading("Simulation")
        .input("paths", "Paths", 2000, WHOLE, "count", wholeBetween(100, 1_000_000))
        .meaning("For a contract with no closed form, and to check the reserves.")
        .input("seed", "Seed", 1, PLAIN, "number", wholeBetween(0, 1_000_000_000))
        .meaning("The same seed gives the same figures.")
        .derivedText(
            "basis",
            "What the formulas are given",
            text(
                pairs("abatement", "age_limit", "fall", "worst_fall")
                    + "; drift={IF(growth=\"drift\",drift,\"\")}"));
  }

  /** Returns the fees by age: the age, then Black and Scholes's, then Merton's. */
  static Block pricing(SheetKit sheet, Panel checks) {
    Panel panel =
        sheet.panel(
            "Pricing",
            "The fee that pays for one new contract's floor. The fees by age are to the right.",
            WIDTHS);
    contract(panel);
    String blackScholes = price("entry_age", false);
    panel
        .heading("The fair fee")
        .result("fair_fee", "By Black and Scholes", FEE, "a year")
        .from(column(blackScholes, 2))
        .result("merton_fee", "By Merton", FEE, "a year")
        .from(column(price("entry_age", true), 2))
        .figures("The first, as a monthly fee", FEE, "1-(1-fair_fee)^(1/12)")
        .figures("Its claims, and so its fees, are worth", DECIMAL, column(blackScholes, 3))
        .figures("Or one premium, paid apart, of", DECIMAL, column(blackScholes, 4))
        .heading("What if the term or the age were different?")
        .remark("The first fee, as an Excel Data Table. Change the values along its edges.")
        .whatIf(
            "fair_fee",
            FEE,
            new Panel.Axis("term", "Term in years", PLAIN, List.of(5.0, 10.0, 15.0, 20.0)),
            new Panel.Axis("entry_age", "Age", PLAIN, List.of(40.0, 50.0, 60.0, 70.0)));
    checks.check(
        "The contract's reserve is 0 at the fair fee",
        "ABS(INDEX(IF(%s,FLOOR_SIM_SYNC(%2$s,paths,seed,\"\",%3$s),FLOOR_VALUE(%2$s,\"\",%3$s)),2,4))<=1E-9*guaranteed+1E-9*initial_premium"
            .formatted(
                simulated(false),
                arguments("entry_age", "{basis}; vol={vol}; fee={fair_fee}"),
                TABLES));
    Panel ages =
        sheet
            .panel("Fees by age", "The same contract, at other ages.", List.of(12, 16, 16, 60))
            .heading("A year");
    List<List<Object>> rows =
        Stream.<Object>of("age", 30, 35, 40, 45, 50, 55, 60, 65, 70, 75).map(List::of).toList();
    Block table = ages.data(0, "ages", rows, List.of(PLAIN), rows.size());
    ages.beside(
            table,
            1,
            "Black-Scholes",
            FEE,
            row -> column(price(table.cell(row, 0).reference(), false), 2))
        .beside(
            table, 2, "Merton", FEE, row -> column(price(table.cell(row, 0).reference(), true), 2));
    return table.body(3);
  }

  private static void contract(Panel panel) {
    panel
        .heading("The contract")
        .input("entry_age", "Age", 60, PLAIN, "years", between(0, 110))
        .meaning("At issue.")
        .input("term", "Term", 10, PLAIN, "years", wholeBetween(1, 100))
        .meaning("The floor on death ends then, or at the age limit.")
        .input("initial_premium", "Initial premium", 100_000, WHOLE, MONEY, AMOUNT)
        .meaning("Net of loadings.")
        .input("annual_premium", "Annual premium", 0, WHOLE, MONEY, AMOUNT)
        .meaning("On each anniversary before the term. 0 for none.")
        .input("unit_share", "Share in units", 1, WHOLE_PERCENT, "of each", between(0, 1))
        .meaning("The rest goes to a fund that earns the risk-free rate.")
        .input(
            "covers",
            "The floor and its fee are on the",
            "fund",
            PLAIN,
            "choice",
            oneOf("fund", "account"))
        .meaning("The units alone, or the whole account.")
        .input("guaranteed", "Guaranteed at issue", 0, WHOLE, MONEY, AMOUNT)
        .meaning("0 for the part of the initial premium that is covered.")
        .input("management_fee", "Management fee", 0.01, PERCENT, "a year", between(0, 0.1))
        .meaning("Taken monthly, like the floor's fee.")
        .input(
            "floor_type",
            "Floor",
            "plain",
            PLAIN,
            "choice",
            oneOf("plain", "enhanced", "indexed", "ratchet"))
        .meaning("A ratchet clicks on anniversaries, and is priced by simulation.")
        .input(
            "multiple",
            "An enhanced floor is",
            1.2,
            WHOLE_PERCENT,
            "of the plain",
            between(0.01, 5))
        .meaning("Used if enhanced is chosen.")
        .input("index_rate", "An indexed floor grows by", 0.02, PERCENT, "a year", between(0, 0.15))
        .meaning("Used if indexed is chosen.")
        .input("cap", "It adds at most", 0, WHOLE, MONEY, AMOUNT)
        .meaning("0 for no cap.")
        .input(
            "maturity_share",
            "Also guaranteed at the term",
            0,
            WHOLE_PERCENT,
            "of the floor",
            between(0, 1))
        .meaning("0 for a floor on death alone.")
        .derivedText(
            "contract",
            "What the formulas are given",
            text(
                "years={term}; seniority=0; fund={initial_premium*unit_share};"
                    + " euro={initial_premium*(1-unit_share)};"
                    + " floor={IF(guaranteed>0,guaranteed,initial_premium*IF(covers=\"fund\",unit_share,1))};"
                    + " premium={annual_premium}; type={floor_type};"
                    + " multiple={IF(floor_type=\"enhanced\",multiple,\"\")};"
                    + " index_rate={IF(floor_type=\"indexed\",index_rate,\"\")};"
                    + " cap={IF(cap>0,cap,\"\")}; "
                    + pairs("unit_share", "covers", "management_fee", "maturity_share")));
  }

  private static String simulated(boolean jumps) {
    return "OR(floor_type=\"ratchet\",AND(annual_premium>0,%s))"
        .formatted(jumps ? "cap+jumps>0" : "cap>0");
  }

  private static String arguments(String age, String assumptions) {
    return "%s,%s,%s"
        .formatted(text("age={" + age + "}; {contract}"), LifeTables.MORTALITY, text(assumptions));
  }

  private static String price(String age, boolean jumps) {
    return "IF(%s,FLOOR_SIM_SYNC(%2$s,paths,seed,\"output=fee; header=false\",%3$s),FLOOR_FEE(%2$s,\"header=false\",%3$s))"
        .formatted(
            simulated(jumps),
            arguments(
                age,
                jumps
                    ? "{basis}; vol={merton_vol}; " + pairs("jumps", "jump_vol")
                    : "{basis}; vol={vol}"),
            TABLES);
  }

  private static String column(String row, int column) {
    return Formula.at(row, 1, column);
  }
}
