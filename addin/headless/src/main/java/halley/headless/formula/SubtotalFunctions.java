package halley.headless.formula;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.catalogue.Address;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** SUBTOTAL and AGGREGATE: another function, on the cells that are left after some are skipped. */
final class SubtotalFunctions {
  /** By Excel's function number, from 1. */
  private static final List<String> FUNCTIONS =
      List.of(
          "AVERAGE COUNT COUNTA MAX MIN PRODUCT STDEV STDEVP SUM VAR VARP MEDIAN MODE LARGE SMALL PERCENTILE.INC QUARTILE.INC PERCENTILE.EXC QUARTILE.EXC"
              .split(" "));

  private static final int LAST_OF_SUBTOTAL = 11;
  private static final int FIRST_WITH_RANK = 14;
  private static final int MOST = 255;

  private SubtotalFunctions() {}

  static void addTo(Map<String, Builtin> functions) {
    functions.put("SUBTOTAL", ((Builtin) SubtotalFunctions::subtotal).taking(2, MOST));
    functions.put("AGGREGATE", ((Builtin) SubtotalFunctions::aggregate).taking(3, MOST));
  }

  private static Operand subtotal(Arguments arguments) {
    int code = arguments.integer(0, 0);
    if (code < 1
        || code % 100 < 1
        || code % 100 > LAST_OF_SUBTOTAL
        || code > 100 + LAST_OF_SUBTOTAL) {
      return Operand.of(CellError.VALUE);
    }
    Scope scope = arguments.scope();
    Stream<Cell> kept =
        gather(
            arguments,
            1,
            arguments.count(),
            cell -> scope.isSubtotal(cell) || scope.isHidden(cell, code < 100));
    return apply(arguments, code % 100, kept.toList(), List.of());
  }

  /** The options are bits: 1 skips hidden rows, 2 skips errors, and 4 keeps nested subtotals. */
  private static Operand aggregate(Arguments arguments) {
    int code = arguments.integer(0, 0);
    int options = arguments.integer(1, 0);
    boolean ranked = code >= FIRST_WITH_RANK;
    if (code < 1
        || code > FUNCTIONS.size()
        || options < 0
        || options > 7
        || (ranked && arguments.count() != 4)) {
      return Operand.of(CellError.VALUE);
    }
    Scope scope = arguments.scope();
    Predicate<Address> skipped =
        cell ->
            ((options & 4) == 0 && scope.isSubtotal(cell))
                || ((options & 1) != 0 && scope.isHidden(cell, false));
    List<Cell> kept =
        gather(arguments, 2, ranked ? 3 : arguments.count(), skipped)
            .filter(cell -> (options & 2) == 0 || !(cell instanceof CellError))
            .toList();
    return apply(
        arguments, code, kept, ranked ? List.of(arguments.call().arguments().get(3)) : List.of());
  }

  private static Stream<Cell> gather(
      Arguments arguments, int from, int to, Predicate<Address> skipped) {
    List<Cell> kept = new ArrayList<>();
    for (int i = from; i < to; i++) {
      Operand operand = arguments.arrayOperand(i);
      if (operand instanceof Operand.Areas) {
        throw new Uncalculable(
            "it gives " + arguments.function() + " several areas as one argument");
      }
      Grid cells = arguments.interpreter().all(operand);
      for (int row = 0; row < cells.usedRows(); row++) {
        for (int column = 0; column < cells.columns(); column++) {
          if (!(operand instanceof Operand.Area area
              && skipped.test(area.address().cell(row, column)))) {
            kept.add(cells.cell(row, column));
          }
        }
      }
    }
    return kept.stream();
  }

  private static Operand apply(Arguments arguments, int code, List<Cell> cells, List<Expr> rank) {
    // Two blanks more keep even one cell an array, whose texts and logical values are not counted.
    Grid column =
        Grid.view(
            cells.size() + 2, 1, (row, unused) -> row < cells.size() ? cells.get(row) : Cell.BLANK);
    return arguments
        .interpreter()
        .evaluate(
            new Expr.Invoke(
                FUNCTIONS.get(code - 1),
                Stream.concat(Stream.of(new Expr.Constant(column)), rank.stream()).toList()));
  }
}
