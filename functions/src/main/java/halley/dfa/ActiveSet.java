package halley.dfa;

import halley.numerics.DomainException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Minimises over the points where each of some rows, times the point, is at least its bound, by the
 * primal active-set method (Nocedal and Wright, 2006, 16.5). Ties go to the lowest index, as in
 * Bland's rule. Rows and objectives should be of a size near 1.
 */
final class ActiveSet {
  private static final double NEGLIGIBLE = 1e-12;
  private static final double DEPENDENT = 1e-9;
  private static final int MOST_STEPS = 100_000;

  private final List<RealVector> rows;
  private final double[] bounds;

  /** What is minimised. */
  private interface Objective {
    RealVector gradient(RealVector x);

    /** Returns a step within the span of some orthonormal columns. */
    RealVector step(RealVector x, RealMatrix free);

    /** Returns the multiple of that step at which the objective stops falling. */
    double reach();
  }

  private record Linear(RealVector costs) implements Objective {
    @Override
    public RealVector gradient(RealVector x) {
      return costs;
    }

    @Override
    public RealVector step(RealVector x, RealMatrix free) {
      return free.operate(free.preMultiply(costs)).mapMultiply(-1);
    }

    @Override
    public double reach() {
      return Double.POSITIVE_INFINITY;
    }
  }

  /** The squared length of Fx. The shortest least-squares step copes with any rank. */
  private record Squares(RealMatrix factors) implements Objective {
    @Override
    public RealVector gradient(RealVector x) {
      return factors.preMultiply(factors.operate(x));
    }

    @Override
    public RealVector step(RealVector x, RealMatrix free) {
      SingularValueDecomposition svd = new SingularValueDecomposition(factors.multiply(free));
      RealVector along = svd.getUT().operate(factors.operate(x));
      double[] values = svd.getSingularValues();
      for (int k = 0; k < values.length; k++) {
        along.setEntry(k, values[k] > DEPENDENT ? -along.getEntry(k) / values[k] : 0);
      }
      return free.operate(svd.getV().operate(along));
    }

    @Override
    public double reach() {
      return 1;
    }
  }

  ActiveSet(List<double[]> rows, double[] bounds) {
    this.rows = rows.stream().<RealVector>map(ArrayRealVector::new).toList();
    this.bounds = bounds;
  }

  /** Minimises a linear cost from a feasible start, whose products with some rows are held. */
  double[] leastCost(double[] costs, List<double[]> held, double[] start) {
    return descend(new Linear(new ArrayRealVector(costs)), held, start);
  }

  /** Minimises the sum of the squared products with some factors likewise. */
  double[] leastSquares(List<double[]> factors, List<double[]> held, double[] start) {
    return factors.isEmpty()
        ? start
        : descend(
            new Squares(new Array2DRowRealMatrix(factors.toArray(double[][]::new))), held, start);
  }

  private double[] descend(Objective objective, List<double[]> held, double[] start) {
    List<RealVector> fixed = orthonormal(held);
    RealVector x = new ArrayRealVector(start);
    int size = start.length;
    TreeSet<Integer> active = new TreeSet<>();
    Set<Set<Integer>> minimised = new HashSet<>();
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      List<RealVector> normals =
          Stream.concat(fixed.stream(), active.stream().map(rows::get)).toList();
      RealMatrix columns =
          MatrixUtils.createRealMatrix(
                  normals.stream().map(RealVector::toArray).toArray(double[][]::new))
              .transpose();
      QRDecomposition qr = new QRDecomposition(columns);
      RealVector step =
          normals.size() == size
              ? new ArrayRealVector(size)
              : objective.step(x, qr.getQ().getSubMatrix(0, size - 1, normals.size(), size - 1));
      if (step.getNorm() > NEGLIGIBLE) {
        int blocking = blocking(x, step, active);
        double room = blocking < 0 ? Double.POSITIVE_INFINITY : room(blocking, x, step);
        x = x.combine(1, Math.min(room, objective.reach()), step);
        if (room < objective.reach()) {
          active.add(blocking);
          continue;
        }
      }
      RealVector multipliers = qr.getSolver().solve(objective.gradient(x));
      List<Integer> order = List.copyOf(active);
      OptionalInt loose =
          IntStream.range(0, order.size())
              .filter(k -> multipliers.getEntry(fixed.size() + k) < -NEGLIGIBLE)
              .findFirst();
      // Only rounding can lead back to a face whose minimum was already reached.
      if (loose.isEmpty() || !minimised.add(Set.copyOf(active))) {
        return x.toArray();
      }
      active.remove(order.get(loose.getAsInt()));
    }
    throw new DomainException("covariance", "the search for the best weights did not converge");
  }

  /** Returns the first row that a step meets, or -1. */
  private int blocking(RealVector x, RealVector step, Set<Integer> active) {
    int first = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int row = 0; row < rows.size(); row++) {
      if (!active.contains(row)
          && rows.get(row).dotProduct(step) < -DEPENDENT * step.getNorm()
          && room(row, x, step) < least) {
        first = row;
        least = room(row, x, step);
      }
    }
    return first;
  }

  private double room(int row, RealVector x, RealVector step) {
    double slack = rows.get(row).dotProduct(x) - bounds[row];
    return slack < NEGLIGIBLE ? 0 : -slack / rows.get(row).dotProduct(step);
  }

  /** Returns a basis of the span of some rows, by Gram and Schmidt's method applied twice. */
  private static List<RealVector> orthonormal(List<double[]> held) {
    List<RealVector> basis = new ArrayList<>();
    for (double[] row : held) {
      RealVector rest = new ArrayRealVector(row);
      for (int pass = 0; pass < 2; pass++) {
        for (RealVector unit : basis) {
          rest = rest.combine(1, -rest.dotProduct(unit), unit);
        }
      }
      if (rest.getNorm() > DEPENDENT) {
        basis.add(rest.unitVector());
      }
    }
    return basis;
  }
}
