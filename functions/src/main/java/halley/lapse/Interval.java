package halley.lapse;

/** The scale on which an estimated probability is taken to be normal. */
public enum Interval {
  /** ln(-ln p), which keeps both bounds between 0 and 1. */
  LOGLOG,
  /** ln p, with the upper bound cut at 1. */
  LOG,
  /** p itself, with the bounds cut at 0 and 1. */
  PLAIN
}
