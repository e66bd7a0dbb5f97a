package halley.reserving;

/** How the link ratios of one development period are averaged. */
public enum Average {
  /** The ratio of the column sums: the chain ladder proper. */
  VOLUME,
  /** The plain mean of the ratios. */
  SIMPLE,
  /** Least squares through the origin, which weights each ratio by its denominator squared. */
  REGRESSION
}
