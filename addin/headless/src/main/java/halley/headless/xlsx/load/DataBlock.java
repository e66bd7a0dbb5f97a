package halley.headless.xlsx.load;

import halley.headless.book.Formula;
import halley.headless.book.ListTable;
import halley.headless.book.Sheet;
import halley.headless.xlsx.TablePart;
import halley.headless.xlsx.Worksheet;
import halley.sheet.Cell;
import halley.sheet.catalogue.Address;
import halley.sheet.read.DateText;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The data that a load replaces, as they lie on their sheet.
 *
 * @param area the cells in use, with any header but without totals
 * @param headerRows 1 if the area starts with a header, or else 0
 */
public record DataBlock(Worksheet sheet, Address area, int headerRows, @Nullable TablePart table) {
  /** Takes a table. */
  public static DataBlock of(Worksheet sheet, TablePart part) {
    ListTable table = part.table();
    return new DataBlock(
        sheet,
        table.area().resized(table.area().rows() - table.totalsRows(), table.area().columns()),
        table.headerRows(),
        part);
  }

  /**
   * Takes a range without its empty last rows and columns. Whether it has a header is found later.
   */
  public static DataBlock of(Worksheet sheet, Address range) {
    Address used = range.corner();
    for (int column = range.firstColumn();
        column <= Math.min(range.lastColumn(), sheet.sheet().usedColumns() - 1);
        column++) {
      int row = Math.min(range.lastRow(), sheet.sheet().usedRows(column) - 1);
      while (row >= range.firstRow() && !isFilled(sheet, row, column)) {
        row--;
      }
      used = row < range.firstRow() ? used : used.around(Address.of(range.sheet(), row, column));
    }
    return new DataBlock(sheet, used, 0, null);
  }

  /**
   * Tells whether a sheet is one of a template's, whose formats and print areas are not the user's.
   */
  static boolean isInTemplate(Worksheet sheet) {
    return sheet.file().book().name("halley_description", sheet.name()) != null;
  }

  static boolean isFilled(Worksheet sheet, int row, int column) {
    return sheet.sheet().at(row, column) != null;
  }

  DataBlock withHeader() {
    return new DataBlock(sheet, area, 1, table);
  }

  int firstDataRow() {
    return area.firstRow() + headerRows;
  }

  int totalsRows() {
    return table == null ? 0 : table.table().totalsRows();
  }

  /** Returns a table's column names, or the cells of a row across the block. */
  List<Cell> names(int row) {
    if (table != null) {
      return table.table().columns().stream().map(Cell::of).toList();
    }
    return IntStream.rangeClosed(area.firstColumn(), area.lastColumn())
        .mapToObj(column -> row < 0 ? Cell.BLANK : sheet.sheet().stored(row, column))
        .toList();
  }

  /**
   * Tells whether the first row has a text, or an empty corner, above something that is not text.
   */
  boolean startsWithHeader() {
    List<Cell> first = names(area.firstRow());
    List<Cell> second = names(area.firstRow() + 1);
    return IntStream.range(0, first.size())
        .anyMatch(
            i ->
                (first.get(i) instanceof Cell.Text
                        || (i == 0 && first.size() > 1 && first.get(0).isBlank()))
                    && !(second.get(i) instanceof Cell.Text));
  }

  /** Tells whether a column is calculated: its last row has a formula, and so do those above. */
  boolean isCalculated(int column) {
    return area.lastRow() >= firstDataRow()
        && RowFormulas.at(sheet, area.lastRow(), column).isPresent()
        && IntStream.range(Math.min(firstDataRow() + 1, area.lastRow()), area.lastRow())
            .allMatch(row -> isFormula(row, column));
  }

  /** Tells whether a formula fills a cell: its own, or an array that starts elsewhere. */
  boolean isFormula(int row, int column) {
    Object content = sheet.sheet().at(row, column);
    return content instanceof Formula || content instanceof Sheet.OldResult;
  }

  /** Returns the last of the columns to the right of a range that work on its rows, one by one. */
  int lastHelperColumn() {
    int last = area.lastColumn();
    while (table == null
        && (area.lastRow() > firstDataRow() || isHeaded(last + 1))
        && isCalculated(last + 1)
        && usesOwnRow(last + 1)) {
      last++;
    }
    return last;
  }

  private boolean usesOwnRow(int column) {
    Address row =
        new Address(area.sheet(), area.lastRow(), area.firstColumn(), area.lastRow(), column - 1);
    return RowFormulas.usesOwnRow(sheet, column, row);
  }

  private boolean isHeaded(int column) {
    return firstDataRow() > 0
        && sheet.sheet().stored(firstDataRow() - 1, column) instanceof Cell.Text;
  }

  /**
   * Tells whether a column keeps as text what could be read otherwise: dates, or codes in digits.
   */
  boolean keepsText(int column) {
    List<Cell> cells =
        IntStream.rangeClosed(firstDataRow(), area.lastRow())
            .mapToObj(row -> sheet.sheet().stored(row, column))
            .toList();
    return column <= area.lastColumn()
        && cells.stream().noneMatch(Cell.Numeric.class::isInstance)
        && cells.stream()
            .map(Cell::display)
            .anyMatch(text -> text.matches("\\d+") || DateText.of(text).isDate());
  }

  /** Gives a table its new extent and columns. */
  void resizeTable(Address after, List<Cell> header) {
    if (table != null) {
      table.resize(after, header.stream().map(Cell::display).toList());
    }
  }
}
