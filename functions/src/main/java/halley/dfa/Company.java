package halley.dfa;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A non-life insurer at the opening date.
 *
 * @param ownFunds those eligible for the margin; below 0 they mean ruin
 * @param payout the share of a profit that is paid as dividend, once earlier losses are made good
 */
public record Company(
    List<BusinessLine> lines, Investments investments, double ownFunds, double tax, double payout) {
  /** Checks the figures. */
  public Company {
    lines = List.copyOf(lines);
    Check.atLeastOne("lines", lines.size());
    Check.finite("own_funds", ownFunds);
    Check.probability("tax", tax);
    Check.probability("payout", payout);
  }

  /** Returns the opening provisions for claims, net of the quota share. */
  double netProvisions() {
    return lines.stream()
        .mapToDouble(line -> (1 - line.cession()) * line.runOff().provision())
        .sum();
  }

  /**
   * The investments and their rules.
   *
   * @param rebalanced whether the weights are restored each year, or drift
   * @param cashReturn a fixed yearly return, or NaN for the economy's
   * @param propertyReturn a mean yearly return, or NaN for the economy's
   */
  public record Investments(
      double value,
      Map<AssetClass, Double> weights,
      boolean rebalanced,
      double bondTerm,
      double cashReturn,
      double propertyReturn,
      double fee) {
    private static final double ROUNDING = 1e-6;

    /** Checks the figures. */
    public Investments {
      weights = Collections.unmodifiableMap(new TreeMap<>(weights));
      Check.notNegative("investments", value);
      weights.forEach((asset, weight) -> Check.probability(asset.weight.label(), weight));
      if (Math.abs(sum(weights) - 1) > ROUNDING) {
        throw new DomainException(
            "weights",
            "bond_weight, equity_weight, property_weight and cash_weight must sum to 1, but sum to "
                + Decimals.brief(sum(weights)));
      }
      if (!(bondTerm >= 1 && bondTerm <= 100)) {
        throw new DomainException(
            "bond_term", "must be from 1 to 100, but is " + Decimals.brief(bondTerm));
      }
      Check.rate("cash_return", Double.isNaN(cashReturn) ? 0 : cashReturn);
      Check.rate("property_return", Double.isNaN(propertyReturn) ? 0 : propertyReturn);
      Check.probability("investment_fee", fee);
    }

    private static double sum(Map<AssetClass, Double> weights) {
      return weights.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    Investments worth(double amount) {
      return new Investments(
          amount, weights, rebalanced, bondTerm, cashReturn, propertyReturn, fee);
    }

    double weight(AssetClass asset) {
      return weights.getOrDefault(asset, 0.0) / sum(weights);
    }
  }
}
