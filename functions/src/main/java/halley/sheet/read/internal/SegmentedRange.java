package halley.sheet.read.internal;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Column;
import halley.sheet.read.Field;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An argument that holds a table for each segment, such as lapse rates by product. The tables are
 * stacked with a column of labels, or side by side under their labels; a table that is one rate or
 * one name may stand beside its label.
 */
public final class SegmentedRange {
  private static final Set<String> MALE =
      Set.of(
          "m",
          "h",
          "male",
          "males",
          "man",
          "men",
          "homme",
          "hommes",
          "masculin",
          "m.",
          "mr",
          "monsieur");
  private static final Set<String> FEMALE =
      Set.of(
          "f", "female", "females", "woman", "women", "femme", "femmes", "feminin", "mme", "mrs",
          "ms", "madame");

  /** What the rows of tables that stand side by side are headed by. */
  private static final List<Field> KEYS =
      List.of(
          Headers.POLICY_YEAR, Headers.SENIORITY, Headers.AGE, Headers.SHORT_PERIOD, Headers.TIME);

  /** The words around a label in a header such as "qx M". */
  private static final Pattern FIGURES =
      Pattern.compile("(?i)^(?:qx|lx|rate|taux)[ _]+|[ _]+(?:qx|lx|rate)$|\\s*\\(%\\)$");

  private final Range range;
  private final Segments segments;
  private final Notes notes;
  private final Map<Label, Supplier<Range>> tables = new LinkedHashMap<>();

  private SegmentedRange(Range range, Segments segments, Notes notes) {
    this.range = range;
    this.segments = segments;
    this.notes = notes;
  }

  /**
   * Returns each contract's own table, as a reader makes of it. With no dividing column, all have
   * the whole range.
   *
   * @param option the assumption that names the columns
   */
  public static <T> IntFunction<T> read(
      Range range, Segments segments, String option, Function<Range, T> reader, Notes notes) {
    if (segments.columns().isEmpty()) {
      T whole = undivided(range, option, reader);
      return record -> whole;
    }
    SegmentedRange divided = new SegmentedRange(range, segments, notes);
    divided.divide();
    List<T> each =
        IntStream.range(0, segments.count())
            .mapToObj(segment -> reader.apply(divided.table(segment, option)))
            .toList();
    return record -> each.get(segments.of(record));
  }

  /** Tells whether a range has a table for any of some segments. */
  public static boolean isDivided(Range range, Segments segments) {
    if (segments.columns().isEmpty()) {
      return false;
    }
    SegmentedRange divided = new SegmentedRange(range, segments, new Notes());
    divided.divide();
    return divided.tables.keySet().stream().anyMatch(label -> divided.isKnown(label.cell()));
  }

  /** A range that was meant to be divided fails on its layout, and the remedy is the assumption. */
  private static <T> T undivided(Range range, String option, Function<Range, T> reader) {
    try {
      return reader.apply(range);
    } catch (SheetException e) {
      if (e.error() == CellError.VALUE && looksDivided(range)) {
        throw SheetException.wrongInput(
            "%s; to give each segment its own, name the policies' column of labels with %s"
                .formatted(e.reason(), option));
      }
      throw e;
    }
  }

  private static boolean looksDivided(Range range) {
    return range.grid().isSingle()
        ? range.cell(0, 0).display().contains("=")
        : HeaderRow.guess(range)
            .filter(
                header ->
                    header.cells().size() > 2
                        || header.cells().stream().anyMatch(Segments::isUsualColumn))
            .isPresent();
  }

  private void divide() {
    if (range.grid().isSingle()) {
      readText(range.cell(range.filledRows()[0], 0).display());
    } else if (!readStacked(segments.columns().stream().map(Column::header).toList())
        && !readStacked(List.of(Headers.GROUP.name()))) {
      readPairs();
      if (tables.isEmpty()) {
        HeaderRow.guess(range).ifPresent(this::readSideBySide);
      }
    }
  }

  private void readText(String text) {
    for (String pair : text.split(";", -1)) {
      String[] parts = pair.split("=", 2);
      if (parts.length == 2) {
        put(Cell.of(Words.trim(parts[0])), () -> single(Cell.of(Words.trim(parts[1]))));
      }
    }
  }

  private boolean readStacked(List<String> names) {
    List<Field> fields = names.stream().map(Segments::field).toList();
    for (int row : HeaderRow.top(range)) {
      if (fields.stream().allMatch(field -> field.columnsIn(range, row).length > 0)) {
        List<Cell> headers =
            fields.stream().map(field -> range.cell(row, field.columnsIn(range, row)[0])).toList();
        Selection.of(List.of(), List.of(), headers, null, null)
            .groups(range, notes)
            .forEach((key, view) -> put(key.cell(), () -> lone(view, row)));
        return true;
      }
    }
    return false;
  }

  /** A number beside a number is a year and its rate, so only words label a pair. */
  private void readPairs() {
    int[] rows = range.filledRows();
    boolean paired =
        Arrays.stream(rows)
            .allMatch(
                row ->
                    range.filledColumns(row).length == 2
                        && !range.looksNumeric(row, range.firstFilled(row)));
    // Two labels above two names are side by side.
    if (paired && !isKnown(range.cell(rows[0], range.filledColumns(rows[0])[1]))) {
      for (int row : rows) {
        int[] filled = range.filledColumns(row);
        put(range.cell(row, filled[0]), () -> single(range.cell(row, filled[1])));
      }
    }
  }

  private boolean isKnown(Cell label) {
    return IntStream.range(0, segments.count())
        .anyMatch(segment -> key(segments.label(segment)).equals(key(label)));
  }

  private void readSideBySide(HeaderRow header) {
    int[] filled = range.filledColumns(header.row());
    IntFunction<Cell> labels =
        column ->
            Cell.of(FIGURES.matcher(range.cell(header.row(), column).display()).replaceAll(""));
    if (Arrays.stream(filled).mapToObj(labels).noneMatch(this::isKnown)) {
      return;
    }
    int[] below = range.filledRows(header.row() + 1, 1);
    int first = below.length == 0 ? filled[0] : Math.min(filled[0], range.firstFilled(below[0]));
    int[] others =
        IntStream.concat(IntStream.of(first), Arrays.stream(filled))
            .filter(column -> !isKnown(labels.apply(column)))
            .toArray();
    int keys =
        IntStream.concat(
                Arrays.stream(others)
                    .filter(
                        column ->
                            KEYS.stream()
                                .anyMatch(key -> key.matches(range.cell(header.row(), column)))),
                Arrays.stream(others)
                    .filter(column -> column == first || countsYears(column, header.row())))
            .findFirst()
            .orElse(-1);
    for (int column : filled) {
      if (column != keys) {
        put(labels.apply(column), () -> lone(keeping(keys, column), header.row()));
      }
    }
  }

  private boolean countsYears(int column, int header) {
    double[] first =
        Arrays.stream(range.filledRows(header + 1, 2))
            .mapToDouble(row -> range.grid().number(row, column))
            .toArray();
    return first.length == 2
        && first[1] > first[0]
        && Arrays.stream(first).allMatch(year -> year == Math.rint(year));
  }

  /** Readers expect the years or ages on the left. */
  private Range keeping(int keys, int figures) {
    Grid grid = range.grid();
    int left = Math.min(keys, figures);
    int right = Math.max(keys, figures);
    return range.showing(
        Grid.view(
            grid.rows(),
            grid.columns(),
            grid.usedRows(),
            (row, column) ->
                column == left
                    ? grid.cell(row, keys)
                    : column == right ? grid.cell(row, figures) : Cell.BLANK),
        range.picks());
  }

  /** Returns a table, or its only cell, which may be the name of a built-in one. */
  private Range lone(Range table, int header) {
    int[] rows = table.filledRows(header + 1, 2);
    int[] filled =
        rows.length != 1
            ? new int[0]
            : Arrays.stream(table.filledColumns(rows[0]))
                .filter(column -> !table.picks().fixed().contains(column))
                .toArray();
    return filled.length == 1 && !table.looksNumeric(rows[0], filled[0])
        ? single(table.cell(rows[0], filled[0]))
        : table;
  }

  private Range single(Cell cell) {
    return new Range(range.name(), Grid.of(cell), range.dates());
  }

  private void put(Cell label, Supplier<Range> table) {
    if (tables.put(key(label), table) != null) {
      throw SheetException.wrongInput(
          "%s: has two tables for %s".formatted(range.name(), Words.quote(label)));
    }
  }

  /** Returns what a label is matched by. The sexes have many names. */
  private Label key(Cell label) {
    String[] parts = label.display().split("\\|", -1);
    for (int k = 0; k < parts.length; k++) {
      Label part = Label.of(Cell.of(parts[k]));
      boolean isSex =
          k < segments.columns().size()
              && Headers.SEX.matches(Cell.of(segments.columns().get(k).header()));
      parts[k] =
          isSex && part.isOneOf(MALE)
              ? "M"
              : isSex && part.isOneOf(FEMALE) ? "F" : part.cell().display();
    }
    return Label.of(Cell.of(String.join("|", parts)));
  }

  private Range table(int segment, String option) {
    Cell label = segments.label(segment);
    Supplier<Range> found = tables.get(key(label));
    if (found == null) {
      String by = segments.columns().stream().map(Column::header).collect(Collectors.joining("|"));
      throw SheetException.wrongInput(
          tables.isEmpty()
              ? "%s: is not divided by %s, as %s asks; give it a column %2$s or group, or a column for each label, such as %s"
                  .formatted(range.name(), by, option, Words.quote(label))
              : "%s: has nothing for the %s %s of %s; it has %s"
                  .formatted(
                      range.name(),
                      by,
                      Words.quote(label),
                      segments.place(segment),
                      Words.list(tables.keySet())));
    }
    Range table = found.get();
    return new Range(range.name() + " for " + Words.quote(label), table.grid(), range.dates())
        .showing(table.grid(), table.picks());
  }
}
