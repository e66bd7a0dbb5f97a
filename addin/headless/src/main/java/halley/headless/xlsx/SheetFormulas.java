package halley.headless.xlsx;

import halley.headless.formula.Parser;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCalcCell;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCellFormula;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellFormulaType;

/** Reads and edits the text of a sheet's formulas. POI's own methods cannot parse many of them. */
final class SheetFormulas {
  private SheetFormulas() {}

  static Stream<XSSFCell> cellsWithFormulas(XSSFSheet sheet) {
    List<XSSFCell> cells = new ArrayList<>();
    for (Row row : sheet) {
      row.forEach(
          cell -> {
            if (((XSSFCell) cell).getCTCell().isSetF()) {
              cells.add((XSSFCell) cell);
            }
          });
    }
    return cells.stream();
  }

  /** Gives each copy of a shared formula its own text, so that each can be edited alone. */
  static void unshare(XSSFSheet sheet) {
    record Original(String text, int row, int column) {}
    Map<Long, Original> originals = new HashMap<>();
    cellsWithFormulas(sheet)
        .filter(cell -> cell.getCTCell().getF().getT() == STCellFormulaType.SHARED)
        .forEach(
            cell -> {
              CTCellFormula xml = cell.getCTCell().getF();
              Original original =
                  originals.computeIfAbsent(
                      xml.getSi(),
                      unused ->
                          new Original(
                              xml.getStringValue(), cell.getRowIndex(), cell.getColumnIndex()));
              if (Locator.parse(original.text()).isPresent()) {
                put(
                    cell,
                    xml.getStringValue().isEmpty()
                        ? copied(
                            original.text(),
                            cell.getRowIndex() - original.row(),
                            cell.getColumnIndex() - original.column())
                        : xml.getStringValue());
              }
            });
  }

  /** Returns the text of a cell's formula, if it has an ordinary one that can be read. */
  static Optional<String> plain(XSSFSheet sheet, int row, int column) {
    XSSFCell cell = StoredCells.find(sheet, row, column);
    return Optional.ofNullable(cell == null ? null : cell.getCTCell().getF())
        .filter(xml -> xml.getT() == STCellFormulaType.NORMAL)
        .map(CTCellFormula::getStringValue)
        .filter(text -> Locator.parse(text).isPresent());
  }

  static String copied(String formula, int rows, int columns) {
    return Parser.rewrite(formula, cells -> cells.shifted(rows, columns));
  }

  static void put(XSSFCell cell, String formula) {
    remove(cell);
    cell.getCTCell().addNewF().setStringValue(formula);
  }

  static void remove(XSSFCell cell) {
    if (cell.getCTCell().isSetF()) {
      cell.getCTCell().unsetF();
    }
  }

  /**
   * Excel's list of the cells with formulas must not name one without. It rebuilds a missing list.
   */
  static void forgetCalculationOrder(XSSFWorkbook workbook) {
    if (workbook.getCalculationChain() != null) {
      workbook.getCalculationChain().getCTCalcChain().setCArray(new CTCalcCell[0]);
    }
  }
}
