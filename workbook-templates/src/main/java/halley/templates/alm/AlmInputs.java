package halley.templates.alm;

import static halley.templates.kit.Format.CASH;
import static halley.templates.kit.Format.CENTS;
import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.FEE;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.WHOLE_PERCENT;
import static halley.templates.kit.Rule.AMOUNT;
import static halley.templates.kit.Rule.SHARE;
import static halley.templates.kit.Rule.between;
import static halley.templates.kit.Rule.oneOf;
import static halley.templates.kit.Rule.wholeBetween;

import halley.mortality.LifeTable;
import halley.templates.common.LifeTables;
import halley.templates.common.Simulation;
import halley.templates.kit.AssumptionList;
import halley.templates.kit.Form;
import halley.templates.kit.Kit;
import halley.templates.kit.Rule;

/** The Inputs and Settings sheets of the life template. They define {@code assumptions}. */
final class AlmInputs {
  static final int MAX_YEARS = 60;

  private static final Rule RATE = between(-0.2, 0.2);
  private static final Rule CORRELATION = between(-1, 1);

  private AlmInputs() {}

  static void describe(Kit kit) {
    AssumptionList list = kit.form("inputs", 2).assumptions("assumptions", 1);
    contracts(list);
    business(list);
    management(list);
    economy(list);
    list.end();
    settings(kit.form("settings", 1));
  }

  private static void contracts(AssumptionList list) {
    list.heading("section.balance_sheet")
        .one("own_funds", SampleFund.OWN_FUNDS, CASH, AMOUNT)
        .one("ppb", SampleFund.PPB, CASH, Rule.text())
        .one("capitalisation_reserve", SampleFund.CAPITALISATION, CASH, AMOUNT)
        .one("liquidity_provision", 0, CASH, AMOUNT)
        .heading("section.contracts")
        .one("euro_fee", 0.007, PERCENT, RATE)
        .one("unit_fee", 0.008, PERCENT, RATE)
        .one("unit_equity", 0.7, WHOLE_PERCENT, SHARE)
        .one("credited_rate", 0.02, PERCENT, RATE)
        .one("floor_fee", 0.0007, FEE, RATE)
        .one("cap", 300_000, CASH, AMOUNT)
        .one("age_limit", 85, PLAIN, wholeBetween(0, 130))
        .heading("section.exits")
        .one("blend", "TF 00-02", PLAIN, oneOf(LifeTable.builtInNames().toArray(String[]::new)))
        .one("abatement", 0.057, PERCENT, between(-3, 1))
        .one("dynamic_lapses", "mid", PLAIN, oneOf("mid", "upper", "lower", "none"))
        .one("dynamic_age", 70, PLAIN, wholeBetween(0, 130));
  }

  private static void business(AssumptionList list) {
    list.one("lapses_by", "", PLAIN, Rule.text())
        .one("mortality_by", "", PLAIN, Rule.text())
        .one("timing", "year_end", PLAIN, oneOf("year_end", "mid_year"))
        .heading("section.premiums")
        .one("premium_years", "", PLAIN, wholeBetween(0, 130))
        .one("premium_charge", "", PERCENT, SHARE)
        .one("premium_commission", "", PERCENT, SHARE)
        .one("persistency", "", PERCENT, SHARE)
        .one("unit_share", "", WHOLE_PERCENT, SHARE);
  }

  private static void management(AssumptionList list) {
    list.heading("section.costs")
        .one("expense", 30, CENTS, AMOUNT)
        .one("commission", 0.3, WHOLE_PERCENT, SHARE)
        .one("investment_fee", 0.0008, PERCENT, RATE)
        .one("tax", 0.2583, PERCENT, SHARE)
        .heading("section.management")
        .one("least_bonds", 0.5, WHOLE_PERCENT, SHARE)
        .one("bond_term", 10, PLAIN, wholeBetween(1, 50))
        .one("target_spread", -0.005, PERCENT, RATE)
        .one("ppb_ceiling", 0.08, PERCENT, SHARE)
        .one("realise_gains", 0.5, WHOLE_PERCENT, SHARE)
        .one("terminal_share", 0.85, WHOLE_PERCENT, SHARE);
  }

  private static void economy(AssumptionList list) {
    list.heading("section.economy")
        .one("horizon", 50, PLAIN, wholeBetween(1, MAX_YEARS))
        .one("rate_model", "g2pp", PLAIN, oneOf("g2pp", "hull_white"))
        .one("rate_speed", 0.5, PLAIN, between(0, 10))
        .one("rate_vol", 0.008, PERCENT, SHARE)
        .one("rate2_speed", 0.06, PLAIN, between(0, 10))
        .one("rate2_vol", 0.008, PERCENT, SHARE)
        .one("corr_rate_rate2", -0.7, DECIMAL, CORRELATION)
        .one("equity_vol", 0.15, PERCENT, SHARE)
        .one("equity_dividend", 0.025, PERCENT, SHARE)
        .one("property_vol", 0.08, PERCENT, SHARE)
        .one("property_rent", 0.035, PERCENT, SHARE)
        .one("corr_equity_property", 0.3, DECIMAL, CORRELATION)
        .one("inflation_intercept", 0.02, PERCENT, RATE)
        .one("draws", "sobol", PLAIN, oneOf("sobol", "antithetic", "random"));
  }

  private static void settings(Form form) {
    Simulation.inputs(form, 1000)
        .heading("section.cases")
        .input("life_table", "TH 00-02", PLAIN, LifeTables.choice(AlmCase.BY_SEX))
        .input("recent_years", SampleFund.RECENT_YEARS, PLAIN, wholeBetween(0, 130))
        .heading("section.bands")
        .input("age_bands", "45|55|65|70|75|80|85", PLAIN, Rule.text())
        .input("seniority_bands", "9", PLAIN, Rule.text())
        .input("ratio_bands", "85%|100%|115%|130%", PLAIN, Rule.text())
        .input("unit_bands", "40%", PLAIN, Rule.text())
        .input("results_by", "", PLAIN, Rule.text())
        .heading("section.capital")
        .input("symmetric_adjustment", -0.03, PERCENT, RATE)
        .input("curve_va", 0, PERCENT, between(-0.03, 0.03))
        .input("surplus_funds", 108_200_000, CASH, AMOUNT)
        .input("concentration", 0, CASH, AMOUNT)
        .input("counterparty", 8_000_000, CASH, AMOUNT)
        .input("earned_premiums", 0, CASH, AMOUNT);
  }
}
