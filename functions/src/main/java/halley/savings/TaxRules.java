package halley.savings;

import halley.numerics.Check;

/**
 * The tax on a life contract's benefits. Each is taxed as if it were the year's only income.
 *
 * @param freeYears the age of the contract from which no income tax is due
 * @param annuityAllowance the share of a life annuity that is not income
 */
public record TaxRules(
    TaxScale income, TaxScale solidarity, double freeYears, double annuityAllowance) {
  /** Checks the rules. */
  public TaxRules {
    Check.notNegative("tax_free_years", freeYears);
    Check.probability("annuity_allowance", annuityAllowance);
  }

  /** Returns the levy on a gain taken when the contract is so many years old. */
  Levy onGain(double gain, double years) {
    return onGain(gain, years < freeYears);
  }

  /** The solidarity contribution is due on an exempt gain too. */
  Levy onGain(double gain, boolean taxable) {
    double tax = taxable ? income.tax(gain) : 0;
    return new Levy(tax, solidarity.tax(gain - tax));
  }
}
