package halley.reserving;

import halley.numerics.Decimals;
import halley.sheet.Cell;
import halley.sheet.Words;
import halley.sheet.read.DateText;
import halley.sheet.read.Dates;
import halley.sheet.read.Label;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the years, quarters, months and dates that label a triangle. */
final class CalendarReader {
  static final Pattern QUARTER = Pattern.compile("(?i)(?<![a-z])[qt] ?([1-4])");
  private static final Pattern HALF = Pattern.compile("(?i)(?<![a-z])[hs] ?([12])(?!\\d)");
  private static final Pattern YEAR = Pattern.compile("(?:19|20)\\d\\d");
  private static final Pattern MONTH = Pattern.compile("\\d{4}[-/M](\\d\\d)");
  private static final Pattern SPLIT_YEAR = Pattern.compile("\\D*(\\d{4}) ?[-/–] ?(\\d\\d|\\d{4})");
  private static final Pattern QUARTER_FIRST =
      Pattern.compile("(?:([1-4]) ?[qt]|[qt]([1-4])[ '/-])'? ?(\\d{4}|\\d\\d)");
  private static final Pattern REMARKS = Pattern.compile("\\(.*\\)|[*†]+|unaudited|^\\d{1,2}\\. ");
  private static final Pattern PLAIN =
      Pattern.compile(
          "(?:(?:[a-z]{1,2}|(?:\\p{L}+ )?year|annee|exercice)["
              + " _.]?)?(?:[qths][1-4]\\W?)?(?:19|20)\\d\\d(?:\\W?[qths]\\W?[1-4])?");
  private static final Pattern SPAN = Pattern.compile("(\\d{4}) ?(?:[-–]|to|a) ?(\\d{4})");
  private static final Pattern POOLED =
      Pattern.compile(
          ".*(\\b(prior|before|earlier|older|previous years|pre|avant|anterieure?s?|ante?|et"
              + " av|precedent(e?s)|up to|jusqu'en)\\b|[<≤]).*");

  /**
   * The place in the calendar that a triangle's label names.
   *
   * @param month from 1, or 0 for a whole year; a quarter has its last month
   */
  record When(int year, int month) {
    /** Returns the months since the start of year 0, where a whole year stands for its December. */
    int months() {
      return 12 * year + (month == 0 ? 12 : month);
    }

    int monthsSince(When earlier) {
      return 12 * (year - earlier.year) + month - earlier.month;
    }
  }

  private CalendarReader() {}

  /** Reads whatever a label says of the calendar, among any other words. */
  static Optional<When> within(Cell label) {
    String text = label.display();
    double number = Label.of(label).number();
    // A few days on, month ends fall in the right months apart in either date system.
    LocalDate date =
        isSerial(number) ? Dates.FROM_1900.day((long) number + 5) : DateText.of(text).value(null);
    if (date != null) {
      return Optional.of(of(date));
    }
    Matcher year = YEAR.matcher(text);
    Matcher quarter = QUARTER.matcher(YEAR.matcher(text).replaceFirst(" "));
    Matcher half = HALF.matcher(YEAR.matcher(text).replaceFirst(" "));
    Matcher month = MONTH.matcher(text);
    int part =
        quarter.find()
            ? 3 * Integer.parseInt(quarter.group(1))
            : half.find()
                ? 6 * Integer.parseInt(half.group(1))
                : month.matches() ? Integer.parseInt(month.group(1)) : 0;
    return year.find()
        ? Optional.of(new When(Integer.parseInt(year.group()), part))
        : Optional.empty();
  }

  static boolean isSerial(double number) {
    return number > TriangleLabelReader.EARLIEST_SERIAL
        && number < TriangleLabelReader.LATEST_SERIAL;
  }

  private static When of(LocalDate date) {
    return new When(date.getYear(), date.getMonthValue());
  }

  /** Reads a label that is a year, a quarter, a month or a date, and nothing else. */
  static Optional<When> of(Cell label, Dates dates) {
    double number = Label.of(label).number();
    if (!Double.isNaN(number) && !label.display().matches("\\d{4}\\.\\d\\d?")) {
      return ofNumber(number, dates);
    }
    String text = REMARKS.matcher(Words.label(label.display())).replaceAll("").strip();
    DateText day = DateText.of(text);
    if (day.isDate()) {
      // Periods start or end with a month, which tells 01/04 from 04/01.
      return Stream.of(day.value(null), day.dayFirst(), day.monthFirst())
          .filter(Objects::nonNull)
          .filter(date -> day.value(null) != null || date.getDayOfMonth() == 1)
          .findFirst()
          .map(CalendarReader::of);
    }
    Matcher quarter = QUARTER_FIRST.matcher(text);
    if (quarter.matches()) {
      int month =
          3 * Integer.parseInt(Objects.requireNonNullElse(quarter.group(1), quarter.group(2)));
      return Optional.ofNullable(DateText.of("1/" + month + "/" + quarter.group(3)).dayFirst())
          .map(CalendarReader::of);
    }
    if (PLAIN.matcher(text).matches()) {
      return within(Cell.of(text));
    }
    LocalDate month =
        text.matches("\\d{4}[-/m]\\d\\d?")
            ? DateText.of(text.replace('m', '-') + "-1").value(null)
            : DateText.of("1-" + text).dayFirst();
    return month != null ? Optional.of(of(month)) : splitYear(label);
  }

  private static Optional<When> ofNumber(double number, Dates dates) {
    int whole = (int) number;
    if (TriangleLabelReader.areYears(new double[] {number})) {
      return Optional.of(new When(whole, 0));
    }
    if (whole / 100 >= 1900 && whole / 100 <= 2200 && whole % 100 >= 1 && whole % 100 <= 12) {
      return Optional.of(new When(whole / 100, whole % 100));
    }
    return Optional.ofNullable(
            isSerial(number) ? dates.day(whole) : DateText.of(Decimals.exact(number)).value(null))
        .map(CalendarReader::of);
  }

  /** Reads a financial year such as 2019/20 as its first year. */
  private static Optional<When> splitYear(Cell label) {
    Matcher years = SPLIT_YEAR.matcher(Words.trim(label.display()));
    return years.matches()
            && (Integer.parseInt(years.group(1)) + 1 - Integer.parseInt(years.group(2))) % 100 == 0
        ? Optional.of(new When(Integer.parseInt(years.group(1)), 0))
        : Optional.empty();
  }

  /**
   * Reads a set of labels, or gives none if one is not of the calendar. Together they tell 2010/11
   * from a month.
   */
  static Map<Cell, When> all(Collection<Cell> labels, Dates dates) {
    boolean split = labels.stream().allMatch(label -> splitYear(label).isPresent());
    boolean quarters =
        labels.stream().allMatch(label -> label.display().matches("(199|20[0-9])\\d[1-4]"));
    Map<Cell, When> read = new HashMap<>();
    for (Cell label : labels) {
      Optional<When> when =
          split
              ? splitYear(label)
              : quarters
                  ? within(
                      Cell.of(label.display().substring(0, 4) + "Q" + label.display().substring(4)))
                  : of(label, dates);
      if (when.isEmpty()) {
        return Map.of();
      }
      read.put(label, when.get());
    }
    return read;
  }

  /**
   * Tells whether an origin stands for several older ones, as "2014 and prior" or "2005-2014" do.
   */
  static boolean isPooled(Cell origin) {
    if (!(origin instanceof Cell.Text)) {
      return false;
    }
    String text = Words.label(origin.display()).replace('_', ' ');
    Matcher years = SPAN.matcher(text);
    return !text.matches("prior (accident |underwriting )?year")
        && (POOLED.matcher(text).matches()
            || text.matches("\\d{4} ?(&|(and|und|et|en|[ey]) ) ?\\p{L}.*|(all )?other.*years.*")
            || (years.matches()
                && Integer.parseInt(years.group(2)) > Integer.parseInt(years.group(1)) + 1));
  }
}
