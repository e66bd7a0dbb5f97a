package halley.reserving;

import halley.sheet.Cell;
import halley.sheet.SheetException;
import halley.sheet.read.DateText;
import halley.sheet.read.Dates;
import halley.sheet.read.Label;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads from a triangle's origin labels how many periods make a year. */
final class FrequencyReader {
  private static final Pattern YEAR = Pattern.compile("(?:19|20)\\d\\d");
  private static final Pattern QUARTER = Pattern.compile("(?i)(?<![a-z])[qt] ?([1-4])");
  private static final Pattern MONTH = Pattern.compile("\\d{4}[-/M](\\d\\d)");

  private static final Pattern MONTH_NAME =
      Pattern.compile("(?iu)jan|f[eé][bv]|mar|a[pv]r|ma[iy]|ju[inl]|aug|ao[uû]|sep|oct|nov|d[eé]c");

  /** A label's year, and its month from 1 or else 0. */
  private record When(int year, int month) {}

  private FrequencyReader() {}

  /**
   * Labels that say nothing are taken as years. Those that share years, but unclearly, are refused.
   */
  static int periodsPerYear(List<Cell> origins) {
    return find(origins)
        .orElseThrow(
            () ->
                SheetException.wrongInput(
                    "options: the triangle has several origins a year, so discounting needs"
                        + " periods_per_year"));
  }

  /** Returns the same, or nothing if they are unclear. */
  static OptionalInt find(List<Cell> origins) {
    List<When> labels =
        origins.stream().map(FrequencyReader::read).flatMap(Optional::stream).toList();

    int step =
        IntStream.range(1, labels.size())
            .map(
                i ->
                    12 * (labels.get(i).year() - labels.get(i - 1).year())
                        + labels.get(i).month()
                        - labels.get(i - 1).month())
            .min()
            .orElse(12);
    if (labels.size() > 1
        && labels.stream().allMatch(label -> label.month() > 0)
        && step > 0
        && 12 % step == 0) {
      return OptionalInt.of(12 / step);
    }
    boolean namesParts =
        origins.stream()
            .filter(origin -> read(origin).isEmpty())
            .map(Cell::display)
            .anyMatch(text -> QUARTER.matcher(text).find() || MONTH_NAME.matcher(text).lookingAt());
    if (namesParts || labels.stream().map(When::year).distinct().count() < labels.size()) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(1);
  }

  private static Optional<When> read(Cell label) {
    String text = label.display();
    double number = Label.of(label).number();
    // A few days on, month ends fall in the right months apart in either date system.
    LocalDate date =
        number > TriangleLabelReader.EARLIEST_SERIAL && number < TriangleLabelReader.LATEST_SERIAL
            ? Dates.FROM_1900.day((long) number + 5)
            : DateText.of(text).value(null);
    if (date != null) {
      return Optional.of(new When(date.getYear(), date.getMonthValue()));
    }
    Matcher year = YEAR.matcher(text);
    Matcher quarter = QUARTER.matcher(YEAR.matcher(text).replaceFirst(" "));
    Matcher month = MONTH.matcher(text);
    int part =
        quarter.find()
            ? 3 * Integer.parseInt(quarter.group(1))
            : month.matches() ? Integer.parseInt(month.group(1)) : 0;
    return year.find()
        ? Optional.of(new When(Integer.parseInt(year.group()), part))
        : Optional.empty();
  }
}
