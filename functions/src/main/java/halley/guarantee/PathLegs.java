package halley.guarantee;

import halley.simulation.RandomStream;
import java.util.Arrays;

/** One policy's present values on each path of a block. */
final class PathLegs {
  final double[] deaths = new double[RandomStream.BLOCK];
  final double[] maturities = new double[RandomStream.BLOCK];
  final double[] accountFees = new double[RandomStream.BLOCK];

  /** The part of a deducted charge on the sum at risk that the fund was too small to pay. */
  final double[] uncollected = new double[RandomStream.BLOCK];

  private final double[] funds = new double[RandomStream.BLOCK];
  private final double[] floors = new double[RandomStream.BLOCK];
  private final Coverage coverage;
  private final Strip terms;

  /** Holds what is not in the fund, which is the same on every path. */
  private final Strip.Account known;

  private final Market market;

  PathLegs(Coverage coverage, Policy.Fees fees, FundShocks shocks) {
    this.coverage = coverage;
    Policy policy = coverage.policy;
    market = coverage.basis.market();
    terms = new Strip(coverage, fees);
    Arrays.fill(funds, policy.savings().fund());
    known = terms.new Account();
    Arrays.fill(floors, known.floor);
    int ratchets = policy.floor().ratchets();
    int between = ratchets == 0 ? 0 : market.stepsBetween("ratchet_frequency", ratchets);
    int last = coverage.steps;
    for (int t = 1; t <= last; t++) {
      step(t, shocks.at(t, policy.vol()), fees.riskDeducted() ? fees.riskCharge() : 0);
      if (between > 0 && coverage.endsPeriod(t, between)) {
        Arrays.setAll(floors, i -> Math.max(floors[i], funds[i] + known.euro));
      }
    }
    double weight = coverage.maturing() * market.discounts[last];
    Arrays.setAll(
        maturities,
        i ->
            weight
                * terms.atRisk(policy.floor().maturityShare() * floors[i] - funds[i] - known.euro));
  }

  private void step(int t, double[] shocks, double deducted) {
    Policy.Savings savings = coverage.policy.savings();
    double bought = coverage.paid[t] * savings.toFund();
    double rest = known.euro + coverage.paid[t] * savings.toEuro();
    double added = coverage.paid[t] * coverage.floorPerPremium;
    double feeWeight = terms.feeWeight(t);
    double deathWeight = coverage.deaths[t] * market.discounts[t];
    double charge =
        coverage.deaths[t] > 0 ? deducted * coverage.deaths[t] / coverage.inForce[t - 1] : 0;
    double chargeWeight = coverage.inForce[t - 1] * market.discounts[t];
    double growth = terms.kept * market.growth[t];
    known.step(t, 1);
    double euro = known.euro;
    double cap = coverage.policy.floor().cap();
    for (int i = 0; i < funds.length; i++) {
      accountFees[i] += feeWeight * (funds[i] + bought + rest);
      double fund = (funds[i] + bought) * growth * shocks[i];
      floors[i] = (floors[i] + added) * coverage.indexation;
      double atRisk = Math.min(cap, Math.max(0, floors[i] - fund - euro));
      deaths[i] += deathWeight * atRisk;
      uncollected[i] += chargeWeight * Math.max(0, charge * atRisk - fund);
      funds[i] = Math.max(0, fund - charge * atRisk);
    }
  }
}
