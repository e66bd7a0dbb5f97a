package halley.sheet.read;

import halley.numerics.Decimals;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.internal.Whole;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One column of {@link Records}. Each reading fails with the cell's place and value. */
public final class Column {

  private static final Pattern NO_DATE =
      Pattern.compile(
          "(?i)\\s*(null|nat|n/?a|-|[0/.-]+|(1900|0001).?01.?01|01.01.(1900|0001)|1899.12.3[01]|3[01].12.1899)(["
              + " T]0?0:00.*)?\\s*");

  private static final int MAX_DAYS = 100_000;

  private final Records records;
  private final int column;
  private final String header;
  private final Numbers numbers;
  private final Map<Cell, Label> labels = new HashMap<>();

  /** A million policies have a few thousand dates, and reading one from a text is slow. */
  private final Map<String, Optional<LocalDate>> days = new HashMap<>();

  private @Nullable DateOrder order;
  private boolean orderSought;
  private @Nullable HeaderUnit unit;
  private boolean unitSought;
  private boolean read;

  Column(Records records, int column, String header) {
    this.records = records;
    this.column = column;
    this.header = header;
    numbers = records.numbers(column, (row, unused) -> placeOfRow(row));
  }

  /** Returns the header as it is written. */
  public String header() {
    return header;
  }

  /** Returns the unit of time that the header states, which readers ask for on every row. */
  Optional<HeaderUnit> unit() {
    if (!unitSought) {
      unit = HeaderUnit.of(header).orElse(null);
      unitSought = true;
    }
    return Optional.ofNullable(unit);
  }

  /** Returns the header as it was before the option {@code columns} gave the column its part. */
  public String written() {
    return Words.trim(records.range().picks().written(column, Cell.of(header)).display());
  }

  /** Returns the column's position in the range, from 0. */
  public int index() {
    return column;
  }

  /** Names a record's cell: "data, row 5, column 2 (event)". */
  public String place(int record) {
    return placeOfRow(records.row(record));
  }

  private String placeOfRow(int row) {
    String written = written();
    return records.range().fullPlace(row, column) + (written.isEmpty() ? "" : " (" + written + ")");
  }

  /**
   * Returns the largest size of a number in this column of the table that these rows were selected
   * from, or 0.
   */
  double largestBeforeSelection() {
    Whole whole = records.range().picks().whole();
    return whole == null ? 0 : whole.largest(column);
  }

  /** Tells whether the option {@code columns} gave the column its part. */
  public boolean isNamed() {
    return records.range().picks().isNamed(column);
  }

  /** Returns a number, or NaN for a blank. */
  public double number(int record) {
    markRead();
    return numbers.at(records.row(record), column);
  }

  private void markRead() {
    if (!read) {
      read = true;
      records.wasRead(column);
    }
  }

  /** Returns the number that a cell holds as such, or NaN for anything else. */
  public double storedNumber(int record) {
    return records.range().grid().number(records.row(record), column);
  }

  /** Returns a number that must be 0 or more, or NaN for a blank. */
  public double notNegative(int record) {
    double value = number(record);
    if (value < 0) {
      throw SheetException.outOfDomain(
          place(record) + ": must be 0 or more, but is " + Decimals.brief(value));
    }
    return value + 0.0;
  }

  /** Returns a number that must be there, and be 0 or more. */
  public double required(int record) {
    double value = notNegative(record);
    if (Double.isNaN(value)) {
      throw SheetException.wrongInput(place(record) + ": is blank, but is required");
    }
    return value;
  }

  /** Returns a whole number that must be there, and be 0 or more. */
  public int whole(int record) {
    return (int) Scalars.whole(Cell.of(required(record)), Integer.MAX_VALUE, () -> place(record));
  }

  /** Tells whether a record's cell is a number, or a text that reads as one. */
  public boolean looksNumeric(int record) {
    return records.range().looksNumeric(records.row(record), column);
  }

  /** Tells whether a record's cell is empty. */
  public boolean isBlank(int record) {
    return records.range().isBlank(records.row(record), column);
  }

  /** Tells whether a record's cell holds {@code #N/A}, as a figure that a result does not give. */
  public boolean isNotAvailable(int record) {
    return records.range().cell(records.row(record), column) == CellError.NA;
  }

  /** Returns a code or name, or null for a blank. */
  public @Nullable Label label(int record) {

    Cell cell = cell(record);
    return cell.isBlank() ? null : labels.computeIfAbsent(cell, Label::of);
  }

  /** Returns a date, or null for a blank or for what links and databases put in place of one. */
  public @Nullable LocalDate date(int record) {
    Cell cell = cell(record);
    if (!(cell instanceof Cell.Text text) || days.size() >= MAX_DAYS) {
      return readDate(cell, record);
    }
    Optional<LocalDate> day = days.get(text.value());
    if (day == null) {
      day = Optional.ofNullable(readDate(cell, record));
      days.put(text.value(), day);
    }
    return day.orElse(null);
  }

  private @Nullable LocalDate readDate(Cell cell, int record) {
    if (cell.isBlank()
        || (cell instanceof Cell.Numeric number
            ? number.value() >= 0 && number.value() <= 2
            : isNoDate(cell))) {
      return null;
    }
    return date(cell, () -> place(record));
  }

  private static boolean isNoDate(Cell cell) {
    return NO_DATE.matcher(cell.display()).matches();
  }

  /** Reads a date from elsewhere, such as an option, by the conventions of this column. */
  public LocalDate date(Cell cell, Supplier<String> place) {
    return Scalars.date(cell, records.range().dates(), this::dateOrder, place);
  }

  /** Tells whether a record's date is a serial number that was read in the usual date system. */
  public boolean isUsualSerial(int record) {
    return records.range().dates() == Dates.FROM_1900 && cell(record) instanceof Cell.Numeric;
  }

  private @Nullable DateOrder dateOrder() {
    if (!orderSought) {
      order = records.dateOrder(column);
      orderSought = true;
    }
    return order;
  }

  /** Returns a record's cell, unless it holds an error value. */
  public Cell cell(int record) {
    markRead();
    Cell cell = records.range().cell(records.row(record), column);
    if (cell instanceof CellError error) {
      throw Range.passOn(place(record), error);
    }
    return cell;
  }
}
