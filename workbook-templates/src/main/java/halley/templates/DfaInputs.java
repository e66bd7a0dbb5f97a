package halley.templates;

import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Format.WHOLE_PERCENT;

import halley.templates.kit.AssumptionList;
import halley.templates.kit.Format;
import halley.templates.kit.Rule;
import halley.templates.kit.SheetKit;
import java.util.List;

/** The Inputs sheet of the non-life template. It defines {@code assumptions}. */
final class DfaInputs {
  static final int MOST_YEARS = 30;

  private static final Rule SHARE = Rule.between(0, 1);
  private static final Rule RATE = Rule.between(-0.5, 0.9);
  private static final Rule AMOUNT = Rule.between(0, 1e15);
  private static final Rule SWITCH = Rule.oneOf("yes", "no");

  private DfaInputs() {}

  static void describe(SheetKit sheet) {
    AssumptionList list =
        sheet
            .panel(
                "Inputs",
                "Sample: the fictitious motor insurer of a 2014 study, at the end of 2013. Insert a"
                    + " row for any other assumption of DFA_RUN.",
                List.of(29, 19, 14, 13, 13, 13, 64))
            .assumptions("assumptions", 4);
    company(list);
    claims(list);
    business(list);
    investments(list);
    economy(list);
    shocks(list);
    list.end();
    sheet
        .panel("Settings", "What the simulation and the dashboard use.", List.of(40, 14, 24, 80))
        .heading("Simulation")
        .input("paths", "Paths", 10_000, WHOLE, "count", Rule.wholeBetween(100, 1_000_000))
        .meaning("The sensitivities and the frontier run them again for each point.")
        .input("seed", "Seed", 1, PLAIN, "whole number", Rule.wholeBetween(0, 999_999_999))
        .meaning("Another seed gives other paths.")
        .heading("The dashboard's limits")
        .input(
            "first_coverage",
            "Least coverage in year 1",
            2,
            WHOLE_PERCENT,
            "of the margin",
            Rule.between(0, 10))
        .meaning("Of the mean over the paths.")
        .input(
            "later_coverage",
            "Least coverage afterwards",
            1.8,
            WHOLE_PERCENT,
            "of the margin",
            Rule.between(0, 10))
        .meaning("Likewise.")
        .input("ruin_limit", "Most ruin", 0.03, PERCENT, "probability", SHARE)
        .meaning("Of own funds having been below 0.")
        .heading("Asset limits for the frontier: Morocco's order 1548-05 of 10 October 2005")
        .input(
            "least_bonds", "Bonds, at least", 0.3, WHOLE_PERCENT, "of technical provisions", SHARE)
        .meaning("The order's minimum is for bank bonds.")
        .input(
            "most_equity", "Equity, at most", 0.5, WHOLE_PERCENT, "of technical provisions", SHARE)
        .meaning("Its limit on listed securities and funds.")
        .input(
            "most_property",
            "Property, at most",
            0.3,
            WHOLE_PERCENT,
            "of technical provisions",
            SHARE)
        .meaning("Its limit on buildings and property companies.");
  }

  private static void company(AssumptionList list) {
    list.heading("The company")
        .one("years", "Horizon", 5, PLAIN, Rule.wholeBetween(1, MOST_YEARS))
        .meaning("Years, up to " + MOST_YEARS + " here.")
        .one("own_funds", "Eligible own funds", 250_000_000, WHOLE, AMOUNT)
        .meaning("Dirhams. Below 0 they mean ruin.")
        .one(
            "other_liabilities",
            "Other liabilities, less other assets",
            549_527_565,
            WHOLE,
            Rule.between(-1e15, 1e15))
        .meaning("Dirhams. With net provisions and own funds, they must equal the investments.")
        .one("tax", "Tax", 0.3, WHOLE_PERCENT, SHARE)
        .meaning("Of a year's profit. Losses are not carried forward.")
        .one("payout", "Dividend", 1, WHOLE_PERCENT, SHARE)
        .meaning("Of a year's profit after tax, once earlier losses are made good.")
        .one("reserve_risk", "Reserve risk", "yes", PLAIN, SWITCH)
        .meaning("Whether past claims may deviate. The study left this out.")
        .one("line_correlation", "Correlation of lines", 0.25, DECIMAL, SHARE)
        .meaning("Of their ordinary claims and of their reserves. Illustrative.");
  }

  private static void claims(AssumptionList list) {
    list.heading("Claims: a column for each line of business")
        .each("lines", "Name", "motor", PLAIN, Rule.text())
        .meaning("For another line, fill its column and add its triangle.")
        .each(
            "business",
            "Kind of business",
            "motor",
            PLAIN,
            Rule.oneOf("motor", "workers_comp", "credit", "other"))
        .meaning("It sets the rates of the required margin.")
        .each("contracts", "Contracts", 201_088, WHOLE, AMOUNT)
        .meaning("In the year just ended.")
        .each("frequency", "Frequency", 0.093, PERCENT, Rule.between(0, 100))
        .meaning("Claims a contract a year.")
        .each("claim_mu", "Log of a claim: mean", 8.352, FACTOR, Rule.between(-10, 30))
        .meaning("Claims in dirhams are lognormal.")
        .each("claim_sigma", "Log of a claim: deviation", 1.268, FACTOR, Rule.between(0, 5))
        .meaning("Its standard deviation.")
        .each("large_claims", "Large claims", 0, DECIMAL, Rule.between(0, 1000))
        .meaning("A year, besides. The study has none; the next six are illustrative.")
        .each("large_threshold", "Their least cost", 2_000_000, WHOLE, AMOUNT)
        .meaning("Dirhams, at today's prices.")
        .each("large_alpha", "Their Pareto index", 1.8, DECIMAL, Rule.between(0.1, 20))
        .meaning("The lower, the heavier the tail.")
        .each("large_cap", "Their highest cost", 100_000_000, WHOLE, AMOUNT)
        .meaning("Dirhams; blank for no end.")
        .each("xl_priority", "Excess of loss: priority", 5_000_000, WHOLE, AMOUNT)
        .meaning("Dirhams a large claim; blank for no cover.")
        .each("xl_limit", "Excess of loss: limit", 45_000_000, WHOLE, AMOUNT)
        .meaning("Dirhams above the priority; blank for no limit.")
        .each("xl_loading", "Excess of loss: loading", 0.3, WHOLE_PERCENT, Rule.between(0, 10))
        .meaning("Of the expected recoveries.");
  }

  private static void business(AssumptionList list) {
    list.heading("Premiums, costs and provisions: a column for each line")
        .each("loading", "Premium loading", 0.35, WHOLE_PERCENT, RATE)
        .meaning("Of the expected claims.")
        .each("tariff_increase", "Tariff increase", 0.03, PERCENT, RATE)
        .meaning("A year, from the first.")
        .each("new_business", "New business", 0.05, PERCENT, SHARE)
        .meaning("Of the contracts, each year.")
        .each("lapse", "Lapses", 0.02, PERCENT, SHARE)
        .meaning("Of the contracts, each year.")
        .each("acquisition_cost", "Acquisition", 0.1, PERCENT, SHARE)
        .meaning("Of premiums.")
        .each("admin_cost", "Administration", 0.1, PERCENT, SHARE)
        .meaning("Of premiums.")
        .each("claims_cost", "Claims handling", 0.1, PERCENT, SHARE)
        .meaning("Of premiums too.")
        .each("cession", "Quota share", 0.1, WHOLE_PERCENT, SHARE)
        .meaning("The share ceded of premiums, claims and costs.")
        .each("triangle_unit", "Unit of the triangle", 1000, WHOLE, AMOUNT)
        .meaning("Dirhams.")
        .each("tail", "Tail factor", 1, FACTOR, Rule.between(1, 10))
        .meaning("The study has none, though its last factor is still 1.19.")
        .each("reserve_load", "Load on the reserve", 0.1, WHOLE_PERCENT, RATE)
        .meaning("Of the chain ladder's reserve, in the booked provision.");
  }

  private static void investments(AssumptionList list) {
    list.heading("Investments")
        .one("investments", "Market value", 1_810_904_800, WHOLE, AMOUNT)
        .meaning("Dirhams.")
        .one("bond_weight", "Bonds", 0.5, PERCENT, SHARE)
        .meaning("Of investments. The four add up to 100%.")
        .one("equity_weight", "Equity", 0.25, PERCENT, SHARE)
        .meaning("Of investments.")
        .one("property_weight", "Property", 0.1, PERCENT, SHARE)
        .meaning("Of investments.")
        .one("cash_weight", "Cash", 0.15, PERCENT, SHARE)
        .meaning("Of investments.")
        .one("rebalance", "Restore the weights", "no", PLAIN, SWITCH)
        .meaning("Each year. Otherwise they drift.")
        .one("bond_term", "Term of the bonds", 5, PLAIN, Rule.between(1, 50))
        .meaning("Years. At 1, as in the study, they have no price risk.")
        .one("equity_vol", "Equity volatility", 0.055, PERCENT, SHARE)
        .meaning("A year. The study's 0.347% looks like a day's, and is scaled up here.")
        .one("equity_premium", "Equity premium", 0.02, PERCENT, RATE)
        .meaning("A year, above the short rate. Illustrative: the study has none.")
        .one("property_return", "Property return", 0.05, PERCENT, RATE)
        .meaning("A year, rent included.")
        .one("property_vol", "Property volatility", 0, PERCENT, SHARE)
        .meaning("A year. The study takes property as riskless.")
        .one("cash_return", "Cash return", 0.02, PERCENT, RATE)
        .meaning("A year; blank for the short rate.")
        .one("investment_fee", "Cost of investing", 0.008, PERCENT, Rule.between(0, 0.1))
        .meaning("Of investments, each year.");
  }

  private static void economy(AssumptionList list) {
    list.heading("Rates and inflation")
        .one("rate_model", "Model of the short rate", "cir", PLAIN, Rule.oneOf("cir", "vasicek"))
        .meaning("The economic-scenarios template fits both.")
        .one("r0", "Short rate today", 0.02974, Format.FEE, RATE)
        .meaning("A year, continuous. Its cell is named short_rate.")
        .one("rate_mean", "Its long-term mean", 0.04788, Format.FEE, RATE)
        .meaning("A year, continuous. Neither rate reprices the bonds held; the shock below does.")
        .one("rate_speed", "Its speed of reversion", 0.30305, PLAIN, Rule.between(0, 10))
        .meaning("A year.")
        .one("rate_vol", "Its volatility", 0.0073, PLAIN, SHARE)
        .meaning("In CIR, it multiplies the root of the rate.")
        .one("corr_rate_equity", "Its correlation with equity", 0, DECIMAL, Rule.between(-1, 1))
        .meaning("Of their shocks.")
        .one("inflation_intercept", "Inflation: intercept", -0.013956, Format.FEE, RATE)
        .meaning("A year's inflation is a line in the short rate, plus a shock.")
        .one("inflation_slope", "Inflation: slope", 0.7557, FACTOR, Rule.between(-5, 5))
        .meaning("Of that line.")
        .one("inflation_vol", "Inflation: deviation", 0.015397, Format.FEE, SHARE)
        .meaning("Of the shock.");
  }

  private static void shocks(AssumptionList list) {
    list.heading("Shocks just after the opening date")
        .one("rate_shift", "Rise in rates", 0, PERCENT, RATE)
        .meaning("Added to the short rate and its mean. The bonds held are repriced.")
        .one("equity_fall", "Fall in equity", 0, PERCENT, SHARE)
        .meaning("Of its value.")
        .one("reserve_shock", "Rise in the cost of past claims", 0, PERCENT, RATE)
        .meaning("Of what they are expected to cost.");
  }
}
