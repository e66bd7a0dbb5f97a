package halley.headless.xlsx;

import halley.headless.book.Result;
import halley.sheet.Cell;
import halley.sheet.Grid;
import java.util.stream.IntStream;

/** Compares calculated values. Numbers that differ by rounding alone are the same. */
final class Results {
  private Results() {}

  static boolean same(Cell one, Cell other) {
    if (one instanceof Cell.Numeric a && other instanceof Cell.Numeric b) {
      return Math.abs(a.value() - b.value()) <= 1e-14 * Math.abs(a.value());
    }
    return one.equals(other) || (one.isBlank() && other.isBlank());
  }

  static boolean same(Result one, Result other) {
    if (!(one instanceof Result.Calculated first && other instanceof Result.Calculated second)) {
      return one.equals(other);
    }
    Grid a = first.values();
    Grid b = second.values();
    return a.rows() == b.rows()
        && a.columns() == b.columns()
        && IntStream.range(0, Math.max(a.usedRows(), b.usedRows()))
            .allMatch(
                row ->
                    IntStream.range(0, a.columns())
                        .allMatch(column -> same(a.cell(row, column), b.cell(row, column))));
  }
}
