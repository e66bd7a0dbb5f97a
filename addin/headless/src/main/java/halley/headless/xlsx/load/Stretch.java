package halley.headless.xlsx.load;

import halley.headless.book.Formula;
import halley.headless.syntax.Expr;
import halley.headless.syntax.FormulaText;
import halley.headless.xlsx.Element;
import halley.headless.xlsx.Worksheet;
import halley.headless.xlsx.Xlsx;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.SheetException;
import halley.sheet.catalogue.Address;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Makes the references that spanned a block of data span it again after it has grown or shrunk, so
 * that no total, chart or rule misses rows.
 */
final class Stretch {
  private static final int MAX_PRINTED_ROWS = 200;

  private final Worksheet data;
  private final Map<Integer, Integer> firstFigures = new HashMap<>();
  private final Address before;
  private final Address after;
  private final int firstDataRow;
  private final int totalsRows;
  private final Map<Integer, FormulaText> lastInColumn = new HashMap<>();
  private final Set<Address> leftBehind = new LinkedHashSet<>();
  private int changed;

  /** Takes the block with its header, if it has one, and without its totals. */
  Stretch(Worksheet data, Address before, Address after, int firstDataRow, int totalsRows) {
    this.data = data;
    this.before = before;
    this.after = after;
    this.firstDataRow = firstDataRow;
    this.totalsRows = totalsRows;
  }

  /** Returns how many references were changed. */
  int applyTo(Xlsx file) {
    // Formulas are compared with their neighbours, so none is changed before all are read.
    List<Runnable> changes = new ArrayList<>();
    for (Formula formula : file.book().formulas()) {
      Address area = formula.area();
      if (formula.kind() != Formula.Kind.PIVOT) {
        int counted = changed;
        checkReadable(formula.text(), area.sheet(), "the formula in " + area);
        String text =
            formula
                .text()
                .at(
                    area.firstRow(),
                    area.firstColumn(),
                    cells ->
                        follow(
                            cells, area.sheet(), () -> inFormula(cells, area, file.sheetOf(area))));
        if (isLeftBehind(formula, file.sheetOf(area))) {
          leftBehind.add(area.corner());
        }
        if (changed > counted) {
          changes.add(
              () ->
                  file.sheetOf(area)
                      .enter(formula.kind(), area, parsed(text, area), formula.stored()));
        }
      }
    }
    file.book()
        .names()
        .forEach(name -> checkReadable(FormulaText.of(name.text()), "", "the name " + name.name()));
    changes.forEach(Runnable::run);
    // A template prints the start of a long list, not the hundreds of pages that it may fill.
    boolean keepsPrintArea =
        after.rows() > MAX_PRINTED_ROWS && DataBlock.isInTemplate(file.sheetOf(before));
    file.book().names().stream()
        .filter(name -> !keepsPrintArea || !name.name().equals("_xlnm.Print_Area"))
        .toList()
        .forEach(name -> file.redefine(name, rewrite(name.text(), "")));
    file.charts().forEach(chart -> rewriteFormulas(chart, ""));
    file.pivots().moveSources(file.book(), this::rewrite);
    for (Worksheet sheet : file.sheets()) {
      rewriteRules(sheet);
      sheet.tables().forEach(table -> rewriteFormulas(table.xml(), sheet.name()));
    }
    return changed;
  }

  /**
   * Returns the formulas, other than those that are filled down, with a reference that stays on the
   * old last row.
   */
  Set<Address> leftBehind() {
    return leftBehind;
  }

  private boolean isLeftBehind(Formula formula, Worksheet sheet) {
    Address home = formula.area();
    return after.lastRow() != before.lastRow()
        && !home.meets(before)
        && !goesOnBelow(home, sheet)
        && formula.text().referencesAt(home.firstRow(), home.firstColumn()).stream()
            .anyMatch(
                cells ->
                    RowFormulas.endsOnLastRow(cells, home.sheet(), before)
                        && (cells.lastSheet() != null
                            || inFormula(cells, home, sheet).equals(cells))
                        && (cells.bottom().fixed() || !isFilledDown(home, sheet)));
  }

  /** Tells whether a formula stands beside the old last row, and another beside the new one. */
  private boolean goesOnBelow(Address cell, Worksheet sheet) {
    return cell.sheet().equals(before.sheet())
        && cell.firstRow() == before.lastRow()
        && after.lastRow() > before.lastRow()
        && IntStream.rangeClosed(before.lastRow(), after.lastRow())
            .allMatch(row -> sheet.sheet().formulaAt(row, cell.firstColumn()) != null);
  }

  private static boolean isFilledDown(Address cell, Worksheet sheet) {
    return IntStream.of(-1, 1)
        .anyMatch(away -> RowFormulas.isCopy(sheet, cell.firstRow(), cell.firstColumn(), away));
  }

  /** Formulas that were copies of one another go on sharing one parse. */
  private FormulaText parsed(String text, Address cell) {
    return lastInColumn.compute(
        cell.firstColumn(),
        (column, last) ->
            last != null && last.isAt(cell.firstRow(), column, text)
                ? last
                : FormulaText.of(text, cell.firstRow(), column));
  }

  /** A formula that cannot be read cannot be made to follow the data. */
  private void checkReadable(FormulaText text, String homeSheet, String holder) {
    if (!text.isReadable()
        && text.toString().contains(":")
        && (homeSheet.equals(before.sheet()) || text.toString().contains(before.sheet()))) {
      throw SheetException.wrongInput(
          holder
              + " cannot be read, so its references could not follow the data from "
              + before
              + " to "
              + after.cells()
              + "; resize the range in Excel");
    }
  }

  /** Rewrites the formulas of series, rules, sparklines and calculated columns. */
  private void rewriteFormulas(Element part, String homeSheet) {
    part.descendants(
            "f", "formula", "formula1", "formula2", "calculatedColumnFormula", "totalsRowFormula")
        .filter(formula -> !formula.text().isBlank())
        .forEach(formula -> formula.setText(rewrite(formula.text(), homeSheet)));
  }

  private void rewriteRules(Worksheet sheet) {
    Element frame = sheet.frame();
    UnaryOperator<String> areas =
        list ->
            Arrays.stream(list.split(" "))
                .map(area -> rewrite(area, sheet.name()))
                .collect(Collectors.joining(" "));
    rewriteFormulas(frame, sheet.name());
    frame
        .descendants("conditionalFormatting", "dataValidation")
        .forEach(
            rule -> {
              rule.set("sqref", areas.apply(rule.get("sqref")));
              rule.children("sqref").forEach(list -> list.setText(areas.apply(list.text())));
            });
    frame
        .children("autoFilter")
        .forEach(filter -> filter.set("ref", areas.apply(filter.get("ref"))));
  }

  private String rewrite(String formula, String homeSheet) {
    return FormulaText.of(formula)
        .at(0, 0, cells -> follow(cells, homeSheet, () -> stretched(cells, firstFigure(cells))));
  }

  private Expr.Cells follow(Expr.Cells cells, String homeSheet, Supplier<Expr.Cells> moved) {
    boolean here =
        Objects.requireNonNullElse(cells.sheet(), homeSheet).equalsIgnoreCase(before.sheet())
            && cells.lastSheet() == null;
    Expr.Cells result = here ? moved.get() : cells;
    changed += result.equals(cells) ? 0 : 1;
    return result;
  }

  private Expr.Cells inFormula(Expr.Cells cells, Address home, Worksheet sheet) {
    int row = home.firstRow();
    if (!cells.isRange()) {
      return stretched(cells, firstDataRow);
    }
    boolean isBeside =
        home.sheet().equals(before.sheet()) && row >= firstDataRow && row <= before.lastRow();
    // On row 11, SUM(B$2:B11) is a running total, and SUM(B11:B$20) runs from there to the end.
    if (!cells.bottom().fixed()) {
      boolean endsHere =
          isBeside
              && cells.bottom().index() == row
              && (cells.top().fixed() || cells.top().index() == row);
      return endsHere || (cells.bottom().index() >= before.lastRow() && isFilledDown(home, sheet))
          ? cells
          : stretched(cells, firstFigure(cells));
    }
    boolean startsHere = !cells.top().fixed() && (isBeside || isFilledDown(home, sheet));
    return stretched(
        cells, startsHere ? (isBeside ? row + 1 : cells.top().index()) : firstFigure(cells));
  }

  /**
   * Returns the row on which the figures of a reference's columns start. A column of formulas that
   * look back, as returns do, starts below the first row of data.
   */
  private int firstFigure(Expr.Cells cells) {
    Address area = cells.on(before.sheet());
    return IntStream.rangeClosed(
            Math.max(area.firstColumn(), before.firstColumn()),
            Math.min(area.lastColumn(), before.lastColumn()))
        .map(column -> firstFigures.computeIfAbsent(column, this::firstFigureIn))
        .min()
        .orElse(firstDataRow);
  }

  private int firstFigureIn(int column) {
    int row = before.lastRow();
    while (row > firstDataRow && RowFormulas.isCopy(data, row, column, -1)) {
      row--;
    }
    boolean startsThere =
        RowFormulas.at(data, row, column).isPresent()
            && IntStream.range(firstDataRow, row)
                .noneMatch(
                    above ->
                        RowFormulas.at(data, above, column).isPresent()
                            || (data.sheet().stored(above, column) instanceof Cell.Numeric number
                                && number.value() != 0));
    return startsThere ? row : firstDataRow;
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
