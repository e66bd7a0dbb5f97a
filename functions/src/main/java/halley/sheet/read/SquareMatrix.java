package halley.sheet.read;

import halley.numerics.Decimals;
import halley.sheet.Cell;
import halley.sheet.SheetException;
import halley.sheet.Words;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A symmetric matrix, such as covariances, perhaps with labels. One half may be left blank. Columns
 * are matched to rows by their labels if both have them, and other columns are then ignored.
 */
public final class SquareMatrix {
  private static final double ROUNDING = 1e-9;

  private final List<Label> labels;
  private final double[][] values;

  private SquareMatrix(List<Label> labels, double[][] values) {
    this.labels = labels;
    this.values = values;
  }

  /** Reads a range. */
  public static SquareMatrix read(Range range) {
    int[] filled = range.filledRows();
    int top = 0;
    while (top < filled.length - 1 && range.holdsOnlyWords(filled[top])) {
      top++;
    }
    int[] rows = Arrays.copyOfRange(filled, top, filled.length);
    int header =
        top > 0 && range.filledColumns(filled[top - 1]).length >= rows.length
            ? filled[top - 1]
            : -1;
    int[] used =
        IntStream.range(0, range.grid().columns())
            .filter(c -> Arrays.stream(rows).anyMatch(row -> !range.isBlank(row, c)))
            .toArray();
    boolean labelled =
        used.length > 1
            && Arrays.stream(rows)
                .allMatch(
                    row ->
                        range.cell(row, used[0]) instanceof Cell.Text
                            && !range.looksNumeric(row, used[0]));
    int[] figures = Arrays.copyOfRange(used, labelled ? 1 : 0, used.length);
    List<Label> down =
        labelled
            ? Arrays.stream(rows).mapToObj(row -> Label.of(range.cell(row, used[0]))).toList()
            : List.of();
    List<Label> across =
        header < 0
            ? List.of()
            : Arrays.stream(figures).mapToObj(c -> Label.of(range.cell(header, c))).toList();
    int[] columns =
        down.isEmpty() || across.isEmpty() ? figures : matched(range, down, across, figures);
    if (columns.length != rows.length) {
      throw SheetException.wrongInput(
          "%s: has %s and %s of figures; expected a square"
              .formatted(
                  range.name(),
                  Words.count(rows.length, "row"),
                  Words.count(columns.length, "column")));
    }
    return new SquareMatrix(down.isEmpty() ? across : down, symmetric(range, rows, columns));
  }

  private static int[] matched(Range range, List<Label> down, List<Label> across, int[] columns) {
    for (Label label : down) {
      if (Collections.frequency(across, label) != 1 || Collections.frequency(down, label) != 1) {
        throw SheetException.wrongInput(
            "%s: %s must name one row and one column"
                .formatted(range.name(), Words.quote(label.cell())));
      }
    }
    return down.stream().mapToInt(label -> columns[across.indexOf(label)]).toArray();
  }

  private static double[][] symmetric(Range range, int[] rows, int[] columns) {
    Numbers numbers = Numbers.of(range);
    double[][] values = new double[rows.length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = i; j >= 0; j--) {
        double below = numbers.at(rows[i], columns[j]);
        double above = numbers.at(rows[j], columns[i]);
        String place = range.place(rows[i], columns[j]);
        if (Double.isNaN(below) && Double.isNaN(above)) {
          throw SheetException.wrongInput(place + ": is blank");
        }
        if (Math.abs(below - above) > ROUNDING * Math.sqrt(Math.abs(values[i][i] * values[j][j]))) {
          throw SheetException.outOfDomain(
              "%s: is %s, but across the diagonal it is %s; the matrix must be symmetric"
                  .formatted(place, Decimals.brief(below), Decimals.brief(above)));
        }
        values[i][j] = Double.isNaN(below) ? above : below;
        values[j][i] = values[i][j];
      }
    }
    return values;
  }

  /** Returns the number of rows. */
  public int size() {
    return values.length;
  }

  /** Returns the labels, or none. */
  public List<Label> labels() {
    return labels;
  }

  /** Returns the figures, in the order of some labels if both have them. */
  public double[][] orderedAs(List<Label> wanted, String name) {
    boolean byLabel = !labels.isEmpty() && !wanted.isEmpty();
    int[] order =
        IntStream.range(0, byLabel ? wanted.size() : size())
            .map(i -> byLabel ? labels.indexOf(wanted.get(i)) : i)
            .toArray();
    for (int i = 0; i < order.length; i++) {
      if (order[i] < 0) {
        throw SheetException.wrongInput(
            "%s: has no row %s, but %s"
                .formatted(name, Words.quote(wanted.get(i).cell()), Words.list(labels)));
      }
    }
    return Arrays.stream(order)
        .mapToObj(i -> Arrays.stream(order).mapToDouble(j -> values[i][j]).toArray())
        .toArray(double[][]::new);
  }
}
