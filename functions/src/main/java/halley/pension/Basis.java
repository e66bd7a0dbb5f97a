package halley.pension;

import halley.numerics.Check;

/**
 * The technical basis of a pension.
 *
 * @param frequency instalments a year, paid in arrears
 * @param managementLoading the share of the capital charged for each year of deferment
 * @param annuityLoading the share added to each instalment
 * @param accrualYears for how long reserves are accumulated at the rate
 */
public record Basis(
    double rate,
    int retirementAge,
    int frequency,
    double managementLoading,
    double annuityLoading,
    double accrualYears) {
  /** Checks the basis. */
  public Basis {
    Check.rate("rate", rate);
    Check.atLeastOne("retirement_age", retirementAge);
    Check.atLeastOne("frequency", frequency);
    Check.probability("management_loading", managementLoading);
    Check.probability("annuity_loading", annuityLoading);
    Check.probability("accrual_years", accrualYears);
  }
}
