package halley.lapse;

/** How a Cox model treats lapses at the same time. */
public enum Ties {
  /** They leave the risk set little by little. */
  EFRON,
  /** Each faces the whole risk set. */
  BRESLOW
}
