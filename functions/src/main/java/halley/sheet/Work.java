package halley.sheet;

import halley.simulation.Execution;

/**
 * What a heavy function returns once it has checked its arguments: the part that runs on the
 * background pool. Bad input thus fails at once, however busy the pool is.
 */
@FunctionalInterface
public interface Work {
  /** Computes the result. */
  Grid run(Execution execution);
}
