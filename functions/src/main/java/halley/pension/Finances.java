package halley.pension;

import halley.numerics.Check;
import halley.numerics.Convention;
import java.util.List;

/**
 * What a projection earns, credits and spends.
 *
 * @param yields the return on the assets in each year; the last holds on
 * @param guaranteedRate credited to reserves and benefits
 * @param assetCharge the insurer's share of the investment income
 * @param profitShare the members' share of a positive financial margin
 * @param expense for each member in the first year
 */
public record Finances(
    List<Double> yields,
    double guaranteedRate,
    double assetCharge,
    double profitShare,
    double expense,
    double inflation) {
  /** Checks the figures. */
  public Finances {
    yields = List.copyOf(yields);
    Check.atLeastOne("yield", yields.size());
    yields.forEach(earned -> Check.rate("yield", earned));
    Check.rate("guaranteed_rate", guaranteedRate);
    Check.probability("asset_charge", assetCharge);
    Check.probability("profit_share", profitShare);
    Check.notNegative("expense", expense);
    Check.rate("inflation", inflation);
  }

  /** Returns the investment income of a year, from 0, on its mean reserve. */
  double income(int year, double opening, double closing) {
    return yields.get(Math.min(year, yields.size() - 1)) * (opening + closing) / 2;
  }

  /**
   * Returns a year's interest on reserves, where those who stay are valued at their opening age.
   */
  double interestOnReserves(double opening, double staying) {
    return guaranteedRate * (opening + staying) / 2;
  }

  /** Returns half a year's interest on benefits. */
  double interestOnBenefits(double benefits) {
    return benefits * (Math.sqrt(1 + guaranteedRate) - 1);
  }

  /** The study's figures charge the fall in reserves, where its text charges the income. */
  double charge(double income, double opening, double closing, Convention convention) {
    return assetCharge
        * (convention == Convention.THESIS ? opening - closing : Math.max(0, income));
  }

  double expenses(int year, double meanMembers) {
    return expense * StrictMath.pow(1 + inflation, year) * meanMembers;
  }
}
