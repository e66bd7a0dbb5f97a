package halley.alm;

import halley.lapse.Corridor;
import halley.lapse.LapseLaw;
import halley.mortality.Mortality;
import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A savings fund at the valuation date, whose books balance. */
public record Insurer(
    List<Contract> contracts,
    List<Holding> holdings,
    Reserves reserves,
    Decrement decrement,
    Costs costs,
    Management management) {
  /** The share of the balance sheet by which typed figures may miss. Own funds take it up. */
  private static final double ROUNDING = 1e-6;

  /** Refuses books that do not balance. */
  public Insurer {
    contracts = List.copyOf(contracts);
    holdings = List.copyOf(holdings);
    double assets = holdings.stream().mapToDouble(Holding::bookValue).sum();
    double euro =
        contracts.stream().mapToDouble(contract -> contract.count() * contract.euro()).sum();
    double gap = assets - euro - reserves.total();
    if (Math.abs(gap) > ROUNDING * Math.max(Math.abs(assets), euro)) {
      double asTotals =
          assets - contracts.stream().mapToDouble(Contract::euro).sum() - reserves.total();
      throw new DomainException(
          "assets",
          "the opening balance sheet is out by %s: their book value is %s, against euro accounts of %s and %s of reserves and own funds; %s"
              .formatted(
                  Decimals.brief(gap),
                  Decimals.brief(assets),
                  Decimals.brief(euro),
                  Decimals.brief(reserves.total()),
                  Math.abs(asTotals) < 0.01 * Math.abs(gap)
                      ? "a model point's amounts must be those of one policy, and not of its count"
                      : "own_funds of "
                          + Decimals.brief(reserves.ownFunds() + gap)
                          + " would balance it"));
    }
  }

  /**
   * The liabilities besides the policyholders' accounts, at book value.
   *
   * @param vintages the profit-sharing reserve, from what must be credited in year 1 to year 8
   * @param liquidity the provision for liquidity risk
   */
  public record Reserves(
      List<Double> vintages, double capitalisation, double liquidity, double ownFunds) {
    /** Within how many years profit sharing must be credited. */
    public static final int VINTAGES = 8;

    /** Checks the figures. */
    public Reserves {
      vintages = List.copyOf(vintages);
      if (vintages.size() != VINTAGES) {
        throw new DomainException(
            "ppb",
            "has %d vintages; expected one amount, or %d".formatted(vintages.size(), VINTAGES));
      }
      vintages.forEach(vintage -> Check.notNegative("ppb", vintage));
      Check.notNegative("capitalisation_reserve", capitalisation);
      Check.notNegative("liquidity_provision", liquidity);
      Check.notNegative("own_funds", ownFunds);
    }

    double ppb() {
      return vintages.stream().mapToDouble(Double::doubleValue).sum();
    }

    double total() {
      return ppb() + capitalisation + liquidity + ownFunds;
    }
  }

  /**
   * How policies leave.
   *
   * @param corridor the law of dynamic lapses, if there are any
   * @param dynamicAge the age from which there are none
   * @param proportional whether exits are split as the two rates, and not by halves
   */
  public record Decrement(
      Mortality mortality,
      LapseLaw lapses,
      @Nullable Corridor corridor,
      double dynamicAge,
      boolean proportional) {}

  /**
   * What the fund costs to run, each year.
   *
   * @param perPolicy at today's prices
   * @param onEuro a share of the opening euro accounts, as {@code onUnits} is of the others
   * @param commission a share of the fees
   * @param investment a share of the general fund's market value
   */
  public record Costs(
      double perPolicy, double onEuro, double onUnits, double commission, double investment) {
    /** Checks the figures. */
    public Costs {
      Check.notNegative("expense", perPolicy);
      Check.probability("euro_expense", onEuro);
      Check.probability("unit_expense", onUnits);
      Check.probability("commission", commission);
      Check.probability("investment_fee", investment);
    }
  }

  /**
   * What management does.
   *
   * @param leastBonds the share of market value below which bonds are bought, and not sold
   * @param bondTerm that of new bonds
   */
  public record Management(double leastBonds, int bondTerm, Sharing sharing, double tax) {
    /** Checks the figures. */
    public Management {
      Check.probability("least_bonds", leastBonds);
      if (Check.atLeastOne("bond_term", bondTerm) > 50) {
        throw new DomainException("bond_term", "must be at most 50, but is " + bondTerm);
      }
      Check.probability("tax", tax);
    }
  }

  /**
   * How profit is shared.
   *
   * @param financial the legal share of financial income, as {@code technical} is of that profit
   * @param carriesLosses whether a debit balance is set against later years
   * @param spread what the target rate adds to the ten-year rate
   * @param ceiling the most in the profit-sharing reserve, as a share of the euro accounts
   * @param gains the share of equity gains that may be realised in a year to reach the target
   * @param terminal the policyholders' share of their assets' unrealised gains at the horizon
   */
  public record Sharing(
      double financial,
      double technical,
      boolean carriesLosses,
      double spread,
      double ceiling,
      double gains,
      double terminal) {
    /** Checks the figures. */
    public Sharing {
      Check.probability("financial_share", financial);
      Check.probability("technical_share", technical);
      Check.probability("target_spread", Math.abs(spread));
      Check.probability("ppb_ceiling", Double.isInfinite(ceiling) ? 1 : ceiling);
      Check.probability("realise_gains", gains);
      Check.probability("terminal_share", terminal);
    }
  }

  /** Returns the same fund with each contract's floor changed. */
  public Insurer with(UnaryOperator<Contract> change) {
    return new Insurer(
        contracts.stream().map(change).toList(), holdings, reserves, decrement, costs, management);
  }
}
