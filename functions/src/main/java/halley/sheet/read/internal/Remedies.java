package halley.sheet.read.internal;

import halley.sheet.Cell;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Field;
import halley.sheet.read.Range;
import halley.sheet.read.Scalars;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Words the failures of a table's layout, each with the option to type. */
public final class Remedies {
  private static final String PLACEHOLDER = "HEADER";
  private static final int MAX_SAMPLE = 50_000;
  private static final int MAX_CANDIDATES = 6;

  private Remedies() {}

  /** Lists fields by name. */
  public static String names(List<Field> fields) {
    return fields.stream().map(Field::name).collect(Collectors.joining(", "));
  }

  /** Returns the failure for a table that has no whole set of required columns. */
  public static SheetException noHeader(
      Range range, List<List<Field>> layouts, List<Field> positions) {
    HeaderRow header = HeaderRow.guess(range).orElse(null);
    List<Field> lacking = layouts.get(0);
    int most = 0;
    for (int row : HeaderRow.top(range)) {
      for (List<Field> layout : layouts) {
        List<Field> missing =
            layout.stream().filter(field -> field.columnsIn(range, row).length == 0).toList();
        int found = layout.size() - missing.size();
        if (!missing.isEmpty()
            && (found > most || (found == most && found > 0 && missing.size() < lacking.size()))) {
          most = found;
          header = new HeaderRow(range, row);
          lacking = missing;
        }
      }
    }
    String expected =
        ". Expected "
            + layouts.stream().map(Remedies::names).collect(Collectors.joining("; or "))
            + (positions.isEmpty() ? "" : "; or no header and, in order, " + names(positions));
    if (header == null) {
      return SheetException.wrongInput(range.name() + ": no header was found" + expected);
    }
    return SheetException.wrongInput(
        "%s: the header in row %d has no column %s%s%s"
            .formatted(
                range.name(),
                range.rowNumber(header.row()),
                lacking.stream().map(Field::name).collect(Collectors.joining(" or ")),
                naming(header, lacking),
                expected));
  }

  /**
   * Returns the failure for one column that is absent: a field, or a header that the user typed.
   */
  public static SheetException noColumn(HeaderRow header, Field field) {
    boolean isPart = Vocabulary.entries().stream().anyMatch(entry -> entry.field().equals(field));
    return SheetException.wrongInput(
        header.range().name()
            + ": has no column "
            + field.name()
            + (isPart
                ? naming(header, List.of(field))
                : "; its columns are "
                    + header.listed()
                    + Scalars.suggestion(
                        field.name(), header.cells().stream().map(Picks::typed).toList())));
  }

  /** Lists a table's headers, and the option that gives some fields their columns. */
  public static String naming(HeaderRow header, List<Field> fields) {
    List<String> items = new ArrayList<>();
    for (Field field : fields) {
      List<String> alike =
          header.cells().stream()
              .map(Picks::typed)
              .filter(
                  name ->
                      UnreadColumns.resembles(name, field)
                          && fields.stream()
                                  .filter(other -> UnreadColumns.resembles(name, other))
                                  .count()
                              == 1
                          && !Vocabulary.knows(Cell.of(name)))
              .toList();
      items.add(field.name() + ":" + (alike.size() == 1 ? alike.get(0) : PLACEHOLDER));
    }
    return "; its columns are "
        + header.listed()
        + "; say which to use with "
        + header.range().picks().columnsOption(items);
  }

  /** Returns the options that choose between two columns for one field. */
  public static String choice(HeaderRow header, Field field, int[] columns) {
    Cell first = header.written(columns[0]);
    return Words.label(first.display()).equals(Words.label(header.written(columns[1]).display()))
        ? "a range that leaves one of them out"
        : header.range().picks().columnsOption(List.of(field.name() + ":" + Picks.typed(first)))
            + ", or the other";
  }

  /**
   * Names the columns that divide a file into several tables, with the options that keep them
   * apart, or gives "" if there are none.
   *
   * @param rows the rows of data
   * @param twice two of them that have the same keys
   * @param keys the columns that tell the rows of one table apart
   * @param figures the column that is being read
   */
  public static String apart(
      HeaderRow header, int[] rows, int[] twice, List<Integer> keys, int figures) {
    Range range = header.range();
    int[] sample = Arrays.copyOf(rows, Math.min(rows.length, MAX_SAMPLE));
    Map<Integer, Long> values = new HashMap<>();
    List<Integer> labels =
        Arrays.stream(range.filledColumns(header.row()))
            .filter(
                column ->
                    column != figures
                        && !keys.contains(column)
                        && !range.looksNumeric(header.row(), column))
            .boxed()
            .filter(
                column ->
                    values.computeIfAbsent(
                            column, unused -> distinct(range, sample, List.of(column)))
                        > 1)
            .sorted(Comparator.comparing(values::get))
            .limit(MAX_CANDIDATES)
            .toList();
    Stream<List<Integer>> pairs =
        labels.stream().flatMap(a -> labels.stream().filter(b -> a < b).map(b -> List.of(a, b)));
    // Of the columns that make every row unique, those that give the fewest tables are labels, and
    // not figures.
    List<Integer> dividing =
        Stream.concat(labels.stream().map(List::of), pairs)
            .filter(
                columns ->
                    distinct(range, sample, Stream.concat(keys.stream(), columns.stream()).toList())
                        == sample.length)
            .min(Comparator.comparingLong(columns -> distinct(range, sample, columns)))
            .orElseGet(
                () ->
                    labels.stream()
                        .filter(
                            column ->
                                !range.cell(twice[0], column).equals(range.cell(twice[1], column)))
                        .limit(1)
                        .toList());
    if (dividing.isEmpty()) {
      return "";
    }
    List<String> names =
        dividing.stream().map(column -> Picks.typed(header.written(column))).toList();
    String where =
        IntStream.range(0, names.size())
            .mapToObj(
                k ->
                    names.get(k)
                        + ":"
                        + Condition.labelOf(range.cell(twice[0], dividing.get(k))).cell().display())
            .collect(Collectors.joining("|", "where=", ""));
    return "; the range has a table for each %s, so keep one with %s%s"
        .formatted(
            String.join(" and ", names),
            range.picks().option(where),
            range.picks().isMain()
                ? ", or get a result for each with group=" + String.join("|", names)
                : "");
  }

  private static long distinct(Range range, int[] rows, List<Integer> columns) {
    return Arrays.stream(rows)
        .mapToObj(row -> columns.stream().map(column -> range.cell(row, column)).toList())
        .distinct()
        .count();
  }
}
