package halley.benchmarks;

import halley.sheet.Cell;
import halley.sheet.Grid;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** DFA_RUN on a motor insurer, with monthly steps. One operation is one year of one path. */
@State(Scope.Thread)
public class Dfa {
  static final String COMPANY =
      "business=motor; contracts=201088; frequency=0.093; claim_mu=8.352; claim_sigma=1.268;"
          + " loading=0.35; tariff_increase=0.03; new_business=0.05; lapse=0.02; admin_cost=0.3;"
          + " cession=0.1; triangle_unit=1000; reserve_load=0.1; investments=1810904800;"
          + " own_funds=250000000; bond_weight=0.5; equity_weight=0.25; property_weight=0.1;"
          + " cash_weight=0.15; property_return=0.05; cash_return=0.02; investment_fee=0.008;"
          + " tax=0.3; payout=1; rate_model=cir; r0=0.02974; rate_speed=0.30305; rate_mean=0.04788;"
          + " rate_vol=0.0073; equity_vol=0.055; inflation_intercept=-0.013956;"
          + " inflation_slope=0.7557; inflation_vol=0.015397; steps_per_year=12";
  private static final int PATHS = 100_000;
  private static final int MILLION = 1_000_000;
  private static final int YEARS = 5;

  static final Grid TRIANGLE =
      Grid.view(
          10,
          10,
          (origin, age) ->
              origin + age < 10
                  ? Cell.of(17_000.0 * (age + 1) + 900 * ((origin * 7 + age * age) % 5))
                  : Cell.BLANK);

  /** With the study's Euler steps. */
  @Benchmark
  @OperationsPerInvocation(PATHS * YEARS)
  public double run() {
    return Calls.read("DFA_RUN", COMPANY + "; scheme=euler", TRIANGLE, PATHS);
  }

  /** With exact steps, on a million paths, which must fit in the 1 GB heap of every benchmark. */
  @Benchmark
  @OperationsPerInvocation(MILLION * YEARS)
  public double exactMillion() {
    return Calls.read("DFA_RUN", COMPANY, TRIANGLE, MILLION);
  }

  /** With reserve risk. */
  @Benchmark
  @OperationsPerInvocation(PATHS * YEARS)
  public double reserveRisk() {
    return Calls.read("DFA_RUN", COMPANY + "; scheme=euler; reserve_risk=true", TRIANGLE, PATHS);
  }
}
