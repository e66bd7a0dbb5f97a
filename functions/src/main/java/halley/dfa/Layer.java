package halley.dfa;

import halley.numerics.Check;

/**
 * Excess-of-loss cover of each large claim, with unlimited free reinstatements. Its bounds follow
 * inflation, as the claims do.
 *
 * @param limit the most that is recovered above the priority, which may be infinite
 * @param loading what its premium adds to the expected recoveries, as a share of them
 */
public record Layer(double priority, double limit, double loading) {
  /** No cover. */
  public static final Layer NONE = new Layer(0, 0, 0);

  /** Checks the terms. */
  public Layer {
    Check.notNegative("xl_priority", priority);
    Check.notNegative("xl_limit", Math.min(limit, Double.MAX_VALUE));
    Check.rate("xl_loading", loading);
  }

  double recovery(double claim) {
    return Math.min(limit, Math.max(0, claim - priority));
  }
}
