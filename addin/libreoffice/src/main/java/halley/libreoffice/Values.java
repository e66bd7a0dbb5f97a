package halley.libreoffice;

import com.sun.star.uno.Any;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.GridBuilder;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Converts between cells and what Calc passes. Calc holds an error as a NaN that carries its code.
 */
final class Values {
  private static final long NOT_A_NUMBER = 0x7ff8_0000_0000_0000L;
  private static final Map<CellError, Integer> CODES =
      Map.of(
          CellError.NULL,
          521,
          CellError.DIV0,
          532,
          CellError.VALUE,
          519,
          CellError.REF,
          524,
          CellError.NAME,
          525,
          CellError.NUM,
          503,
          CellError.NA,
          0x7fff);

  private Values() {}

  static Grid fromCalc(@Nullable Object argument) {
    if (!(argument instanceof Object[][] rows)) {
      return Grid.of(cell(argument));
    }
    int used = rows.length;
    while (used > 0 && Arrays.stream(rows[used - 1]).allMatch(""::equals)) {
      used--;
    }
    GridBuilder grid = new GridBuilder(rows.length, rows[0].length, used);
    for (int row = 0; row < used; row++) {
      for (int column = 0; column < rows[0].length; column++) {
        // An empty cell arrives as "", and a cell in error, if at all, as nothing.
        grid.set(
            row, column, rows[row][column] instanceof Any ? CellError.NA : cell(rows[row][column]));
      }
    }
    return grid.build();
  }

  private static Cell cell(@Nullable Object value) {
    if (value instanceof Number number) {
      return Double.isNaN(number.doubleValue())
          ? error((int) Double.doubleToRawLongBits(number.doubleValue()))
          : Cell.of(number.doubleValue());
    }
    return value instanceof String text && !text.isEmpty() ? Cell.of(text) : Cell.BLANK;
  }

  static CellError error(int code) {
    return CODES.keySet().stream()
        .filter(error -> CODES.getOrDefault(error, 0) == code)
        .findFirst()
        .orElse(CellError.VALUE);
  }

  static Object toCalc(Grid value) {
    if (value.isSingle()) {
      return item(value.first());
    }
    Object[][] rows = new Object[value.rows()][value.columns()];
    IntStream.range(0, rows.length)
        .forEach(row -> Arrays.setAll(rows[row], column -> item(value.cell(row, column))));
    return rows;
  }

  private static Object item(Cell cell) {
    if (cell instanceof Cell.Numeric number) {
      return number.value();
    }
    if (cell instanceof Cell.Logical logical) {
      return logical.value() ? 1.0 : 0.0;
    }
    if (cell instanceof CellError error) {
      return Double.longBitsToDouble(NOT_A_NUMBER | CODES.getOrDefault(error, 519).longValue());
    }
    return cell.display();
  }
}
