package halley.simulation;

import halley.numerics.Check;

/**
 * Gamma draws of one shape and scale 1, a block at a time, by Marsaglia and Tsang (2000).
 *
 * <p>Every path takes its first candidate from one stream and any retries from another. A rejection
 * thus moves no other path's candidate, and runs with nearby shapes stay close path by path. The
 * library's sampler cannot do that, and its values depend on the platform's {@code Math.pow}.
 */
public final class GammaStream {
  private final double shape;
  private final double d;
  private final double c;
  private final RandomStream candidates;
  private final RandomStream retries;
  private final RandomStream splits;

  /** Opens the draws of a risk in a block. A shape of 0 gives zeros. */
  public GammaStream(double shape, long seed, int block, String risk) {
    this.shape = Check.notNegative("shape", shape);
    d = (shape < 1 ? shape + 1 : shape) - 1.0 / 3;
    c = 1 / Math.sqrt(9 * d);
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
      double w = c * draws[i];
      if (!surelyAccepts(w, exponentials[i])) {
        w = settle(w, exponentials[i]);
      }
      draws[i] = d * ((1 + w) * (1 + w) * (1 + w));
    }
  }

  /**
   * Cutting Gamma(a + 1) at the share U^(1/a), with U = exp(-E), leaves Gamma(a) on one side and an
   * independent exponential on the other.
   */
  private static void split(double[] draws, double[] exponentials, double power) {
    for (int i = 0; i < draws.length; i++) {
      double whole = draws[i];
      draws[i] = whole * ExpKernel.exp(-power * exponentials[i]);
      exponentials[i] = whole - draws[i];
    }
  }

  /**
   * The paper's test is E &gt; 3d R(w), where R is the integral of t^3 / (1 + t) from 0 to w. As 1
   * / (1 + t) is convex, its chord bounds R above, and Jensen's inequality bounds R below. Between
   * them they settle nearly every case without a logarithm.
   */
  private boolean surelyAccepts(double w, double exponential) {
    return exponential * (1 + w) > quartic(w) * Math.abs(1 + 0.2 * w);
  }

  private boolean surelyRejects(double w, double exponential) {
    return w <= -1 || exponential * (1 + 0.8 * w) <= quartic(w);
  }

  private double quartic(double w) {
    return 0.75 * d * ((w * w) * (w * w));
  }

  private double settle(double first, double firstExponential) {
    double w = first;
    double exponential = firstExponential;
    while (surelyRejects(w, exponential)
        || exponential <= 3 * d * (w - w * w / 2 + w * w * w / 3 - StrictMath.log1p(w))) {
      w = c * retries.normal();
      exponential = retries.exponential();
      if (surelyAccepts(w, exponential)) {
        break;
      }
    }
    return w;
  }
}
