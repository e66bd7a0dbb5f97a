package halley.headless.xlsx;

import halley.headless.formula.Expr;
import halley.headless.formula.Parser;
import halley.sheet.catalogue.Address;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;

/** The formulas that work on the rows of a block of data one by one, and so must grow with it. */
final class RowFormulas {
  private RowFormulas() {}

  /** Tells whether a cell's formula is the one some rows away, filled up or down. */
  static boolean isCopy(XSSFSheet sheet, int row, int column, int rowsAway) {
    Optional<String> other =
        row + rowsAway < 0 ? Optional.empty() : SheetFormulas.plain(sheet, row + rowsAway, column);
    return other.isPresent()
        && other.equals(
            SheetFormulas.plain(sheet, row, column)
                .map(text -> SheetFormulas.copied(text, rowsAway, 0)));
  }

  /**
   * Tells whether a cell's formula has a relative reference that ends on these cells of its row.
   */
  static boolean usesOwnRow(XSSFSheet sheet, int column, Address cellsOfRow) {
    int row = cellsOfRow.firstRow();
    List<Expr.Cells> references = new ArrayList<>();
    SheetFormulas.plain(sheet, row, column)
        .ifPresent(
            text ->
                Parser.rewrite(
                    text,
                    cells -> {
                      references.add(cells);
                      return cells;
                    }));
    return references.stream()
        .anyMatch(
            cells ->
                (cells.sheet() == null || cells.sheet().equalsIgnoreCase(sheet.getSheetName()))
                    && ((!cells.bottom().fixed() && cells.bottom().index() == row)
                        || (!cells.top().fixed() && cells.top().index() == row))
                    && cells.on(cellsOfRow.sheet()).meets(cellsOfRow));
  }

  /**
   * Returns the last cell of a column outside the block that works on its rows and would stop short
   * of the new ones.
   */
  static Optional<Address> leftShort(DataBlock block, Address before, int newLastRow) {
    XSSFSheet sheet = block.sheet();
    int last = before.lastRow();
    XSSFRow line = sheet.getRow(last);
    Address data =
        new Address(before.sheet(), last, before.firstColumn(), last, before.lastColumn());
    return IntStream.range(0, line == null || newLastRow <= last ? 0 : line.getLastCellNum())
        .filter(column -> column < before.firstColumn() || column > before.lastColumn())
        .filter(column -> !block.isFormula(newLastRow, column) && usesOwnRow(sheet, column, data))
        .filter(
            column ->
                IntStream.rangeClosed(1, Math.min(2, last - block.firstDataRow()))
                    .anyMatch(up -> isCopy(sheet, last, column, -up)))
        .mapToObj(column -> Address.of(before.sheet(), last, column))
        .findFirst();
  }

  /** Returns the formula to fill new rows with, as the last row would have it. */
  static String model(DataBlock block, int column, Consumer<String> notes) {
    XSSFSheet sheet = block.sheet();
    int last = block.area().lastRow();
    // The first row often has a formula of its own, so two rows prove nothing.
    boolean odd = last - block.firstDataRow() >= 2 && !isCopy(sheet, last, column, -1);
    int row = odd && isCopy(sheet, last - 1, column, -1) ? last - 1 : last;
    if (odd) {
      notes.accept(
          "%s has another formula than the row above; the new rows copy %s"
              .formatted(
                  Address.of(block.area().sheet(), last, column),
                  Address.of(block.area().sheet(), row, column).cells()));
    }
    return SheetFormulas.copied(
        SheetFormulas.plain(sheet, row, column).orElseThrow(), last - row, 0);
  }
}
