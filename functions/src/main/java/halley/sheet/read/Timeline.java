package halley.sheet.read;

import halley.numerics.Decimals;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The times of a {@link History}, in order, and how often they come. */
public final class Timeline {
  private static final Pattern PART =
      Pattern.compile(
          "(\\d{4})\\s*[-/]?\\s*(?:[qt]([1-4])|m?(0[1-9]|1[0-2]))|[qt]([1-4])\\s*[-/]?\\s*(\\d{4})");
  private static final double DAY = 1 / 365.25;
  private static final int TRADING_DAYS = 250;

  /** From Thursday to the Tuesday after Easter is still one trading day. */
  private static final double LONG_WEEKEND = 5.5 * DAY;

  private static final int FIRST_SERIAL = 10_000;

  private final @Nullable Column column;
  private final int[] records;
  private final double[] times;

  /** Whether the times are in years, and not a counter. */
  private final boolean dated;

  private final double spacing;

  private Timeline(@Nullable Column column, int[] records, double[] times, boolean dated) {
    this.column = column;
    this.records = records;
    this.times = times;
    this.dated = dated;
    double[] steps =
        IntStream.range(1, times.length)
            .mapToDouble(i -> times[i] - times[i - 1])
            .sorted()
            .toArray();
    spacing = steps.length == 0 ? Double.NaN : steps[(steps.length - 1) / 2];
  }

  /** Reads the times of some records. Numbers under no header of time must already be in order. */
  static Timeline read(
      Records all, @Nullable Column column, boolean headed, int[] records, Notes notes) {
    if (column == null) {
      return new Timeline(
          null, records, Arrays.stream(records).mapToDouble(all::row).toArray(), false);
    }
    DoubleSummaryStatistics numbers =
        Arrays.stream(records)
            .mapToDouble(record -> Label.of(column.cell(record)).number())
            .summaryStatistics();
    boolean plain = numbers.getMin() < FIRST_SERIAL;
    double[] times =
        Arrays.stream(records)
            .mapToDouble(record -> plain ? column.number(record) : years(column, record))
            .toArray();
    if (areYears(numbers)) {
      placeWithinYears(times);
    }
    int rises = (int) IntStream.range(1, times.length).filter(i -> times[i] > times[i - 1]).count();
    int falls = (int) IntStream.range(1, times.length).filter(i -> times[i] < times[i - 1]).count();
    if (plain && headed && falls == 0 && rises < times.length / 2) {
      // Such as a year beside each of its quarters.
      return read(all, null, false, records, notes);
    }
    if (!headed && column.looksNumeric(records[0]) && Math.max(rises, falls) < times.length - 1) {
      throw SheetException.wrongInput(
          all.range().name()
              + ": has two columns, and the first is not times in order; head it date, or pick a"
              + " series with the option column");
    }
    int[] order =
        IntStream.range(0, times.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> times[i]))
            .mapToInt(i -> i)
            .toArray();
    for (int i = 1; i < order.length; i++) {
      if (times[order[i]] == times[order[i - 1]]) {
        throw SheetException.wrongInput(
            column.place(records[order[i]])
                + ": "
                + Words.quote(column.cell(records[order[i]]))
                + " is there twice");
      }
    }
    if (falls > 0) {
      notes.add(
          all.range().name()
              + ": the rows were "
              + (rises == 0 ? "newest first" : "out of order")
              + ", and were sorted by time");
    }
    return new Timeline(
        column,
        Arrays.stream(order).map(i -> records[i]).toArray(),
        Arrays.stream(order).mapToDouble(i -> times[i]).toArray(),
        !plain || areYears(numbers));
  }

  private static boolean areYears(DoubleSummaryStatistics numbers) {
    return numbers.getMin() > 1700 && numbers.getMax() < 2300;
  }

  /**
   * Reads 2000.01 to 2000.12 as months, and a year on each of 4 or 12 rows as its quarters or
   * months.
   */
  private static void placeWithinYears(double[] times) {
    DoubleUnaryOperator month = time -> Math.rint(100 * (time % 1));
    if (Arrays.stream(times)
        .allMatch(
            time ->
                Math.abs(100 * (time % 1) - month.applyAsDouble(time)) < 1e-6
                    && month.applyAsDouble(time) >= 1
                    && month.applyAsDouble(time) <= 12)) {
      Arrays.setAll(times, i -> Math.floor(times[i]) + month.applyAsDouble(times[i]) / 12);
      return;
    }
    int[] starts = IntStream.range(1, times.length).filter(i -> times[i] != times[i - 1]).toArray();
    int rows = starts.length < 2 ? 0 : starts[1] - starts[0];
    if ((rows == 4 || rows == 12)
        && starts[0] <= rows
        && IntStream.range(0, times.length)
            .allMatch(i -> times[i] == times[0] + Math.floorDiv(i + rows - starts[0], rows))) {
      double first = times[0];
      Arrays.setAll(times, i -> first + (i + rows - starts[0] + 1.0) / rows);
    }
  }

  private static double years(Column column, int record) {
    Matcher part = PART.matcher(Words.label(column.cell(record).display()));
    if (part.matches()) {
      String quarter = part.group(2) != null ? part.group(2) : part.group(4);
      int month = quarter == null ? Integer.parseInt(part.group(3)) : 3 * Integer.parseInt(quarter);
      return Integer.parseInt(part.group(1) != null ? part.group(1) : part.group(5)) + month / 12.0;
    }
    LocalDate date = column.date(record);
    if (date == null) {
      throw SheetException.wrongInput(
          column.place(record) + ": is blank, so its value has no date");
    }
    return 1970 + (double) date.toEpochDay() * DAY;
  }

  int[] records() {
    return records;
  }

  /** Returns the number of times. */
  public int size() {
    return times.length;
  }

  /** Tells whether the times were given, so that the order is known. */
  public boolean isGiven() {
    return column != null;
  }

  /** Returns a time, by which two series can be matched. */
  public double time(int index) {
    return times[index];
  }

  Cell label(int index) {
    return column == null ? Cell.of(index + 1) : column.cell(records[index]);
  }

  private boolean isDaily() {
    return dated && spacing < 2 * DAY;
  }

  /** Tells whether a time is one usual step after the one before. */
  boolean follows(int index) {
    double step = times[index] - times[index - 1];
    return isDaily() ? step < LONG_WEEKEND : step > spacing / 2 && step < 1.6 * spacing;
  }

  /** Returns how many values a year the dates show: 250 for working days. */
  public OptionalDouble perYear() {
    if (!dated || times.length < 2) {
      return OptionalDouble.empty();
    }
    if (isDaily()) {
      long weekends =
          IntStream.range(1, times.length).filter(i -> times[i] - times[i - 1] > 1.5 * DAY).count();
      return OptionalDouble.of(
          weekends * 10 < times.length && times.length > 7 ? 365 : TRADING_DAYS);
    }
    double mean =
        IntStream.range(1, times.length)
            .filter(this::follows)
            .mapToDouble(i -> times[i] - times[i - 1])
            .average()
            .orElseThrow();
    return OptionalDouble.of(mean > 1.5 ? 1 / mean : Math.rint(1 / mean));
  }

  /** Refuses a frequency that the dates contradict. */
  public void checkPerYear(String place, double perYear) {
    double shown = perYear().orElse(perYear);
    // Daily values are counted as 250 to 365 a year.
    double slack = isDaily() ? 1.5 : 1.06;
    if (shown > slack * perYear || perYear > slack * shown) {
      throw SheetException.outOfDomain(
          "%s: means %s values a year, but the dates show %s"
              .formatted(place, Decimals.rounded(perYear, 4), Decimals.rounded(shown, 4)));
    }
  }
}
