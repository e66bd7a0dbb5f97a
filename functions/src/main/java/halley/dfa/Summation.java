package halley.dfa;

/** How the total of over 1,000 ordinary claims a year is drawn. Fewer are always summed. */
enum Summation {
  /** From a shifted gamma if its skewness is under 0.5, and otherwise claim by claim. */
  AUTO,
  /** Claim by claim. */
  EXACT,
  /** The largest claims one by one, and the rest from a shifted gamma. */
  SPLIT;

  static final String HELP =
      "How over 1,000 ordinary claims a year are totalled. `auto` takes a shifted gamma if the"
          + " skewness is under 0.5, whose far tail is too thin. `split` draws the largest claims"
          + " one by one and only the rest so. `exact` sums every claim.";
}
