package halley.guarantee;

import halley.numerics.Convention;
import halley.numerics.DomainException;
import halley.scenarios.Jumps;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One policy's floor in closed form: a put for each step, weighted by its deaths. */
final class Strip {
  private final Coverage coverage;
  private final Policy policy;
  private final Market market;
  private final Policy.Fees fees;

  /** The share of the account that a step's fees leave, and the share that pays for the floor. */
  final double kept;

  final double taken;
  final double[] floors;
  final double[] euros;

  /**
   * The legs, with the derivatives of the reserve in the fund's logarithm and in the volatility.
   */
  record Value(Legs legs, double deathClaims, double delta, double vega) {}

  /** Takes the legs that have built up by the end of a step. */
  interface Observer {
    Observer NONE = (step, claims, fees) -> {};

    void accept(int step, double claims, double fees);
  }

  Strip(Coverage coverage, Policy.Fees fees) {
    this.coverage = coverage;
    this.fees = fees;
    policy = coverage.policy;
    market = coverage.basis.market();
    double managed = 1 - Policy.Fees.perStep(fees.management(), market.stepsPerYear);
    double fee = Policy.Fees.perStep(fees.fee(), market.stepsPerYear);
    taken = managed * fee;
    kept = managed * (fees.feeDeducted() ? 1 - fee : 1);
    floors = coverage.floors();
    euros =
        coverage.roll(policy.savings().euro(), policy.savings().toEuro(), kept, market.euroGrowth);
  }

  /** Refuses a policy whose floor has no closed form. */
  static void checkClosed(Policy policy, Jumps jumps) {
    boolean regular = policy.savings().toFund() > 0;
    if (policy.floor().ratchets() > 0) {
      throw noClosedForm("type", "a ratchet");
    } else if (policy.fees().followThePath()) {
      throw noClosedForm("risk_charge", "a charge on the sum at risk that leaves the fund");
    } else if (regular && Double.isFinite(policy.floor().cap())) {
      throw noClosedForm("cap", "a cap with regular premiums");
    } else if (regular && jumps.rate() > 0) {
      throw noClosedForm("premium", "a fund with both jumps and regular premiums");
    }
  }

  private static DomainException noClosedForm(String argument, String what) {
    return new DomainException(argument, what + " has no closed form; use FLOOR_SIM");
  }

  private double[] funds(double[] growth) {
    return coverage.roll(policy.savings().fund(), policy.savings().toFund(), kept, growth);
  }

  /** Returns the value of the fee taken at the start of a step, for each 1 of account. */
  double feeWeight(int step) {
    return taken * coverage.inForce[step - 1] * market.discounts[step - 1];
  }

  private double fee(int step, double[] funds) {
    return feeWeight(step)
        * (funds[step - 1]
            + euros[step - 1]
            + coverage.paid[step] * (policy.savings().toFund() + policy.savings().toEuro()));
  }

  /** Returns the value of the fees on the account. It holds for a ratchet and with jumps too. */
  double accountFees() {
    double[] funds = funds(market.growth);
    return IntStream.rangeClosed(1, coverage.steps).mapToDouble(step -> fee(step, funds)).sum();
  }

  Value value(Observer observer) {
    double[] funds = funds(market.growth);
    double[] feeGrowth =
        coverage.basis.convention() == Convention.THESIS ? market.riskFree : market.growth;
    double[] charged = coverage.basis.convention() == Convention.THESIS ? funds(feeGrowth) : funds;
    Tranches tranches =
        policy.savings().toFund() > 0 ? new Tranches(funds[0], coverage.steps) : null;
    Puts death = new Puts();
    double onAccount = 0;
    double onFund = 0;
    double fund = funds[0];
    for (int t = 1; t <= coverage.steps; t++) {
      onAccount += fee(t, charged);
      onFund += feeWeight(t) * fund;
      fund *= kept * feeGrowth[t];
      if (tranches != null) {
        tranches.step(
            coverage.paid[t] * policy.savings().toFund(), kept * market.growth[t], market.time(1));
      }
      add(death, coverage.deaths[t], t, floors[t], funds[t], tranches);
      observer.accept(t, death.value, onAccount + fees.riskCharge() * death.value);
    }
    int last = coverage.steps;
    Puts term = new Puts();
    add(
        term,
        coverage.maturing(),
        last,
        policy.floor().maturityShare() * floors[last],
        funds[last],
        tranches);
    Legs legs = new Legs(death.value + term.value, onAccount + fees.riskCharge() * death.value);
    observer.accept(last, legs.claims(), legs.fees());
    double unpaid = 1 - fees.riskCharge();
    return new Value(
        legs,
        death.value,
        unpaid * death.delta + term.delta - onFund,
        unpaid * death.vega + term.vega);
  }

  private void add(
      Puts puts,
      double share,
      int step,
      double floor,
      double forward,
      @Nullable Tranches tranches) {
    if (share == 0) {
      return;
    }
    double weight = share * market.discounts[step];
    double strike = floor - euros[step];
    if (tranches != null && step > 0) {
      tranches.addTo(puts, weight, strike, policy.vol());
      return;
    }
    puts.add(weight, forward, strike, policy.vol(), market.time(step), market.mixtures[step]);
    if (strike > policy.floor().cap()) {
      puts.add(
          -weight,
          forward,
          strike - policy.floor().cap(),
          policy.vol(),
          market.time(step),
          market.mixtures[step]);
    }
  }

  /** Returns the legs if the fund falls for certain. */
  Legs deterministic() {
    double[] funds = funds(market.stressed);
    double death = 0;
    double onAccount = 0;
    for (int t = 1; t <= coverage.steps; t++) {
      onAccount += fee(t, funds);
      death += coverage.deaths[t] * market.discounts[t] * atRisk(floors[t] - euros[t] - funds[t]);
    }
    int last = coverage.steps;
    double term =
        coverage.maturing()
            * market.discounts[last]
            * atRisk(policy.floor().maturityShare() * floors[last] - euros[last] - funds[last]);
    return new Legs(death + term, onAccount + fees.riskCharge() * death);
  }

  /** Returns what is paid of a shortfall. */
  double atRisk(double shortfall) {
    double cap = policy.floor().cap();
    return shortfall <= 0 ? 0 : shortfall > cap ? cap : shortfall;
  }

  /** Returns what a death today would cost. */
  double sumAtRisk() {
    return policy.deathYears() > 0 ? atRisk(floors[0] - euros[0] - policy.savings().fund()) : 0;
  }
}
