package halley.alm;

import halley.simulation.Sample;
import org.apache.commons.math3.distribution.TDistribution;

/** The test that a projection pays out what its assets are worth. */
final class Leakage {
  /** The share of the assets that rounding may cost an identity. */
  static final double ROUNDING = 1e-9;

  /** From so many independent groups of paths, a standard error is as good as known. */
  private static final int MANY_GROUPS = 100;

  private static final double KNOWN_ERRORS = 3;

  /** The two-sided level of Student's law, below that. */
  private static final double LEVEL = 1e-4;

  private Leakage() {}

  /** Returns the most leakage that chance and rounding explain. */
  static double allowed(AlmPaths run, Sample leakage) {
    return ROUNDING * run.scale
        + (run.groups() > 1 ? errors(run.groups()) * leakage.standardError() : 0);
  }

  /**
   * Returns how many standard errors chance explains. A few groups have skewed means, which pass
   * Student's bound more often than its level says, so the level is strict.
   */
  static double errors(int groups) {
    return groups >= MANY_GROUPS
        ? KNOWN_ERRORS
        : Math.ceil(
                100
                    * new TDistribution(null, groups - 1.0)
                        .inverseCumulativeProbability(1 - LEVEL / 2))
            / 100;
  }
}
