package halley.reserving;

import java.time.LocalDate;

/** The length of a triangle's origin and development periods. */
enum Period {
  YEAR(12),
  QUARTER(3),
  MONTH(1);

  private final int months;

  Period(int months) {
    this.months = months;
  }

  /** Returns the number of the calendar period that holds a date. */
  int indexOf(LocalDate date) {
    return (12 * date.getYear() + date.getMonthValue() - 1) / months;
  }

  /** Returns "2019", "2019Q3" or "2019-07". */
  String nameOf(int index) {
    int year = index * months / 12;
    int part = index % (12 / months) + 1;
    return this == YEAR
        ? Integer.toString(year)
        : this == QUARTER ? year + "Q" + part : year + (part < 10 ? "-0" : "-") + part;
  }

  /** Returns the valuation date so many periods earlier. A month's end stays a month's end. */
  LocalDate before(LocalDate valuation, int periods) {
    LocalDate earlier = valuation.minusMonths((long) periods * months);
    return valuation.getDayOfMonth() == valuation.lengthOfMonth()
        ? earlier.withDayOfMonth(earlier.lengthOfMonth())
        : earlier;
  }

  boolean endsOn(LocalDate date) {
    return indexOf(date.plusDays(1)) != indexOf(date);
  }
}
