package halley.sheet.read;

import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.internal.DataRows;
import halley.sheet.read.internal.HeaderRow;
import halley.sheet.read.internal.Remedies;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A run of numbers down a column or along a row, perhaps with a header, with labels beside it, and
 * with a total after it.
 */
public final class Series {
  private final Range range;
  private final int[] rows;
  private final int labelColumn;
  private final int column;
  private final Numbers numbers;

  private Series(Range range, int[] rows, int labelColumn, int column, Numbers.Places places) {
    this.range = range;
    this.rows = rows;
    this.labelColumn = labelColumn;
    this.column = column;
    numbers = Numbers.of(range, rows, new int[] {column}, places, null);
  }

  /**
   * Reads a range of one line, or with {@code labelled} also of labels and then values.
   *
   * @param field the header that picks the values out of a wider table
   */
  public static Series read(Range given, Field field, boolean labelled, Notes notes) {

    int[] filled = given.filledRows();
    int mostLines = labelled ? 2 : 1;
    boolean across = runsAcross(given, filled, field, mostLines);
    Range range = across ? given.transposed() : given;
    int[] rows = across ? range.filledRows() : filled;

    int first = 0;
    int[] named = new int[0];
    while (first < rows.length - 1 && range.holdsOnlyWords(rows[first])) {
      named = named.length == 1 ? named : field.columnsIn(range, rows[first]);
      first++;
    }
    int[] data =
        DataRows.of(
            range,
            first == 0 ? -1 : rows[first - 1],
            Arrays.copyOfRange(rows, first, rows.length),
            notes);
    int[] used =
        IntStream.range(0, range.grid().columns())
            .filter(c -> !range.picks().fixed().contains(c))
            .filter(c -> Arrays.stream(data).anyMatch(row -> !range.isBlank(row, c)))
            .toArray();
    if (named.length != 1) {
      checkWidth(range, first == 0 ? -1 : rows[first - 1], used.length, field, labelled);
    }
    int column = named.length == 1 ? named[0] : used[used.length - 1];
    if (first > 0 && named.length != 1) {
      notes.add(
          range.name()
              + ": "
              + Words.quote(range.cell(rows[first - 1], range.firstFilled(rows[first - 1])))
              + " was taken as a header");
    }
    return new Series(
        range,
        data,
        labelled && used[0] < column ? used[0] : -1,
        column,
        (r, c) -> across ? given.place(c, r) : given.place(r, c));
  }

  private static void checkWidth(
      Range range, int header, int columns, Field field, boolean labelled) {
    if (columns == 0 || columns > (labelled ? 2 : 1)) {
      throw SheetException.wrongInput(
          "%s: has %d columns; expected one%s%s"
              .formatted(
                  range.name(),
                  columns,
                  labelled ? ", or labels and one" : ", which INDEX(range, 0, n) can pick",
                  header < 0 ? "" : Remedies.naming(new HeaderRow(range, header), List.of(field))));
    }
  }

  private static boolean runsAcross(Range range, int[] rows, Field field, int mostLines) {
    return rows.length <= mostLines
        && Arrays.stream(rows).anyMatch(row -> range.filledColumns(row).length > rows.length)
        && field.columnsIn(range, rows[0]).length == 0;
  }

  /** Returns the number of values. */
  public int size() {
    return rows.length;
  }

  /** Returns a value, which must be a number. */
  public double at(int index) {
    double value = numbers.at(rows[index], column);
    if (Double.isNaN(value)) {
      throw SheetException.wrongInput(numbers.place(rows[index], column) + ": is blank");
    }
    return value;
  }

  /** Returns all the values. */
  public double[] values() {
    return IntStream.range(0, size()).mapToDouble(this::at).toArray();
  }

  /** Tells whether empty cells lie between the values, so that positions cannot be trusted. */
  public boolean hasGaps() {
    return IntStream.range(rows[0], rows[rows.length - 1])
        .anyMatch(row -> range.firstFilled(row) < 0);
  }

  /** Returns the labels, or none. */
  public List<Label> labels() {
    return labelColumn < 0
        ? List.of()
        : Arrays.stream(rows).mapToObj(row -> Label.of(range.cell(row, labelColumn))).toList();
  }

  /** Names a value's cell. */
  public String place(int index) {
    return numbers.place(rows[index], column);
  }
}
