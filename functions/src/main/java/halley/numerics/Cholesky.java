package halley.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The factor of a symmetric matrix that is positive, or would be without some columns. A column
 * that adds nothing to those before it is set aside, which library factorisations refuse to do.
 */
public final class Cholesky {
  private final double[][] lower;

  private Cholesky(double[][] lower) {
    this.lower = lower;
  }

  /**
   * Factors a matrix, of which only the lower triangle is read.
   *
   * @param relative a column is set aside if less than this share of its diagonal is its own
   * @param floor or if less than this is
   */
  public static Cholesky of(double[][] matrix, double relative, double floor) {
    double[][] lower = new double[matrix.length][];
    for (int i = 0; i < matrix.length; i++) {
      lower[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        double rest = matrix[i][j];
        for (int k = 0; k < j; k++) {
          rest -= lower[i][k] * lower[j][k];
        }
        if (j < i) {
          lower[i][j] = lower[j][j] == 0 ? 0 : rest / lower[j][j];
        } else if (rest > Math.max(floor, relative * matrix[i][i])) {
          lower[i][i] = Math.sqrt(rest);
        }
      }
    }
    return new Cholesky(lower);
  }

  /** Tells whether a column was kept. */
  public boolean keeps(int column) {
    return lower[column][column] > 0;
  }

  /** Returns an element of the lower factor. */
  public double at(int row, int column) {
    return column <= row ? lower[row][column] : 0;
  }

  /** Returns the number of columns kept. */
  public int rank() {
    return (int) IntStream.range(0, lower.length).filter(this::keeps).count();
  }

  /** Solves the system in the columns kept. The others get 0. */
  public double[] solve(double[] right) {
    double[] x = forward(right);
    for (int i = x.length - 1; i >= 0; i--) {
      for (int k = i + 1; k < x.length; k++) {
        x[i] -= lower[k][i] * x[k];
      }
      x[i] = keeps(i) ? x[i] / lower[i][i] : 0;
    }
    return x;
  }

  /** Returns v' A^-1 v: with A an information, a score test or the variance of a combination. */
  public double inverseForm(double[] vector) {
    return Arrays.stream(forward(vector)).map(y -> y * y).sum();
  }

  /** Returns an element of the inverse's diagonal. */
  public double inverseDiagonal(int column) {
    double[] unit = new double[lower.length];
    unit[column] = 1;
    return inverseForm(unit);
  }

  private double[] forward(double[] right) {
    double[] y = right.clone();
    for (int i = 0; i < y.length; i++) {
      for (int k = 0; k < i; k++) {
        y[i] -= lower[i][k] * y[k];
      }
      y[i] = keeps(i) ? y[i] / lower[i][i] : 0;
    }
    return y;
  }
}
