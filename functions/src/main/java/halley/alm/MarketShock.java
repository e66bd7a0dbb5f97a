package halley.alm;

import halley.rates.TermStructure;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * What happens to markets just after the valuation date. Book values stay.
 *
 * @param curve gives the new curve from the old
 * @param fall the share of a holding's value that is lost, besides
 * @param unitFall the same for the equity in unit-linked accounts
 */
public record MarketShock(
    UnaryOperator<TermStructure> curve, ToDoubleFunction<Holding> fall, double unitFall) {
  /** Nothing. */
  public static final MarketShock NONE = new MarketShock(UnaryOperator.identity(), holding -> 0, 0);
}
