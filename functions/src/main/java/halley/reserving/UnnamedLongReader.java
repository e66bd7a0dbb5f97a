package halley.reserving;

import halley.sheet.Cell;
import halley.sheet.SheetException;
import halley.sheet.read.Field;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import halley.sheet.read.internal.HeaderRow;
import halley.sheet.read.internal.Headers;
import halley.sheet.read.internal.Remedies;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Read as a wide triangle, a long one under unknown headers would be a rectangle with no reserve.
 * This refuses it.
 */
final class UnnamedLongReader {
  private static final List<Field> PARTS =
      List.of(Headers.ORIGIN, Headers.DEVELOPMENT, Headers.TRIANGLE_VALUE);

  private UnnamedLongReader() {}

  static void check(Range range) {
    int[] all = range.filledRows();
    // A wide triangle's rows get shorter.
    if (range.filledColumns(all[all.length / 2]).length
        == range.filledColumns(all[all.length - 1]).length) {
      refuseUnnamed(range);
    }
  }

  private static void refuseUnnamed(Range range) {
    HeaderRow header = HeaderRow.guess(range).orElse(null);
    int from = header == null ? -1 : header.row();
    int[] rows = range.filledRows(from + 1, range.grid().usedRows());
    boolean worded = header == null || range.holdsOnlyWords(from);
    if (rows.length < 3
        || !worded
        || range.filledColumns(rows[0]).length
            != range.filledColumns(rows[rows.length - 1]).length) {
      return;
    }
    boolean named =
        header != null
            && range.picks().renamed().values().stream()
                .anyMatch(
                    part -> Headers.TRIANGLE_VALUE.matches(part.shown()) && !part.part().isEmpty());
    boolean looksLong =
        Arrays.stream(range.filledColumns(rows[0]))
            .filter(column -> !range.picks().fixed().contains(column))
            .anyMatch(
                column -> {
                  List<Cell> labels =
                      Arrays.stream(rows)
                          .mapToObj(row -> range.cell(row, column))
                          .distinct()
                          .toList();
                  return labels.size() > 1
                      && labels.size() < rows.length
                      && (runThroughCalendar(labels, range)
                          || (header != null && Headers.ORIGIN.matches(range.cell(from, column))));
                });
    if (named || looksLong) {
      throw SheetException.wrongInput(
          range.name()
              + ": looks like a triangle in long form, with a row for each origin and development"
              + (header == null
                  ? "; head its columns origin, development and value"
                  : Remedies.naming(
                      header,
                      PARTS.stream()
                          .filter(part -> part.columnsIn(range, from).length == 0)
                          .toList())));
    }
  }

  /** Round amounts such as 2000 and 2100 are years too, but do not follow one another. */
  private static boolean runThroughCalendar(List<Cell> labels, Range range) {
    int[] months =
        labels.stream().anyMatch(label -> Label.of(label).number() > 2200)
            ? new int[0]
            : CalendarReader.all(labels, range.dates()).values().stream()
                .mapToInt(CalendarReader.When::months)
                .sorted()
                .toArray();
    return months.length > 0
        && IntStream.range(1, months.length).allMatch(k -> months[k] - months[k - 1] <= 12);
  }
}
