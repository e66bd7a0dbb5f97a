package halley.guarantee;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;

/**
 * A unit-linked policy with a floor, or so many alike.
 *
 * @param seniority its years in force, or NaN if they are not known
 * @param years the time left to its term
 * @param vol the volatility of its fund
 */
public record Policy(
    double age,
    double seniority,
    double years,
    double count,
    double vol,
    Savings savings,
    Floor floor,
    Fees fees) {
  static final int LONGEST = 130;

  /** Checks the figures. */
  public Policy {
    checkSpan("age", age);
    checkSpan("years", years);
    checkSpan("seniority", Double.isNaN(seniority) ? 0 : seniority);
    Check.notNegative("count", count);
    Check.notNegative("vol", vol);
  }

  private static void checkSpan(String name, double years) {
    if (Check.notNegative(name, years) > LONGEST) {
      throw new DomainException(
          name, "must be at most %d years, but is %s".formatted(LONGEST, Decimals.brief(years)));
    }
  }

  /**
   * The savings that the floor covers.
   *
   * @param euro the part of them that is not in units
   * @param toFund what a year's premiums add to the fund
   * @param toEuro what they add to the rest
   * @param frequency premiums a year
   */
  public record Savings(double fund, double euro, double toFund, double toEuro, int frequency) {
    /** Checks the figures. */
    public Savings {
      Check.notNegative("fund", fund);
      Check.notNegative("euro", euro);
      Check.notNegative("premium", toFund);
      Check.notNegative("premium", toEuro);
      Check.atLeastOne("frequency", frequency);
    }
  }

  /**
   * What is guaranteed.
   *
   * @param amount the floor today, before the multiple
   * @param ratchets how many times a year it rises to the account, or 0
   * @param cap the most that is paid above the account, perhaps infinite
   * @param ageLimit the age at which the cover on death ends, perhaps infinite
   * @param maturityShare the share of the floor that is also guaranteed at the term
   */
  public record Floor(
      double amount,
      double multiple,
      double indexRate,
      int ratchets,
      double cap,
      double ageLimit,
      double maturityShare) {
    /** Checks the figures. */
    public Floor {
      Check.notNegative("floor", amount);
      Check.positive("multiple", multiple);
      Check.rate("index_rate", indexRate);
      Check.notNegative("ratchet_frequency", ratchets);
      // A 0 here is more often a database's blank than a cover of nothing.
      Check.positive("cap", Math.min(cap, Double.MAX_VALUE));
      if (cap <= 1 && amount > 1000 * cap) {
        throw new DomainException(
            "cap",
            "must be an amount, and not a share of the floor, but is " + Decimals.brief(cap));
      }
      Check.positive("age_limit", Math.min(ageLimit, Double.MAX_VALUE));
      Check.probability("maturity_share", maturityShare);
    }

    /** Returns a floor on death alone, with no multiple and no ratchet. */
    public static Floor plain(double amount, double indexRate, double cap, double ageLimit) {
      return new Floor(amount, 1, indexRate, 0, cap, ageLimit, 0);
    }
  }

  /**
   * What the insurer takes.
   *
   * @param management a yearly share of the account, like {@code fee}, which is the guarantee's
   * @param riskCharge a multiple of the table's cost of the sum at risk
   */
  public record Fees(
      double management, double fee, boolean feeDeducted, double riskCharge, boolean riskDeducted) {
    /** Checks the figures. */
    public Fees {
      Check.probability("management_fee", management);
      Check.probability("fee", fee);
      Check.notNegative("risk_charge", riskCharge);
    }

    Fees withFee(double other) {
      return new Fees(management, other, feeDeducted, riskCharge, riskDeducted);
    }

    Fees withRiskCharge(double other) {
      return new Fees(management, fee, feeDeducted, other, riskDeducted);
    }

    boolean followThePath() {
      return riskDeducted && riskCharge > 0;
    }
  }

  /** Returns the years to the end of the cover on death. */
  double deathYears() {
    return Math.max(0, Math.min(years, floor.ageLimit() - age));
  }

  /** Returns the years to the end of all cover, and so of its fees. */
  double coverYears() {
    return floor.maturityShare() > 0 ? years : deathYears();
  }

  Policy alone() {
    return new Policy(age, seniority, years, 1, vol, savings, floor, fees);
  }

  /** Returns the like policy that has an exact closed form: no ratchet, no more premiums. */
  Policy simplified() {
    return new Policy(
        age,
        seniority,
        years,
        count,
        vol,
        new Savings(savings.fund(), savings.euro(), 0, 0, 1),
        new Floor(
            floor.amount(),
            floor.multiple(),
            floor.indexRate(),
            0,
            floor.cap(),
            floor.ageLimit(),
            floor.maturityShare()),
        fees);
  }
}
