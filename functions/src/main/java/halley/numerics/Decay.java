package halley.numerics;

import java.util.Arrays;

/**
 * Integrals of exponential decay, from 0 to a time. Their textbook forms divide by the speed and
 * lose every digit as it nears 0; as divided differences of the exponential they lose none.
 */
public final class Decay {
  private static final int TERMS = 22;

  private Decay() {}

  /** Returns B(t), the integral of exp(-speed u). */
  public static double span(double speed, double time) {
    double x = speed * time;
    return Math.abs(x) < 1e-17 ? time : -StrictMath.expm1(-x) / speed;
  }

  /** Returns the integral of B(u). */
  public static double area(double speed, double time) {
    return time * time * divided(0, 0, -speed * time);
  }

  /** Returns the integral of exp(-first u) times the second speed's B(u). */
  public static double decayingArea(double first, double second, double time) {
    return time * time * divided(0, -first * time, -(first + second) * time);
  }

  /** Returns the integral of the product of two speeds' B(u). */
  public static double product(double first, double second, double time) {
    double both = -(first + second) * time;
    return time
        * time
        * time
        * (divided(0, 0, -first * time, both) + divided(0, 0, -second * time, both));
  }

  private static double divided(double... nodes) {
    Arrays.sort(nodes);
    return divided(nodes, 0, nodes.length - 1);
  }

  private static double divided(double[] nodes, int from, int to) {
    double spread = nodes[to] - nodes[from];
    if (spread > 1) {
      return (divided(nodes, from + 1, to) - divided(nodes, from, to - 1)) / spread;
    }
    // Taylor's series about the lowest node, whose terms are all positive.
    double[] sums = new double[from == to ? 1 : TERMS];
    sums[0] = 1;
    double factorial = 1;
    for (int node = from + 1; node <= to; node++) {
      factorial *= node - from;
      for (int k = 1; k < sums.length; k++) {
        sums[k] += (nodes[node] - nodes[from]) * sums[k - 1];
      }
    }
    double total = 0;
    for (int k = sums.length - 1; k >= 0; k--) {
      total = sums[k] + total / (to - from + k + 1);
    }
    return StrictMath.exp(nodes[from]) * total / factorial;
  }
}
