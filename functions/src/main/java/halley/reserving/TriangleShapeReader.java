package halley.reserving;

import halley.reserving.TriangleFrameReader.Frame;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Range;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** Finds each origin's latest cell by its position, and refuses a shape that is not a staircase. */
final class TriangleShapeReader {
  private static final Set<String> FUTURE =
      Set.of("-", "–", "—", "NA", "#N/A", "NULL", "XXX", "xxx");

  private final Frame frame;
  private final double[][] cells;
  private final Notes notes;

  /** Takes the amounts of a frame, oldest origin first, with NaN in the cells marked as future. */
  TriangleShapeReader(Frame frame, double[][] cells, Notes notes) {
    this.frame = frame;
    this.cells = cells;
    this.notes = notes;
  }

  static boolean isFuture(Cell cell) {
    return cell.isBlank()
        || cell == CellError.NA
        || (cell instanceof Cell.Text text && FUTURE.contains(Words.trim(text.value())));
  }

  /** Returns the number of cells up to the last one that passes a test. */
  static int lengthOf(double[] row, DoublePredicate known) {
    int length = row.length;
    while (length > 0 && !known.test(row[length - 1])) {
      length--;
    }
    return length;
  }

  /**
   * Returns the known amounts of each origin that has begun.
   *
   * @param zerosAreData whether no 0 can stand for a future cell
   */
  double[][] known(boolean cumulative, boolean zerosAreData) {
    int[] lengths =
        Arrays.stream(cells).mapToInt(row -> lengthOf(row, x -> !Double.isNaN(x))).toArray();
    int count = lengths.length;
    while (count > 0 && lengths[count - 1] == 0) {
      count--;
    }
    if (count == 0) {
      throw SheetException.noData(frame.range().name() + ": holds no amounts");
    }
    lengths = Arrays.copyOf(lengths, count);
    int width = Arrays.stream(lengths).max().orElse(0);
    if (!zerosAreData && Arrays.stream(lengths).allMatch(length -> length == width)) {
      lengths = withoutZeroFill(lengths.length, width, cumulative);
    }
    double[][] rows = new double[lengths.length][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = Arrays.copyOf(cells[i], lengths[i]);
      for (int j = 0; j < Math.max(1, lengths[i]); j++) {
        if (Double.isNaN(cells[i][j])) {
          throw hole(i, j);
        }
      }
    }
    checkStaircase(lengths, width);
    if (rows.length < cells.length) {
      List<String> names =
          IntStream.range(rows.length, cells.length)
              .mapToObj(i -> frame.origin(i).display())
              .toList();
      notes.add(
          frame.range().name()
              + ": origins with no amounts yet in the development columns were left out ("
              + Words.list(names)
              + ")");
    }
    return rows;
  }

  /** In a full rectangle, the future is whatever lies past the last diagonal with an amount. */
  private int[] withoutZeroFill(int count, int width, boolean cumulative) {
    int[] nonZero =
        IntStream.range(0, count)
            .map(i -> lengthOf(Arrays.copyOf(cells[i], width), x -> x != 0))
            .toArray();
    int last =
        IntStream.range(0, count)
            .filter(i -> nonZero[i] > 0)
            .map(i -> i + nonZero[i])
            .max()
            .orElse(count);
    // Increments of 0 are common, so they cannot show that an origin has not begun.
    int diagonal = cumulative ? last : Math.max(last, count);
    int[] lengths =
        IntStream.range(0, Math.min(count, diagonal))
            .map(i -> Math.min(width, diagonal - i))
            .toArray();
    int[] fallen =
        IntStream.range(0, lengths.length)
            .filter(i -> nonZero[i] > 0 && nonZero[i] < lengths[i])
            .toArray();
    if (cumulative && fallen.length > 1) {
      throw SheetException.wrongInput(
          place(fallen[0], nonZero[fallen[0]])
              + ": the amounts fall to 0 here and in later rows, and not along one diagonal; leave"
              + " future cells blank");
    }
    if (cumulative && fallen.length == 1) {
      notes.add(
          place(fallen[0], nonZero[fallen[0]])
              + ": this 0 is not past the latest diagonal, so it was taken as data");
    }
    boolean filled = lengths[lengths.length - 1] < width;
    notes.add(
        frame.range().name()
            + (filled
                ? ": the zeros past the latest diagonal were taken as future cells"
                : ": has no future cells, so every origin is fully developed"));
    return lengths;
  }

  /** Below the rows of full width, each row must be shorter than the one above. */
  private void checkStaircase(int[] lengths, int width) {
    if (hasRowsOfOneAge(lengths, width)) {
      return;
    }
    Set<Integer> drops = new TreeSet<>();
    for (int i = 1; i < lengths.length; i++) {
      int drop = lengths[i - 1] - lengths[i];
      if (drop < 0 || (drop == 0 && lengths[i] < width)) {
        throw offDiagonal(lengths, width);
      }
      drops.add(drop);
    }
    if (drops.stream().anyMatch(drop -> drop > 1)) {
      int first =
          IntStream.range(1, lengths.length)
              .filter(i -> lengths[i - 1] - lengths[i] > 1)
              .min()
              .orElse(1);
      notes.add(
          place(first, lengths[first] - 1)
              + ": is the latest cell, "
              + (lengths[first - 1] - lengths[first])
              + " periods short of the row above; that is right only if an origin is missing or"
              + " origins span several periods");
    }
  }

  /**
   * Tells whether the rows go down to one cell a period at a time, with some of one age, as two
   * books of one year are. Among years, only the newest can be so: elsewhere a cell is missing.
   */
  private boolean hasRowsOfOneAge(int[] lengths, int width) {
    int[] same =
        IntStream.range(1, lengths.length)
            .filter(i -> lengths[i] == lengths[i - 1] && lengths[i] < width)
            .toArray();
    if (same.length == 0
        || lengths[lengths.length - 1] != 1
        || IntStream.range(1, lengths.length)
            .map(i -> lengths[i - 1] - lengths[i])
            .anyMatch(drop -> drop < 0 || drop > 1)) {
      return false;
    }
    if (lengths[same[0]] > 1
        && !CalendarReader.all(
                IntStream.range(0, lengths.length).mapToObj(frame::origin).toList(),
                frame.range().dates())
            .isEmpty()) {
      return false;
    }
    notes.add(
        place(same[0], lengths[same[0]] - 1)
            + ": is the latest cell, as in the row above, so the two origins were taken to be of"
            + " one age; otherwise a cell is missing, or lies past the latest diagonal");
    return true;
  }

  /** Blames the first row that leaves the diagonal which most rows end on. */
  private SheetException offDiagonal(int[] lengths, int width) {
    int best = 0;
    long bestVotes = -1;
    for (int row = 0; row < lengths.length; row++) {
      int diagonal = row + lengths[row];
      long votes =
          IntStream.range(0, lengths.length)
              .filter(i -> lengths[i] == Math.min(width, diagonal - i))
              .count();
      if (votes > bestVotes) {
        best = diagonal;
        bestVotes = votes;
      }
    }
    int row = 0;
    while (lengths[row] == Math.min(width, best - row)) {
      row++;
    }
    if (lengths[row] < best - row) {
      return hole(row, lengths[row]);
    }
    int column = Math.max(0, best - row);
    return SheetException.wrongInput(
        place(row, column)
            + ": "
            + Words.quote(cell(row, column))
            + " lies past the latest diagonal; future cells must be all blank or all 0");
  }

  private SheetException hole(int i, int j) {
    if (cell(i, j) instanceof CellError error) {
      return Range.passOn(place(i, j), error);
    }
    return SheetException.wrongInput(
        place(i, j)
            + ": is "
            + Words.quote(cell(i, j))
            + ", a hole in the triangle; every cell up to the latest diagonal needs an amount, even"
            + " 0"
            + (i == 0 && j == 0 && frame.originColumn() >= 0
                ? ". If the records start after the oldest origins did, keep the later origins"
                    + " alone, as with where=HEADER:>=YEAR"
                : ""));
  }

  private Cell cell(int i, int j) {
    return frame.range().cell(frame.rows().get(i), frame.columns().get(j));
  }

  private String place(int i, int j) {
    return frame.place(frame.rows().get(i), frame.columns().get(j));
  }
}
