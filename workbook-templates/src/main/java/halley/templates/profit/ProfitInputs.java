package halley.templates.profit;

import static halley.templates.kit.Format.CASH;
import static halley.templates.kit.Format.DECIMAL;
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
import halley.templates.kit.DataSheet;
import halley.templates.kit.Form;
import halley.templates.kit.Format;
import halley.templates.kit.Kit;
import halley.templates.kit.Rule;
import java.util.ArrayList;
import java.util.List;

/** The inputs of the profit test, and the options {@code assumptions} that they give. */
final class ProfitInputs {
  private static final int MAX_ROWS = 100;

  private final List<String> names = new ArrayList<>(List.of("abatement"));
  private final Form form;

  private ProfitInputs(Form form) {
    this.form = form;
  }

  /** Returns the form of the inputs. */
  static Form describe(Kit kit) {
    ProfitInputs inputs = new ProfitInputs(kit.form("inputs", 3));
    inputs.product();
    inputs.basis();
    Simulation.inputs(inputs.form, 1000)
        .input("scenario", "mean", PLAIN, oneOf("mean", "central"))
        .input("stress", 0.1, WHOLE_PERCENT, between(0.001, 0.999));
    kit.workings().options("single_assumptions", String.join("; ", inputs.names));
    DataSheet sheet = kit.data("scales");
    // A blank year has no penalty and no partial surrender, but a blank band is a slip.
    String lists =
        String.join(
            "; ",
            list(sheet, "loading", PERCENT, "\"\"", 0.03, 0.02, 0.01),
            list(sheet, "loading_bands", CASH, "\"\"", 3e6, 8e6),
            list(sheet, "penalty", PERCENT, "0", 0.03, 0.02, 0.01, 0),
            list(sheet, "unit_penalty", PERCENT, "0", 0.02, 0.01, 0),
            list(sheet, "partial_surrenders", PERCENT, "0", 0, 0.01, 0.02));
    kit.formula("assumptions", options("{single_assumptions}; " + lists));
    return inputs.form;
  }

  private static String list(
      DataSheet sheet, String name, Format format, String blank, double... values) {
    return name + "={" + sheet.list(name, name, format, MAX_ROWS, values).values(blank) + "}";
  }

  private ProfitInputs section(String key) {
    form.heading("section." + key);
    return this;
  }

  private ProfitInputs input(String name, Object value, Format format, Rule rule) {
    names.add(name);
    form.input(name, value, format, rule);
    return this;
  }

  private void product() {
    section("charges")
        .input("exceptional_loading", 0.02, PERCENT, SHARE)
        .input("commission", 1, WHOLE_PERCENT, between(0, 5))
        .input("euro_fee", 0.008, PERCENT, between(0, 0.1))
        .input("unit_fee", 0.012, PERCENT, between(0, 0.1))
        .input("retrocession", 0.25, WHOLE_PERCENT, SHARE)
        .input("profit_share", 0.9, WHOLE_PERCENT, SHARE)
        .section("floor")
        .input("floor_fee", 0.002, PERCENT, between(0, 0.1))
        .input("take_up", 0.8, WHOLE_PERCENT, SHARE)
        .input("floor_rate", 0, PERCENT, between(0, 0.15))
        .input("floor_cap", 2_000_000, CASH, between(1, 1e15))
        .input("floor_age_limit", 75, PLAIN, wholeBetween(1, 130))
        .input("floor_reserve", "put", PLAIN, oneOf("put", "none"))
        .section("reinsurance")
        .input("retention", 300_000, CASH, AMOUNT)
        .input("limit", 1_700_000, CASH, AMOUNT)
        .input("ceded_share", 0.1, WHOLE_PERCENT, between(0, 5));
  }

  private void basis() {
    LifeTables.mortality(section("lives").form);
    input("persistency", 0.9, WHOLE_PERCENT, SHARE)
        .input("acquisition_cost", 2500, CASH, AMOUNT)
        .input("expense", 400, CASH, AMOUNT)
        .input("inflation", 0.02, PERCENT, between(-0.05, 0.25))
        .section("funds")
        .input("equity_vol", 0.2, PERCENT, SHARE)
        .input("bond_vol", 0.04, PERCENT, SHARE)
        .input("correlation", 0.1, DECIMAL, between(-1, 1))
        .section("capital")
        .input("tax", 0.37, WHOLE_PERCENT, SHARE)
        .input("margin_euro", 0.05, PERCENT, SHARE)
        .input("margin_unit", 0.01, PERCENT, SHARE)
        .input("margin_risk", 0.003, PERCENT, SHARE)
        .input("least_retention", 0.5, WHOLE_PERCENT, SHARE)
        .input("risk_cost", 0, CASH, AMOUNT);
  }
}
