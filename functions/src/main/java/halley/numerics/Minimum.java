package halley.numerics;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimplePointChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.jspecify.annotations.Nullable;

/**
 * A local minimum, by Nelder and Mead's search. A value that is not finite marks a point as out of
 * bounds.
 */
public final class Minimum {
  private static final int MOST_STEPS = 1500;
  private static final int MOST_RESTARTS = 4;
  private static final double TOLERANCE = 1e-7;

  /** The step of the differences, in scales. */
  private static final double STEP = 0.01;

  /** At a minimum, a Newton step would raise a log-likelihood by less than this. */
  private static final double SETTLED = 1e-5;

  private final ToDoubleFunction<double[]> function;
  private final double[] start;
  private final double[] scales;

  /** The point, in scales from the start. */
  private double[] offset;

  private @Nullable Cholesky curvature;

  /**
   * Searches from a start.
   *
   * @param scales a change of each parameter that matters, such as a rough standard error
   */
  public Minimum(ToDoubleFunction<double[]> function, double[] start, double[] scales) {
    this.function = function;
    this.start = start.clone();
    this.scales = scales.clone();
    offset = new double[start.length];
    // A simplex can collapse early, so the search starts again until it stays where it is.
    for (int restart = 0; restart < MOST_RESTARTS; restart++) {
      double[] before = offset;
      offset =
          new SimplexOptimizer(new SimplePointChecker<>(0, TOLERANCE, MOST_STEPS))
              .optimize(
                  MaxEval.unlimited(),
                  new ObjectiveFunction(this::valueAt),
                  GoalType.MINIMIZE,
                  new InitialGuess(before),
                  new NelderMeadSimplex(start.length))
              .getPoint();
      if (IntStream.range(0, start.length).allMatch(k -> Math.abs(offset[k] - before[k]) < STEP)) {
        break;
      }
    }
  }

  private double[] pointAt(double[] place) {
    return IntStream.range(0, place.length)
        .mapToDouble(k -> start[k] + scales[k] * place[k])
        .toArray();
  }

  private double valueAt(double[] place) {
    double value = function.applyAsDouble(pointAt(place));
    return Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
  }

  /** Returns the parameters. */
  public double[] point() {
    return pointAt(offset);
  }

  /** Returns the value there. */
  public double value() {
    return valueAt(offset);
  }

  /** For minus a log-likelihood, tells whether the point is a true minimum away from any bound. */
  public boolean isSettled() {
    return curvature().rank() == offset.length
        && curvature().inverseForm(gradient(function)) < SETTLED;
  }

  /** For minus a log-likelihood, returns the standard error of a function of the parameters. */
  public double standardError(ToDoubleFunction<double[]> figure) {
    return Math.sqrt(curvature().inverseForm(gradient(figure)));
  }

  private double[] gradient(ToDoubleFunction<double[]> figure) {
    return IntStream.range(0, offset.length)
        .mapToDouble(
            k ->
                (figure.applyAsDouble(pointAt(moved(k, 0.1, k, 0)))
                        - figure.applyAsDouble(pointAt(moved(k, -0.1, k, 0))))
                    / (0.2 * STEP))
        .toArray();
  }

  private double[] moved(int first, double firstSteps, int second, double secondSteps) {
    double[] place = offset.clone();
    place[first] += firstSteps * STEP;
    place[second] += secondSteps * STEP;
    return place;
  }

  private Cholesky curvature() {
    if (curvature == null) {
      double[][] hessian = new double[offset.length][offset.length];
      for (int k = 0; k < offset.length; k++) {
        for (int l = 0; l <= k; l++) {
          hessian[k][l] =
              (valueAt(moved(k, 1, l, 1))
                      - valueAt(moved(k, 1, l, -1))
                      - valueAt(moved(k, -1, l, 1))
                      + valueAt(moved(k, -1, l, -1)))
                  / (4 * STEP * STEP);
        }
      }
      // A parameter whose error is a hundred times its scale has run off along a flat ridge.
      curvature = Cholesky.of(hessian, 1e-9, 1e-4);
    }
    return curvature;
  }
}
