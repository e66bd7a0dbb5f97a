package halley.numerics.internal;

/**
 * Keeps rounding from deciding a rule. Round inputs sit exactly on the rules' thresholds: a bond at
 * par, bonds at half of the fund, an age at its limit. A figure within {@link #WIDTH} of a
 * threshold is taken to be on it.
 */
public final class Ties {
  /** In years, as a share, or as a share of the amount that a figure is compared with. */
  public static final double WIDTH = 1e-9;

  private Ties() {}

  /** Tells whether a share or a number of years is below a limit by more than rounding. */
  public static boolean isBelow(double value, double limit) {
    return value < limit - WIDTH;
  }

  /** Returns a number of years that is within rounding of a half or a whole as exactly that. */
  public static double snapped(double years) {
    double nearest = Math.rint(2 * years) / 2;
    return Math.abs(years - nearest) <= WIDTH ? nearest : years;
  }

  /**
   * Tells whether an amount is above a limit by more than rounding. A cent counts up to a billion.
   */
  public static boolean exceeds(double amount, double limit) {
    return amount - limit > WIDTH * Math.max(1, Math.abs(limit) / 100);
  }
}
