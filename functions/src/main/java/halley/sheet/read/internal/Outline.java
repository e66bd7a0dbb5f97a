package halley.sheet.read.internal;

import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Range;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a report or a pivot table, which writes a label only on the first of its rows, or above
 * them.
 */
final class Outline {
  private final Range range;
  private final int[] filled;
  private final int[] data;
  private final int column;
  private final int[] labels;

  /** The rows of data under each row that has a label. */
  private final Map<Integer, List<Integer>> blocks;

  private Outline(Range range, int[] filled, int[] data, int column) {
    this.range = range;
    this.filled = filled;
    this.data = data;
    this.column = column;
    labels = labelRows();
    blocks =
        Arrays.stream(data)
            .boxed()
            .collect(Collectors.groupingBy(row -> labels[row], TreeMap::new, Collectors.toList()));
  }

  /** A table with its labels on every row, and the rows that only head a block. */
  record Filled(Range range, Set<Integer> headings) {}

  /**
   * Fills down those of some columns that are written so.
   *
   * @param filled the rows below the header
   * @param data those of them that are no heading or total
   * @param fillDown the option of that name, if it was given
   */
  static Filled fillDown(
      HeaderRow header,
      int[] filled,
      int[] data,
      Set<Integer> columns,
      @Nullable Boolean fillDown,
      Notes notes) {
    Range range = header.range();
    Map<Integer, int[]> labelRows = new HashMap<>();
    Set<Integer> headings = new TreeSet<>();
    for (int column : Boolean.FALSE.equals(fillDown) ? Set.<Integer>of() : new TreeSet<>(columns)) {
      if (Arrays.stream(data).noneMatch(row -> range.isBlank(row, column))) {
        continue;
      }
      Outline outline = new Outline(range, filled, data, column);
      if (fillDown != null || outline.isOne(Words.quote(header.written(column)))) {
        labelRows.put(column, outline.labels);
        headings.addAll(outline.headings());
        notes.add(
            "%s: each value of the column %s was taken to hold for the blank cells below it"
                .formatted(range.name(), Words.quote(header.written(column))));
      }
    }
    if (!headings.isEmpty()) {
      notes.add(
          "%s, rows %s: each heading or subtotal of a block was left out"
              .formatted(
                  range.name(), Words.list(headings.stream().map(range::rowNumber).toList())));
    }
    Grid grid = range.grid();
    return labelRows.isEmpty()
        ? new Filled(range, headings)
        : new Filled(
            range.showing(
                Grid.view(
                    grid.usedRows(),
                    grid.columns(),
                    (row, column) -> {
                      int[] above = labelRows.get(column);
                      return grid.cell(above == null ? row : above[row], column);
                    }),
                range.picks()),
            headings);
  }

  /** Returns the row whose label holds for each row. */
  private int[] labelRows() {
    int[] above = IntStream.range(0, range.grid().usedRows()).toArray();
    int label = filled[0];
    for (int row : filled) {
      label = range.isBlank(row, column) ? label : row;
      above[row] = label;
    }
    return above;
  }

  /**
   * A column that is only sparse, as a status that few members have, looks much the same. An
   * outline also has headings or totals of its blocks, or keys that start again in each.
   */
  private boolean isOne(String header) {
    if (Arrays.stream(data)
            .anyMatch(row -> range.isBlank(row, column) && range.firstFilled(row) < column)
        || 2 * blocks.size() > data.length
        || !areDistinct(blocks.keySet())) {
      return false;
    }
    if (blocks.keySet().stream().allMatch(row -> Arrays.binarySearch(data, row) < 0)
        || !headings().isEmpty()
        || (blocks.size() > 1 && (endWithTotals(blocks.values()) || startAgain(blocks.values())))) {
      return true;
    }
    throw SheetException.wrongInput(
        "%s: each value of the column %s stands once, above blank cells; the option fill_down=true takes it to hold for them, as in a pivot table, and fill_down=false for its own row alone"
            .formatted(range.name(), header));
  }

  /**
   * Returns the first row of every block, if each holds only its label and the sums of the others;
   * or else none.
   */
  private Set<Integer> headings() {
    boolean head =
        blocks.entrySet().stream()
            .allMatch(
                block -> {
                  int[] rows = block.getValue().stream().mapToInt(Integer::intValue).toArray();
                  return rows[0] == block.getKey()
                      && rows.length > 1
                      && (range.filledColumns(rows[0]).length == 1
                          || (rows.length > 2
                              && HeadingTotals.sumsUp(range, rows, 0, rows.length)));
                });
    return head ? blocks.keySet() : Set.of();
  }

  /** A label comes again only under another label on its left. */
  private boolean areDistinct(Set<Integer> labelRows) {
    Set<Cell> seen = new HashSet<>();
    for (int row : filled) {
      if (range.firstFilled(row) < column) {
        seen.clear();
      }
      if (labelRows.contains(row)
          && (range.isBlank(row, column) || !seen.add(range.cell(row, column)))) {
        return false;
      }
    }
    return true;
  }

  private boolean endWithTotals(Collection<List<Integer>> blocks) {
    return blocks.stream()
        .mapToInt(block -> Arrays.binarySearch(filled, block.get(block.size() - 1)) + 1)
        .allMatch(next -> next < filled.length && Arrays.binarySearch(data, filled[next]) < 0);
  }

  /**
   * Tells whether the next column runs through its values in each block, as origins or ages do, and
   * mostly through the same.
   */
  private boolean startAgain(Collection<List<Integer>> blocks) {
    if (column + 1 == range.grid().columns()) {
      return false;
    }
    List<List<Cell>> keys =
        blocks.stream()
            .map(
                block ->
                    block.stream()
                        .map(row -> range.cell(row, column + 1))
                        .filter(key -> !key.isBlank())
                        .toList())
            .toList();
    boolean inRuns =
        keys.stream()
            .allMatch(
                own ->
                    own.stream().distinct().count() > 1
                        && own.stream().distinct().count()
                            == IntStream.range(0, own.size())
                                .filter(k -> k == 0 || !own.get(k).equals(own.get(k - 1)))
                                .count());
    return inRuns
        && 3 * keys.stream().flatMap(List::stream).distinct().count()
            <= 2 * keys.stream().mapToLong(own -> own.stream().distinct().count()).sum();
  }
}
