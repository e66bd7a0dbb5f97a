package halley.templates.floor;

import static halley.templates.kit.Format.CASH;
import static halley.templates.kit.Format.CENTS;
import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.FEE;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.WHOLE_PERCENT;
import static halley.templates.kit.Formula.options;
import static halley.templates.kit.Rule.AMOUNT;
import static halley.templates.kit.Rule.SHARE;
import static halley.templates.kit.Rule.between;
import static halley.templates.kit.Rule.oneOf;
import static halley.templates.kit.Rule.wholeBetween;

import halley.templates.common.LifeTables;
import halley.templates.common.Simulation;
import halley.templates.kit.Block;
import halley.templates.kit.Chart;
import halley.templates.kit.Charts;
import halley.templates.kit.DataSheet;
import halley.templates.kit.Form;
import halley.templates.kit.Formula;
import halley.templates.kit.Kit;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sheets of the floor guarantee that hold its basis and price one contract. */
final class FloorPricing {
  /** The last two arguments of a valuation. */
  static final String TABLES =
      "IF(discounting=\"flat\",flat_rate,curve_data),IF(with_lapses=\"yes\",lapses_data,0)";

  private FloorPricing() {}

  static void basis(Kit kit) {
    Form form =
        LifeTables.mortality(kit.form("basis", 1).heading("section.lives"))
            .input("with_lapses", "no", PLAIN, oneOf("no", "yes"))
            .input("age_limit", 85, PLAIN, wholeBetween(1, 130))
            .heading("section.interest")
            .input("discounting", "curve", PLAIN, oneOf("curve", "flat"))
            .input("flat_rate", 0.02, PERCENT, between(-0.05, 0.25))
            .usedIf("discounting=\"flat\"")
            .heading("section.fund")
            .input("growth", "risk_free", PLAIN, oneOf("risk_free", "drift"))
            .input("drift", 0.06, PERCENT, between(-0.5, 0.5))
            .usedIf("growth=\"drift\"")
            .input("vol", 0.18, PERCENT, SHARE)
            .input("merton_vol", 0.14, PERCENT, SHARE)
            .input("jumps", 0.5, DECIMAL, between(0, 500))
            .input("jump_vol", 0.18, PERCENT, SHARE)
            .heading("section.deterministic")
            .input("fall", 0.15, WHOLE_PERCENT, between(0.001, 0.999))
            .input("worst_fall", 0.5, WHOLE_PERCENT, between(0.001, 0.999));
    Simulation.inputs(form, 2000);
    kit.workings()
        .options(
            "basis",
            "abatement; age_limit; fall; worst_fall; drift={IF(growth=\"drift\",drift,\"\")}");
  }

  /** Returns the chart of the fees by age. */
  static Chart pricing(Kit kit) {
    Form form = contract(kit.form("pricing", 4));
    kit.workings()
        .options(
            "contract",
            "years={term}; seniority=0; fund={initial_premium*unit_share};"
                + " euro={initial_premium*(1-unit_share)};"
                + " floor={IF(guaranteed>0,guaranteed,initial_premium*IF(covers=\"fund\",unit_share,1))};"
                + " premium={annual_premium}; type={floor_type};"
                + " multiple={IF(floor_type=\"enhanced\",multiple,\"\")};"
                + " index_rate={IF(floor_type=\"indexed\",index_rate,\"\")};"
                + " cap={IF(cap>0,cap,\"\")}; unit_share; covers; management_fee; maturity_share");
    form.heading("section.fee")
        .result("fair_fee", FEE, price("entry_age", false, 2))
        .result("merton_fee", FEE, price("entry_age", true, 2))
        .figure("monthly_fee", FEE, "1-(1-fair_fee)^(1/12)")
        .optional("contract_claims", CENTS, price("entry_age", false, 3))
        .optional("single_premium", CENTS, price("entry_age", false, 4))
        .whatIf(
            "fair_fee",
            price("entry_age", false, 2),
            FEE,
            new Form.Axis("term", PLAIN, List.of(5.0, 10.0, 15.0, 20.0)),
            new Form.Axis("entry_age", PLAIN, List.of(40.0, 50.0, 60.0, 70.0)));
    String reserve =
        "INDEX(IF(%s,FLOOR_SIM(%2$s,paths,seed,\"\",%3$s),FLOOR_VALUE(%2$s,\"\",%3$s)),2,4)"
            .formatted(simulated(false), arguments("entry_age", "vol; fee={fair_fee}"), TABLES);
    kit.check(
        "fee_is_fair", Formula.agree(reserve, "0", "guaranteed+initial_premium+annual_premium"));

    List<List<Object>> rows =
        Stream.<Object>of("age", 30, 35, 40, 45, 50, 55, 60, 65, 70, 75).map(List::of).toList();
    Block ages =
        kit.data("ages")
            .data(
                "ages",
                rows,
                List.of(PLAIN),
                rows.size(),
                List.of(
                    new DataSheet.Beside(
                        "black_scholes", FEE, row -> price(row.cell(0, 0).toString(), false, 2)),
                    new DataSheet.Beside(
                        "merton", FEE, row -> price(row.cell(0, 0).toString(), true, 2))))
            .room();
    Charts chart = kit.chart("chart.fees");
    IntStream.of(1, 2)
        .forEach(
            model ->
                chart.line(
                    ages.cell(0, model),
                    ages.below(1).column(0),
                    PLAIN,
                    ages.below(1).column(model),
                    PERCENT));
    return chart.done();
  }

  private static Form contract(Form form) {
    return form.heading("section.contract")
        .input("entry_age", 60, PLAIN, between(0, 110))
        .input("term", 10, PLAIN, wholeBetween(1, 100))
        .input("initial_premium", 100_000, CASH, AMOUNT)
        .input("annual_premium", 0, CASH, AMOUNT)
        .input("unit_share", 1, WHOLE_PERCENT, SHARE)
        .input("covers", "fund", PLAIN, oneOf("fund", "account"))
        .input("guaranteed", 0, CASH, AMOUNT)
        .input("management_fee", 0.01, PERCENT, between(0, 0.1))
        .input("floor_type", "plain", PLAIN, oneOf("plain", "enhanced", "indexed", "ratchet"))
        .input("multiple", 1.2, WHOLE_PERCENT, between(0.01, 5))
        .usedIf("floor_type=\"enhanced\"")
        .input("index_rate", 0.02, PERCENT, between(0, 0.15))
        .usedIf("floor_type=\"indexed\"")
        .input("cap", 0, CASH, AMOUNT)
        .input("maturity_share", 0, WHOLE_PERCENT, SHARE);
  }

  private static String simulated(boolean jumps) {
    return "OR(floor_type=\"ratchet\",AND(annual_premium>0,%s))"
        .formatted(jumps ? "cap+jumps>0" : "cap>0");
  }

  private static String arguments(String age, String assumptions) {
    return "%s,%s,%s"
        .formatted(
            options("{contract}; years={term}; age={" + age + "}"),
            LifeTables.MORTALITY,
            options("{basis}; " + assumptions));
  }

  /**
   * Returns a column, from 1, of a contract's fee, the value of its claims and its single premium.
   */
  private static String price(String age, boolean jumps, int column) {
    return "INDEX(IF(%s,FLOOR_SIM(%2$s,paths,seed,%3$s,%5$s),FLOOR_FEE(%2$s,%4$s,%5$s)),1,%6$d)"
        .formatted(
            simulated(jumps),
            arguments(age, jumps ? "vol={merton_vol}; jumps; jump_vol" : "vol"),
            options("output=fee; header=false"),
            options("header=false"),
            TABLES,
            column);
  }
}
