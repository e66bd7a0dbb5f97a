package halley.numerics.internal;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Brent's search for a root. The tolerances and the start decide the last bits of a root, and so of
 * released figures.
 */
public enum RootSearch {
  /** For a root of any size, to 14 digits. */
  RELATIVE(1e-14, 1e-18, 0),
  /** For a rate, which may be exactly 0, of a function whose values are near 1 in size. */
  RATE(1e-15, 1e-15, 1e-16);

  private static final int MAX_STEPS = 1000;

  private final double relative;
  private final double absolute;
  private final double residual;

  RootSearch(double relative, double absolute, double residual) {
    this.relative = relative;
    this.absolute = absolute;
    this.residual = residual;
  }

  /** Returns a root between two points at which the function has opposite signs, or is 0. */
  public double find(DoubleUnaryOperator function, double low, double high, double start) {
    return new BrentSolver(relative, absolute, residual)
        .solve(MAX_STEPS, function::applyAsDouble, low, high, start);
  }
}
