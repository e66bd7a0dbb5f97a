package halley.guarantee;

import halley.scenarios.internal.ScenarioTable;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Policies with the basis of each. All share one market.
 *
 * @param dynamic how lapses follow the floor, if they do
 * @param scenarios the company's own, in place of a lognormal fund
 */
record FloorBook(
    List<Policy> policies,
    List<FloorBasis> bases,
    Market market,
    @Nullable DynamicLapses dynamic,
    @Nullable ScenarioTable scenarios) {
  /** Returns policies on one basis, with fixed lapses. */
  static FloorBook of(List<Policy> policies, FloorBasis basis) {
    return new FloorBook(
        policies, Collections.nCopies(policies.size(), basis), basis.market(), null, null);
  }

  int size() {
    return policies.size();
  }

  /** Returns one of the policies by itself, for a count of 1. */
  FloorBook alone(int index) {
    return new FloorBook(
        List.of(policies.get(index).alone()),
        List.of(bases.get(index)),
        market,
        dynamic,
        scenarios);
  }

  /** Tells whether a policy's closed form is exact. */
  boolean isExact(int index) {
    Policy policy = policies.get(index);
    return dynamic == null
        && scenarios == null
        && policy.floor().ratchets() == 0
        && !policy.fees().followThePath()
        && policy.savings().toFund() == 0;
  }
}
