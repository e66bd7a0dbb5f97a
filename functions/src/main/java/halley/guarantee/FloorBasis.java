package halley.guarantee;

import halley.lapse.LapseLaw;
import halley.mortality.Mortality;
import halley.numerics.Convention;

/**
 * All that values a policy but the policy itself.
 *
 * @param convention the study's weighs each step by the next one's deaths, and values fees at the
 *     risk-free drift
 */
public record FloorBasis(
    Market market, Mortality mortality, LapseLaw lapses, Convention convention) {}
