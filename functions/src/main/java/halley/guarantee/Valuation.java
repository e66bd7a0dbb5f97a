package halley.guarantee;

import halley.simulation.Execution;
import java.util.List;
import java.util.function.DoubleFunction;

/** Policies valued in closed form. The figures do not depend on the execution. */
public record Valuation(List<Policy> policies, FloorBasis basis) {
  /**
   * One policy, for a count of 1.
   *
   * @param delta the reserve's derivative in the logarithm of the fund
   */
  public record Result(
      Legs legs, Legs deterministic, double delta, double vega, double sumAtRisk) {}

  /** One year of the whole book. Claims and fees are present values. */
  public record Year(double inForce, double deaths, Legs legs) {
    static final Year EMPTY = new Year(0, 0, new Legs(0, 0));

    Year plus(double count, Year other) {
      return new Year(
          inForce + count * other.inForce,
          deaths + count * other.deaths,
          legs.plus(count, other.legs));
    }
  }

  /** Checks that each has a closed form. */
  public Valuation {
    policies.forEach(policy -> Strip.checkClosed(policy, basis.market().jumps));
  }

  private ClosedForms forms() {
    return new ClosedForms(FloorBook.of(policies, basis));
  }

  /** Values each policy. */
  public List<Result> results(Execution execution) {
    return forms().results(execution);
  }

  /**
   * A fair level of a charge, which is NaN if there is none.
   *
   * @param claims their value at that level
   * @param singlePremium their value with no such charge
   */
  public record Price(double level, double claims, double singlePremium) {
    static Price of(Charge charge, DoubleFunction<Legs> legs) {
      double level = charge.solve(legs);
      return new Price(
          level, Double.isNaN(level) ? level : legs.apply(level).claims(), legs.apply(0).claims());
    }
  }

  /** Prices each policy, for a count of 1. */
  public List<Price> prices(Charge charge, Execution execution) {
    return forms().prices(charge, execution);
  }

  /** Returns the one level that balances the whole book. */
  public Price pooledPrice(Charge charge, Execution execution) {
    return forms().pooledPrice(charge, execution);
  }

  /** Spreads the book's legs over the years, from year 1. */
  public List<Year> schedule(Execution execution) {
    return forms().schedule(execution);
  }
}
