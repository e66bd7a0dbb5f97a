package halley.simulation;

import halley.numerics.Moments;
import halley.numerics.Normal;

/** How the normal shocks of different paths relate, which decides the error of their mean. */
public enum Draws {
  /** They are independent. */
  RANDOM,
  /** Paths come in pairs with opposite shocks. */
  ANTITHETIC,
  /** Paths take turns among 16 Sobol sequences, each scrambled at random. */
  SOBOL,
  /** Independent picks from the multiples of the root of a prime, modulo 1, as in the studies. */
  TORUS;

  /** The torus is this many times as long as the draws taken from it. */
  private static final int TORUS_SPARE = 10;

  private static final int[] PRIMES = {2, 3, 5, 7, 11, 13, 17, 19};

  /** The normal shocks of one risk in one block, a step at a time. */
  @FunctionalInterface
  public interface Normals {
    /** Writes the next step's. */
    void next(double[] into);
  }

  /**
   * Opens the shocks of a risk.
   *
   * @param slot the risk's place among a step's shocks, from 0 to 7
   * @param total paths times steps, which only the torus depends on
   */
  public Normals open(long seed, int block, String risk, int slot, double total) {
    RandomStream stream = RandomStream.of(seed, block, risk);
    return switch (this) {
      case RANDOM -> stream::normals;
      case ANTITHETIC ->
          into -> {
            for (int i = 0; i < into.length; i += 2) {
              into[i] = stream.normal();
              into[i + 1] = -into[i];
            }
          };
      case SOBOL -> new Sobol(seed, block, slot, PRIMES.length, stream);
      case TORUS ->
          into -> {
            stream.uniforms(into);
            for (int i = 0; i < into.length; i++) {
              double turns =
                  Math.floor(TORUS_SPARE * total * into[i] + 1) * Math.sqrt(PRIMES[slot]);
              into[i] = Normal.quantile(Math.max(1e-12, turns - Math.floor(turns)));
            }
          };
    };
  }

  /**
   * Returns the standard error of the mean of one value a path, from the groups of paths that are
   * independent.
   */
  public double standardError(double[] values, Moments moments) {
    if (this == RANDOM || this == TORUS) {
      return moments.standardError();
    }
    int groups = this == SOBOL ? Math.min(Sobol.SEQUENCES, values.length) : (values.length + 1) / 2;
    double[] excess = new double[groups];
    for (int path = 0; path < values.length; path++) {
      excess[this == SOBOL ? path % Sobol.SEQUENCES : path / 2] += values[path] - moments.mean();
    }
    double squares = 0;
    for (double sum : excess) {
      squares += sum * sum;
    }
    return groups < 2 ? Double.NaN : Math.sqrt(squares * groups / (groups - 1)) / values.length;
  }
}
