package halley.mortality;

/** The life table that applies to a life of each age today. It varies only between generations. */
@FunctionalInterface
public interface Mortality {
  /** Returns the table for a life that has this age at the valuation date. */
  LifeTable forAge(double age);

  /** Returns one table for every life. */
  static Mortality of(LifeTable table) {
    return age -> table;
  }
}
