package halley.guarantee;

import halley.kernels.Kernels;
import halley.simulation.Draws;
import halley.simulation.RandomStream;
import java.util.function.Consumer;

/**
 * What multiplies a fund at each step on one block of paths, over its expected growth. Paths come
 * in opposite pairs.
 */
final class FundShocks implements FundPaths {
  private final double step;
  private final double[][] normals;
  private final double[][] jumps;
  private final double[][] factors;
  private double vol = Double.NaN;
  private int ready;

  FundShocks(Market market, long seed, int block) {
    int steps = market.discounts.length - 1;
    step = market.time(1);
    normals = new double[steps + 1][RandomStream.BLOCK];
    jumps = new double[steps + 1][RandomStream.BLOCK];
    factors = new double[steps + 1][RandomStream.BLOCK];
    Draws.Normals draws = Draws.ANTITHETIC.open(seed, block, "equity", 0, 0);
    Consumer<double[]> jumping = market.jumps.logReturns(step, seed, block);
    for (int t = 1; t <= steps; t++) {
      draws.next(normals[t]);
      jumping.accept(jumps[t]);
    }
  }

  /** Returns the factors of a step. Funds of every volatility share the shocks. */
  @Override
  public double[] at(int t, double volatility) {
    if (volatility != vol) {
      vol = volatility;
      ready = 0;
    }
    double noise = vol * Math.sqrt(step);
    for (; ready < t; ready++) {
      for (int i = 0; i < RandomStream.BLOCK; i++) {
        factors[ready + 1][i] =
            Kernels.exp(noise * (normals[ready + 1][i] - noise / 2) + jumps[ready + 1][i]);
      }
    }
    return factors[t];
  }
}
