package halley.headless.xlsx;

import halley.headless.formula.Expr;
import halley.headless.formula.Parser;
import halley.headless.formula.SyntaxException;
import halley.sheet.Grid;
import halley.sheet.catalogue.Address;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.xmlbeans.XmlObject;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTNumRef;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTStrRef;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCellFormula;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTWorksheet;

/**
 * Makes the references that spanned a block of data span it again after it has grown or shrunk, so
 * that no total, chart or rule misses rows.
 */
final class Stretch {
  private final Address before;
  private final Address after;
  private final int firstDataRow;
  private final int totalsRows;
  private int changed;

  /** Takes the block with its header, if it has one, and without its totals. */
  Stretch(Address before, Address after, int firstDataRow, int totalsRows) {
    this.before = before;
    this.after = after;
    this.firstDataRow = firstDataRow;
    this.totalsRows = totalsRows;
  }

  /** Returns how many references were changed. */
  int applyTo(XSSFWorkbook workbook, Pivots pivots) {
    for (int i = 0; i < workbook.getNumberOfSheets(); i++) {
      String sheet = workbook.getSheetName(i);
      SheetFormulas.cellsWithFormulas(workbook.getSheetAt(i))
          .forEach(
              cell -> {
                CTCellFormula xml = cell.getCTCell().getF();
                String text = rewrite(xml.getStringValue(), sheet, cell.getRowIndex());
                if (!text.equals(xml.getStringValue())) {
                  xml.setStringValue(text);
                }
              });
    }
    for (XSSFName name : workbook.getAllNames()) {
      StoredNames.define(
          name, rewrite(Objects.requireNonNullElse(name.getRefersToFormula(), ""), "", -1));
    }
    ChartCaches.chartsOf(workbook).stream()
        .flatMap(chart -> ChartCaches.referencesIn(chart).stream())
        .forEach(this::rewriteSeries);
    pivots
        .addressedSources()
        .forEach(source -> source.setRef(rewrite(source.getRef(), source.getSheet(), -1)));
    rewriteRules(workbook.getSheet(before.sheet()).getCTWorksheet());
    return changed;
  }

  private void rewriteSeries(XmlObject reference) {
    if (reference instanceof CTNumRef numbers) {
      numbers.setF(rewrite(numbers.getF(), "", -1));
    } else if (reference instanceof CTStrRef texts) {
      texts.setF(rewrite(texts.getF(), "", -1));
    }
  }

  private void rewriteRules(CTWorksheet sheet) {
    UnaryOperator<List<?>> areas =
        list -> list.stream().map(area -> rewrite(area.toString(), before.sheet(), -1)).toList();
    sheet
        .getConditionalFormattingList()
        .forEach(format -> format.setSqref(areas.apply(format.getSqref())));
    if (sheet.isSetDataValidations()) {
      sheet
          .getDataValidations()
          .getDataValidationList()
          .forEach(rule -> rule.setSqref(areas.apply(rule.getSqref())));
    }
    if (sheet.isSetAutoFilter()) {
      sheet.getAutoFilter().setRef(rewrite(sheet.getAutoFilter().getRef(), before.sheet(), -1));
    }
  }

  private String rewrite(String formula, String homeSheet, int homeRow) {
    try {
      return Parser.rewrite(
          formula,
          cells -> {
            boolean here =
                Objects.requireNonNullElse(cells.sheet(), homeSheet)
                        .equalsIgnoreCase(before.sheet())
                    && cells.lastSheet() == null;
            // SUM(B$2:B11) on row 11 is a running total, which ends on its own row and not on the
            // last.
            boolean running =
                homeRow == cells.bottom().index()
                    && homeSheet.equals(before.sheet())
                    && !cells.bottom().fixed();
            Expr.Cells result =
                here && !(running && homeRow <= before.lastRow()) ? stretched(cells) : cells;
            changed += result.equals(cells) ? 0 : 1;
            return result;
          });
    } catch (SyntaxException e) {
      return formula;
    }
  }

  private Expr.Cells stretched(Expr.Cells cells) {
    Address area = cells.on(before.sheet());
    int growth = after.lastRow() - before.lastRow();
    if (area.firstColumn() < before.firstColumn() || area.firstColumn() > before.lastColumn()) {
      return cells;
    }
    if (area.firstRow() > before.lastRow()
        && area.lastRow() <= before.lastRow() + totalsRows
        && area.lastColumn() <= before.lastColumn()) {
      return cells.at(
          cells.top().at(area.firstRow() + growth),
          cells.left(),
          cells.bottom().at(area.lastRow() + growth),
          cells.right());
    }
    if (area.firstRow() < before.firstRow()
        || area.firstRow() > firstDataRow
        || area.lastRow() < before.lastRow()
        || !cells.isRange()) {
      return cells;
    }
    // A reference that had spare rows keeps them, unless the data outgrow it.
    int bottom =
        area.rows() < Grid.SHEET_ROWS && area.lastRow() <= before.lastRow() + totalsRows
            ? area.lastRow() + growth
            : Math.max(area.lastRow(), after.lastRow());
    return cells.at(
        cells.top(), cells.left(), cells.bottom().at(bottom), cells.right().at(lastColumn(area)));
  }

  /** Only a reference to all the columns, or to all but a column of labels, takes in new ones. */
  private int lastColumn(Address area) {
    int skipped = area.firstColumn() - before.firstColumn();
    boolean whole =
        area.lastColumn() >= before.lastColumn()
            && (skipped == 0 || (skipped == 1 && area.columns() > 2));
    if (!whole) {
      return area.lastColumn();
    }
    return area.lastColumn() == before.lastColumn()
        ? Math.max(area.firstColumn(), after.lastColumn())
        : Math.max(area.lastColumn(), after.lastColumn());
  }
}
