package halley.alm;

import halley.guarantee.Policy;
import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.numerics.internal.Ties;
import java.util.function.DoubleUnaryOperator;

/**
 * A savings policy in run-off, or so many alike. Amounts are those of one policy.
 *
 * @param seniority its completed years in force
 * @param euro its guaranteed account
 * @param fund its unit-linked account
 * @param floor the least that both pay together on death, or 0
 */
public record Contract(
    int age, int seniority, double count, double euro, double fund, double floor, Terms terms) {
  private static final int OLDEST = 130;

  /** Checks the figures. */
  public Contract {
    wholeYears("age", age, Math::rint);
    wholeYears("seniority", seniority, Math::rint);
    Check.notNegative("count", count);
    Check.notNegative("euro", euro);
    Check.notNegative("fund", fund);
    Policy.Floor.plain(
        floor, terms.cover().indexRate(), terms.cover().cap(), terms.cover().ageLimit());
  }

  /**
   * What a policy is promised and charged.
   *
   * @param years those left to its term, perhaps infinite
   * @param guaranteedRate the least yearly rate on the euro account, before its fee
   * @param profitShare the share of the fund's yield that the contract promises
   * @param unitEquity the share of its units in equity; the rest earn the one-year rate
   * @param creditedRate last year's, net of fees, or NaN for the market's
   */
  public record Terms(
      double years,
      double guaranteedRate,
      double profitShare,
      double euroFee,
      double unitFee,
      double unitEquity,
      double creditedRate,
      Guarantee cover) {
    /** Checks the figures. */
    public Terms {
      Check.positive("years", Math.min(years, Double.MAX_VALUE));
      small("guaranteed_rate", guaranteedRate);
      Check.probability("profit_share", profitShare);
      small("euro_fee", Check.notNegative("euro_fee", euroFee));
      small("unit_fee", Check.notNegative("unit_fee", unitFee));
      Check.probability("unit_equity", unitEquity);
      small("credited_rate", Double.isNaN(creditedRate) ? 0 : creditedRate);
    }
  }

  /**
   * The terms of the floor.
   *
   * @param fee the share of both accounts that it adds to the fees while it lasts
   * @param cap the most that it adds to one policy's account, perhaps infinite
   * @param ageLimit the age at which it ends, perhaps infinite
   */
  public record Guarantee(double fee, double indexRate, double cap, double ageLimit) {
    /** Checks the rates. */
    public Guarantee {
      small("floor_fee", Check.notNegative("floor_fee", fee));
      small("index_rate", indexRate);
    }
  }

  /** Rounds an age or a seniority. One that is out of range is refused as it was given. */
  static double wholeYears(String name, double years, DoubleUnaryOperator rounding) {
    double whole = rounding.applyAsDouble(Ties.snapped(Check.notNegative(name, years)));
    if (whole > OLDEST) {
      throw new DomainException(
          name,
          "must be %s, but is %s"
              .formatted(
                  name.equals("age") ? "at most " + OLDEST : "a number of years in force",
                  Decimals.brief(years)));
    }
    return whole;
  }

  /** No yearly rate of a contract comes near 25%, so such a one was typed in per cent. */
  private static void small(String name, double rate) {
    if (!(Math.abs(rate) < 0.25)) {
      throw new DomainException(
          name, "must be a decimal below 0.25, as 0.01 for 1%, but is " + Decimals.brief(rate));
    }
  }

  /** Returns the same policy with no floor, and so no fee for it. */
  public Contract withoutFloor() {
    return new Contract(age, seniority, count, euro, fund, 0, terms);
  }

  /** Returns it with no cap and no age limit. */
  public Contract unlimited() {
    Guarantee cover =
        new Guarantee(
            terms.cover().fee(),
            terms.cover().indexRate(),
            Double.POSITIVE_INFINITY,
            Double.POSITIVE_INFINITY);
    return new Contract(
        age,
        seniority,
        count,
        euro,
        fund,
        floor,
        new Terms(
            terms.years(),
            terms.guaranteedRate(),
            terms.profitShare(),
            terms.euroFee(),
            terms.unitFee(),
            terms.unitEquity(),
            terms.creditedRate(),
            cover));
  }

  boolean isCovered() {
    return hasFloor() && Ties.isBelow(age, terms.cover().ageLimit());
  }

  /** Tells whether it has a floor, and so pays the fee for one. */
  boolean hasFloor() {
    return floor > Ties.WIDTH * Math.max(1, euro + fund);
  }

  /** Tells whether it has a euro account, and so may lapse dynamically. */
  boolean hasEuro() {
    return euro > Ties.WIDTH * Math.max(1, fund);
  }

  /** Returns what the floor would add if all its lives died today. */
  double atRisk() {
    return isCovered()
        ? count * Math.min(terms.cover().cap(), Math.max(0, floor - euro - fund))
        : 0;
  }
}
