package halley.rates;

import halley.numerics.Decimals;
import halley.numerics.DomainException;
import java.util.ArrayList;
import java.util.List;

/** How a simulated rate moves over one time step. */
public enum Scheme {
  /** A draw from the exact transition law, with no bias at any step length. */
  EXACT,
  /** Euler's step with full truncation: drift and noise see max(r, 0), which is also reported. */
  EULER,
  /** The Euler step with Milstein's second-order term. */
  MILSTEIN;

  /** Refuses a step at which the scheme diverges. */
  public void checkStable(ShortRateModel model, int stepsPerYear) {
    if (this != EXACT && model.speed() >= 2.0 * stepsPerYear) {
      throw new DomainException(
          "steps_per_year",
          "%s is too few for speed %s: the scheme diverges. Use more steps, or scheme=exact"
              .formatted(stepsPerYear, Decimals.brief(model.speed())));
    }
  }

  /** Returns what a user should know of a model simulated this way. */
  public List<String> notes(Cir model, int stepsPerYear) {
    List<String> notes = new ArrayList<>();
    if (!model.meetsFellerCondition()) {
      notes.add(
          "Feller's condition is broken (2 x speed x mean = %s is below vol^2 = %s), so the rate can touch 0%s"
              .formatted(
                  Decimals.brief(2 * model.speed() * model.mean()),
                  Decimals.brief(model.vol() * model.vol()),
                  this == EXACT ? "" : "; this scheme is biased there, scheme=exact is not"));
    }
    if (this != EXACT && model.speed() > stepsPerYear) {
      notes.add("each step overshoots the mean; raise steps_per_year or use scheme=exact");
    }
    return notes;
  }
}
