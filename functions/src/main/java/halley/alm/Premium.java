package halley.alm;

import halley.numerics.Check;

/**
 * The future premiums of one policy.
 *
 * @param amount the coming year's, before its charge
 * @param unitShare the share that buys units
 */
record Premium(double amount, double unitShare, Terms terms) {
  static final Premium NONE = new Premium(0, 0, new Terms(0, 0, 0, 1));

  Premium {
    Check.notNegative("premium", amount);
    Check.probability("unit_share", unitShare);
  }

  /**
   * What premiums of any size have in common.
   *
   * @param years how many are still due, perhaps infinitely many
   * @param charge the share that the insurer keeps
   * @param commission the share that it pays to distributors
   * @param persistency the share of a year's payers that still pay a year later
   */
  record Terms(double years, double charge, double commission, double persistency) {
    Terms {
      Check.notNegative("premium_years", Math.min(years, Double.MAX_VALUE));
      Check.probability("premium_charge", charge);
      Check.probability("premium_commission", commission);
      Check.probability("persistency", persistency);
    }
  }

  /** Returns what the coming premium adds to the euro account. */
  double toEuro() {
    return amount * (1 - terms.charge()) * (1 - unitShare);
  }

  /** Returns what it adds to the units. */
  double toUnits() {
    return amount * (1 - terms.charge()) * unitShare;
  }
}
