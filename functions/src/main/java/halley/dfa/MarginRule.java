package halley.dfa;

import halley.numerics.Check;

/**
 * Morocco's required margin of a non-life line, from article 53 of order 1548-05 of 2005: the
 * largest of three amounts, times the share of claims that is retained.
 *
 * @param floor the least retention that counts
 * @param years over how many the claims are averaged
 */
public record MarginRule(
    double premiumRate, double claimsRate, double provisionRate, double floor, int years) {
  /** Motor liability. */
  public static final MarginRule MOTOR = new MarginRule(0.3, 0.405, 0.05, 0.7, 3);

  /** Workers' compensation. */
  public static final MarginRule WORKERS_COMP = new MarginRule(0.3, 0.405, 0.075, 0.7, 3);

  /** Credit insurance. */
  public static final MarginRule CREDIT = new MarginRule(0.2, 0.27, 0.05, 0.5, 7);

  /** Any other non-life business. */
  public static final MarginRule OTHER = new MarginRule(0.2, 0.27, 0.05, 0.5, 3);

  /** Over how many years the retention is measured. */
  static final int RETENTION_YEARS = 3;

  private static final double UNEARNED_RATE = 0.1;

  /** Checks the rates. */
  public MarginRule {
    Check.probability("margin_premium_rate", premiumRate);
    Check.probability("margin_claims_rate", claimsRate);
    Check.probability("margin_provision_rate", provisionRate);
    Check.probability("margin_floor", floor);
    Check.atLeastOne("years", years);
  }

  /** Returns the retention that counts, from net claims over gross. */
  public double retention(double ratio) {
    return ratio < floor ? floor : ratio > 1 ? 1 : ratio;
  }

  /** Returns the amount on the provisions for claims and unearned premiums, before retention. */
  public double onProvisions(double provisions, double unearned) {
    return provisionRate * provisions + UNEARNED_RATE * unearned;
  }

  /** Returns the required margin. All amounts are gross of reinsurance. */
  public double required(
      double premiums, double meanClaims, double provisions, double unearned, double ratio) {
    return retention(ratio)
        * Math.max(
            premiumRate * premiums,
            Math.max(claimsRate * meanClaims, onProvisions(provisions, unearned)));
  }
}
