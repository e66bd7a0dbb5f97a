package halley.reserving;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Range;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Decides whether a column that has a word for a header, among numbered ones, is a development
 * period or a side column such as premiums.
 */
final class TriangleEdgeReader {
  /** What programs write for a label that is missing, as {@link Words#name} gives it. */
  private static final Set<String> NO_LABEL =
      Set.of("", "na", "nan", "nd", "inf", "infinity", "null", "none");

  private final Range range;
  private final int header;
  private final int[] rows;
  private final Notes notes;
  private final TriangleLabelReader looks;
  private final int[] numbered;

  TriangleEdgeReader(Range range, int header, int[] rows, int originColumn, Notes notes) {
    this.range = range;
    this.header = header;
    this.rows = rows;
    this.notes = notes;
    looks = new TriangleLabelReader(range);
    numbered =
        Arrays.stream(range.filledColumns(header))
            .filter(column -> column != originColumn && looks.countsInDigits(header, column))
            .toArray();
  }

  /**
   * Tells whether the column is a development period.
   *
   * @throws SheetException if it could be either, and the reserve depends on which
   */
  boolean isPeriod(int column) {
    if (numbered.length == 0) {
      return false;
    }
    int first = numbered[0];
    int last = numbered[numbered.length - 1];
    // Leaving out a column in the middle would join two periods, whatever its header says.
    if (first < column && column < last) {
      return true;
    }
    boolean period =
        holdsAmounts(column)
            && (hasNoLabel(column)
                || (column == first - 1 && startsTriangle(column))
                || (column == last + 1 && isOneStepLonger(last, column)));
    if (period) {
      notes.add(
          "%s, column %d: %s was taken as a development period, as its amounts lie like one"
              .formatted(range.name(), column + 1, Words.quote(range.cell(header, column))));
    }
    return period;
  }

  private boolean hasNoLabel(int column) {
    Cell name = range.cell(header, column);
    return name instanceof CellError || NO_LABEL.contains(Words.name(name.display()));
  }

  private boolean startsTriangle(int column) {
    if (!isOneStepLonger(column, column + 1)) {
      return false;
    }
    double next = looks.number(header, column + 1);
    double step = numbered.length > 1 ? looks.number(header, numbered[1]) - next : 1;
    // The labels 2, 3 or 24, 36 lack their first period. After 1, 2 it could only be a period 0.
    if (step > 0 && next >= 2 * step) {
      return true;
    }
    boolean accumulates =
        Arrays.stream(rows)
            .noneMatch(row -> looks.number(row, column) > looks.number(row, column + 1));
    if (accumulates) {
      throw SheetException.wrongInput(
          "%s, column %d: %s is not a development label, but its amounts lie like the triangle's first period; head it with a number, or leave it out of the range"
              .formatted(range.name(), column + 1, Words.quote(range.cell(header, column))));
    }
    return false;
  }

  private boolean holdsAmounts(int column) {
    return known(column).count() > 0
        && known(column).allMatch(row -> range.looksNumeric(row, column));
  }

  /** Tells whether one column is known for the same origins as another, and for one more. */
  private boolean isOneStepLonger(int longer, int shorter) {
    int[] more = known(longer).toArray();
    int[] fewer = known(shorter).toArray();
    return more.length == fewer.length + 1
        && (Arrays.equals(more, 0, fewer.length, fewer, 0, fewer.length)
            || Arrays.equals(more, 1, more.length, fewer, 0, fewer.length));
  }

  private IntStream known(int column) {
    return Arrays.stream(rows)
        .filter(row -> !TriangleShapeReader.isFuture(range.cell(row, column)));
  }
}
