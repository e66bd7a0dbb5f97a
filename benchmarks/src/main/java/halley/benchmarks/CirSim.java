package halley.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** CIR_SIM on 100,000 paths of 30 years, monthly. One operation is one step of one path. */
@State(Scope.Thread)
public class CirSim {
  private static final int PATHS = 100_000;
  private static final int YEARS = 30;
  private static final int STEPS = PATHS * YEARS * 12;

  /**
   * With speed 0.15 and mean 0.04, the three exact samplers: 9.6, 1.5 and 0.6 degrees of freedom.
   */
  @State(Scope.Thread)
  public static class Volatility {
    /** The volatility. */
    @Param({"0.05", "0.125", "0.2"})
    public double vol;
  }

  /** Every path by Euler's scheme. */
  @Benchmark
  @OperationsPerInvocation(STEPS)
  public double euler() {
    return run(0.05, "scheme=euler");
  }

  /** Every path by the exact scheme. */
  @Benchmark
  @OperationsPerInvocation(STEPS)
  public double exact(Volatility volatility) {
    return run(volatility.vol, "scheme=exact");
  }

  /** The summary, which adds percentiles and discount factors. */
  @Benchmark
  @OperationsPerInvocation(STEPS)
  public double summary() {
    return run(0.05, "output=summary");
  }

  private static double run(double vol, String options) {
    return Calls.read("CIR_SIM", 0.03, 0.15, 0.04, vol, YEARS, PATHS, 1, options);
  }
}
