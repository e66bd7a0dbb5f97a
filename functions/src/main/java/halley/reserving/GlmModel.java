package halley.reserving;

/** The law of an increment, whose mean is an origin's effect times a development period's. */
public enum GlmModel {
  /**
   * Over-dispersed Poisson: the variance is proportional to the mean. It equals the chain ladder.
   */
  POISSON,
  /** The variance is proportional to the square of the mean. */
  GAMMA,
  /** The logarithm is normal with a constant variance. */
  LOGNORMAL
}
