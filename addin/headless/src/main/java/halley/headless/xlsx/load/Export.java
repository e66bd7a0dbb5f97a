package halley.headless.xlsx.load;

import static java.util.Objects.requireNonNull;

import halley.sheet.Cell;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.DateOrder;
import halley.sheet.read.DateText;
import halley.sheet.read.Label;
import halley.sheet.read.NumberText;
import halley.sheet.read.Range;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.HeaderRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The cells of a CSV export, made ready to go into a sheet. */
final class Export {
  private static final int MOST_TITLES = 30;

  private final Range range;
  private final Consumer<String> notes;
  private int[] rows;
  private List<Cell> header = List.of();
  private int headerRow = -1;

  Export(Range range, Consumer<String> notes) {
    this.range = range;
    this.notes = notes;
    rows = range.filledRows();
  }

  /** Takes as its header the first row that has all these names, if there is one. */
  boolean findHeader(List<Cell> names) {
    for (int i = 0; i < Math.min(rows.length, MOST_TITLES) && !names.isEmpty(); i++) {
      List<Cell> row = row(rows[i]);
      if (names.stream().allMatch(name -> position(row, name) >= 0)) {
        dropTitles(i);
        takeHeader();
        return true;
      }
    }
    return false;
  }

  /**
   * Skips titles, and takes the next row as its header if that holds a word or heads the columns.
   */
  void guessHeader() {
    int titles = 0;
    while (titles < rows.length - 1
        && width() > 1
        && range.filledColumns(rows[titles]).length == 1
        && range.cell(rows[titles], range.firstFilled(rows[titles])) instanceof Cell.Text) {
      titles++;
    }
    dropTitles(titles);
    boolean headsNumbers =
        rows.length > 1
            && IntStream.range(0, width())
                .anyMatch(
                    column ->
                        !isValue(rows[0], column)
                            && isValue(rows[1], column)
                            && (column == 0 || !range.isBlank(rows[0], column)));
    int report =
        headsNumbers || width() < 3
            ? -1
            : HeaderRow.guess(range)
                .map(found -> Arrays.binarySearch(rows, found.row()))
                .orElse(-1);
    // A report may have captions above its header, and a section's title below it.
    if (report >= 0
        && Arrays.stream(rows)
            .skip(report + 1L)
            .anyMatch(
                row ->
                    Arrays.stream(range.filledColumns(row))
                            .filter(column -> range.looksNumeric(row, column))
                            .count()
                        > 1)) {
      dropTitles(report);
      takeHeader();
    } else if (headsNumbers) {
      takeHeader();
    }
  }

  private boolean isValue(int row, int column) {
    return range.looksNumeric(row, column)
        || DateText.of(range.cell(row, column).display()).isDate();
  }

  private void dropTitles(int count) {
    if (count > 0) {
      notes.accept(range.name() + ": " + Words.count(count, "title line") + " left out");
    }
    rows = Arrays.copyOfRange(rows, count, rows.length);
  }

  private void takeHeader() {
    header = row(rows[0]);
    headerRow = rows[0];
    rows = Arrays.copyOfRange(rows, 1, rows.length);
  }

  /** Keeps the empty rows below the header, for a list whose values are told apart by position. */
  void keepGaps() {
    int first = headerRow < 0 ? rows[0] : headerRow + 1;
    int last = rows[rows.length - 1];
    int gaps = last - first + 1 - rows.length;
    if (gaps > 0) {
      notes.accept(
          "%s: %s kept, since each row of the list has its number"
              .formatted(range.name(), Words.count(gaps, "empty row")));
      rows = IntStream.rangeClosed(first, last).toArray();
    }
  }

  /** Leaves out a total row, which the sheet's own sums would count twice. */
  void dropTotal() {
    int end = rows.length;
    while (end > 1 && isRemark(rows[end - 1])) {
      end--;
    }
    if (end > 1 && range.endsWithTotal(Arrays.copyOf(rows, end))) {
      notes.accept(
          range.name()
              + ", row "
              + range.rowNumber(rows[end - 1])
              + ": the total row was left out"
              + (end < rows.length ? ", with the remarks after it" : ""));
      rows = Arrays.copyOf(rows, end - 1);
    }
    Arrays.stream(rows)
        .filter(row -> range.saysTotal(row, range.firstFilled(row)))
        .findFirst()
        .ifPresent(
            row ->
                notes.accept(
                    range.name()
                        + ", row "
                        + range.rowNumber(row)
                        + ": looks like a subtotal, but was loaded as data"));
    if (rows.length == 0) {
      throw SheetException.noData(range.name() + ": has no rows of data");
    }
  }

  private boolean isRemark(int row) {
    int first = range.firstFilled(row);
    return range.filledColumns(row).length == 1
        && !isValue(row, first)
        && !range.saysTotal(row, first);
  }

  static int position(List<Cell> header, Cell name) {
    int[] exact =
        IntStream.range(0, header.size())
            .filter(i -> Label.of(header.get(i)).equals(Label.of(name)))
            .toArray();
    String key = Words.name(name.display());
    return exact.length > 0
        ? exact[0]
        : header.stream()
            .map(cell -> Words.name(cell.display()))
            .toList()
            .indexOf(key.isEmpty() ? "?" : key);
  }

  private List<Cell> row(int row) {
    return IntStream.range(0, width())
        .mapToObj(
            column ->
                row == 0 && range.picks().isNamed(column)
                    ? Cell.of(requireNonNull(range.picks().renamed().get(column)).part())
                    : range.cell(row, column))
        .toList();
  }

  /** Returns a column's header with any unit that it stated before it was renamed. */
  Cell headerWithUnit(int column) {
    return range.cell(headerRow, column);
  }

  /** Lists the file's headers, and the option that gives some of them the sheet's names. */
  String remedy(List<String> missing) {
    return header.isEmpty()
        ? ""
        : "; its columns are %s; say which is which with --columns '%s'"
            .formatted(
                new HeaderRow(range, headerRow).listed(),
                missing.stream().map(name -> name + ":HEADER").collect(Collectors.joining("|")));
  }

  /** Returns the header, which is empty if there is none. */
  List<Cell> header() {
    return header;
  }

  int width() {
    return range.grid().columns();
  }

  /** Returns how many empty rows of the file lie between its rows of data, down to one of them. */
  int gapsBefore(int index) {
    return rows[index] - rows[0] - index;
  }

  int size() {
    return rows.length;
  }

  /**
   * Returns a column's values. One that holds only dates becomes dates, unless it is to stay text.
   */
  List<Typed> column(int column, boolean staysText, TextFormat format) {
    List<Cell> cells = Arrays.stream(rows).mapToObj(row -> range.cell(row, column)).toList();
    boolean dates =
        !staysText
            && cells.stream()
                .allMatch(
                    cell ->
                        cell.isBlank()
                            || (cell instanceof Cell.Text && DateText.of(cell.display()).isDate()));
    List<Typed> typed = new ArrayList<>();
    DateOrder order =
        dates && format.dates() == null ? range.dateOrder(rows, column) : format.dates();
    for (int i = 0; i < rows.length; i++) {
      Cell cell = cells.get(i);
      int row = rows[i];
      if (dates && !cell.isBlank()) {
        typed.add(
            Typed.date(
                DateText.of(cell.display()),
                order,
                range.dates(),
                range.place(rows[i], column),
                cell));
      } else {
        if (!staysText) {
          refuseAmbiguous(cell, () -> range.place(row, column));
        }
        boolean code = staysText && cell instanceof Cell.Numeric && cell.display().matches("\\d+");
        typed.add(new Typed(code ? Cell.of(cell.display()) : cell, false));
      }
    }
    return typed;
  }

  /** Fails for a text such as 1,234 that the whole file leaves as either of two numbers. */
  static void refuseAmbiguous(Cell cell, Supplier<String> place) {
    if (cell instanceof Cell.Text && NumberText.of(cell.display()).isAmbiguous()) {
      throw SheetException.wrongInput(
          place.get()
              + ": "
              + Words.quote(cell)
              + " could be two numbers; add --decimal point or --decimal comma");
    }
  }
}
