package halley.lapse;

import halley.numerics.Convention;
import java.time.LocalDate;

/**
 * The unit in which a policy's age is measured. Years and months are counted by anniversaries, so
 * an exit on the third anniversary is at exactly 3 years. An anniversary that a month lacks (the
 * 31st, or 29 February) falls on that month's last day.
 */
public enum PolicyTime {
  /** Policy years. */
  YEARS(12),
  /** Policy months. */
  MONTHS(1),
  /** Days. */
  DAYS(0);

  private static final int THESIS_MONTH = 30;

  private final int months;

  PolicyTime(int months) {
    this.months = months;
  }

  /** Returns the unit's length in months, where a year has 365.25 days, or the study's 360. */
  double inMonths(Convention convention) {
    return this != DAYS
        ? months
        : convention == Convention.THESIS ? 1.0 / THESIS_MONTH : 12 / 365.25;
  }

  /** Returns the time between two dates. The study counts 30 days to a month. */
  double between(LocalDate start, LocalDate end, Convention convention) {
    return convention == Convention.THESIS && this != DAYS
        ? DAYS.between(start, end) / (THESIS_MONTH * months)
        : between(start, end);
  }

  /** Returns the whole periods from start to end, plus the share of the next one's days. */
  public double between(LocalDate start, LocalDate end) {
    if (this == DAYS) {
      return (double) (end.toEpochDay() - start.toEpochDay());
    }
    long calendar =
        12L * (end.getYear() - start.getYear()) + end.getMonthValue() - start.getMonthValue();
    long whole = Math.floorDiv(calendar, months);
    if (start.plusMonths(whole * months).isAfter(end)) {
      whole--;
    }
    long last = start.plusMonths(whole * months).toEpochDay();
    long next = start.plusMonths((whole + 1) * months).toEpochDay();
    return (double) whole + (double) (end.toEpochDay() - last) / (double) (next - last);
  }
}
