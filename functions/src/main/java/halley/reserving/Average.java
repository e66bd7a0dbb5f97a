package halley.reserving;

/** How the link ratios of one development period are averaged. */
public enum Average {
  /** The ratio of the column sums: the chain ladder proper. */
  VOLUME,
  /** The plain mean of the ratios. */
  SIMPLE,
  /** Least squares through the origin, which weights each ratio by its denominator squared. */
  REGRESSION;

  /** Returns the weight of a ratio with this denominator. */
  double weight(double from) {
    return this == SIMPLE ? 1 : this == VOLUME ? from : from * from;
  }

  /** Returns the variance of the next amount for a sigma of 1. An amount of 0 stays 0. */
  double spread(double from) {
    return from == 0 ? 0 : Math.abs(from * from / weight(from));
  }
}
