package halley.headless.book;

import halley.headless.formula.Uncalculable;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.GridBuilder;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Message;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Fills what-if tables: each cell is a formula's value with one or two inputs replaced. */
final class DataTables {
  private DataTables() {}

  static Result fill(Formula table, Calculation base) {
    Address area = table.area();
    Address rowInput = table.inputs().rowInput();
    Address columnInput = table.inputs().columnInput();
    if ((rowInput == null && columnInput == null)
        || area.firstRow() == 0
        || area.firstColumn() == 0) {
      throw new Uncalculable("its Data Table has lost an input cell");
    }
    Sheet sheet = base.book().sheet(area.sheet());
    GridBuilder values = new GridBuilder(area.rows(), area.columns());
    Set<Message> reasons = new LinkedHashSet<>();
    DataTableAxes.note(table, base).ifPresent(reasons::add);
    Map<Map<Address, Cell>, Calculation> current = new HashMap<>();
    // One case serves a whole row or column of a table with one input, so go along that first.
    boolean byColumn = columnInput == null;
    for (int cell = 0; cell < area.rows() * area.columns(); cell++) {
      int row = byColumn ? cell % area.rows() : cell / area.columns();
      int column = byColumn ? cell / area.rows() : cell % area.columns();
      Map<Address, Cell> inputs = new HashMap<>();
      if (rowInput != null) {
        inputs.put(rowInput, base.valueAt(sheet, area.firstRow() - 1, area.firstColumn() + column));
      }
      if (columnInput != null) {
        inputs.put(columnInput, base.valueAt(sheet, area.firstRow() + row, area.firstColumn() - 1));
      }
      current.keySet().retainAll(Set.of(inputs));
      Address source = area.cell(columnInput == null ? row : -1, rowInput == null ? column : -1);
      Cell value =
          Calculation.require(current.computeIfAbsent(inputs, base::whatIf).read(source))
              .values()
              .first();
      values.set(row, column, value instanceof Cell.Blank ? Cell.of(0) : value);
      if (value instanceof CellError error) {
        reasons.add(
            new Message(
                "",
                error,
                source + " gives " + error.display() + " for some inputs of this Data Table"));
      }
    }
    return new Result.Calculated(area, values.build(), List.copyOf(reasons));
  }
}
