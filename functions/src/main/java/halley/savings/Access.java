package halley.savings;

import halley.numerics.Check;

/**
 * How a saver can get at the money before the term.
 *
 * @param partialShare the most of the surrender value that one partial surrender can take
 * @param partialCount how many there can be
 * @param advanceShare the most of the surrender value that can be lent
 * @param advanceYears for how long
 * @param advanceSpread what an advance costs above the last rate credited
 * @param pledged whether taking money out needs a creditor's consent
 */
public record Access(
    double partialShare,
    int partialCount,
    double advanceShare,
    int advanceYears,
    double advanceSpread,
    boolean pledged) {
  /** Checks the terms. */
  public Access {
    Check.probability("partial_share", partialShare);
    Check.notNegative("partial_count", partialCount);
    Check.probability("advance_share", advanceShare);
    Check.atLeastOne("advance_years", advanceYears);
    Check.probability("advance_spread", advanceSpread);
  }
}
