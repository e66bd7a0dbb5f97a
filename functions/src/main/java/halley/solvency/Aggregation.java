package halley.solvency;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.numerics.Spectrum;

/** The square-root rule. */
public final class Aggregation {
  private static final double ROUNDING = 1e-10;

  private Aggregation() {}

  /** Refuses a matrix that no correlations can form. */
  public static void check(String name, double[][] matrix) {
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j <= i; j++) {
        if (i == j ? Math.abs(matrix[i][i] - 1) > ROUNDING : matrix[i][j] != matrix[j][i]) {
          throw new DomainException(
              name,
              "row %d, column %d is %s; correlations are symmetric, with 1 on the diagonal"
                  .formatted(i + 1, j + 1, Decimals.brief(matrix[i][j])));
        }
      }
    }
    if (Spectrum.of(matrix).least() < -ROUNDING) {
      throw new DomainException(
          name, "cannot hold together: their matrix is not positive semi-definite");
    }
  }

  /** Returns the root of c' R c. */
  public static double of(double[] charges, double[][] correlations) {
    double sum = 0;
    for (int i = 0; i < charges.length; i++) {
      for (int j = 0; j < charges.length; j++) {
        sum += Check.notNegative("charges", charges[i]) * correlations[i][j] * charges[j];
      }
    }
    return Math.sqrt(Math.max(0, sum));
  }
}
