package halley.profit;

import halley.numerics.Check;
import halley.numerics.DomainException;
import halley.numerics.internal.Ties;
import java.util.List;

/** The terms of the contract and what it costs the insurer. Rates compound annually. */
public record Product(
    Loadings loadings,
    Management management,
    Surrenders surrenders,
    Guarantee guarantee,
    Treaty treaty,
    Costs costs) {

  /**
   * What is taken from premiums.
   *
   * @param rates the share of a single or regular premium in each band of its amount
   * @param edges the amounts above which the next band starts
   * @param commission the share of the loadings that the seller gets
   */
  public record Loadings(
      List<Double> rates, List<Double> edges, double exceptional, double commission) {
    /** Checks the figures. */
    public Loadings {
      rates.forEach(rate -> Check.probability("loading", rate));
      Check.probability("exceptional_loading", exceptional);
      Check.notNegative("commission", commission);
      if (rates.size() != edges.size() + 1
          || !edges.equals(edges.stream().distinct().sorted().toList())) {
        throw new DomainException(
            "loading_bands", "must rise, and be one fewer than the rates of loading");
      }
    }

    double on(double premium) {
      return premium
          * rates.get((int) edges.stream().filter(edge -> Ties.exceeds(premium, edge)).count());
    }
  }

  /**
   * The yearly fees, and the savers' share of the income on the euro fund.
   *
   * @param retrocession the share of the fees that the seller gets
   */
  public record Management(
      double euroFee, double unitFee, double retrocession, double profitShare) {
    /** Checks the figures. */
    public Management {
      Check.probability("euro_fee", euroFee);
      Check.probability("unit_fee", unitFee);
      Check.probability("retrocession", retrocession);
      Check.probability("profit_share", profitShare);
    }
  }

  /** The share of each fund that a surrender forfeits, by policy year. The last holds on. */
  public record Surrenders(List<Double> euroPenalties, List<Double> unitPenalties) {
    /** Checks the figures. */
    public Surrenders {
      euroPenalties.forEach(rate -> Check.probability("penalty", rate));
      unitPenalties.forEach(rate -> Check.probability("unit_penalty", rate));
    }

    static double in(int year, List<Double> penalties) {
      return penalties.isEmpty() ? 0 : penalties.get(Math.min(year, penalties.size()) - 1);
    }
  }

  /**
   * The floor: net premiums placed in units and not withdrawn, growing at a rate.
   *
   * @param reserved whether a reserve is held for it
   */
  public record Guarantee(double fee, double rate, double cap, int ageLimit, boolean reserved) {
    /** Checks the figures. */
    public Guarantee {
      Check.probability("floor_fee", fee);
      Check.rate("floor_rate", rate);
      Check.positive("floor_cap", Math.min(cap, Double.MAX_VALUE));
      Check.atLeastOne("floor_age_limit", ageLimit);
    }

    double atRisk(double floor, double fund) {
      return Math.min(cap, Math.max(0, floor - fund));
    }
  }

  /** An excess of loss on each life, whose limit is its width, for a share of the floor's fees. */
  public record Treaty(double cededShare, double retention, double limit) {
    /** No reinsurance. */
    public static final Treaty NONE = new Treaty(0, 0, 0);

    /** Checks the figures. */
    public Treaty {
      Check.notNegative("ceded_share", cededShare);
      Check.notNegative("retention", retention);
      Check.notNegative("limit", Math.min(limit, Double.MAX_VALUE));
    }

    double recovery(double claim) {
      return Math.min(limit, Math.max(0, claim - retention));
    }
  }

  /** The cost of a policy at issue, and at the start of each year. */
  public record Costs(double acquisition, double yearly, double inflation) {
    /** Checks the figures. */
    public Costs {
      Check.notNegative("acquisition_cost", acquisition);
      Check.notNegative("expense", yearly);
      Check.rate("inflation", inflation);
    }
  }
}
