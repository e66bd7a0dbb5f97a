package halley.reserving;

import halley.numerics.Decimals;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Words;
import halley.sheet.read.DateText;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import halley.sheet.read.internal.Headers;
import java.util.Arrays;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells a triangle's labels from its amounts, by how they look. */
final class TriangleLabelReader {
  /** Numbers between these may be dates. */
  static final int EARLIEST_SERIAL = 20_000;

  static final int LATEST_SERIAL = 80_000;

  private static final Set<Double> MONTHS_IN_A_PERIOD = Set.of(3.0, 6.0, 12.0);
  private static final Pattern YEAR = Pattern.compile("(?<!\\d)(?:19|20)\\d\\d(?!\\d)");
  private static final Pattern THOUSANDS = Pattern.compile("(?<!\\d)000(?!\\d)");

  private static final Pattern DIGIT = Pattern.compile("\\d");

  private final Range range;

  TriangleLabelReader(Range range) {
    this.range = range;
  }

  /** Tells whether a row holds no amount at all. An error value counts as an amount gone wrong. */
  boolean isWordsOnly(int row) {
    return Arrays.stream(range.filledColumns(row))
        .noneMatch(c -> range.looksNumeric(row, c) || range.cell(row, c) instanceof CellError);
  }

  /** Returns the column that a row heads as the origin, or -1. */
  int originColumnIn(int row) {
    return Arrays.stream(Headers.ORIGIN.columnsIn(range, row)).findFirst().orElse(-1);
  }

  boolean hasDigit(int row, int column) {
    return DIGIT.matcher(range.cell(row, column).display()).find();
  }

  /** Tells whether a label is a place in the calendar: 2023, 2023Q1, AY2023, 202303 or a date. */
  boolean isCalendar(int row, int column) {
    return YEAR.matcher(range.cell(row, column).display()).find()
        || number(row, column) > EARLIEST_SERIAL;
  }

  /** Tells whether a header has digits that could count periods, unlike "EP 000s" or "EP 2024". */
  boolean countsInDigits(int row, int column) {
    Cell header = range.cell(row, column);
    return range.looksNumeric(row, column)
        || isWorded(row, column)
        || (hasDigit(row, column)
            && !isCalendar(row, column)
            && !THOUSANDS.matcher(header.display()).find());
  }

  /** Tells whether a header is a period in a report's words, such as "Two years later". */
  boolean isWorded(int row, int column) {
    return WordedPeriodReader.later(range.cell(row, column)) > 0
        || (column + 1 < range.grid().columns()
            && !Headers.ORIGIN.matches(range.cell(row, column))
            && WordedPeriodReader.isFirst(range.cell(row, column), range.cell(row, column + 1)));
  }

  /** Tells whether a header is the "N" of "N, N+1, N+2". */
  boolean startsSeries(int row, int column) {
    return column + 1 < range.grid().columns()
        && !range.isBlank(row, column)
        && range
            .cell(row, column + 1)
            .display()
            .replace(" ", "")
            .equals(Words.trim(range.cell(row, column).display()) + "+1");
  }

  /** Tells whether the first of these rows, which holds numbers, labels the development periods. */
  boolean isNumberedHeader(int[] rows) {
    if (rows.length < 2) {
      return false;
    }
    int row = rows[0];
    int[] below = Arrays.copyOfRange(rows, 1, rows.length);
    int left = Arrays.stream(below).map(range::firstFilled).min().orElse(0);
    double[] numbers =
        Arrays.stream(range.filledColumns(row))
            .mapToDouble(c -> number(row, c))
            .filter(x -> !Double.isNaN(x))
            .toArray();
    if (originColumnIn(row) >= 0) {
      return range.filledColumns(row).length > 2 || countsPeriods(numbers);
    }
    boolean isOrigin = CalendarReader.of(range.cell(row, left), range.dates()).isPresent();
    if (!range.looksNumeric(row, left) && !isOrigin && areOrigins(below, left)) {
      // The corner is blank, or a word of another kind than the labels below it.
      boolean labelsAreNumbers = range.looksNumeric(below[0], left);
      if (range.isBlank(row, left)
          || labelsAreNumbers
          || (hasDigit(below[0], left) && !hasDigit(row, left))) {
        return numbers.length > 1 || range.filledColumns(below[0]).length == 2;
      }
    }
    // As data, 1, 2, 3 would be the oldest origin, and so one longer than the next.
    int longer = lastKnown(row) - lastKnown(below[0]);
    return numbers.length > 1 && countsPeriods(numbers) && (longer != 1 || numbers.length > 4);
  }

  /** Tells whether numbers run 0, 1, 2 or 1, 2, 3 or 12, 24, 36 or the like. */
  private static boolean countsPeriods(double[] numbers) {
    if (numbers.length == 0) {
      return false;
    }
    double step = numbers.length == 1 ? Math.max(1, numbers[0]) : numbers[1] - numbers[0];
    boolean even =
        IntStream.range(0, numbers.length).allMatch(i -> numbers[i] == numbers[0] + i * step);
    return even
        && (step == 1 || MONTHS_IN_A_PERIOD.contains(step))
        && numbers[0] >= 0
        && numbers[0] <= step;
  }

  /** Tells whether a column holds origin labels: words, years, year-months, dates or 1, 2, 3. */
  boolean areOrigins(int[] rows, int column) {
    int[] filled = Arrays.stream(rows).filter(row -> !range.isBlank(row, column)).toArray();
    long words =
        Arrays.stream(filled)
            .filter(
                row ->
                    range.cell(row, column) instanceof Cell.Text
                        && !range.looksNumeric(row, column))
            .count();
    if (2 * words > filled.length) {
      return true;
    }
    double[] labels =
        Arrays.stream(filled)
            .mapToDouble(row -> number(row, column))
            .filter(x -> !Double.isNaN(x))
            .toArray();
    if (labels.length == 0) {
      return false;
    }
    // A label needs an amount beside it, unless it is one of a long run that is still to be filled.
    boolean allHaveAmounts = Arrays.stream(filled).allMatch(row -> lastKnown(row) > column);
    if (labels.length == 1) {
      return allHaveAmounts && areYears(labels);
    }
    // As amounts, 21, 22, 23 would be a rare run, and rarer still with more columns than origins.
    boolean shortYears =
        (labels.length > 3 || lastKnown(filled[0]) - column >= labels.length)
            && IntStream.range(0, labels.length)
                .allMatch(i -> labels[i] == Math.rint(labels[0]) + i && labels[i] < 100);
    return (allHaveAmounts || labels.length > 3)
        && (shortYears || runLikePeriods(labels) || areWrittenDates(labels));
  }

  /** Tells whether labels are all like 20231231, or all like 2023.1 and at most a year apart. */
  private static boolean areWrittenDates(double[] labels) {
    boolean parts =
        Arrays.stream(labels)
                .allMatch(
                    x ->
                        isYear(Math.floor(x))
                            && Decimals.exact(x).matches("\\d+\\.(0?[1-9]|1[12])"))
            && IntStream.range(1, labels.length)
                .allMatch(
                    i -> labels[i] != labels[i - 1] && Math.abs(labels[i] - labels[i - 1]) < 1.001);
    return parts
        || Arrays.stream(labels)
            .allMatch(x -> x == Math.rint(x) && DateText.of(Decimals.exact(x)).isDate());
  }

  private static boolean runLikePeriods(double[] labels) {
    double sign = Math.signum(labels[1] - labels[0]);
    double[] steps =
        IntStream.range(1, labels.length)
            .mapToDouble(i -> sign * (labels[i] - labels[i - 1]))
            .toArray();
    if (Arrays.stream(steps).anyMatch(step -> step <= 0)) {
      return false;
    }
    boolean mostlyOne = 2 * Arrays.stream(steps).filter(step -> step == 1).count() >= steps.length;
    boolean yearAndPart =
        Stream.of(10, 100)
            .anyMatch(
                parts ->
                    Arrays.stream(labels)
                        .allMatch(
                            x ->
                                isYear(Math.floor(x / parts)) && x % parts > 0 && x % parts <= 12));
    boolean dates =
        labels[0] > EARLIEST_SERIAL
            && labels[0] < LATEST_SERIAL
            && Arrays.stream(steps)
                .allMatch(
                    days ->
                        days > 27 && days < 367 && Math.abs(Math.IEEEremainder(days, 30.44)) < 2.6);
    return (mostlyOne && (areYears(labels) || labels[0] == 0 || labels[0] == 1))
        || (yearAndPart && Arrays.stream(steps).anyMatch(step -> step <= 3))
        || (dates && (labels.length > 2 || Math.rint(steps[0] / 365.25) == 1));
  }

  static boolean areYears(double[] labels) {
    return Arrays.stream(labels).allMatch(TriangleLabelReader::isYear);
  }

  private static boolean isYear(double label) {
    return label >= 1900 && label <= 2200 && label == Math.rint(label);
  }

  /** Returns a label's number, or NaN. */
  double number(int row, int column) {
    return Label.of(range.cell(row, column)).number();
  }

  int lastKnown(int row) {
    return Arrays.stream(range.filledColumns(row))
        .filter(c -> !TriangleShapeReader.isFuture(range.cell(row, c)))
        .max()
        .orElse(-1);
  }
}
