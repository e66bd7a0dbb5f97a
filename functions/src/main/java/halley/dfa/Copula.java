package halley.dfa;

import halley.numerics.Check;
import halley.numerics.Cholesky;
import halley.numerics.DomainException;
import halley.numerics.Ranking;
import halley.numerics.Spectrum;
import halley.simulation.RandomStream;
import java.util.Arrays;
import java.util.List;

/**
 * Makes the lines' losses move together, by Iman and Conover's method: within a block, each line's
 * independent draws are put in the order of correlated normals. Each line's own law is untouched.
 */
final class Copula {
  private static final double ROUNDING = 1e-10;

  private final int lines;
  private final Cholesky loadings;

  /**
   * Takes one correlation for all pairs, or those above the diagonal, row by row. With negative
   * ones the standard errors would be too small, since reordering leaves a block's total as it is.
   */
  Copula(int lines, List<Double> above) {
    this.lines = lines;
    int pairs = lines * (lines - 1) / 2;
    if (above.size() > 1 && above.size() != pairs) {
      throw new DomainException(
          "line_correlation",
          "has %d values; expected one, or one for each of the %d pairs of lines"
              .formatted(above.size(), pairs));
    }
    double[][] matrix = new double[lines][lines];
    int next = 0;
    for (int i = 0; i < lines; i++) {
      matrix[i][i] = 1;
      for (int j = i + 1; j < lines; j++) {
        matrix[i][j] =
            above.isEmpty()
                ? 0
                : Check.probability("line_correlation", above.get(next++ % above.size()));
        matrix[j][i] = matrix[i][j];
      }
    }
    if (Spectrum.of(matrix).least() < -ROUNDING) {
      throw new DomainException(
          "line_correlation",
          "these cannot hold together: their matrix is not positive semi-definite");
    }
    loadings = Cholesky.of(matrix, ROUNDING, 0);
  }

  /** Returns, for each line and path, the index of the draw that the path takes. */
  int[][] pair(List<double[]> losses, RandomStream stream) {
    double[][] normals = new double[lines][RandomStream.BLOCK];
    int[][] taken = new int[lines][RandomStream.BLOCK];
    for (int line = 0; line < lines; line++) {
      stream.normals(normals[line]);
      double[] scores = new double[RandomStream.BLOCK];
      for (int other = 0; other <= line; other++) {
        for (int i = 0; i < scores.length; i++) {
          scores[i] += loadings.at(line, other) * normals[other][i];
        }
      }
      int[] paths = ascending(scores);
      int[] draws = ascending(losses.get(line));
      for (int rank = 0; rank < paths.length; rank++) {
        taken[line][paths[rank]] = draws[rank];
      }
    }
    return taken;
  }

  private static int[] ascending(double[] values) {
    double least = Arrays.stream(values).min().orElseThrow();
    return Ranking.ascending(
        Arrays.stream(values).map(value -> value - least + 0.0).toArray(), values.length);
  }
}
