package halley.sheet.read.internal;

import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.Words;
import halley.sheet.read.Range;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Reads a report or a pivot table, which writes a label only on the first of its rows. */
final class Outline {
  private Outline() {}

  /**
   * Returns the table with such labels on every row, in those of some columns that are written so.
   */
  static Range filledDown(HeaderRow header, int[] rows, Set<Integer> columns, Notes notes) {
    Range range = header.range();
    Map<Integer, int[]> labelRows = new HashMap<>();
    for (int column : new TreeSet<>(columns)) {
      if (isOutlined(range, rows, column)) {
        int[] above = IntStream.range(0, range.grid().usedRows()).toArray();
        int label = rows[0];
        for (int row : rows) {
          label = range.isBlank(row, column) ? label : row;
          above[row] = label;
        }
        labelRows.put(column, above);
        notes.add(
            "%s: each value of the column %s stands once, so it was taken to hold for the blank cells below it"
                .formatted(range.name(), Words.quote(header.written(column))));
      }
    }
    Grid grid = range.grid();
    return labelRows.isEmpty()
        ? range
        : range.showing(
            Grid.view(
                grid.usedRows(),
                grid.columns(),
                (row, column) -> {
                  int[] above = labelRows.get(column);
                  return grid.cell(above == null ? row : above[row], column);
                }),
            range.picks());
  }

  /**
   * Each label has blanks below it, with nothing to their left, and comes again only under another
   * label on its left.
   */
  private static boolean isOutlined(Range range, int[] rows, int column) {
    Set<Cell> seen = new HashSet<>();
    int labels = 0;
    for (int i = 0; i < rows.length; i++) {
      int first = range.firstFilled(rows[i]);
      if (range.isBlank(rows[i], column)) {
        if (i == 0 || first < column) {
          return false;
        }
        continue;
      }
      if (first < column) {
        seen.clear();
      }
      labels++;
      if (!seen.add(range.cell(rows[i], column)) || labels > 2 + i / 2) {
        return false;
      }
    }
    return labels > 1 && 2 * labels <= rows.length;
  }
}
