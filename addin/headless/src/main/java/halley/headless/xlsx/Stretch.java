package halley.headless.xlsx;

import halley.headless.formula.Expr;
import halley.headless.formula.Parser;
import halley.headless.formula.SyntaxException;
import halley.sheet.Grid;
import halley.sheet.catalogue.Address;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.xmlbeans.XmlObject;
import org.jspecify.annotations.Nullable;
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
    // Formulas are compared with their neighbours, so none is changed before all are read.
    List<Runnable> changes = new ArrayList<>();
    for (int i = 0; i < workbook.getNumberOfSheets(); i++) {
      String sheet = workbook.getSheetName(i);
      SheetFormulas.cellsWithFormulas(workbook.getSheetAt(i))
          .forEach(
              cell -> {
                CTCellFormula xml = cell.getCTCell().getF();
                String text = rewrite(xml.getStringValue(), sheet, cell);
                if (!text.equals(xml.getStringValue())) {
                  changes.add(() -> xml.setStringValue(text));
                }
              });
    }
    changes.forEach(Runnable::run);
    for (XSSFName name : workbook.getAllNames()) {
      StoredNames.define(
          name, rewrite(Objects.requireNonNullElse(name.getRefersToFormula(), ""), "", null));
    }
    ChartCaches.chartsOf(workbook).stream()
        .flatMap(chart -> ChartCaches.referencesIn(chart).stream())
        .forEach(this::rewriteSeries);
    pivots
        .addressedSources()
        .forEach(source -> source.setRef(rewrite(source.getRef(), source.getSheet(), null)));
    rewriteRules(workbook.getSheet(before.sheet()).getCTWorksheet());
    return changed;
  }

  private void rewriteSeries(XmlObject reference) {
    if (reference instanceof CTNumRef numbers) {
      numbers.setF(rewrite(numbers.getF(), "", null));
    } else if (reference instanceof CTStrRef texts) {
      texts.setF(rewrite(texts.getF(), "", null));
    }
  }

  private void rewriteRules(CTWorksheet sheet) {
    UnaryOperator<List<?>> areas =
        list -> list.stream().map(area -> rewrite(area.toString(), before.sheet(), null)).toList();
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
      sheet.getAutoFilter().setRef(rewrite(sheet.getAutoFilter().getRef(), before.sheet(), null));
    }
  }

  private String rewrite(String formula, String homeSheet, @Nullable XSSFCell home) {
    try {
      return Parser.rewrite(
          formula,
          cells -> {
            boolean here =
                Objects.requireNonNullElse(cells.sheet(), homeSheet)
                        .equalsIgnoreCase(before.sheet())
                    && cells.lastSheet() == null;
            Expr.Cells result = here ? followed(cells, home) : cells;
            changed += result.equals(cells) ? 0 : 1;
            return result;
          });
    } catch (SyntaxException e) {
      return formula;
    }
  }

  private Expr.Cells followed(Expr.Cells cells, @Nullable XSSFCell home) {
    if (home == null
        || !cells.isRange()
        || !home.getSheet().getSheetName().equals(before.sheet())
        || home.getRowIndex() < firstDataRow
        || home.getRowIndex() > before.lastRow()) {
      return stretched(cells, firstDataRow);
    }
    int row = home.getRowIndex();
    // On row 11, SUM(B$2:B11) is a running total, and SUM(B11:B$20) runs from there to the end.
    boolean endsHere = !cells.bottom().fixed() && cells.bottom().index() == row;
    if (endsHere && (cells.top().fixed() || cells.top().index() == row || isFilledDown(home))) {
      return cells;
    }
    return stretched(
        cells, !cells.top().fixed() && cells.bottom().fixed() ? row + 1 : firstDataRow);
  }

  private static boolean isFilledDown(XSSFCell cell) {
    return IntStream.of(-1, 1)
        .anyMatch(
            away ->
                RowFormulas.isCopy(
                    cell.getSheet(), cell.getRowIndex(), cell.getColumnIndex(), away));
  }

  private Expr.Cells stretched(Expr.Cells cells, int latestStart) {
    Address area = cells.on(before.sheet());
    int growth = after.lastRow() - before.lastRow();
    if (area.lastColumn() < before.firstColumn() || area.firstColumn() > before.lastColumn()) {
      return cells;
    }
    if (area.firstRow() > before.lastRow()
        && area.lastRow() <= before.lastRow() + totalsRows
        && area.firstColumn() >= before.firstColumn()
        && area.lastColumn() <= before.lastColumn()) {
      return cells.at(
          cells.top().at(area.firstRow() + growth),
          cells.left(),
          cells.bottom().at(area.lastRow() + growth),
          cells.right());
    }
    if (area.firstRow() > latestStart || area.lastRow() < before.lastRow() || !cells.isRange()) {
      return cells;
    }
    // A reference that had spare rows keeps them, unless the data outgrow it. One that takes in
    // cells to the left, which are not the load's to drop, never shrinks.

    int bottom =
        area.rows() < Grid.SHEET_ROWS && area.lastRow() <= before.lastRow() + totalsRows
            ? area.lastRow()
                + (area.firstColumn() < before.firstColumn() ? Math.max(0, growth) : growth)
            : Math.max(area.lastRow(), after.lastRow());
    return cells.at(
        cells.top(), cells.left(), cells.bottom().at(bottom), cells.right().at(lastColumn(area)));
  }

  /** Only a reference to all the columns, or to all but a column of labels, takes in new ones. */
  private int lastColumn(Address area) {
    int skipped = area.firstColumn() - before.firstColumn();
    boolean whole =
        area.lastColumn() >= before.lastColumn()
            && (skipped <= 0 || (skipped == 1 && area.columns() > 2));
    if (!whole) {
      return area.lastColumn();
    }
    return area.lastColumn() == before.lastColumn()
        ? Math.max(area.firstColumn(), after.lastColumn())
        : Math.max(area.lastColumn(), after.lastColumn());
  }
}
