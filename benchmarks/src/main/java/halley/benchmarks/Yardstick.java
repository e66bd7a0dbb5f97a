package halley.benchmarks;

import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The unit d: one Commons RNG ziggurat normal on xoshiro256++, drawn into an array. */
@State(Scope.Thread)
public class Yardstick {
  private static final int DRAWS = 256;

  private final ZigguratSampler.NormalizedGaussian sampler =
      ZigguratSampler.NormalizedGaussian.of(new XoShiRo256PlusPlus(11, 22, 33, 44));
  private final double[] draws = new double[DRAWS];

  /** One operation is one normal. */
  @Benchmark
  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  @OperationsPerInvocation(DRAWS)
  public double[] normal() {
    // Locals make this loop twice as fast as fields do; a slow yardstick would flatter the rest.
    ZigguratSampler.NormalizedGaussian normals = sampler;
    double[] into = draws;
    for (int i = 0; i < into.length; i++) {
      into[i] = normals.sample();
    }
    return into;
  }
}
