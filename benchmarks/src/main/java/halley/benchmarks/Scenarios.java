package halley.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * ESG_SIM by G2++ with equity and property, all correlated. One operation is one year of one path.
 */
@State(Scope.Thread)
public class Scenarios {
  static final String ECONOMY =
      "rate_model=g2pp; rate_speed=0.1; rate_vol=0.008; rate2_speed=0.6; rate2_vol=0.006;"
          + " equity_vol=0.2; property_vol=0.1; corr_rate_rate2=-0.6; corr_rate_equity=0.2;"
          + " corr_rate_property=0.1; corr_equity_property=0.5";
  private static final int PATHS = 100_000;
  private static final int MILLION = 1_000_000;
  private static final int YEARS = 30;

  /** Every path of one index. */
  @Benchmark
  @OperationsPerInvocation(PATHS * YEARS)
  public double paths() {
    return Calls.read("ESG_SIM", ECONOMY, 0.03, "equity", YEARS, PATHS, 1);
  }

  /** The summary of a million paths, which must fit in the 1 GB heap of every benchmark. */
  @Benchmark
  @OperationsPerInvocation(MILLION * YEARS)
  public double summary() {
    return Calls.read("ESG_SIM", ECONOMY, 0.03, "equity", YEARS, MILLION, 1, "output=summary");
  }
}
