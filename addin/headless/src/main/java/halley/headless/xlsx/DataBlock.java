package halley.headless.xlsx;

import halley.sheet.Cell;
import halley.sheet.catalogue.Address;
import halley.sheet.read.DateText;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFTable;
import org.apache.poi.xssf.usermodel.XSSFTableColumn;
import org.jspecify.annotations.Nullable;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTTable;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTTableColumn;

/**
 * The data that a load replaces, as they lie on their sheet.
 *
 * @param area the cells in use, with any header but without totals
 * @param headerRows 1 if the area starts with a header, or else 0
 */
record DataBlock(XSSFSheet sheet, Address area, int headerRows, @Nullable XSSFTable table) {
  static DataBlock of(XSSFTable table) {
    Address all = StoredCells.address(table.getXSSFSheet(), table.getCTTable().getRef());
    return new DataBlock(
        table.getXSSFSheet(),
        all.resized(all.rows() - table.getTotalsRowCount(), all.columns()),
        table.getHeaderRowCount(),
        table);
  }

  /**
   * Takes a range without its empty last rows and columns. Whether it has a header is found later.
   */
  static DataBlock of(XSSFSheet sheet, Address range) {
    Address used = range.corner();
    for (int row = range.firstRow();
        row <= Math.min(range.lastRow(), sheet.getLastRowNum());
        row++) {
      XSSFRow line = sheet.getRow(row);
      for (int column = range.firstColumn();
          line != null && column <= Math.min(range.lastColumn(), line.getLastCellNum());
          column++) {
        used =
            isFilled(sheet, row, column)
                ? used.around(Address.of(range.sheet(), row, column))
                : used;
      }
    }
    return new DataBlock(sheet, used, 0, null);
  }

  static boolean isFilled(XSSFSheet sheet, int row, int column) {
    XSSFCell cell = StoredCells.find(sheet, row, column);
    return cell != null
        && (cell.getCTCell().isSetF() || !(StoredCells.read(cell) instanceof Cell.Blank));
  }

  DataBlock withHeader() {
    return new DataBlock(sheet, area, 1, table);
  }

  int firstDataRow() {
    return area.firstRow() + headerRows;
  }

  int totalsRows() {
    return table == null ? 0 : table.getTotalsRowCount();
  }

  /** Returns a table's column names, or the cells of a row across the block. */
  List<Cell> names(int row) {
    if (table != null) {
      return table.getColumns().stream().map(XSSFTableColumn::getName).map(Cell::of).toList();
    }
    return IntStream.rangeClosed(area.firstColumn(), area.lastColumn())
        .mapToObj(column -> row < 0 ? Cell.BLANK : StoredCells.read(sheet, row, column))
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
        && SheetFormulas.plain(sheet, area.lastRow(), column).isPresent()
        && IntStream.range(Math.min(firstDataRow() + 1, area.lastRow()), area.lastRow())
            .allMatch(row -> isFormula(row, column));
  }

  boolean isFormula(int row, int column) {
    XSSFCell cell = StoredCells.find(sheet, row, column);
    return cell != null && cell.getCTCell().isSetF();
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
        && StoredCells.read(sheet, firstDataRow() - 1, column) instanceof Cell.Text;
  }

  /**
   * Tells whether a column keeps as text what could be read otherwise: dates, or codes in digits.
   */
  boolean keepsText(int column) {
    List<Cell> cells =
        IntStream.rangeClosed(firstDataRow(), area.lastRow())
            .mapToObj(row -> StoredCells.read(sheet, row, column))
            .toList();
    return column <= area.lastColumn()
        && cells.stream().noneMatch(Cell.Numeric.class::isInstance)
        && cells.stream()
            .map(Cell::display)
            .anyMatch(text -> text.matches("\\d+") || DateText.of(text).isDate());
  }

  /** Gives a table its new extent and columns. */
  void resizeTable(Address after, List<Cell> header) {
    if (table == null) {
      return;
    }
    CTTable xml = table.getCTTable();
    for (Cell name : header.subList(area.columns(), header.size())) {
      long id =
          1
              + xml.getTableColumns().getTableColumnList().stream()
                  .mapToLong(CTTableColumn::getId)
                  .max()
                  .orElse(0);
      CTTableColumn column = xml.getTableColumns().addNewTableColumn();
      column.setId(id);
      column.setName(name.display());
    }
    xml.getTableColumns().setCount(header.size());
    xml.setRef(after.resized(after.rows() + totalsRows(), after.columns()).cells());
    if (xml.isSetAutoFilter()) {
      xml.getAutoFilter().setRef(after.cells());
    }
    if (xml.isSetSortState()) {
      xml.unsetSortState();
    }
    table.updateReferences();
    table.updateHeaders();
  }
}
