package halley.guarantee;

import static halley.kernels.Kernels.dot;

import halley.kernels.Kernels;
import java.util.List;

/**
 * The {@link Strip} of a single premium with a floor on death, on a lognormal fund alone. No step
 * then depends on the last, so all are worked out together. One thread's policies use it in turn,
 * and most share their fees and indexation.
 */
final class PlainStrip {
  /** The widest vector. */
  private static final int LANES = 8;

  private final Market market;

  /** By step, what 1 of today's floor, fund and falling fund has become, discounted. */
  private final double[] floor;

  private final double[] fund;
  private final double[] fallen;

  /**
   * The logarithm of the first over the second, for each root of a year; and the first times that
   * root.
   */
  private final double[] drag;

  private final double[] rootedFloor;
  private final double[] below;
  private final double[] held;
  private final double[] densities;
  private double kept = Double.NaN;
  private double indexation = Double.NaN;
  private int laid;

  PlainStrip(Market market) {
    this.market = market;
    int size = market.discounts.length;
    floor = new double[size];
    fund = new double[size];
    fallen = new double[size];
    drag = new double[size];
    rootedFloor = new double[size];
    below = new double[size + LANES];
    held = new double[below.length];
    densities = new double[below.length];
  }

  private void lay(double newKept, double newIndexation, int count) {
    if (newKept == kept && newIndexation == indexation && count <= laid) {
      return;
    }
    kept = newKept;
    indexation = newIndexation;
    laid = count;
    double logKept = Kernels.log(kept);
    double logIndex = Kernels.log(indexation);
    for (int t = 0; t < count; t++) {
      floor[t] = t * logIndex;
      fund[t] = t * logKept + market.logGrowth[t];
      fallen[t] = t * logKept + market.logStressed[t];
      drag[t] = (floor[t] - fund[t]) * market.inverseRoots[t];
    }
    for (double[] level : List.of(floor, fund, fallen)) {
      Kernels.exp(level, count);
      for (int t = 0; t < count; t++) {
        level[t] *= market.discounts[t];
      }
    }
    for (int t = 0; t < count; t++) {
      rootedFloor[t] = floor[t] * market.roots[t];
    }
  }

  /** Takes the shares of the account that a step's fees leave, and that pay for the floor. */
  Strip.Value value(Coverage coverage, double kept, double taken, double riskCharge) {
    int count = coverage.steps + 1;
    lay(kept, coverage.indexation, count);
    Policy policy = coverage.policy;
    double strike = policy.floor().multiple() * policy.floor().amount();
    double spot = policy.savings().fund();
    setPoints(Kernels.log(strike / spot), policy.vol(), count);
    // A whole number of vectors is quicker than fewer values. The spare ones are not read.
    int padded = count + Math.floorMod(-count, LANES);
    Kernels.normal(held, densities, padded);
    Kernels.normal(below, densities, padded);
    double hedge = spot * dot(coverage.deaths, fund, held, count);
    double claims = strike * dot(coverage.deaths, floor, below, count) - hedge;
    double vega = strike * dot(coverage.deaths, rootedFloor, densities, count);
    double fees = taken * spot * dot(coverage.inForce, fund, coverage.steps);
    return new Strip.Value(
        new Legs(claims, fees + riskCharge * claims),
        claims,
        -(1 - riskCharge) * hedge - fees,
        (1 - riskCharge) * vega);
  }

  private void setPoints(double logRatio, double vol, int count) {
    double[] inverseRoots = market.inverseRoots;
    double[] roots = market.roots;
    double perVol = 1 / Math.max(vol, 1e-300);
    for (int t = 0; t < count; t++) {
      double distance = (logRatio * inverseRoots[t] + drag[t]) * perVol;
      double half = 0.5 * vol * roots[t];
      below[t] = distance + half;
      held[t] = distance - half;
    }
  }

  Legs deterministic(Coverage coverage, double kept, double taken, double riskCharge) {
    int count = coverage.steps + 1;
    lay(kept, coverage.indexation, count);
    double strike = coverage.policy.floor().multiple() * coverage.policy.floor().amount();
    double spot = coverage.policy.savings().fund();
    for (int t = 0; t < count; t++) {
      below[t] = Math.max(0, strike * floor[t] - spot * fallen[t]);
    }
    double claims = dot(coverage.deaths, below, count);
    return new Legs(
        claims, taken * spot * dot(coverage.inForce, fallen, coverage.steps) + riskCharge * claims);
  }
}
