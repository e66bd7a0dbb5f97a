package halley.headless.formula;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Excel's functions that pick, order and make arrays. */
final class ArrayFunctions {
  private ArrayFunctions() {}

  static void addTo(Map<String, Builtin> functions) {
    functions.put("SEQUENCE", ((Builtin) ArrayFunctions::sequence).taking(1, 4));
    functions.put("FILTER", ((Builtin) ArrayFunctions::filter).taking(2, 3));
    functions.put("SORT", ((Builtin) ArrayFunctions::sort).taking(1, 4));
    functions.put("UNIQUE", ((Builtin) ArrayFunctions::unique).taking(1, 3));
    functions.put("XLOOKUP", ((Builtin) ArrayFunctions::lookUp).taking(3, 6));
  }

  private static Operand sequence(Arguments arguments) {
    int rows = arguments.integer(0, 1);
    int columns = arguments.integer(1, 1);
    double start = Coerce.number(arguments.one(2, Cell.of(1)));
    double step = Coerce.number(arguments.one(3, Cell.of(1)));
    if (rows < 0 || columns < 0 || rows > Grid.SHEET_ROWS || columns > Grid.SHEET_ROWS) {
      return Operand.of(CellError.VALUE);
    }
    return rows == 0 || columns == 0
        ? Operand.of(CellError.CALC)
        : new Operand.Values(
            Lifting.build(
                rows,
                columns,
                (row, column) -> Cell.of(start + step * ((double) row * columns + column))));
  }

  private static Operand filter(Arguments arguments) {
    Grid array = arguments.array(0);
    Grid tests = arguments.array(1);
    boolean byColumn = tests.columns() > 1 || (tests.isSingle() && array.rows() > 1);
    Grid lines = turned(array, byColumn);
    Grid keep = turned(tests, byColumn);
    if (keep.columns() > 1 || (keep.rows() != lines.rows() && !keep.isSingle())) {
      return Operand.of(CellError.VALUE);
    }
    int[] kept =
        IntStream.range(0, lines.rows())
            .filter(row -> Coerce.logical(Lifting.stretched(keep, row, 0)))
            .toArray();
    return kept.length == 0 && arguments.has(2)
        ? arguments.arrayOperand(2)
        : picked(lines, kept, byColumn);
  }

  private static Operand sort(Arguments arguments) {
    boolean byColumn = arguments.logical(3, false);
    Grid lines = Lifting.stored(turned(arguments.array(0), byColumn));
    List<Cell> keys = arguments.has(1) ? arguments.cells(1) : List.of(Cell.of(1));
    List<Cell> orders = arguments.has(2) ? arguments.cells(2) : List.of(Cell.of(1));
    Comparator<Integer> order = Comparator.comparingInt(unused -> 0);
    for (int i = 0; i < keys.size(); i++) {
      int key = Coerce.integer(keys.get(i)) - 1;
      int sign =
          orders.size() == 1 || orders.size() == keys.size()
              ? Coerce.integer(orders.get(i % orders.size()))
              : 0;
      if (key < 0 || key >= lines.columns() || Math.abs(sign) != 1) {
        return Operand.of(CellError.VALUE);
      }
      order = order.thenComparing(row -> lines.cell(row, key), (a, b) -> compare(a, b, sign));
    }
    return picked(
        lines,
        IntStream.range(0, lines.rows())
            .boxed()
            .sorted(order)
            .mapToInt(Integer::intValue)
            .toArray(),
        byColumn);
  }

  /** Errors sort after other values, and blanks come last in either direction. */
  private static int compare(Cell a, Cell b, int sign) {
    if (a instanceof Cell.Blank || b instanceof Cell.Blank) {
      return Boolean.compare(a instanceof Cell.Blank, b instanceof Cell.Blank);
    }
    if (a instanceof CellError || b instanceof CellError) {
      return sign * Boolean.compare(a instanceof CellError, b instanceof CellError);
    }
    return sign
        * (a instanceof Cell.Numeric x && b instanceof Cell.Numeric y
            ? Double.compare(x.value(), y.value())
            : Coerce.compare(a, b));
  }

  private static Operand unique(Arguments arguments) {
    boolean byColumn = arguments.logical(1, false);
    boolean onlyOnce = arguments.logical(2, false);
    Grid lines = turned(arguments.array(0), byColumn);
    Map<List<Cell>, int[]> firstAndCount = new LinkedHashMap<>();
    IntStream.range(0, lines.rows())
        .forEach(
            row -> {
              List<Cell> key =
                  IntStream.range(0, lines.columns())
                      .mapToObj(column -> lines.cell(row, column))
                      .map(
                          cell ->
                              cell instanceof Cell.Text text
                                  ? Cell.of(text.value().toLowerCase(Locale.ROOT))
                                  : cell)
                      .toList();
              firstAndCount.computeIfAbsent(key, unused -> new int[] {row, 0})[1]++;
            });
    return picked(
        lines,
        firstAndCount.values().stream()
            .filter(seen -> !onlyOnce || seen[1] == 1)
            .mapToInt(seen -> seen[0])
            .toArray(),
        byColumn);
  }

  private static Operand picked(Grid lines, int[] rows, boolean byColumn) {
    if (rows.length == 0) {
      return Operand.of(CellError.CALC);
    }
    return new Operand.Values(
        turned(
            Lifting.build(
                rows.length, lines.columns(), (row, column) -> lines.cell(rows[row], column)),
            byColumn));
  }

  private static Grid turned(Grid grid, boolean turn) {
    return turn
        ? Grid.view(grid.columns(), grid.rows(), (row, column) -> grid.cell(column, row))
        : grid;
  }

  /** XMATCH finds the position, and the result is that whole row or column. */
  private static Operand lookUp(Arguments arguments) {
    List<Expr> parts = arguments.call().arguments();
    List<Expr> search = new ArrayList<>(parts.subList(0, 2));
    search.add(arguments.has(4) ? parts.get(4) : new Expr.Constant(Grid.of(Cell.of(0))));
    search.add(arguments.has(5) ? parts.get(5) : new Expr.Constant(Grid.of(Cell.of(1))));
    Grid positions =
        arguments
            .interpreter()
            .all(arguments.interpreter().evaluate(new Expr.Invoke("XMATCH", search)));
    Grid keys = arguments.array(1);
    Operand source = arguments.arrayOperand(2);
    Grid results = arguments.interpreter().all(source);
    boolean across = keys.columns() > 1;
    if (across
        ? keys.rows() > 1 || results.columns() != keys.columns()
        : results.rows() != keys.rows()) {
      return Operand.of(CellError.VALUE);
    }
    Function<Cell, Operand> found =
        position -> {
          if (position == CellError.NA && arguments.has(3)) {
            return arguments.operand(3);
          }
          int at = Coerce.integer(position) - 1;
          return ReferenceFunctions.part(
              arguments,
              source,
              across ? 0 : at,
              across ? at : 0,
              across ? results.rows() : 1,
              across ? 1 : results.columns());
        };
    return positions.isSingle()
        ? found.apply(positions.first())
        : new Operand.Values(
            Lifting.over(
                List.of(positions),
                cells -> arguments.interpreter().all(found.apply(cells.get(0))).first()));
  }
}
