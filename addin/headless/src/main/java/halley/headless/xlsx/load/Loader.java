package halley.headless.xlsx.load;

import halley.headless.book.Formula;
import halley.headless.syntax.FormulaText;
import halley.headless.xlsx.TablePart;
import halley.headless.xlsx.Worksheet;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.catalogue.Address;
import halley.sheet.read.Range;
import halley.sheet.read.TextFormat;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Replaces the data of a range or table with an export's, and overwrites nothing else. */
public final class Loader {
  private final LoadPlan plan;
  private final DataBlock block;
  private final Worksheet sheet;

  /** The block before and after, with the columns of formulas beside it. */
  private final Address before;

  private final Address after;

  private Loader(LoadPlan plan, int dataRows) {
    this.plan = plan;
    block = plan.block();
    sheet = block.sheet();
    int helpers = block.lastHelperColumn() - block.area().lastColumn();
    before = block.area().resized(block.area().rows(), block.area().columns() + helpers);
    after =
        plan.areaFor(dataRows)
            .resized(plan.areaFor(dataRows).rows(), plan.sources().size() + helpers);
  }

  /** Loads the export, and returns the cells that it now fills. */
  public static Address load(
      DataBlock found,
      String name,
      Range source,
      TextFormat format,
      Map<String, Address> names,
      Consumer<String> notes) {

    Export export = new Export(NumberedList.placed(found, source, notes), notes);
    LoadPlan plan = LoadPlan.of(found, export, name, notes);
    export.dropTotal();
    Address old = found.area();
    if (export.width() == 1 && NumberedList.isOne(plan.block())) {
      export.keepGaps();
    }
    // New columns that are named by words are extras; numbered ones carry a triangle on.
    List<Cell> added =
        plan.header().subList(Math.min(old.columns(), plan.header().size()), plan.header().size());
    boolean extras =
        !added.isEmpty()
            && names(plan.header().subList(0, old.columns()))
                .equals(names(plan.block().names(old.firstRow() + plan.block().headerRows() - 1)))
            && (added.stream().noneMatch(Loader::isNumbered)
                || plan.header().subList(0, old.columns() + 1).stream()
                    .noneMatch(Loader::isNumbered));
    TablePart table = found.table();
    if (table != null && table.isFromQuery() && !added.isEmpty()) {
      notes.accept(
          name
              + ": a query fills this table, so the file's further columns "
              + Words.list(added.stream().map(Cell::display).toList())
              + " were left out");
      plan = plan.withoutNewColumns();
    } else if (extras
        && (plan.block().headerRows() == 0
            || plan.block().lastHelperColumn() > old.lastColumn()
            || new Loader(plan, export.size()).obstacle() != null)) {
      notes.accept(
          name
              + ": has no room for the file's columns "
              + Words.list(added.stream().map(Cell::display).toList())
              + ", which were left out");
      plan = plan.withoutNewColumns();
    }
    new Displacement(plan, export, name, format).check(names, notes);
    new Loader(plan, export.size()).run(export, name, format, notes);
    return plan.areaFor(export.size());
  }

  private void run(Export export, String name, TextFormat format, Consumer<String> notes) {
    String obstacle = obstacle();
    if (obstacle != null) {
      throw SheetException.wrongInput(
          name + " needs " + after + ", but " + obstacle + " is in the way; make room in Excel");
    }
    RowFormulas.leftShort(block, before, after.lastRow())
        .or(() -> RowFormulas.leftShortElsewhere(block, before, after.lastRow()))
        .ifPresent(
            cell -> {
              throw SheetException.wrongInput(
                  "%s needs %s, but the formulas that work on its rows stop at %s; fill them down in Excel, or put them directly to its right"
                      .formatted(
                          name, after, cell.sheet().equals(after.sheet()) ? cell.cells() : cell));
            });
    Map<Integer, List<Typed>> columns = new HashMap<>();
    for (int i = 0; i < plan.sources().size(); i++) {
      int column = before.firstColumn() + i;
      if (plan.sources().get(i) != LoadPlan.CALCULATED) {
        columns.put(column, export.column(plan.sources().get(i), block.keepsText(column), format));
      }
    }
    if (!after.equals(before)) {
      Stretch stretch = new Stretch(sheet, before, after, block.firstDataRow(), block.totalsRows());
      int changed = stretch.applyTo(sheet.file());
      notes.accept(
          "%s: went from %s to %s, and %s followed"
              .formatted(name, before.cells(), after.cells(), Words.count(changed, "reference")));
      if (!stretch.leftBehind().isEmpty()) {
        notes.accept(
            "%s: a reference in %s still ends on row %d, which was the last; change it in Excel if it should end on row %d"
                .formatted(
                    name,
                    Words.list(stretch.leftBehind()),
                    before.lastRow() + 1,
                    after.lastRow() + 1));
      }
    }
    if (sheet.sheet().filters().stream().anyMatch(before::meets)) {
      notes.accept(name + ": its filter still hides the same rows as before; reapply it in Excel");
    }
    write(columns, after.lastRow() > before.lastRow() ? notes : unused -> {});
    block.resizeTable(after, plan.header());
    sheet.readFilters();
  }

  private @Nullable String obstacle() {
    Address needed = after.resized(after.rows() + block.totalsRows(), after.columns());
    Address owned = before.resized(before.rows() + block.totalsRows(), before.columns());
    if (needed.lastRow() >= Grid.SHEET_ROWS || needed.lastColumn() >= Grid.SHEET_COLUMNS) {
      return "the edge of the sheet";
    }
    if (before.columns() > block.area().columns()
        && plan.sources().size() != block.area().columns()) {
      return "the formulas beside it";
    }
    Address all = needed.around(owned);
    for (int column = all.firstColumn(); column <= all.lastColumn(); column++) {
      boolean replaced = column <= before.lastColumn() && !isCalculated(column);
      for (int row = all.firstRow();
          row <= Math.min(all.lastRow(), sheet.sheet().usedRows() - 1);
          row++) {
        Address cell = Address.of(all.sheet(), row, column);
        if (owned.meets(cell)
            ? replaced && before.meets(cell) && block.isFormula(row, column)
            : needed.meets(cell) && DataBlock.isFilled(sheet, row, column)) {
          return (block.isFormula(row, column) ? "the formula in " : "") + cell.cells();
        }
      }
    }
    return Stream.concat(
            sheet.sheet().merged().stream(),
            sheet.tables().stream().map(table -> DataBlock.of(sheet, table).area()))
        .filter(other -> other.meets(needed) && !other.meets(owned))
        .map(Address::cells)
        .findFirst()
        .orElse(null);
  }

  private boolean isCalculated(int column) {
    int index = column - before.firstColumn();
    return column > block.area().lastColumn()
        ? column <= before.lastColumn()
        : index < plan.sources().size() && plan.sources().get(index) == LoadPlan.CALCULATED;
  }

  /**
   * Returns the styles of the columns that get another header in a template. A format follows its
   * header, so that an age is not shown as the date that stood there.
   */
  private Map<Integer, Integer> restyled() {
    Map<Integer, Integer> styles = new HashMap<>();
    if (block.headerRows() == 1 && DataBlock.isInTemplate(sheet)) {
      List<Cell> old = block.names(before.firstRow());
      IntUnaryOperator style =
          index -> sheet.style(block.firstDataRow(), before.firstColumn() + index);
      for (int index = 0; index < plan.header().size(); index++) {
        Cell name = plan.header().get(index);
        int was = Export.position(old, name);
        if (was != index && !isNumbered(name)) {
          styles.put(
              before.firstColumn() + index,
              was >= 0 ? style.applyAsInt(was) : sheet.withGeneralFormat(style.applyAsInt(0)));
        }
      }
    }
    return styles;
  }

  private void write(Map<Integer, List<Typed>> columns, Consumer<String> notes) {
    Map<Integer, Integer> restyled = restyled();
    for (int column = before.firstColumn();
        column <= Math.max(before.lastColumn(), after.lastColumn());
        column++) {
      Content total =
          block.totalsRows() == 0 ? null : Content.take(sheet, before.lastRow() + 1, column);
      int model = Math.min(column, before.lastColumn());
      // A triangle's last row is mostly empty, so its first row shows how a column looks.
      int sample =
          sheet
              .sheet()
              .style(
                  DataBlock.isFilled(sheet, before.lastRow(), model)
                      ? before.lastRow()
                      : block.firstDataRow(),
                  model);
      Formula formula = isCalculated(column) ? RowFormulas.model(block, column, notes) : null;
      List<Typed> values = columns.get(column);
      for (int row = block.firstDataRow();
          row <= Math.max(before.lastRow(), after.lastRow());
          row++) {
        Typed value =
            values != null && row <= after.lastRow()
                ? values.get(row - block.firstDataRow())
                : new Typed(Cell.BLANK, false);
        if (formula == null || row > Math.min(before.lastRow(), after.lastRow())) {
          if (restyled.containsKey(column)) {
            sheet.setStyle(row, column, restyled.get(column));
          }
          writeCell(
              row,
              column,
              value,
              row > after.lastRow() ? null : formula,
              restyled.getOrDefault(column, sample));
        }
      }
      writeHeader(column, model);
      if (total != null) {
        total.putAt(sheet, after.lastRow() + 1, column);
      }
    }
  }

  private void writeCell(int row, int column, Typed value, @Nullable Formula formula, int sample) {
    boolean wasFilled = DataBlock.isFilled(sheet, row, column);
    if (!wasFilled && formula == null && value.value() instanceof Cell.Blank) {
      return;
    }
    if (!wasFilled && sample >= 0 && row >= block.firstDataRow()) {
      sheet.setStyle(row, column, sample);
    }
    if (formula == null) {
      value.enterIn(sheet, row, column);
    } else {
      sheet.enter(
          formula.kind(), Address.of(sheet.name(), row, column), formula.text(), Cell.BLANK);
    }
  }

  private static boolean isNumbered(Cell header) {
    return header.display().matches(".*\\d.*");
  }

  private static List<String> names(List<Cell> header) {
    return header.stream().map(cell -> Words.name(cell.display())).toList();
  }

  private void writeHeader(int column, int model) {
    int index = column - before.firstColumn();
    int row = block.firstDataRow() - 1;
    // A header just above the range gains the labels of new columns.
    boolean labelsNewColumn =
        block.table() == null
            && column > before.lastColumn()
            && index < plan.header().size()
            && row >= 0
            && !DataBlock.isFilled(sheet, row, column);
    if ((block.headerRows() == 0 && !labelsNewColumn) || isCalculated(column)) {
      return;
    }
    Cell name = index < plan.header().size() ? plan.header().get(index) : Cell.BLANK;
    sheet.setStyle(row, column, sheet.style(row, model));
    sheet.enter(row, column, block.table() == null ? name : Cell.of(name.display()));
  }

  /** A cell of a table's totals row, lifted off the sheet to be put down lower or higher. */
  private record Content(Cell value, @Nullable Formula formula, int style) {
    static Content take(Worksheet sheet, int row, int column) {
      Content content =
          new Content(
              sheet.sheet().stored(row, column),
              sheet.sheet().formulaAt(row, column),
              sheet.style(row, column));
      sheet.sheet().edit(row, column, null, 0);
      return content;
    }

    void putAt(Worksheet sheet, int row, int column) {
      sheet.setStyle(row, column, style);
      if (formula == null) {
        sheet.enter(row, column, value);
      } else {
        sheet.enter(
            formula.kind(),
            Address.of(sheet.name(), row, column),
            FormulaText.of(formula.written(), row, column),
            Cell.BLANK);
      }
    }
  }
}
