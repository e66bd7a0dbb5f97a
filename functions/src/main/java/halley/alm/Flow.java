package halley.alm;

import java.util.List;
import java.util.Locale;

/**
 * A kind of cash flow of the Best Estimate. What the insurer pays is positive, so premiums are
 * negative.
 */
enum Flow {
  PREMIUMS,
  DEATHS,
  LAPSES,
  MATURITIES,
  FLOOR_CLAIMS,
  EXPENSES,
  COMMISSION,
  INVESTMENT_COSTS,
  /**
   * The accounts, the profit-sharing reserve and the shared gains that are paid out when the
   * projection ends.
   */
  HORIZON;

  static final List<Flow> ALL = List.of(values());
  static final List<Flow> BENEFITS = List.of(DEATHS, LAPSES, MATURITIES, HORIZON);

  /** Those that the summary gives as plain means. */
  static final List<Flow> PLAIN = List.of(FLOOR_CLAIMS, EXPENSES, COMMISSION, INVESTMENT_COSTS);

  /** Tells whether it falls in the middle of the year, when any flow does. */
  boolean isEarly() {
    return this != MATURITIES && this != INVESTMENT_COSTS && this != HORIZON;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
