package halley.reserving;

import halley.numerics.DomainException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * The parameters of a model with an effect for each origin and each development period. An origin
 * or period with no claims at all has the effect 0 for certain: it takes no parameter, and its
 * cells are no observations.
 */
final class Design {
  /** A cell of the triangle, or of its future. */
  record Place(int origin, int development) {}

  final List<Place> known = new ArrayList<>();
  final List<Place> future = new ArrayList<>();

  private final Triangle triangle;

  /** The index of each effect's parameter, or -1. The first period's effect is fixed at 1. */
  private final int[] ofOrigin;

  private final int[] ofDevelopment;
  private int size;

  Design(Triangle triangle, IntPredicate originHasClaims, IntPredicate developmentHasClaims) {
    this.triangle = triangle;
    int[] origins = IntStream.range(0, triangle.origins()).filter(originHasClaims).toArray();
    int[] developments =
        IntStream.range(0, triangle.developments()).filter(developmentHasClaims).toArray();
    ofOrigin = new int[triangle.origins()];
    ofDevelopment = new int[triangle.developments()];
    Arrays.fill(ofDevelopment, -1);
    for (int i : origins) {
      // An origin that is too young for any period with claims tells nothing of its own size.
      if (developments.length > 0 && developments[0] < triangle.known(i)) {
        ofOrigin[i] = size++;
        Arrays.stream(developments)
            .forEach(j -> (j < triangle.known(i) ? known : future).add(new Place(i, j)));
      }
    }
    Arrays.stream(developments).skip(1).forEach(j -> ofDevelopment[j] = size++);
  }

  /**
   * Returns a note that names the origins and periods that are no observations, if there are any.
   */
  Optional<String> leftOut() {
    int cells = IntStream.range(0, triangle.origins()).map(triangle::known).sum() - known.size();
    if (cells == 0) {
      return Optional.empty();
    }
    Set<Integer> origins = known.stream().map(Place::origin).collect(Collectors.toSet());
    Set<Integer> periods = known.stream().map(Place::development).collect(Collectors.toSet());
    return Optional.of(
        "origins and development periods whose claims add up to 0 are fitted as 0, and their cells (%s) do not count towards the dispersion%s"
            .formatted(
                cells,
                Mentions.lines(
                    Mentions.origins(triangle, i -> !origins.contains(i)),
                    Mentions.developments(triangle, j -> !periods.contains(j)))));
  }

  int size() {
    return size;
  }

  int freedom() {
    return known.size() - size;
  }

  double increment(Place cell) {
    return triangle.increment(cell.origin(), cell.development());
  }

  /** Returns the sum of the design's rows for some cells, each times a weight. */
  double[] sum(List<Place> cells, ToDoubleFunction<Place> weight) {
    double[] sum = new double[size];
    cells.forEach(cell -> parametersOf(cell).forEach(p -> sum[p] += weight.applyAsDouble(cell)));
    return sum;
  }

  double predict(double[] parameters, Place cell) {
    return parametersOf(cell).mapToDouble(p -> parameters[p]).sum();
  }

  /** Returns the solver of X'WX over the known cells. */
  DecompositionSolver information(ToDoubleFunction<Place> weight) {
    double[][] matrix = new double[size][size];
    known.forEach(
        cell ->
            parametersOf(cell)
                .forEach(
                    p ->
                        parametersOf(cell)
                            .forEach(q -> matrix[p][q] += weight.applyAsDouble(cell))));
    DecompositionSolver solver =
        new LUDecomposition(new Array2DRowRealMatrix(matrix, false), Double.MIN_NORMAL).getSolver();
    if (!solver.isNonSingular()) {
      throw new DomainException(
          "triangle",
          "its claims do not determine an effect for every origin and development period");
    }
    return solver;
  }

  private IntStream parametersOf(Place cell) {
    return IntStream.of(ofOrigin[cell.origin()], ofDevelopment[cell.development()])
        .filter(p -> p >= 0);
  }
}
