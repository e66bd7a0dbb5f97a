package halley.headless.formula;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.catalogue.Address;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** The operators and functions that take or give a reference. */
final class ReferenceFunctions {
  private ReferenceFunctions() {}

  static void addTo(Map<String, Builtin> functions) {
    functions.put("INDEX", ((Builtin) ReferenceFunctions::index).taking(2, 3));
    functions.put("OFFSET", ((Builtin) ReferenceFunctions::offset).taking(3, 5));
    functions.put("INDIRECT", ((Builtin) ReferenceFunctions::indirect).taking(1, 2));
    functions.put("ROW", ((Builtin) arguments -> numbering(arguments, true)).taking(0, 1));
    functions.put("COLUMN", ((Builtin) arguments -> numbering(arguments, false)).taking(0, 1));
    functions.put("ROWS", size(Grid::rows));
    functions.put("COLUMNS", size(Grid::columns));
    functions.put(
        "ISREF",
        ((Builtin)
                arguments -> Operand.of(Cell.of(!(arguments.operand(0) instanceof Operand.Values))))
            .taking(1, 1));
    functions.put(
        "ANCHORARRAY",
        ((Builtin) arguments -> new Operand.Area(arguments.scope().spill(arguments.area(0))))
            .taking(1, 1));
    Stream.of("MULTIPLE.OPERATIONS", "TABLE")
        .forEach(
            name ->
                functions.put(
                    name, ((Builtin) ReferenceFunctions::multipleOperations).taking(3, 5)));
    functions.put("SINGLE", ((Builtin) ReferenceFunctions::single).taking(1, 1));
  }

  static Address areaOf(Operand operand) {
    if (operand instanceof Operand.Area area) {
      return area.address();
    }
    throw new Coerce.Failure(
        operand instanceof Operand.Values values && values.grid().first() instanceof CellError error
            ? error
            : CellError.VALUE);
  }

  /** Applies ":" (the block around both), " " (the cells in both) or "," (both). */
  static Operand combine(String operator, Operand left, Operand right) {
    if (operator.equals(",")) {
      return new Operand.Areas(
          Stream.of(left, right)
              .flatMap(
                  side ->
                      side instanceof Operand.Areas many
                          ? many.addresses().stream()
                          : Stream.of(areaOf(side)))
              .toList());
    }
    Address a = areaOf(left);
    Address b = areaOf(right);
    if (!a.sheet().equals(b.sheet())) {
      return Operand.of(CellError.VALUE);
    }
    if (operator.equals(":")) {
      return new Operand.Area(a.around(b));
    }
    return a.meets(b) ? new Operand.Area(a.within(b)) : Operand.of(CellError.NULL);
  }

  private static Operand index(Arguments arguments) {
    Operand source = arguments.arrayOperand(0);
    Grid cells = arguments.interpreter().all(source);
    boolean alongRow = arguments.count() == 2 && cells.rows() == 1;
    Grid rows = alongRow ? Grid.BLANK : arguments.single(1);
    Grid columns = arguments.single(alongRow ? 1 : 2);
    if (source instanceof Operand.Values
        && cells.isSingle()
        && cells.first() instanceof CellError) {
      return source;
    }
    if (!rows.isSingle() || !columns.isSingle()) {
      return new Operand.Values(
          Lifting.over(
              List.of(rows, columns),
              at ->
                  cells.cell(
                      Math.max(0, position(at.get(0), cells.rows())),
                      Math.max(0, position(at.get(1), cells.columns())))));
    }
    int row = position(rows.first(), cells.rows());
    int column = position(columns.first(), cells.columns());
    return part(
        arguments,
        source,
        Math.max(0, row),
        Math.max(0, column),
        row < 0 ? cells.rows() : 1,
        column < 0 ? cells.columns() : 1);
  }

  /** Returns a block of an operand, which stays a reference if it was one. */
  static Operand part(
      Arguments arguments, Operand source, int top, int left, int rows, int columns) {
    if (source instanceof Operand.Area area) {
      return new Operand.Area(area.address().cell(top, left).resized(rows, columns));
    }
    Grid cells = arguments.interpreter().all(source);
    return new Operand.Values(
        Grid.view(rows, columns, (row, column) -> cells.cell(top + row, left + column)));
  }

  /** Returns a position from 0, or -1 for all. */
  private static int position(Cell index, int size) {
    int position = Coerce.integer(index);
    if (position < 0 || position > size) {
      throw new Coerce.Failure(position < 0 ? CellError.VALUE : CellError.REF);
    }
    return position - 1;
  }

  private static Operand offset(Arguments arguments) {
    Address base = arguments.area(0);
    long height = arguments.integer(3, base.rows());
    long width = arguments.integer(4, base.columns());
    // A negative size reaches up or to the left.
    long top = (long) base.firstRow() + arguments.integer(1, 0) + Math.min(0, height + 1);
    long left = (long) base.firstColumn() + arguments.integer(2, 0) + Math.min(0, width + 1);
    if (height == 0
        || width == 0
        || top < 0
        || left < 0
        || top + Math.abs(height) > Grid.SHEET_ROWS
        || left + Math.abs(width) > Grid.SHEET_COLUMNS) {
      return Operand.of(CellError.REF);
    }
    return new Operand.Area(
        Address.of(base.sheet(), (int) top, (int) left)
            .resized((int) Math.abs(height), (int) Math.abs(width)));
  }

  private static Operand indirect(Arguments arguments) {
    String text = Coerce.text(arguments.one(0, Cell.BLANK));
    if (!Coerce.logical(arguments.one(1, Cell.of(true)))) {
      throw new Uncalculable("it uses INDIRECT with an R1C1 reference");
    }
    Expr target;
    try {
      target = Parser.parse(text);
    } catch (SyntaxException e) {
      if (text.matches("'?\\[.*")) {
        throw new Uncalculable(
            "it links to another workbook (" + text + "), and links are never followed");
      }
      return Operand.of(CellError.REF);
    }
    Operand found =
        target instanceof Expr.Invoke call && !call.function().equals("ANCHORARRAY")
            ? Operand.of(CellError.REF)
            : arguments.interpreter().shifted(0, 0).evaluate(target);
    return found instanceof Operand.Area ? found : Operand.of(CellError.REF);
  }

  private static Operand numbering(Arguments arguments, boolean down) {
    Address given = arguments.has(0) ? arguments.area(0) : arguments.scope().caller();
    Address area = arguments.interpreter().takesArrays() ? given : given.corner();
    return new Operand.Values(
        down
            ? Grid.view(area.rows(), 1, (row, column) -> Cell.of(area.firstRow() + row + 1))
            : Grid.view(
                1, area.columns(), (row, column) -> Cell.of(area.firstColumn() + column + 1)));
  }

  private static Builtin size(ToIntFunction<Grid> measure) {
    Builtin function =
        arguments -> {
          Operand operand = arguments.arrayOperand(0);
          Grid cells = arguments.interpreter().all(operand);
          boolean failed =
              !(operand instanceof Operand.Area)
                  && cells.isSingle()
                  && cells.first() instanceof CellError;
          return Operand.of(failed ? cells.first() : Cell.of(measure.applyAsInt(cells)));
        };
    return function.taking(1, 1);
  }

  /** LibreOffice saves a what-if table as this: a cell, then pairs of an input and its value. */
  private static Operand multipleOperations(Arguments arguments) {
    Map<Address, Cell> inputs = new HashMap<>();
    for (int i = 1; i < arguments.count(); i += 2) {
      inputs.put(arguments.area(i).corner(), arguments.one(i + 1, Cell.BLANK));
    }
    return Operand.of(arguments.scope().whatIf(arguments.area(0).corner(), inputs));
  }

  private static Operand single(Arguments arguments) {
    Operand narrowed = arguments.interpreter().intersect(arguments.operand(0));
    return narrowed instanceof Operand.Values values ? Operand.of(values.grid().first()) : narrowed;
  }
}
