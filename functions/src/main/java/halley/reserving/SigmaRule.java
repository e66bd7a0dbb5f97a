package halley.reserving;

/** How Mack's sigma is found for a development period that has fewer than two ratios. */
public enum SigmaRule {
  /** Mack's (1993): the least of the two before it and their geometric continuation. */
  MACK,
  /**
   * A line through ln sigma. As in R's ChainLadder, Mack's rule is used if its slope has p above
   * 5%.
   */
  LOGLINEAR,
  /** That line, whatever its p. */
  LOGLINEAR_FORCED
}
