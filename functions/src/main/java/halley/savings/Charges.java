package halley.savings;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;

/**
 * What a contract takes, and its accidental death cover.
 *
 * @param entryFee the share of each payment
 * @param managementFee the share of the account at the end of each year
 * @param penalty the share of what is surrendered before {@code penaltyYears}
 * @param minimumPayment the least that a single payment can be
 * @param minimumAge the least age at the start
 */
public record Charges(
    double entryFee,
    double managementFee,
    double penalty,
    double penaltyYears,
    double minimumPayment,
    double minimumAge,
    Accident accident) {

  /**
   * The sum added on an accidental death.
   *
   * @param cover the sum; NaN for {@code multiple} times the first payment, up to {@code cap}
   * @param rate the yearly premium as a share of the first payment
   * @param premium a further yearly amount
   * @param untilAge the age at which cover and premium stop, which may be infinite
   */
  public record Accident(
      double cover, double multiple, double cap, double rate, double premium, double untilAge) {
    /** Checks the terms. */
    public Accident {
      Check.notNegative("accident_cover", Double.isNaN(cover) ? 0 : cover);
      Check.notNegative("accident_multiple", multiple);
      Check.notNegative("accident_cap", cap);
      Check.probability("accident_rate", rate);
      Check.notNegative("accident_premium", premium);
    }

    /** An age that is not known is NaN, and is covered. */
    double sum(double firstPayment, double age) {
      return age >= untilAge
          ? 0
          : Double.isNaN(cover) ? Math.min(cap, multiple * firstPayment) : cover;
    }

    double yearlyPremium(double firstPayment, double age) {
      return age >= untilAge ? 0 : rate * firstPayment + premium;
    }
  }

  /** Checks the terms. */
  public Charges {
    Check.probability("entry_fee", entryFee);
    Check.probability("management_fee", managementFee);
    Check.probability("penalty", penalty);
    Check.notNegative("penalty_years", penaltyYears);
    Check.notNegative("minimum_payment", minimumPayment);
  }

  double penaltyOn(double amount, double years) {
    return years < penaltyYears ? penalty * amount : 0;
  }

  void checkPayment(String name, double amount) {
    if (amount < minimumPayment) {
      throw broken(
          name,
          "minimum_payment",
          Decimals.brief(amount) + " is below " + Decimals.brief(minimumPayment));
    }
  }

  void checkAge(double age) {
    if (age < minimumAge) {
      throw broken(
          "age",
          "minimum_age",
          Decimals.rounded(age, 4) + " is below " + Decimals.brief(minimumAge));
    }
    if (Double.isNaN(age) && Double.isFinite(accident.untilAge())) {
      throw new DomainException("accident_until_age", "needs the age or birth date of the insured");
    }
  }

  /** Returns the failure for a limit of the contract, named as its assumption is. */
  static DomainException broken(String subject, String limit, String how) {
    return new DomainException(subject, "breaks the limit " + limit + ": " + how);
  }
}
