package halley.reserving;

import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Column;
import halley.sheet.read.Field;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import halley.sheet.read.Records;
import halley.sheet.read.RowTally;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.Headers;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Reads a list of dated payments into a triangle. */
final class PaymentReader {

  private PaymentReader() {}

  static PaymentTriangle read(
      Range claims, Cell asOfCell, Period period, TextFormat format, Notes notes) {
    List<Field> fields = List.of(Headers.ORIGIN_DATE, Headers.PAYMENT_DATE, Headers.PAID);
    Records records = Records.read(claims, List.of(fields), fields, format, notes);
    Column origins = records.column(Headers.ORIGIN_DATE);
    Column dates = records.column(Headers.PAYMENT_DATE);
    Column amounts = records.column(Headers.PAID);
    if (AmountHeaderReader.saysCumulative(Cell.of(amounts.header()))) {
      throw SheetException.wrongInput(
          "%s: the header %s says that the amounts are cumulative, but they would be added up as payments; CHAINLADDER and the other reserving functions read such a table as it is, as a triangle in long form"
              .formatted(claims.name(), Words.quote(Cell.of(amounts.header()))));
    }
    Snapshots snapshots = new Snapshots();
    double year = Label.of(asOfCell).number();
    LocalDate asOf =
        isYear(year) ? LocalDate.of((int) year, 12, 31) : dates.date(asOfCell, () -> "as_of");
    PaymentTriangle triangle = new PaymentTriangle(period, asOf);
    RowTally tally = new RowTally(records);
    for (int record = 0; record < records.size(); record++) {
      LocalDate origin = date(origins, record, period, y -> LocalDate.of(y, 1, 1));
      if (isYear(dates.storedNumber(record)) && !Period.YEAR.endsOn(asOf)) {
        throw SheetException.wrongInput(
            dates.place(record)
                + ": is a year, but an as_of within a year needs the dates of payment");
      }
      LocalDate paid = date(dates, record, period, y -> LocalDate.of(y, 12, 31));
      double amount = amounts.number(record);
      if (origin == null || paid == null || Double.isNaN(amount)) {
        tally.add("left out for a blank date or amount", record);
      } else if (paid.isBefore(origin)) {
        throw SheetException.outOfDomain(
            dates.place(record) + ": " + paid + " is before the claim's origin, " + origin);
      } else if (paid.isAfter(asOf)) {
        tally.add("left out as paid after as_of", record);
      } else if (triangle.age(origin) >= PaymentTriangle.MOST_ORIGINS) {
        throw SheetException.outOfDomain(
            origins.place(record)
                + ": "
                + origin
                + " is past the limit of "
                + PaymentTriangle.MOST_ORIGINS
                + " origins");
      } else {
        triangle.add(origin, paid, amount);
        snapshots.add(origin, paid, amount);
      }
    }
    tally.report(notes);
    if (snapshots.neverFall()) {
      notes.add(
          claims.name()
              + ": the amounts of an origin never fall from one date to the next, but were added up"
              + " as payments; if they are cumulative, give the table to CHAINLADDER as it is");
    }
    if (triangle.increments().length == 0) {
      throw SheetException.noData(claims.name() + ": has no payment by " + asOf);
    }
    if (!period.endsOn(asOf)) {
      notes.add(
          "as_of is not the end of a period: every diagonal is valued that far into its period, and"
              + " a projection of the newest origin covers all of it, claims still to occur"
              + " included");
    }
    return triangle;
  }

  /** Watches for a table of amounts paid to date, which has one row for each origin and date. */
  private static final class Snapshots {
    private final Map<LocalDate, NavigableMap<LocalDate, Double>> amounts = new HashMap<>();
    private boolean isPossible = true;
    private int rows;

    void add(LocalDate origin, LocalDate paid, double amount) {
      if (isPossible) {
        NavigableMap<LocalDate, Double> own =
            amounts.computeIfAbsent(origin, unused -> new TreeMap<>());
        Map.Entry<LocalDate, Double> before = own.lowerEntry(paid);
        Map.Entry<LocalDate, Double> after = own.higherEntry(paid);
        isPossible =
            own.put(paid, amount) == null
                && (before == null || before.getValue() <= amount)
                && (after == null || after.getValue() >= amount);
        rows++;
      }
    }

    boolean neverFall() {
      return isPossible && rows - amounts.size() >= 3;
    }
  }

  private static boolean isYear(double number) {
    return TriangleLabelReader.areYears(new double[] {number});
  }

  /** As a serial number, 2019 would be a day in 1905. */
  private static @Nullable LocalDate date(
      Column column, int record, Period period, IntFunction<LocalDate> inYear) {
    double number = column.storedNumber(record);
    if (!isYear(number)) {
      return column.date(record);
    }
    if (period != Period.YEAR) {
      throw SheetException.wrongInput(
          column.place(record)
              + ": "
              + (int) number
              + " is a year, but shorter periods need dates");
    }
    return inYear.apply((int) number);
  }
}
