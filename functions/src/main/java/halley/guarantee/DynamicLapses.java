package halley.guarantee;

import halley.numerics.DomainException;

/**
 * Lapses that fall as a floor comes into the money. The yearly rate is multiplied by 1 + slope
 * (account / floor - 1), held between two bounds.
 */
record DynamicLapses(double slope, double least, double most) {
  DynamicLapses {
    if (!(least <= 1 && most >= 1)) {
      throw new DomainException(
          "dynamic_min and dynamic_max",
          "are multiples of the lapse rate, and must lie on both sides of 1");
    }
  }

  /** Returns the yearly rate of a policy whose rate at the money is given. */
  double rate(double structural, double account, double floor) {
    double factor = floor > 0 ? 1 + slope * (account / floor - 1) : 1;
    return Math.min(1, structural * Math.max(least, Math.min(most, factor)));
  }
}
