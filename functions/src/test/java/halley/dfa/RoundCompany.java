package halley.dfa;

import static halley.Formulas.range;

import halley.Assumptions;
import halley.sheet.Grid;
import java.util.List;

/** Small companies in round figures. Between them they give every assumption a value. */
final class RoundCompany {
  /** Provisions of 400, and no profit or loss but the return on cash. */
  static final String PLAIN =
      "business=other; years=3; contracts=500; frequency=0.1; claim_mu=2; claim_sigma=1;"
          + " claims_risk=false; loading=0; triangle_unit=1; investments=1000; own_funds=100;"
          + " cash_weight=1; curve=0.03";

  static final Grid TRIANGLE = range("200|400|500|500;210|430|520;190|370;220");

  private static final String RISKY =
      "claims_risk=true; reserve_risk=true; cash_weight=0.2; bond_weight=0.4; equity_weight=0.3;"
          + " property_weight=0.1; equity_vol=0.2; property_vol=0.1; inflation_vol=0.01; tax=0.3;"
          + " payout=0.5; large_claims=1; large_threshold=20; large_alpha=2; large_cap=200;"
          + " xl_priority=30; xl_limit=50; cession=0.2; investment_fee=0.005; loading=0.2";

  static final List<String> VARIED =
      List.of(
          with(
              RISKY,
              "rate_model=g2pp; rate_vol=0.01; rate2_speed=0.5; rate2_vol=0.005; maturities=1;"
                  + " inflation_intercept=0.01; inflation_slope=0.5; line_correlation=0;"
                  + " margin_premium_rate=0.2; margin_claims_rate=0.3; margin_provision_rate=0.05;"
                  + " margin_floor=0.5"),
          with(
              RISKY,
              "rate_model=cir; curve=; r0=0.03; rate_mean=0.04; rate_speed=0.3; rate_vol=0.05;"
                  + " rate_premium=-0.5; scheme=euler; steps_per_year=2; inflation_model=wilkie;"
                  + " inflation_mean=0.02; inflation_persistence=0.5; inflation_start=0.02;"
                  + " loading=; premium=800; cash_return=0.02; property_return=0.04;"
                  + " past_inflation=0.02; dividend_floor=50; other_liabilities=580;"
                  + " xl_covers=all"));

  private RoundCompany() {}

  static String with(String... changes) {
    return Assumptions.merged(PLAIN, String.join("; ", changes));
  }
}
