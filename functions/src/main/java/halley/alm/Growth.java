package halley.alm;

import java.util.Arrays;

/** By cohort, what 1 of a surviving policy's savings has become at some date. */
final class Growth {
  final double[] euro;

  /** The same with no profit sharing. */
  final double[] guaranteed;

  final double[] units;

  Growth(int size) {
    this(new double[size], new double[size]);
  }

  private Growth(double[] guaranteed, double[] units) {
    euro = new double[units.length];
    this.guaranteed = guaranteed;
    this.units = units;
  }

  /** Returns a growth that has euro accounts of its own, and shares the rest with this one. */
  Growth withOwnEuro() {
    return new Growth(guaranteed, units);
  }

  void fill(double level) {
    Arrays.fill(euro, level);
    Arrays.fill(guaranteed, level);
    Arrays.fill(units, level);
  }

  /** Sets this to an earlier growth, times a factor for the euro account and one for the units. */
  void set(Growth earlier, double[] euroFactors, double[] unitFactors) {
    YearGrowth.multiply(earlier.euro, euroFactors, euro);
    YearGrowth.multiply(earlier.guaranteed, euroFactors, guaranteed);
    YearGrowth.multiply(earlier.units, unitFactors, units);
  }
}
