package halley.excel;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.StringJoiner;

/** Values in the test host's own text form, which values.c describes. */
final class Tokens {
  private Tokens() {}

  static String text(String text) {
    return "s" + HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_16BE));
  }

  /** An argument is a grid, a cell, a number, a text, a {@link Reference} or null for a blank. */
  static String of(Object value) {
    if (value instanceof Reference reference) {
      return "r "
          + reference.row()
          + " "
          + reference.column()
          + " "
          + (reference.value() == null ? "?" : of(reference.value()));
    }
    if (value instanceof Grid grid) {
      return grid.isSingle() ? of(grid.first()) : array(grid);
    }
    if (value instanceof Cell.Numeric number) {
      return of(number.value());
    }
    if (value instanceof Number number) {
      return "n" + Long.toHexString(Double.doubleToRawLongBits(number.doubleValue()));
    }
    if (value instanceof Cell.Logical logical) {
      return logical.value() ? "b1" : "b0";
    }
    if (value instanceof CellError error) {
      return "e" + error.code();
    }
    if (value instanceof Cell.Text text) {
      return text(text.value());
    }
    return value instanceof String text ? text(text) : "_";
  }

  private static String array(Grid grid) {
    StringJoiner tokens =
        new StringJoiner(" ")
            .add("m " + grid.rows() + " " + grid.columns() + " " + grid.usedRows());
    for (int row = 0; row < grid.usedRows(); row++) {
      for (int column = 0; column < grid.columns(); column++) {
        tokens.add(of(grid.cell(row, column)));
      }
    }
    return tokens.toString();
  }

  /** Reads the value that follows the first word of a line. */
  static Grid parse(String line) {
    String[] tokens = line.split(" ");
    if (!tokens[1].equals("m")) {
      return Grid.of(cell(tokens[1]));
    }
    int columns = Integer.parseInt(tokens[3]);
    return Grid.view(
        Integer.parseInt(tokens[2]),
        columns,
        (row, column) -> cell(tokens[5 + row * columns + column]));
  }

  private static Cell cell(String token) {
    String rest = token.substring(1);
    return switch (token.charAt(0)) {
      case 'n' -> new Cell.Numeric(Double.longBitsToDouble(Long.parseUnsignedLong(rest, 16)));
      case 's' -> Cell.of(new String(HexFormat.of().parseHex(rest), StandardCharsets.UTF_16BE));
      case 'e' -> CellError.ofCode(Integer.parseInt(rest));
      default -> Cell.of(rest.equals("1"));
    };
  }

  /** A cell that holds a value, or with none, a cell that Excel has yet to calculate. */
  record Reference(int row, int column, Object value) {}
}
