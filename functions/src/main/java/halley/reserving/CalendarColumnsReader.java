package halley.reserving;

import halley.reserving.CalendarReader.When;
import halley.reserving.TriangleFrameReader.Frame;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Column;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import halley.sheet.read.Records;
import halley.sheet.read.RowTally;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.HeaderRow;
import halley.sheet.read.internal.Headers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a triangle that has years or dates along the top, as reports print it. They are valuations
 * if the origins run down the side, and origins if development periods or valuations do.
 */
final class CalendarColumnsReader {
  private final Range range;
  private final Notes notes;
  private final @Nullable Cell asOf;
  private final HeaderRow header;
  private final Records records;
  private final List<Column> dated;

  private CalendarColumnsReader(
      HeaderRow header, int[] columns, TriangleOptions options, Notes notes) {
    this.header = header;
    asOf = options.asOf();
    this.notes = notes;
    range = header.range();
    records = header.records(new TextFormat(options.decimal(), null), notes);
    dated = Arrays.stream(columns).mapToObj(records::at).toList();
  }

  /** Returns the triangle, or nothing if the range has no such header. */
  static Optional<Frame> read(Range range, TriangleOptions options, Notes notes) {
    int rowsOfFigures = 0;
    for (int row : Arrays.stream(HeaderRow.top(range)).limit(30).toArray()) {
      int[] columns = calendarColumns(range, row);
      if (columns.length > (rowsOfFigures == 0 ? 1 : 2)) {
        return Optional.of(
            new CalendarColumnsReader(
                    new HeaderRow(gathered(range, row, columns), row), columns, options, notes)
                .read());
      }
      // A caption with a figure, or a row that numbers the columns, may stand above the header.
      rowsOfFigures += range.holdsOnlyWords(row) || range.filledColumns(row).length <= 2 ? 0 : 1;
      if (rowsOfFigures > 1) {
        break;
      }
    }
    return Optional.empty();
  }

  /** An American report spreads each year over several columns, with $ in a cell of its own. */
  private static Range gathered(Range range, int header, int[] dated) {
    if (dated[1] - dated[0] == 1) {
      return range;
    }
    int[] headed = range.filledColumns(header);
    int[] ends =
        IntStream.range(0, range.grid().columns())
            .map(
                column ->
                    Arrays.binarySearch(dated, column) < 0
                        ? column
                        : Arrays.stream(headed)
                            .filter(next -> next > column)
                            .findFirst()
                            .orElse(Math.min(range.grid().columns(), column + dated[1] - dated[0])))
            .toArray();
    return range.showing(
        Grid.view(
            range.grid().usedRows(),
            range.grid().columns(),
            (row, column) ->
                row <= header || ends[column] == column
                    ? range.cell(row, column)
                    : IntStream.range(column, ends[column])
                        .mapToObj(within -> range.cell(row, within))
                        .filter(cell -> !cell.isBlank() && !HeaderRow.isCurrencySign(cell))
                        .findFirst()
                        .orElse(Cell.BLANK)),
        range.picks());
  }

  /**
   * Returns the columns of a row's years or dates, if it is an even run of them after a corner, and
   * has no other number.
   */
  private static int[] calendarColumns(Range range, int row) {
    int[] filled = range.filledColumns(row);
    if (Arrays.stream(filled)
        .mapToDouble(column -> range.grid().number(row, column))
        .anyMatch(number -> number < 1900)) {
      return new int[0];
    }
    int[] columns =
        Arrays.stream(filled)
            .filter(
                column ->
                    !CalendarReader.isPooled(range.cell(row, column))
                        && isPeriod(range, range.cell(row, column)))
            .toArray();
    Map<Cell, When> labels =
        CalendarReader.all(
            Arrays.stream(columns).mapToObj(column -> range.cell(row, column)).toList(),
            range.dates());
    int[] months = labels.values().stream().mapToInt(When::months).sorted().toArray();
    long numbers =
        Arrays.stream(filled)
            .filter(
                column ->
                    range.looksNumeric(row, column) && Arrays.binarySearch(columns, column) < 0)
            .count();
    boolean even =
        months.length > 1
            && months.length == columns.length
            && (columns[0] > 0 || Headers.ORIGIN.columnsIn(range, row).length > 0)
            && numbers == 0
            && IntStream.range(1, months.length)
                .map(k -> months[k] - months[k - 1])
                .allMatch(step -> step > 0 && step <= 12);
    return even ? columns : new int[0];
  }

  /** A serial number is a period's date only on the first or last day of a month. */
  private static boolean isPeriod(Range range, Cell label) {
    double number = Label.of(label).number();
    if (CalendarReader.isSerial(number) && !label.display().matches("20\\d\\d[1-4]")) {
      return number == Math.rint(number)
          && range.dates().day((long) number + 1).getDayOfMonth() <= 2;
    }
    return CalendarReader.of(label, range.dates()).isPresent();
  }

  private Frame read() {
    List<Column> left =
        records.usedColumns().stream()
            .filter(
                column ->
                    (column.index() < dated.get(0).index() || Headers.ORIGIN.matches(top(column)))
                        && !CalendarReader.isPooled(top(column)))
            .toList();
    for (Column side : left) {
      int[] rows =
          rows(
              record ->
                  CalendarReader.isPooled(side.cell(record)) || isPeriod(range, side.cell(record)));
      if (rows.length > 1) {
        boolean originsDown = amounts(side, rows, true) >= amounts(side, rows, false);
        return pivot(side, rows, originsDown);
      }
    }
    for (Column side : left) {
      int[] rows = rows(record -> isDevelopment(side, record));
      if (rows.length > 1 && count(side, rows)) {
        return pivot(side, rows, false);
      }
    }
    throw SheetException.wrongInput(
        "%s, row %d: the columns are headed by years or dates, so the rows need labels on their left: origin years, or development periods such as 12, 24 or \"One year later\"; TRANSPOSE turns a triangle that has none"
            .formatted(range.name(), range.rowNumber(header.row())));
  }

  private Cell top(Column column) {
    return range.cell(header.row(), column.index());
  }

  private int[] rows(IntPredicate isLabelled) {
    return IntStream.range(0, records.size()).filter(this::hasAmounts).filter(isLabelled).toArray();
  }

  private boolean hasAmounts(int record) {
    return dated.stream().anyMatch(column -> column.looksNumeric(record));
  }

  private boolean isDevelopment(Column side, int record) {
    Cell label = side.cell(record);
    return side.looksNumeric(record)
        || WordedPeriodReader.later(label) > 0
        || Words.label(label.display()).matches("(\\p{L}+[ ._+-]*){0,2}\\d{1,3}( ?\\p{L}+)?")
        || (record + 1 < records.size()
            && (WordedPeriodReader.isFirst(label, side.cell(record + 1))
                || side.cell(record + 1)
                    .display()
                    .replace(" ", "")
                    .equals(label.display() + "+1")));
  }

  /**
   * Tells whether labels count periods from the first, and fails if a report's first row is not
   * understood.
   */
  private boolean count(Column side, int[] rows) {
    if (WordedPeriodReader.later(side.cell(rows[0])) == 1
        && rows[0] > 0
        && hasAmounts(rows[0] - 1)) {
      throw SheetException.wrongInput(
          "%s: %s could be the first development period, or another figure; label it \"At end of year\", or leave the row out"
              .formatted(side.place(rows[0] - 1), Words.quote(side.cell(rows[0] - 1))));
    }
    return !(PivotReader.number(side.cell(rows[0])) > 24)
        || PivotReader.number(side.cell(rows[rows.length - 1])) <= 24;
  }

  /** Counts the amounts whose column is later than their row, or else earlier. */
  private long amounts(Column side, int[] rows, boolean later) {
    long count = 0;
    for (Column column : dated) {
      When above = CalendarReader.of(top(column), range.dates()).orElseThrow();
      for (int record : rows) {
        int years =
            CalendarReader.of(side.cell(record), range.dates())
                .map(
                    beside ->
                        above.month() == 0 || beside.month() == 0
                            ? above.year() - beside.year()
                            : above.monthsSince(beside))
                .orElse(0);
        count +=
            (later ? years > 0 : years < 0)
                    && column.looksNumeric(record)
                    && column.number(record) != 0
                ? 1
                : 0;
      }
    }
    return count;
  }

  private Frame pivot(Column side, int[] rows, boolean originsDown) {
    notes.add(
        range.name()
            + ": the years or dates along the top were read as "
            + (originsDown
                ? "valuations, with one origin a row"
                : "origins, with one development period a row"));
    List<Column> columns = new ArrayList<>(dated);
    for (Column column : records.usedColumns()) {
      if (!originsDown && CalendarReader.isPooled(top(column))) {
        columns.add(column);
      } else if (column.index() != side.index()
          && dated.stream().noneMatch(other -> other.index() == column.index())
          && !column.header().isEmpty()) {
        notes.add(
            "%s, column %d: %s is not part of the triangle, and was left out"
                .formatted(range.name(), column.index() + 1, Words.quote(top(column))));
      }
    }
    RowTally tally = new RowTally(records);
    IntStream.range(0, records.size())
        .filter(record -> hasAmounts(record) && Arrays.binarySearch(rows, record) < 0)
        .forEach(
            record ->
                tally.add(
                    "left out, being no " + (originsDown ? "origin" : "development period"),
                    record));
    tally.report(notes);
    List<PivotReader.Entry> entries = new ArrayList<>();
    for (int record : rows) {
      Cell beside = side.cell(record);
      for (Column column : columns) {
        if (!TriangleShapeReader.isFuture(range.cell(records.row(record), column.index()))) {
          entries.add(
              new PivotReader.Entry(
                  originsDown ? beside : top(column),
                  originsDown ? top(column) : beside,
                  record,
                  records.row(record),
                  column));
        }
      }
    }
    PivotReader pivot = new PivotReader(range, entries, asOf, notes);
    pivot
        .repeated()
        .ifPresent(
            twice -> {
              int second = twice.get(1).record();
              String apart =
                  records.apart(twice.get(0).record(), second, twice.get(0).amounts(), side);
              throw SheetException.wrongInput(
                  "%s: %s stands on row %d too%s"
                      .formatted(
                          side.place(second),
                          Words.quote(side.cell(second)),
                          records.rowNumber(twice.get(0).record()),
                          apart.isEmpty() ? "; give the rows of one triangle" : apart));
            });
    return pivot.frame();
  }
}
