package halley.dfa;

import halley.scenarios.Economy;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a worksheet can ask of a projection besides its company, economy and risks.
 *
 * @param coveredLines the indexes of the lines whose excess-of-loss cover pays on ordinary claims
 * @param dividendFloor the own funds to restore before any dividend, or null for the opening ones
 */
record Refinements(
    Summation summation, Set<Integer> coveredLines, @Nullable Double dividendFloor, Shock shock) {
  static final Refinements NONE =
      new Refinements(Summation.AUTO, Set.of(), null, new Shock(null, 0, 0));

  /**
   * What happens just after the opening date. The loss is in the first year's result.
   *
   * @param before the economy in which the bonds held were priced, if rates have moved since
   * @param reserves the relative change in what past claims will cost
   */
  record Shock(@Nullable Economy before, double equityFall, double reserves) {}
}
