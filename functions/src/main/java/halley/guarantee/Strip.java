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

  private final double taken;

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
    double managed = 1 - coverage.perStep(fees.management());
    double fee = coverage.perStep(fees.fee());
    taken = managed * fee;
    kept = managed * (fees.feeDeducted() ? 1 - fee : 1);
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
    return new DomainException(
        argument, what + " has no closed form; use FLOOR_SIM or FLOOR_GREEKS");
  }

  /**
   * The savings and the floor, any ratchet aside, as they move step by step with a fund of known
   * growth.
   */
  final class Account {
    double fund = policy.savings().fund();
    double euro = policy.savings().euro();
    double floor = policy.floor().multiple() * policy.floor().amount();

    /** Takes a step, and returns the value of the fee at its start. */
    double step(int t, double growth) {
      double paid = coverage.paid[t];
      if (paid > 0) {
        fund += paid * policy.savings().toFund();
        euro += paid * policy.savings().toEuro();
        floor += paid * coverage.floorPerPremium;
      }
      double fee = feeWeight(t) * (fund + euro);
      fund *= kept * growth;
      euro *= kept * market.euroGrowth[t];
      floor *= coverage.indexation;
      return fee;
    }

    double atRisk(double share) {
      return Strip.this.atRisk(share * floor - euro - fund);
    }
  }

  /** Returns the value of the fee taken at the start of a step, for each 1 of account. */
  double feeWeight(int step) {
    return taken * coverage.inForce[step - 1] * market.discounts[step - 1];
  }

  /** Returns the value of the fees on the account. It holds for a ratchet and with jumps too. */
  double accountFees() {
    Account account = new Account();
    return IntStream.rangeClosed(1, coverage.steps)
        .mapToDouble(t -> account.step(t, market.growth[t]))
        .sum();
  }

  Value value(Observer observer) {
    if (observer == Observer.NONE && isPlain()) {
      return coverage.plainStrip().value(coverage, kept, taken, fees.riskCharge());
    }
    Account mean = new Account();
    Account charged = coverage.basis.convention() == Convention.THESIS ? new Account() : null;
    double[] feeGrowth = charged == null ? market.growth : market.riskFree;
    Tranches tranches =
        policy.savings().toFund() > 0 ? new Tranches(mean.fund, coverage.steps) : null;

    Puts death = new Puts();
    double onAccount = 0;
    double onFund = 0;
    double fund = mean.fund;
    for (int t = 1; t <= coverage.steps; t++) {
      double fee = mean.step(t, market.growth[t]);
      onAccount += charged == null ? fee : charged.step(t, feeGrowth[t]);
      onFund += feeWeight(t) * fund;
      fund *= kept * feeGrowth[t];
      if (tranches != null) {
        tranches.step(
            coverage.paid[t] * policy.savings().toFund(), kept * market.growth[t], market.time(1));
      }
      add(death, coverage.deaths[t], t, mean.floor - mean.euro, mean.fund, tranches);
      observer.accept(t, death.value, onAccount + fees.riskCharge() * death.value);
    }
    Puts term = new Puts();
    add(
        term,
        coverage.maturing(),
        coverage.steps,
        policy.floor().maturityShare() * mean.floor - mean.euro,
        mean.fund,
        tranches);
    Legs legs = new Legs(death.value + term.value, onAccount + fees.riskCharge() * death.value);
    observer.accept(coverage.steps, legs.claims(), legs.fees());
    double unpaid = 1 - fees.riskCharge();
    return new Value(
        legs,
        death.value,
        unpaid * death.delta + term.delta - onFund,
        unpaid * death.vega + term.vega);
  }

  /** Tells whether it is a single premium with a floor on death, on a lognormal fund alone. */
  private boolean isPlain() {
    return market.jumps.rate() == 0
        && coverage.basis.convention() != Convention.THESIS
        && policy.floor().maturityShare() == 0
        && kept > 0
        && policy.vol() > 0
        && policy.savings().euro() + coverage.floorPerPremium == 0
        && Math.min(policy.savings().fund(), policy.floor().amount()) > 0
        && Double.isInfinite(policy.floor().cap());
  }

  private void add(
      Puts puts,
      double share,
      int step,
      double strike,
      double forward,
      @Nullable Tranches tranches) {
    if (share == 0) {
      return;
    }
    double weight = share * market.discounts[step];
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
    if (isPlain()) {
      return coverage.plainStrip().deterministic(coverage, kept, taken, fees.riskCharge());
    }
    Account account = new Account();
    double death = 0;
    double onAccount = 0;
    for (int t = 1; t <= coverage.steps; t++) {
      onAccount += account.step(t, market.stressed[t]);
      death += coverage.deaths[t] * market.discounts[t] * account.atRisk(1);
    }
    double term =
        coverage.maturing()
            * market.discounts[coverage.steps]
            * account.atRisk(policy.floor().maturityShare());
    return new Legs(death + term, onAccount + fees.riskCharge() * death);
  }

  /** Returns what is paid of a shortfall. */
  double atRisk(double shortfall) {
    double cap = policy.floor().cap();
    return shortfall <= 0 ? 0 : shortfall > cap ? cap : shortfall;
  }

  /** Returns what a death today would cost. */
  double sumAtRisk() {
    return policy.deathYears() > 0 ? new Account().atRisk(1) : 0;
  }
}
