package halley.profit;

import halley.numerics.Check;

/**
 * The solvency margin, and what else stands between results and value.
 *
 * @param leastRetention the share of the sum at risk that counts however much is ceded
 * @param riskCost the cost of non-financial risk, as an amount
 */
public record Capital(
    double onEuro,
    double onUnits,
    double onRisk,
    double leastRetention,
    double tax,
    double riskCost) {
  /** Checks the figures. */
  public Capital {
    Check.probability("margin_euro", onEuro);
    Check.probability("margin_unit", onUnits);
    Check.probability("margin_risk", onRisk);
    Check.probability("least_retention", leastRetention);
    Check.probability("tax", tax);
    Check.notNegative("risk_cost", riskCost);
  }

  /** Returns the margin. */
  public double margin(double euroReserve, double unitReserve, double atRisk, double ceded) {
    return onEuro * euroReserve
        + onUnits * unitReserve
        + onRisk * Math.max(leastRetention * atRisk, atRisk - ceded);
  }

  /**
   * Returns the cost of holding a margin that ends at 0: what is put up, less what comes back.
   *
   * @param margins at the end of each year, from 0
   * @param discounts likewise; the margin earns their forward rates, less tax
   */
  public double cost(double[] margins, double[] discounts) {
    double cost = margins[0];
    for (int t = 1; t < margins.length; t++) {
      cost -= release(margins, discounts, t) * discounts[t];
    }
    return cost;
  }

  /** Returns what the margin gives back in a year, which is negative while it grows. */
  double release(double[] margins, double[] discounts, int year) {
    return year == 0
        ? 0 - margins[0]
        : margins[year - 1] * (1 + (discounts[year - 1] / discounts[year] - 1) * (1 - tax))
            - margins[year];
  }
}
