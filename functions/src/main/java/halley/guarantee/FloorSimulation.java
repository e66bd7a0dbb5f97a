package halley.guarantee;

import halley.numerics.DomainException;
import halley.numerics.Moments;
import halley.simulation.Execution;
import halley.simulation.Limits;
import halley.simulation.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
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
  private static final int PAIRS = RandomStream.BLOCK / 2;
  private static final int BYTES_A_BLOCK = 130;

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
    if (paths < 4) {
      throw new DomainException(
          "paths", "must be at least 4 for a standard error, but is " + paths);
    }
    Limits.checkSimulation(
        paths,
        policies.stream().mapToLong(policy -> basis.market().stepsIn(policy.coverYears())).sum());
    Limits.checkMemory(
        "paths", (double) RandomStream.blocksFor(paths) * policies.size() * BYTES_A_BLOCK);
  }

  /** Returns a simulation of each policy alone, for a count of 1, on the same paths. */
  public Stream<FloorSimulation> oneByOne() {
    return policies.stream()
        .map(
            policy -> new FloorSimulation(List.of(policy.alone()), basis, paths, seed, controlled));
  }

  /** Returns each policy's estimate times its count, and then the whole book's. */
  public List<Estimate> run(Execution execution) {
    return run(UnaryOperator.identity(), execution);
  }

  private List<Estimate> run(UnaryOperator<Policy.Fees> change, Execution execution) {
    Control[] controls = new Control[policies.size()];
    execution
        .part(0)
        .forEach(
            controls.length,
            i -> controls[i] = control(policies.get(i), change.apply(policies.get(i).fees())));
    Estimate[][] blocks = new Estimate[RandomStream.blocksFor(paths)][policies.size() + 1];
    execution.forEach(
        blocks.length,
        block -> {
          FundShocks shocks = new FundShocks(basis.market(), seed, block);
          int pairs = Math.min(PAIRS, (paths + 1) / 2 - block * PAIRS);
          double[][] book = new double[2][PAIRS];
          for (int i = 0; i < controls.length; i++) {
            execution.checkCancelled();
            Policy policy = policies.get(i);
            double[][] legs = legs(policy, change.apply(policy.fees()), controls[i], shocks);
            blocks[block][i] = Estimate.of(legs[0], legs[1], pairs);
            for (int leg = 0; leg < book.length; leg++) {
              for (int pair = 0; pair < PAIRS; pair++) {
                book[leg][pair] += legs[leg][pair];
              }
            }
          }
          blocks[block][controls.length] = Estimate.of(book[0], book[1], pairs);
        });
    return IntStream.rangeClosed(0, policies.size())
        .mapToObj(
            i -> Arrays.stream(blocks).map(block -> block[i]).reduce(Estimate::plus).orElseThrow())
        .toList();
  }

  /**
   * The known means: of the simplified policy's legs, and of the policy's own fees on the account.
   */
  private record Control(double deaths, double maturities, double accountFees) {}

  private static Policy.Fees undeducted(Policy.Fees fees) {
    return fees.withRiskCharge(0);
  }

  private Control control(Policy policy, Policy.Fees fees) {
    Coverage simple = new Coverage(policy.simplified(), basis);
    Strip.Value value = new Strip(simple, undeducted(fees)).value(Strip.Observer.NONE);
    return new Control(
        value.deathClaims(),
        value.legs().claims() - value.deathClaims(),
        fees.followThePath()
            ? value.legs().fees()
            : new Strip(new Coverage(policy, basis), fees).accountFees());
  }

  /** Returns the claims and the fees of each pair of paths. */
  private double[][] legs(Policy policy, Policy.Fees fees, Control known, FundShocks shocks) {
    PathLegs own = new PathLegs(new Coverage(policy, basis), fees, shocks);
    PathLegs simple =
        controlled
            ? new PathLegs(new Coverage(policy.simplified(), basis), undeducted(fees), shocks)
            : null;
    double uncontrolled = fees.followThePath() ? uncontrolledShare(policy, fees, known) : 0;
    double[][] legs = new double[2][PAIRS];
    for (int i = 0; i < RandomStream.BLOCK; i++) {
      double death = own.deaths[i];
      double maturity = own.maturities[i];
      double onAccount = own.accountFees[i];
      if (simple != null) {
        death = (death - simple.deaths[i]) + known.deaths();
        maturity = (maturity - simple.maturities[i]) + known.maturities();
        onAccount =
            (fees.followThePath() ? onAccount - simple.accountFees[i] : 0) + known.accountFees();
      }
      legs[0][i / 2] += policy.count() * (death + maturity) / 2;
      double charged = death + uncontrolled * (own.deaths[i] - death);
      legs[1][i / 2] +=
          policy.count() * (onAccount + fees.riskCharge() * charged - own.uncollected[i]) / 2;
    }
    return legs;
  }

  /**
   * Returns the share of a deducted charge that is estimated without the control. A charge that
   * drains the fund no longer follows the claims, and the control's noise, times the charge, could
   * outgrow the fund. The share goes from 0 to 1 as the charge's value goes from half of what is
   * paid into the fund to all of it. It does not depend on the draws, so the estimate stays
   * unbiased.
   */
  private static double uncontrolledShare(Policy policy, Policy.Fees fees, Control known) {
    double paidIn = policy.savings().fund() + policy.savings().toFund() * policy.coverYears();
    double charge = fees.riskCharge() * known.deaths();
    return charge >= paidIn ? 1 : Math.max(0, 2 * charge / paidIn - 1);
  }

  /**
   * Returns the one level that balances these policies, with the same draws at every level tried.
   */
  public Price price(Charge charge, Execution execution) {
    DoubleFunction<Estimate> book =
        level -> run(fees -> charge.set(fees, level), execution).get(policies.size());
    Valuation.Price price = Valuation.Price.of(charge, level -> book.apply(level).legs());
    double level = price.level();
    if (!(level > 0)) {
      return new Price(price, level);
    }
    Moments reserve = book.apply(level).reserve();
    double slope = (book.apply(0.999 * level).reserve().mean() - reserve.mean()) / (0.001 * level);
    return new Price(price, reserve.standardError() / slope);
  }
}
