package halley.alm;

import halley.numerics.Check;

/**
 * What happens to policyholders and costs.
 *
 * @param deaths the factor on every death rate
 * @param catastrophe what is added to the first year's
 * @param lapses the factor on every lapse rate, dynamic ones included
 * @param mostLapseFall the most by which that may lower one
 * @param massLapse the share of policies that are surrendered at once
 * @param expenses the factor on all costs but commission
 * @param inflation what is added to the yearly growth of the cost per policy
 */
public record LifeShock(
    double deaths,
    double catastrophe,
    double lapses,
    double mostLapseFall,
    double massLapse,
    double expenses,
    double inflation) {
  /** Nothing. */
  public static final LifeShock NONE = ofDeaths(1, 0);

  /** Checks the figures. */
  public LifeShock {
    Check.notNegative("1 + mortality_shock", deaths);
    Check.probability("catastrophe", catastrophe);
    Check.notNegative("1 + lapse_shock", lapses);
    Check.probability("mass_lapse", massLapse);
    Check.notNegative("1 + expense_shock", expenses);
  }

  static LifeShock ofDeaths(double factor, double catastrophe) {
    return new LifeShock(factor, catastrophe, 1, 1, 0, 1, 0);
  }

  static LifeShock ofLapses(double factor, double mostFall, double mass) {
    return new LifeShock(1, 0, factor, mostFall, mass, 1, 0);
  }

  static LifeShock ofExpenses(double factor, double inflation) {
    return new LifeShock(1, 0, 1, 1, 0, factor, inflation);
  }
}
