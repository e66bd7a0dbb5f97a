package halley.lapse;

import halley.numerics.Cholesky;
import halley.numerics.DomainException;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Maximises a likelihood by Newton's method. Where it has no maximum but a ceiling, the gains die
 * out while the steps of some parameters do not: those are infinite. So parameters must be scaled
 * to make a step of 1 a large one.
 */
final class Newton {
  private static final int MOST_STEPS = 200;
  private static final int MOST_HALVINGS = 60;

  /** The gain that a last step promises. The error after it is this many standard errors. */
  private static final double SMALL_GAIN = 1e-8;

  /** A gain so small that an information which then turns singular marks a ceiling. */
  private static final double NEAR_CEILING = 1e-4;

  private static final double ROUNDING = 1e-13;
  private static final double LARGE_STEP = 0.05;
  private static final double FAR_OUT = 30;

  private final Function<double[], Likelihood> model;
  private Likelihood best;
  private double[] step;
  private double[] previous;

  /** Runs the search. */
  Newton(Function<double[], Likelihood> model, Likelihood start) {
    this.model = model;
    best = start;
    step = new double[start.score.length];
    previous = step.clone();
    search();
    markRunaways();
  }

  private void search() {
    double gain = Double.POSITIVE_INFINITY;
    for (int i = 0; i < MOST_STEPS; i++) {
      Cholesky factor = best.factor();
      boolean concave = factor.rank() == step.length;
      if (!concave && gain < NEAR_CEILING) {
        return;
      }
      previous = step;
      step = (concave ? factor : damped()).solve(best.score);
      gain = concave ? factor.inverseForm(best.score) : Double.POSITIVE_INFINITY;
      climb();
      if (gain < Math.max(SMALL_GAIN, ROUNDING * Math.abs(best.value))) {
        return;
      }
    }
    throw failure();
  }

  /**
   * Far out, rounding swamps the information and the steps say nothing. A parameter is then
   * infinite if it has no information left, or if doubling it loses no likelihood.
   */
  private void markRunaways() {
    Cholesky factor = best.factor();
    for (int k = 0; k < step.length; k++) {
      double[] further = best.parameters.clone();
      further[k] *= 2;
      boolean level =
          Math.abs(best.parameters[k]) > FAR_OUT
              && model.apply(further).value > best.value - NEAR_CEILING;
      if (Double.isFinite(estimate(k)) && (level || factor.inverseDiagonal(k) == 0)) {
        step[k] = best.parameters[k];
        previous[k] = 0;
      }
    }
  }

  Likelihood maximum() {
    return best;
  }

  /** Returns a parameter's estimate, which may be infinite. */
  double estimate(int k) {
    double[] weights = new double[step.length];
    weights[k] = 1;
    return estimate(weights);
  }

  /** Returns the estimate of a weighted sum of parameters. Infinite ones may cancel in it. */
  double estimate(double[] weights) {
    double last = along(weights, step);
    boolean running = Math.abs(last) > Math.max(LARGE_STEP, Math.abs(along(weights, previous)) / 2);
    return running
        ? Math.copySign(Double.POSITIVE_INFINITY, last)
        : along(weights, best.parameters);
  }

  private static double along(double[] weights, double[] vector) {
    return IntStream.range(0, weights.length).mapToDouble(k -> weights[k] * vector[k]).sum();
  }

  /** Adds to the diagonal until the step leads uphill. */
  private Cholesky damped() {
    int size = step.length;
    double largest =
        IntStream.range(0, size).mapToDouble(k -> Math.abs(best.information[k][k])).max().orElse(0);
    for (double ridge = 1e-4 * (1 + largest); Double.isFinite(ridge); ridge *= 4) {
      double[][] matrix = new double[size][];
      for (int k = 0; k < size; k++) {
        matrix[k] = best.information[k].clone();
        matrix[k][k] += ridge;
      }
      Cholesky factor = Cholesky.of(matrix, 1e-3, 0);
      if (factor.rank() == size) {
        return factor;
      }
    }
    throw failure();
  }

  private void climb() {
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      double[] next = best.parameters.clone();
      for (int k = 0; k < next.length; k++) {
        next[k] += Math.scalb(step[k], -halvings);
      }
      Likelihood there = model.apply(next);
      if (Double.isFinite(there.value)
          && there.value >= best.value - 100 * ROUNDING * (1 + Math.abs(best.value))) {
        best = there;
        return;
      }
    }
    throw failure();
  }

  private static DomainException failure() {
    return new DomainException(
        "data",
        "the fit did not converge; the lapses may be too few, or all at one duration, for this"
            + " model");
  }
}
