package halley.guarantee;

import halley.kernels.Kernels;
import halley.lapse.LapseLaw;
import halley.simulation.RandomStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One policy's present values on each path of a block. */
final class PathLegs {
  final double[] deaths = new double[RandomStream.BLOCK];
  final double[] maturities = new double[RandomStream.BLOCK];
  final double[] accountFees = new double[RandomStream.BLOCK];

  /** The part of a deducted charge on the sum at risk that the fund was too small to pay. */
  final double[] uncollected = new double[RandomStream.BLOCK];

  private final double[] funds = new double[RandomStream.BLOCK];
  private final double[] floors = new double[RandomStream.BLOCK];

  /**
   * The share that has not lapsed, where that differs by path. It is otherwise in the coverage, and
   * this is 1.
   */
  private final double[] staying = new double[RandomStream.BLOCK];

  private final Coverage coverage;
  private final Strip terms;

  /** Holds what is not in the fund, which is the same on every path. */
  private final Strip.Account known;

  private final Market market;

  PathLegs(
      Policy policy,
      FloorBasis basis,
      Policy.Fees fees,
      FundPaths paths,
      @Nullable DynamicLapses dynamic) {
    market = basis.market();
    coverage =
        new Coverage(
            policy,
            dynamic == null
                ? basis
                : new FloorBasis(market, basis.mortality(), LapseLaw.of(0), basis.convention()));
    terms = new Strip(coverage, fees);
    Arrays.fill(funds, policy.savings().fund());
    known = terms.new Account();
    Arrays.fill(floors, known.floor);
    Arrays.fill(staying, 1);
    double deducted = fees.riskDeducted() ? fees.riskCharge() : 0;
    double[][] own =
        dynamic == null && paths.deflators(0) == null ? null : new double[3][RandomStream.BLOCK];
    int ratchets = policy.floor().ratchets();
    int between = ratchets == 0 ? 0 : market.stepsBetween("ratchet_frequency", ratchets);
    int last = coverage.steps;
    for (int t = 1; t <= last; t++) {
      if (own == null) {
        step(t, paths.at(t, policy.vol()), deducted, accountFees, deaths, uncollected);
      } else {
        step(t, paths.at(t, policy.vol()), deducted, own[0], own[1], own[2]);
        weigh(own[0], paths.deflators(t - 1), accountFees);
        weigh(own[1], paths.deflators(t), deaths);
        weigh(own[2], paths.deflators(t), uncollected);
      }
      if (between > 0 && coverage.endsPeriod(t, between)) {
        Arrays.setAll(floors, i -> Math.max(floors[i], funds[i] + known.euro));
      }
      if (dynamic != null) {
        lapse(dynamic, basis.lapses().rate(coverage.seniorityIn(t)));
      }
    }
    double weight = coverage.maturing() * market.discounts[last];
    double[] atTerm = new double[RandomStream.BLOCK];
    Arrays.setAll(
        atTerm,
        i ->
            weight
                * terms.atRisk(policy.floor().maturityShare() * floors[i] - funds[i] - known.euro));
    weigh(atTerm, paths.deflators(last), maturities);
  }

  /** Moves some amounts to their sums, with each path's own deflator and lapses. */
  private void weigh(double[] amounts, double @Nullable [] deflators, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += amounts[i] * staying[i] * (deflators == null ? 1 : deflators[i]);
      amounts[i] = 0;
    }
  }

  private void lapse(DynamicLapses dynamic, double structural) {
    double[] kept = new double[RandomStream.BLOCK];
    for (int i = 0; i < kept.length; i++) {
      kept[i] =
          Math.max(
              Double.MIN_NORMAL, 1 - dynamic.rate(structural, funds[i] + known.euro, floors[i]));
    }
    Kernels.log(kept, kept.length);
    for (int i = 0; i < kept.length; i++) {
      kept[i] /= market.stepsPerYear;
    }
    Kernels.exp(kept, kept.length);
    for (int i = 0; i < kept.length; i++) {
      staying[i] *= kept[i];
    }
  }

  private void step(
      int t, double[] shocks, double deducted, double[] fees, double[] claims, double[] unpaid) {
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
      fees[i] += feeWeight * (funds[i] + bought + rest);
      double fund = (funds[i] + bought) * growth * shocks[i];
      floors[i] = (floors[i] + added) * coverage.indexation;
      double atRisk = Math.min(cap, Math.max(0, floors[i] - fund - euro));
      claims[i] += deathWeight * atRisk;
      unpaid[i] += chargeWeight * Math.max(0, charge * atRisk - fund);
      funds[i] = Math.max(0, fund - charge * atRisk);
    }
  }
}
