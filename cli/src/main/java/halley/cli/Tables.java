package halley.cli;

import halley.numerics.Decimals;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.workbooks.Csv;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Prints cells as CSV, or aligned for a terminal. */
final class Tables {
  private static final int DIGITS_SHOWN = 6;
  private static final int MOST_DECIMALS = 8;
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private Tables() {}

  static void print(Grid cells, Console console) {
    if (console.aligned()) {
      aligned(cells, console.out());
    } else {
      Csv.write(cells, console.out());
    }
  }

  private static void aligned(Grid cells, PrintWriter out) {
    int[] decimals =
        IntStream.range(0, cells.columns()).map(column -> decimalsOf(cells, column)).toArray();
    int[] widths = new int[cells.columns()];
    Arrays.setAll(
        widths,
        column ->
            IntStream.range(0, Csv.rowsShown(cells))
                .map(row -> shown(cells.cell(row, column), decimals[column]).length())
                .max()
                .orElse(0));
    for (int row = 0; row < Csv.rowsShown(cells); row++) {
      StringJoiner line = new StringJoiner("  ");
      for (int column = 0; column < widths.length; column++) {
        String text = shown(cells.cell(row, column), decimals[column]);
        line.add(" ".repeat(widths[column] - text.length()) + text);
      }
      out.println(line);
    }
  }

  /** A column shows six digits of its largest number, and at least cents unless all are whole. */
  private static int decimalsOf(Grid cells, int column) {
    double[] sizes =
        IntStream.range(0, Csv.rowsShown(cells))
            .mapToDouble(row -> Math.abs(cells.number(row, column)))
            .filter(Double::isFinite)
            .toArray();
    if (Arrays.stream(sizes).allMatch(size -> size == Math.rint(size))) {
      return 0;
    }
    int whole = 1 + (int) Math.floor(Math.log10(Arrays.stream(sizes).max().orElseThrow()));
    return Math.min(MOST_DECIMALS, Math.max(2, DIGITS_SHOWN - whole));
  }

  private static String shown(Cell cell, int decimals) {
    if (!(cell instanceof Cell.Numeric number)) {
      return printable(cell.display());
    }
    double size = Math.abs(number.value());
    boolean outOfScale = size >= 1e15 || (size > 0 && size < Math.pow(10, -decimals));
    return outOfScale
        ? Decimals.rounded(number.value(), 3)
        : String.format(Locale.ROOT, "%." + decimals + "f", number.value());
  }

  static String printable(String text) {
    return CONTROL.matcher(text).replaceAll(" ");
  }
}
