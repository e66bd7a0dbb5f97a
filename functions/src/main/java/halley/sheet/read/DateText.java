package halley.sheet.read;

import halley.sheet.Words;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date written as text, read with the day first and with the month first. A reading that is not a
 * date is null. A time of day is ignored.
 */
public record DateText(@Nullable LocalDate dayFirst, @Nullable LocalDate monthFirst) {
  private static final DateText NONE = new DateText(null, null);

  /** As in Excel, a two-digit year is 1930 to 2029. */
  private static final int FIRST_SHORT_YEAR = 1930;

  private static final Pattern PARTS =
      Pattern.compile(
          "(\\d{1,4}|[a-z]{3,9})(?:er|st|nd|rd|th)?[-/.,"
              + " ]+(\\d{1,2}|[a-z]{3,9})(?:st|nd|rd|th)?[-/., ]+(\\d{1,4})(?:[t"
              + " ]\\d{1,2}:\\d\\d[\\d:.,]* ?(?:[ap]m|z|utc|[-+][\\d:]+)?)?");
  private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)");
  private static final List<String> MONTHS =
      List.of(
          ("january february march april may june july august september october november december"
                  + " janvier fevrier mars avril mai juin juillet aout septembre octobre novembre"
                  + " decembre")
              .split(" "));

  /** Reads a text. */
  public static DateText of(String raw) {
    Matcher parts = PARTS.matcher(raw);
    if (!parts.matches()) {
      String text = Words.label(raw);
      parts =
          (text.length() == 8 && text.chars().allMatch(Character::isDigit) ? COMPACT : PARTS)
              .matcher(text);
      if (!parts.matches()) {
        return NONE;
      }
    }
    String a = parts.group(1);
    String b = parts.group(2);
    String c = parts.group(3);
    if (isWord(a)) {
      return certain(date(c, a, b));
    }
    if (a.length() == 4) {
      return certain(date(a, b, c));
    }
    return isWord(b) ? certain(date(c, b, a)) : new DateText(date(c, b, a), date(c, a, b));
  }

  /** Tells whether it is a date in either order. */
  public boolean isDate() {
    return dayFirst != null || monthFirst != null;
  }

  /** Returns the order that this text proves its column to use, if it proves one. */
  public @Nullable DateOrder evidence() {
    if ((dayFirst == null) == (monthFirst == null)) {
      return null;
    }
    return monthFirst == null ? DateOrder.DMY : DateOrder.MDY;
  }

  /** Returns the date in this order. With no order, it must have only one reading. */
  public @Nullable LocalDate value(@Nullable DateOrder order) {
    if (order != null) {
      return order == DateOrder.DMY ? dayFirst : monthFirst;
    }
    if (dayFirst == null) {
      return monthFirst;
    }
    return monthFirst == null || monthFirst.equals(dayFirst) ? dayFirst : null;
  }

  private static DateText certain(@Nullable LocalDate date) {
    return new DateText(date, date);
  }

  private static @Nullable LocalDate date(String year, String month, String day) {
    if (isWord(day) || year.length() % 2 != 0) {
      return null;
    }
    int y = Integer.parseInt(year);
    y = year.length() == 2 ? FIRST_SHORT_YEAR + Math.floorMod(y - FIRST_SHORT_YEAR, 100) : y;
    int m = isWord(month) ? month(month) : Integer.parseInt(month);
    int d = Integer.parseInt(day);
    boolean exists = m >= 1 && m <= 12 && d >= 1 && d <= LocalDate.of(y, m, 1).lengthOfMonth();
    return exists ? LocalDate.of(y, m, d) : null;
  }

  /** Returns the month that a word begins, or 0 if none or two do ("jui"). */
  private static int month(String word) {
    int found = 0;
    for (int i = 0; i < MONTHS.size(); i++) {
      if (MONTHS.get(i).startsWith(word)) {
        if (found != 0 && found != i % 12 + 1) {
          return 0;
        }
        found = i % 12 + 1;
      }
    }
    return found;
  }

  private static boolean isWord(String part) {
    return part.charAt(0) > '9';
  }
}
