package halley.guarantee;

import halley.numerics.Moments;
import halley.simulation.Execution;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Policies valued by simulation, all on the same paths, in opposite pairs. The figures do not
 * depend on the execution.
 *
 * @param controlled whether to simulate only each policy's gap to its {@link Policy#simplified}
 *     form
 */
public record FloorSimulation(
    List<Policy> policies, FloorBasis basis, int paths, long seed, boolean controlled) {
  /** The moments of pairs of paths. */
  public record Estimate(Moments claims, Moments fees, Moments reserve) {
    static Estimate of(double[] claims, double[] fees, int pairs) {
      double[] reserves = new double[pairs];
      Arrays.setAll(reserves, i -> claims[i] - fees[i]);
      return new Estimate(
          Moments.of(claims, pairs), Moments.of(fees, pairs), Moments.of(reserves, pairs));
    }

    Estimate plus(Estimate other) {
      return new Estimate(
          claims.plus(other.claims), fees.plus(other.fees), reserve.plus(other.reserve));
    }

    Legs legs() {
      return new Legs(claims.mean(), fees.mean());
    }
  }

  /** A fair level of a charge, which is NaN if there is none. */
  public record Price(Valuation.Price price, double standardError) {}

  /** Checks the limits. */
  public FloorSimulation {
    simulation(policies, basis, paths, seed, controlled);
  }

  private static BookSimulation simulation(
      List<Policy> policies, FloorBasis basis, int paths, long seed, boolean controlled) {
    FloorBook book = FloorBook.of(policies, basis);
    return new BookSimulation(book, new Sampling(book, paths, seed, controlled));
  }

  /** Returns a simulation of each policy alone, for a count of 1, on the same paths. */
  public Stream<FloorSimulation> oneByOne() {
    return policies.stream()
        .map(
            policy -> new FloorSimulation(List.of(policy.alone()), basis, paths, seed, controlled));
  }

  /** Returns each policy's estimate times its count, and then the whole book's. */
  public List<Estimate> run(Execution execution) {
    return simulation(policies, basis, paths, seed, controlled).run(execution);
  }

  /**
   * Returns the one level that balances these policies, with the same draws at every level tried.
   */
  public Price price(Charge charge, Execution execution) {
    return simulation(policies, basis, paths, seed, controlled).price(charge, execution);
  }
}
