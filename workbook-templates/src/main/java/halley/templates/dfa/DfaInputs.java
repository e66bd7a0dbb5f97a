package halley.templates.dfa;

import static halley.templates.kit.Format.CASH;
import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.FEE;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Format.WHOLE_PERCENT;
import static halley.templates.kit.Rule.AMOUNT;
import static halley.templates.kit.Rule.SHARE;
import static halley.templates.kit.Rule.between;
import static halley.templates.kit.Rule.oneOf;
import static halley.templates.kit.Rule.wholeBetween;

import halley.templates.common.Simulation;
import halley.templates.kit.AssumptionList;
import halley.templates.kit.Kit;
import halley.templates.kit.Rule;

/** The Inputs and Settings sheets of the non-life template. They define {@code assumptions}. */
final class DfaInputs {
  static final int MAX_YEARS = 30;

  private static final Rule RATE = between(-0.5, 0.9);
  private static final Rule SWITCH = oneOf("yes", "no");

  private DfaInputs() {}

  static void describe(Kit kit) {
    AssumptionList list = kit.form("inputs", 5).assumptions("assumptions", 4);
    company(list);
    claims(list);
    business(list);
    investments(list);
    economy(list);
    shocks(list);
    list.end();
    Simulation.inputs(kit.form("settings", 1), 10_000)
        .heading("section.dashboard")
        .input("first_coverage", 2, WHOLE_PERCENT, between(0, 10))
        .input("later_coverage", 1.8, WHOLE_PERCENT, between(0, 10))
        .input("ruin_limit", 0.03, PERCENT, SHARE)
        .heading("section.asset_limits")
        .input("least_bonds", 0.3, WHOLE_PERCENT, SHARE)
        .input("most_equity", 0.5, WHOLE_PERCENT, SHARE)
        .input("most_property", 0.3, WHOLE_PERCENT, SHARE);
  }

  private static void company(AssumptionList list) {
    list.heading("section.company")
        .one("years", 5, PLAIN, wholeBetween(1, MAX_YEARS))
        .one("own_funds", 250_000_000, CASH, AMOUNT)
        .one("other_liabilities", 549_527_565, CASH, between(-1e15, 1e15))
        .one("tax", 0.3, WHOLE_PERCENT, SHARE)
        .one("payout", 1, WHOLE_PERCENT, SHARE)
        .one("reserve_risk", "yes", PLAIN, SWITCH)
        .one("line_correlation", 0.25, DECIMAL, SHARE);
  }

  private static void claims(AssumptionList list) {
    list.heading("section.claims")
        .each("lines", "motor", PLAIN, Rule.text())
        .each("business", "motor", PLAIN, oneOf("motor", "workers_comp", "credit", "other"))
        .each("contracts", 201_088, WHOLE, AMOUNT)
        .each("frequency", 0.093, PERCENT, between(0, 100))
        .each("claim_mu", 8.352, FACTOR, between(-10, 30))
        .each("claim_sigma", 1.268, FACTOR, between(0, 5))
        .each("large_claims", 0, DECIMAL, between(0, 1000))
        .each("large_threshold", 2_000_000, CASH, AMOUNT)
        .each("large_alpha", 1.8, DECIMAL, between(0.1, 20))
        .each("large_cap", 100_000_000, CASH, AMOUNT)
        .each("xl_priority", 5_000_000, CASH, AMOUNT)
        .each("xl_limit", 45_000_000, CASH, AMOUNT)
        .each("xl_loading", 0.3, WHOLE_PERCENT, between(0, 10));
  }

  private static void business(AssumptionList list) {
    list.heading("section.business")
        .each("loading", 0.35, WHOLE_PERCENT, RATE)
        .each("tariff_increase", 0.03, PERCENT, RATE)
        .each("new_business", 0.05, PERCENT, SHARE)
        .each("lapse", 0.02, PERCENT, SHARE)
        .each("acquisition_cost", 0.1, PERCENT, SHARE)
        .each("admin_cost", 0.1, PERCENT, SHARE)
        .each("claims_cost", 0.1, PERCENT, SHARE)
        .each("cession", 0.1, WHOLE_PERCENT, SHARE)
        .each("triangle_unit", 1000, WHOLE, AMOUNT)
        .each("tail", 1, FACTOR, between(1, 10))
        .each("reserve_load", 0.1, WHOLE_PERCENT, RATE);
  }

  private static void investments(AssumptionList list) {
    list.heading("section.investments")
        .one("investments", 1_810_904_800, CASH, AMOUNT)
        .heading("section.weights")
        .one("bond_weight", 0.5, PERCENT, SHARE)
        .one("equity_weight", 0.25, PERCENT, SHARE)
        .one("property_weight", 0.1, PERCENT, SHARE)
        .one("cash_weight", 0.15, PERCENT, SHARE)
        .heading("section.returns")
        .one("rebalance", "no", PLAIN, SWITCH)
        .one("bond_term", 5, PLAIN, between(1, 50))
        .one("equity_vol", 0.055, PERCENT, SHARE)
        .one("equity_premium", 0.02, PERCENT, RATE)
        .one("property_return", 0.05, PERCENT, RATE)
        .one("property_vol", 0, PERCENT, SHARE)
        .one("cash_return", 0.02, PERCENT, RATE)
        .one("investment_fee", 0.008, PERCENT, between(0, 0.1));
  }

  private static void economy(AssumptionList list) {
    list.heading("section.economy")
        .one("rate_model", "cir", PLAIN, oneOf("cir", "vasicek"))
        .one("r0", 0.02974, FEE, RATE)
        .one("rate_mean", 0.04788, FEE, RATE)
        .one("rate_speed", 0.30305, PLAIN, between(0, 10))
        .one("rate_vol", 0.0073, PLAIN, SHARE)
        .one("corr_rate_equity", 0, DECIMAL, between(-1, 1))
        .one("inflation_intercept", -0.013956, FEE, RATE)
        .one("inflation_slope", 0.7557, FACTOR, between(-5, 5))
        .one("inflation_vol", 0.015397, FEE, SHARE);
  }

  private static void shocks(AssumptionList list) {
    list.heading("section.shocks")
        .one("rate_shift", 0, PERCENT, RATE)
        .one("equity_fall", 0, PERCENT, SHARE)
        .one("reserve_shock", 0, PERCENT, RATE);
  }
}
