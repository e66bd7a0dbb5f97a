package halley.sheet.read;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.internal.Headers;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Finds a cell of a table by its labels. */
public final class Lookup {
  /** Numbers this close, relative to their size, are one label: 0.1 * 3 finds the row 0.3. */
  private static final double SAME_NUMBER = 1e-12;

  private Lookup() {}

  /** Returns the cell at a row label and a column header. */
  public static Cell pick(Range table, Cell row, @Nullable Cell column) {
    int[] filled = table.filledRows();
    int top = 0;
    while (top < filled.length - 1
        && table.filledColumns(filled[top]).length < 2
        && table.firstFilled(filled[top]) == 0
        && table.grid().columns() > 1) {
      top++;
    }
    int header = filled[top];
    int labels = Arrays.stream(filled).map(table::firstFilled).min().orElse(0);
    int[] headed = table.filledColumns(header);
    int found =
        column == null
            ? defaultColumn(table, header, labels)
            : only("column", column, headed, c -> table.cell(header, c));
    // With no column named, a name/value range needs no header.
    int[] rows = Arrays.copyOfRange(filled, column == null ? top : top + 1, filled.length);
    int line = only("row", row, rows, r -> table.cell(r, labels));
    Cell cell = table.cell(line, found);
    if (cell instanceof CellError error) {
      throw Range.passOn(table.place(line, found), error);
    }
    if (cell.isBlank()) {
      throw SheetException.noData(table.place(line, found) + ": is blank");
    }
    return cell;
  }

  private static int defaultColumn(Range table, int header, int labels) {
    if (table.grid().columns() == labels + 2) {
      return labels + 1;
    }
    int[] value = Headers.VALUE.columnsIn(table, header);
    if (value.length != 1) {
      throw SheetException.wrongInput(
          "column: is needed, since the table has the columns "
              + list(table.filledColumns(header), c -> table.cell(header, c)));
    }
    return value[0];
  }

  private static int only(
      String argument, Cell wanted, int[] candidates, IntFunction<Cell> labels) {
    Label label = Label.of(wanted);
    int[] matches =
        Arrays.stream(candidates).filter(i -> same(label, Label.of(labels.apply(i)))).toArray();
    if (matches.length == 0 && Double.isNaN(label.number())) {
      String key = loose(wanted);
      matches = Arrays.stream(candidates).filter(i -> loose(labels.apply(i)).equals(key)).toArray();
    }
    if (matches.length == 0) {
      throw SheetException.noData(
          "%s: the table has no %1$s %s; it has %s"
              .formatted(argument, label, list(candidates, labels)));
    }
    if (matches.length > 1) {
      throw SheetException.wrongInput(
          "%s: %s stands on %ss %d and %d of the table"
              .formatted(argument, label, argument, matches[0] + 1, matches[1] + 1));
    }
    return matches[0];
  }

  private static boolean same(Label a, Label b) {
    return a.equals(b) || Math.abs(a.number() - b.number()) <= SAME_NUMBER * Math.abs(a.number());
  }

  /** "At risk" finds at_risk, but "p9.95" does not find p99.5. */
  private static String loose(Cell label) {
    return Words.label(label.display()).replace(" ", "").replace("_", "");
  }

  private static String list(int[] candidates, IntFunction<Cell> labels) {
    return Words.list(Arrays.stream(candidates).mapToObj(i -> labels.apply(i).display()).toList());
  }
}
