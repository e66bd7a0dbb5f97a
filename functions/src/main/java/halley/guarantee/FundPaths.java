package halley.guarantee;

import halley.simulation.RandomStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What the markets do on one block of paths, beyond what a {@link Market} expects. */
interface FundPaths {
  /** Returns what multiplies a fund of some volatility in a step, over its expected growth. */
  double[] at(int step, double volatility);

  /**
   * Returns each path's deflator at the end of a step over the curve's discount factor, or null if
   * those are equal.
   */
  default double @Nullable [] deflators(int step) {
    return null;
  }

  /** Returns the same paths from their second step on, for a fund whose rates are certain. */
  default FundPaths aStepLater() {
    return (step, volatility) -> at(step + 1, volatility);
  }

  /** Returns the falling fund of the deterministic reserve, on every path. */
  static FundPaths falling(Market market) {
    double[] factors = new double[RandomStream.BLOCK];
    return (step, volatility) -> {
      Arrays.fill(factors, market.stressed[step] / market.growth[step]);
      return factors;
    };
  }
}
