package halley.sheet.read;

import halley.numerics.Decimals;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** Dates as a spreadsheet holds them, in the 1900 system. */
public final class Dates {
  private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

  /** Serial 60 is a 29 February 1900 that never was; earlier ones are a day out. */
  private static final int FIRST_SERIAL = 61;

  private static final int LAST_SERIAL = 2_958_465;

  private Dates() {}

  /** Returns a date's serial number. */
  public static double serial(LocalDate date) {
    return (double) ChronoUnit.DAYS.between(DAY_ZERO, date);
  }

  /** Reads a serial number, or a date written as the number 20231231. */
  static @Nullable LocalDate ofNumber(double number) {
    if (number >= FIRST_SERIAL && number < LAST_SERIAL + 1) {
      return DAY_ZERO.plusDays((long) number);
    }
    return number == Math.rint(number) ? DateText.of(Decimals.exact(number)).value(null) : null;
  }
}
