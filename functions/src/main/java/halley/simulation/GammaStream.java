package halley.simulation;

import halley.kernels.Kernels;
import halley.numerics.Check;

/**
 * Gamma draws of one shape and scale 1, a block at a time.
 *
 * <p>Every path takes its first candidate from one stream and any retries from another. A rejection
 * thus moves no other path's candidate, and runs with nearby shapes stay close path by path. The
 * library's sampler cannot do that, and its values depend on the platform's {@code Math.pow}.
 */
public final class GammaStream {
  private final double shape;
  private final GammaRejection rejection;
  private final RandomStream candidates;
  private final RandomStream retries;
  private final RandomStream splits;

  /** Opens the draws of a risk in a block. A shape of 0 gives zeros. */
  public GammaStream(double shape, long seed, int block, String risk) {
    this.shape = Check.notNegative("shape", shape);
    rejection = new GammaRejection(shape < 1 ? shape + 1 : shape);
    candidates = RandomStream.of(seed, block, risk);
    retries = RandomStream.of(seed, block, risk + ".retry");
    splits = RandomStream.of(seed, block, risk + ".split");
  }

  /**
   * Fills {@code into} with draws and overwrites {@code rest}, which is as long. For a shape below
   * 1, {@code rest} is left holding exponential draws that are independent of the gamma ones.
   */
  public void fill(double[] into, double[] rest) {
    candidates.normals(into);
    candidates.exponentials(rest);
    accept(into, rest);
    if (shape < 1) {
      splits.exponentials(rest);
      split(into, rest, 1 / shape);
    }
  }

  private void accept(double[] draws, double[] exponentials) {
    for (int i = 0; i < draws.length; i++) {
      draws[i] = rejection.draw(draws[i], exponentials[i], retries);
    }
  }

  /**
   * Cutting Gamma(a + 1) at the share U^(1/a), with U = exp(-E), leaves Gamma(a) on one side and an
   * independent exponential on the other.
   */
  private static void split(double[] draws, double[] exponentials, double power) {
    for (int i = 0; i < draws.length; i++) {
      exponentials[i] *= -power;
    }
    Kernels.exp(exponentials, draws.length);
    for (int i = 0; i < draws.length; i++) {
      double whole = draws[i];
      draws[i] = whole * exponentials[i];
      exponentials[i] = whole - draws[i];
    }
  }
}
