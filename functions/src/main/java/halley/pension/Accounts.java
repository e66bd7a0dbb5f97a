package halley.pension;

import halley.numerics.Convention;

/**
 * One year's income statement.
 *
 * @param members at the start of the year
 * @param closing after the profit share
 */
public record Accounts(
    double members,
    Benefits benefits,
    Reserve opening,
    Reserve closing,
    Margin margin,
    double expenses) {

  /** The capital paid for each kind of exit. */
  public record Benefits(double deaths, double surrenders, double retirements) {
    /** Returns their sum. */
    public double total() {
      return deaths + surrenders + retirements;
    }

    Benefits plus(Benefits other) {
      return new Benefits(
          deaths + other.deaths, surrenders + other.surrenders, retirements + other.retirements);
    }
  }

  /** The investment income, and what is taken out of it. */
  public record Margin(
      double income,
      double interestOnReserves,
      double interestOnBenefits,
      double profitShare,
      double assetCharge) {
    double credited() {
      return interestOnReserves + interestOnBenefits + profitShare;
    }
  }

  /** Returns what is credited, less benefits and the rise in the mathematical reserve. */
  public double technicalResult() {
    return margin.credited() - benefits.total() - (closing.mathematical() - opening.mathematical());
  }

  /** Returns the asset charge, less expenses and the rise in their reserve. */
  public double expenseResult() {
    return margin.assetCharge() - expenses - (closing.expense() - opening.expense());
  }

  /** Returns the investment income, less what is credited and charged. */
  public double financialResult() {
    return margin.income() - margin.credited() - margin.assetCharge();
  }

  /** Returns the sum of the three results. */
  public double result() {
    return technicalResult() + expenseResult() + financialResult();
  }

  /** Returns the next year's opening reserve. The study adds this year's interest a second time. */
  Reserve carriedForward(Convention convention) {
    return convention == Convention.THESIS
        ? closing.plus(new Reserve(margin.interestOnReserves(), 0, 0))
        : closing;
  }
}
