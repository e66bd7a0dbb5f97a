package halley.headless.xlsx;

import halley.headless.book.Formula;
import halley.headless.book.Result;
import halley.sheet.Cell;
import halley.sheet.catalogue.Address;
import java.util.Map;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** Stores the result of a formula in its workbook, growing or shrinking a spill. */
final class ResultWriter {
  private final XSSFWorkbook workbook;

  ResultWriter(XSSFWorkbook workbook) {
    this.workbook = workbook;
  }

  void write(Map<Formula, Result> results) {
    // Every spill gives up its old cells first, since another may now need them.
    results.forEach(
        (formula, result) -> {
          if (result instanceof Result.Calculated fresh && !fresh.area().equals(formula.area())) {
            resize(formula.area(), fresh.area());
          }
        });
    results.forEach(
        (formula, result) -> {
          if (result instanceof Result.Calculated fresh && formula.kind() != Formula.Kind.PIVOT) {
            fill(fresh, formula.area());
          }
        });
  }

  private void resize(Address before, Address after) {
    XSSFSheet sheet = workbook.getSheet(before.sheet());
    StoredCells.make(sheet, before.firstRow(), before.firstColumn())
        .getCTCell()
        .getF()
        .setRef(after.cells());
    for (int row = before.firstRow(); row <= before.lastRow(); row++) {
      XSSFRow line = sheet.getRow(row);
      for (int column = before.firstColumn();
          line != null && column <= before.lastColumn();
          column++) {
        XSSFCell cell = line.getCell(column);
        if (cell != null && (row > after.lastRow() || column > after.lastColumn())) {
          StoredCells.write(cell, Cell.BLANK);
        }
      }
    }
  }

  private void fill(Result.Calculated result, Address before) {
    Address area = result.area();
    XSSFSheet sheet = workbook.getSheet(area.sheet());
    for (int row = 0; row < area.rows(); row++) {
      for (int column = 0; column < area.columns(); column++) {
        XSSFCell cell = StoredCells.make(sheet, area.firstRow() + row, area.firstColumn() + column);
        StoredCells.write(cell, result.values().cell(row, column));
        if (row >= before.rows() && before.rows() > 1 && !cell.getCTCell().isSetS()) {
          // A new row looks like the one above it.
          cell.setCellStyle(
              StoredCells.make(sheet, cell.getRowIndex() - 1, cell.getColumnIndex())
                  .getCellStyle());
        }
      }
    }
  }
}
