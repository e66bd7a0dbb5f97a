package halley.guarantee;

import halley.mortality.Mortality;
import java.util.function.ToDoubleFunction;

/**
 * The changes under which a policy is valued again, and the sensitivities that the differences
 * give.
 */
final class Bumps {
  /** What a policy is valued under. */
  enum Case {
    BASE,
    FUND_UP,
    FUND_DOWN,
    VOL_UP,
    VOL_DOWN,
    RATE_UP,
    RATE_DOWN,
    /** One step older, with the same accounts, curve and number of policies. */
    LATER
  }

  /**
   * The reserve and its derivatives. Those in the fund are times the fund, once for delta and twice
   * for gamma.
   */
  enum Figure {
    RESERVE,
    DELTA,
    GAMMA,
    VEGA,
    RHO,
    THETA
  }

  private final double fund;
  private final double vol;
  private final double rate;
  private final Market market;
  private final Market higher;
  private final Market lower;

  private Bumps(Market market, double fund, double vol, double rate) {
    this.market = market;
    this.fund = fund;
    this.vol = vol;
    this.rate = rate;
    higher = market.shifted(rate);
    lower = market.shifted(-rate);
  }

  /** Returns small changes, for a closed form. */
  static Bumps fine(Market market) {
    return new Bumps(market, 1e-3, 1e-4, 1e-5);
  }

  /** Returns changes that are wide enough for a simulated second difference not to be all noise. */
  static Bumps wide(Market market) {
    return new Bumps(market, 0.01, 0.005, 0.0005);
  }

  /**
   * Returns a policy's basis in a case. An older life keeps today's table, which may be that of its
   * generation.
   */
  FloorBasis basis(Case bump, Policy policy, FloorBasis basis) {
    return new FloorBasis(
        bump == Case.RATE_UP ? higher : bump == Case.RATE_DOWN ? lower : market,
        Mortality.of(basis.mortality().forAge(policy.age())),
        basis.lapses(),
        basis.convention());
  }

  /** Returns the policy in a case. */
  Policy policy(Case bump, Policy policy, FloorBasis basis) {
    return switch (bump) {
      case FUND_UP -> changed(policy, 1 + fund, policy.vol());
      case FUND_DOWN -> changed(policy, 1 - fund, policy.vol());
      case VOL_UP -> changed(policy, 1, policy.vol() + vol);
      case VOL_DOWN -> changed(policy, 1, Math.max(0, policy.vol() - vol));
      case LATER -> later(new Coverage(policy, basis));
      default -> policy;
    };
  }

  private static Policy changed(Policy policy, double factor, double volatility) {
    Policy.Savings was = policy.savings();
    return new Policy(
        policy.age(),
        policy.seniority(),
        policy.years(),
        policy.count(),
        volatility,
        new Policy.Savings(
            factor * was.fund(), was.euro(), was.toFund(), was.toEuro(), was.frequency()),
        policy.floor(),
        policy.fees());
  }

  /** The floor is indexed and ratcheted, and a premium that falls due is paid. */
  private Policy later(Coverage coverage) {
    Policy policy = coverage.policy;
    if (coverage.steps == 0) {
      return policy;
    }
    Policy.Savings was = policy.savings();
    Policy.Floor floor = policy.floor();
    double amount = floor.amount() * coverage.indexation;
    if (floor.ratchets() > 0
        && coverage.endsPeriod(1, market.stepsBetween("ratchet_frequency", floor.ratchets()))) {
      amount = Math.max(amount, was.fund() + was.euro());
    }
    double paid = coverage.steps > 1 ? coverage.paid[2] : 0;
    double step = market.time(1);
    // A life whose cover ends with this step may be past the end of its table.
    boolean ends = coverage.steps == 1;
    return new Policy(
        ends ? policy.age() : policy.age() + step,
        policy.seniority() + step,
        ends ? 0 : policy.years() - step,
        policy.count(),
        policy.vol(),
        new Policy.Savings(
            was.fund() + paid * was.toFund(),
            was.euro() + paid * was.toEuro(),
            was.toFund(),
            was.toEuro(),
            was.frequency()),
        new Policy.Floor(
            amount + paid * (was.toFund() + was.toEuro()),
            floor.multiple(),
            floor.indexRate(),
            floor.ratchets(),
            floor.cap(),
            floor.ageLimit(),
            floor.maturityShare()),
        policy.fees());
  }

  /** Returns a figure of a policy, from its reserve in each case. */
  double figure(Figure figure, Policy policy, ToDoubleFunction<Case> reserve) {
    double base = reserve.applyAsDouble(Case.BASE);
    return switch (figure) {
      case RESERVE -> base;
      case DELTA ->
          (reserve.applyAsDouble(Case.FUND_UP) - reserve.applyAsDouble(Case.FUND_DOWN))
              / (2 * fund);
      case GAMMA ->
          ((reserve.applyAsDouble(Case.FUND_UP) - base)
                  + (reserve.applyAsDouble(Case.FUND_DOWN) - base))
              / (fund * fund);
      case VEGA ->
          (reserve.applyAsDouble(Case.VOL_UP) - reserve.applyAsDouble(Case.VOL_DOWN))
              / (vol + Math.min(vol, policy.vol()));
      case RHO ->
          (reserve.applyAsDouble(Case.RATE_UP) - reserve.applyAsDouble(Case.RATE_DOWN))
              / (2 * rate);
      case THETA -> (reserve.applyAsDouble(Case.LATER) - base) * market.stepsPerYear;
    };
  }
}
