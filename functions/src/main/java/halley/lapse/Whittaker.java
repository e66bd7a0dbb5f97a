package halley.lapse;

import halley.numerics.Check;
import halley.numerics.Cholesky;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Whittaker-Henderson smoothing: the values that minimise the sum of w (value - crude)^2 plus the
 * smoothness times the sum of squared differences of some order. Weights are scaled to a mean of 1.
 */
public final class Whittaker {
  private static final int HIGHEST_ORDER = 4;
  private static final double MOST_SMOOTHNESS = 1e8;

  private Whittaker() {}

  /** Smooths values. One that is NaN has no weight, and is filled in. */
  public static double[] smooth(double[] crude, double[] weights, double smoothness, int order) {
    if (Check.positive("smooth", smoothness) > MOST_SMOOTHNESS) {
      throw new DomainException("smooth", "must be at most " + Decimals.grouped(MOST_SMOOTHNESS));
    }
    if (Check.atLeastOne("order", order) > HIGHEST_ORDER) {
      throw new DomainException(
          "order", "must be from 1 to " + HIGHEST_ORDER + ", but is " + order);
    }
    int size = crude.length;
    int[] known =
        IntStream.range(0, size).filter(i -> !Double.isNaN(crude[i]) && weights[i] > 0).toArray();
    if (known.length < order) {
      throw new DomainException(
          "smooth", "needs " + order + " rates or more, but the data give " + known.length);
    }
    double mean = Arrays.stream(known).mapToDouble(i -> weights[i]).average().orElseThrow();
    double[][] matrix = new double[size][size];
    double[] right = new double[size];
    for (int i : known) {
      matrix[i][i] = weights[i] / mean;
      right[i] = matrix[i][i] * crude[i];
    }
    double[] difference = new double[order + 1];
    difference[0] = 1;
    for (int k = 1; k <= order; k++) {
      difference[k] = -difference[k - 1] * (order - k + 1) / k;
    }
    for (int first = 0; first + order < size; first++) {
      for (int k = 0; k <= order; k++) {
        for (int l = 0; l <= k; l++) {
          matrix[first + k][first + l] += smoothness * difference[k] * difference[l];
        }
      }
    }
    Cholesky factor = Cholesky.of(matrix, 1e-13, 0);
    if (factor.rank() < size) {
      throw new DomainException("smooth", "is too large for these weights; lower it or the order");
    }
    return factor.solve(right);
  }
}
