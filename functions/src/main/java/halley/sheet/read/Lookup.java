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
    return pick(table, row, column, null);
  }

  /** Returns that cell among the rows of one group, if a group is given. */
  public static Cell pick(Range table, Cell row, @Nullable Cell column, @Nullable Cell group) {
    int[] filled = table.filledRows();
    int top = titles(table, filled);
    int header = filled[top];
    int labels = Arrays.stream(filled).map(table::firstFilled).min().orElse(0);
    int[] headed = table.filledColumns(header);
    int last = headed[headed.length - 1];
    int groups = Headers.GROUP.matches(table.cell(header, last)) && last > labels ? last : -1;
    // A single value for each group has no other label than its group.
    boolean oneEach = groups == labels + 1 && Headers.VALUE.matches(table.cell(header, labels));
    int found =
        column != null
            ? only("column", column, headed, c -> table.cell(header, c), "")
            : oneEach
                ? labels
                : defaultColumn(
                    table, header, labels, group == null ? table.grid().columns() : last);
    // With no column named, a name/value range needs no header.
    int[] rows =
        Arrays.copyOfRange(filled, column == null && group == null ? top : top + 1, filled.length);
    if (group != null) {
      rows = ofGroup(table, rows, groups, group, labels);
    }
    int line =
        only(
            "row",
            row,
            rows,
            r -> table.cell(r, oneEach ? groups : labels),
            groups >= 0 && group == null ? "; the fourth argument says which group is meant" : "");
    return shown(table, line, found);
  }

  private static int titles(Range table, int[] filled) {
    int top = 0;
    while (top < filled.length - 1
        && table.filledColumns(filled[top]).length < 2
        && table.firstFilled(filled[top]) == 0
        && table.grid().columns() > 1) {
      top++;
    }
    return top;
  }

  private static Cell shown(Range table, int row, int column) {
    Cell cell = table.cell(row, column);
    if (cell instanceof CellError error) {
      throw Range.passOn(table.place(row, column), error);
    }
    if (cell.isBlank()) {
      throw SheetException.noData(table.place(row, column) + ": is blank");
    }
    return cell;
  }

  private static int[] ofGroup(Range table, int[] rows, int groups, Cell group, int labels) {
    if (groups < 0) {
      throw SheetException.wrongInput("group: is given, but the table's last column is not group");
    }
    int[] own = matching("group", group, rows, r -> table.cell(r, groups));
    if (table.cell(own[0], labels) instanceof CellError error) {
      throw new SheetException(
          error,
          "group: %s has no result, and shows %s in the table"
              .formatted(Words.quote(group), error.display()));
    }
    return own;
  }

  private static int defaultColumn(Range table, int header, int labels, int width) {
    if (width == labels + 2) {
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

  private static int[] matching(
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
    return matches;
  }

  private static int only(
      String argument, Cell wanted, int[] candidates, IntFunction<Cell> labels, String remedy) {
    int[] matches = matching(argument, wanted, candidates, labels);
    if (matches.length > 1) {
      throw SheetException.wrongInput(
          "%s: %s stands on %ss %d and %d of the table%s"
              .formatted(
                  argument, Label.of(wanted), argument, matches[0] + 1, matches[1] + 1, remedy));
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
    return Words.list(
        Arrays.stream(candidates).mapToObj(i -> labels.apply(i).display()).distinct().toList());
  }
}
