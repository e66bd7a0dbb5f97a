package halley.numerics;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Roots to full precision. */
public final class Roots {
  private static final int MOST_STEPS = 1000;

  private Roots() {}

  /** Returns a root between two points at which the function has opposite signs, or is 0. */
  public static double between(DoubleUnaryOperator function, double low, double high) {
    return new BrentSolver(1e-14, 1e-18, 0).solve(MOST_STEPS, function::applyAsDouble, low, high);
  }
}
