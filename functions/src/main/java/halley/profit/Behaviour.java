package halley.profit;

import halley.lapse.LapseLaw;
import halley.mortality.Mortality;
import halley.numerics.Check;

/**
 * Who dies, who surrenders and who goes on paying.
 *
 * @param partials the share of each account that is withdrawn in a policy year
 * @param persistency what each year multiplies the yearly premiums by
 */
public record Behaviour(
    Mortality mortality, LapseLaw lapses, LapseLaw partials, double persistency) {
  /** Checks the figure. */
  public Behaviour {
    Check.notNegative("persistency", persistency);
  }
}
