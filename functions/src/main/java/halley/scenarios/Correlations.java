package halley.scenarios;

import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.numerics.Spectrum;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;

/**
 * The correlations of the {@link Risk}s. The matrix may be singular, but must be one that can
 * exist.
 */
public final class Correlations {
  private static final List<Risk> RISKS = List.of(Risk.values());
  private static final double ROUNDING = 1e-12;

  /** Independent risks. */
  public static final Correlations NONE = of(0, 0, 0, 0, 0, 0, 0, 0, 0, 0);

  private final double[][] matrix;

  private Correlations(double[][] matrix) {
    this.matrix = matrix;
  }

  /** Takes the ten correlations above the diagonal, row by row. */
  public static Correlations of(double... above) {
    if (2 * above.length != RISKS.size() * (RISKS.size() - 1)) {
      throw new DomainException("correlations", "needs one for each pair of risks");
    }
    double[][] matrix = new double[RISKS.size()][RISKS.size()];
    int next = 0;
    for (int i = 0; i < RISKS.size(); i++) {
      matrix[i][i] = 1;
      for (int j = i + 1; j < RISKS.size(); j++) {
        matrix[i][j] = above[next++];
        matrix[j][i] = matrix[i][j];
        if (!(Math.abs(matrix[i][j]) <= 1)) {
          throw new DomainException(
              name(i, j), "must be from -1 to 1, but is " + Decimals.brief(matrix[i][j]));
        }
      }
    }
    // Name the fewest risks that contradict each other.
    IntStream.range(0, 1 << RISKS.size())
        .filter(set -> Integer.bitCount(set) > 2)
        .boxed()
        .sorted(Comparator.comparingInt(Integer::bitCount))
        .forEach(
            set ->
                check(
                    matrix,
                    IntStream.range(0, RISKS.size()).filter(i -> ((set >> i) & 1) == 1).toArray()));
    return new Correlations(matrix);
  }

  private static String name(int i, int j) {
    return "corr_" + RISKS.get(i).label() + "_" + RISKS.get(j).label();
  }

  private static void check(double[][] matrix, int[] set) {
    double least =
        Spectrum.of(new Array2DRowRealMatrix(matrix).getSubMatrix(set, set).getData()).least();
    if (least >= -ROUNDING) {
      return;
    }
    String advice = "";
    if (set.length == 3) {
      double first = matrix[set[0]][set[1]];
      double second = matrix[set[0]][set[2]];
      double reach = Math.sqrt((1 - first * first) * (1 - second * second));
      advice =
          "; with the other two, %s must be from %s to %s"
              .formatted(
                  name(set[1], set[2]),
                  Decimals.rounded(first * second - reach, 4),
                  Decimals.rounded(first * second + reach, 4));
    }
    throw new DomainException(
        "correlations",
        "those of %s cannot hold together: their matrix is not positive semi-definite, having the eigenvalue %s%s"
            .formatted(
                Arrays.stream(set)
                    .mapToObj(i -> RISKS.get(i).label())
                    .collect(Collectors.joining(", ")),
                Decimals.rounded(least, 3),
                advice));
  }

  /** Returns one correlation. */
  public double between(Risk first, Risk second) {
    return matrix[RISKS.indexOf(first)][RISKS.indexOf(second)];
  }
}
