package halley.sheet.read.internal;

import halley.sheet.Cell;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds subtotals that stand above their rows, under their group's name alone, as Excel's pivot
 * tables have them.
 */
final class HeadingTotals {
  private static final double ROUNDING = 1e-4;

  private HeadingTotals() {}

  /**
   * Returns their positions among some rows. They are blank in one column, and every row that is
   * blank there must sum up the rows that follow it, so that chance cannot make one.
   */
  static List<Integer> find(Range range, int[] rows) {
    if (rows.length < 3
        || !(range.cell(rows[0], range.firstFilled(rows[0])) instanceof Cell.Text)) {
      return List.of();
    }
    for (int column : range.filledColumns(rows[1])) {
      if (column > range.firstFilled(rows[0]) && range.isBlank(rows[0], column)) {
        int[] heads =
            IntStream.rangeClosed(0, rows.length)
                .filter(at -> at == rows.length || range.isBlank(rows[at], column))
                .toArray();
        if (IntStream.range(1, heads.length).anyMatch(k -> heads[k] - heads[k - 1] > 2)
            && IntStream.range(1, heads.length)
                .allMatch(k -> sumsUp(range, rows, heads[k - 1], heads[k]))) {
          return Arrays.stream(heads, 0, heads.length - 1).boxed().toList();
        }
      }
    }
    return List.of();
  }

  /** Tells whether every figure of one of some rows is the sum of those after it, up to an end. */
  static boolean sumsUp(Range range, int[] rows, int head, int end) {
    int[] figures =
        Arrays.stream(range.filledColumns(rows[head]))
            .skip(1)
            .filter(column -> range.looksNumeric(rows[head], column))
            .toArray();
    return figures.length > 0
        && Arrays.stream(figures)
            .allMatch(
                column -> {
                  double total = Label.of(range.cell(rows[head], column)).number();
                  double sum =
                      Arrays.stream(rows, head + 1, end)
                          .mapToDouble(row -> Label.of(range.cell(row, column)).number())
                          .filter(Double::isFinite)
                          .sum();
                  return Math.abs(sum - total) <= ROUNDING * Math.abs(total);
                });
  }
}
