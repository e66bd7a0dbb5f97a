package halley.profit;

import halley.numerics.DomainException;

/**
 * Relative changes to the best estimate: 0.1 for 10% more. A change to lapses is one to partial
 * surrenders too.
 */
public record Stress(double expenses, double lapses, double mortality) {
  /** Checks the figures. */
  public Stress {
    if (!(Math.min(expenses, Math.min(lapses, mortality)) >= -1)) {
      throw new DomainException("shock", "cannot take away more than 100%");
    }
  }

  /** Returns this shock on top of another. */
  public Stress after(Stress other) {
    return new Stress(
        (1 + expenses) * (1 + other.expenses) - 1,
        (1 + lapses) * (1 + other.lapses) - 1,
        (1 + mortality) * (1 + other.mortality) - 1);
  }
}
