package halley.sheet.read.internal;

import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.DateText;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import halley.sheet.read.Records;
import halley.sheet.read.Scalars;
import halley.sheet.read.TextFormat;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The row that heads a table, found by headers that the user typed or else by its look. */
public record HeaderRow(Range range, int row) {
  /** How many filled rows are searched. */
  private static final int MAX_TOP_ROWS = 60;

  private static final int MAX_LISTED = 60;

  /** Returns the filled rows in which a header can be. */
  public static int[] top(Range range) {
    return range.firstFilledRows(MAX_TOP_ROWS);
  }

  /**
   * Returns the row that has all these headers. A caption such as "Year | 2023" yields to a fuller
   * row.
   */
  public static Optional<HeaderRow> holding(Range range, List<String> names) {
    return Arrays.stream(top(range))
        .mapToObj(row -> new HeaderRow(range, row))
        .filter(header -> names.stream().allMatch(name -> header.columns(name).length > 0))
        .reduce(
            (first, later) ->
                later.width() > first.width() && range.holdsOnlyWords(later.row) ? later : first);
  }

  /** Returns the row that has all these headers, or fails with those that the table has. */
  public static HeaderRow require(Range range, List<String> names) {
    return holding(range, names).orElseThrow(() -> absent(range, names));
  }

  private static SheetException absent(Range range, List<String> names) {
    HeaderRow nearest = guess(range).orElse(null);
    if (nearest == null) {
      return SheetException.wrongInput(
          "%s: has no header row, so the column %s cannot be found in it"
              .formatted(range.name(), Words.list(names)));
    }
    String missing =
        names.stream().filter(name -> nearest.columns(name).length == 0).findFirst().orElseThrow();
    return SheetException.wrongInput(
        "%s: has no column \"%s\"; its columns are %s%s"
            .formatted(
                range.name(),
                missing,
                nearest.listed(),
                Scalars.suggestion(missing, nearest.cells().stream().map(Picks::typed).toList())));
  }

  /**
   * Returns the row that looks like the header: the first that is about as wide as the data, and is
   * no caption.
   */
  public static Optional<HeaderRow> guess(Range range) {
    int[] top = top(range);
    int[] widths =
        Arrays.stream(top)
            .map(
                row ->
                    (int)
                        Arrays.stream(range.filledColumns(row))
                            .filter(column -> !isCurrencySign(range.cell(row, column)))
                            .count())
            .toArray();
    for (int i = 0; i < top.length; i++) {
      HeaderRow header = new HeaderRow(range, top[i]);
      int below = Arrays.stream(widths, i, Math.min(top.length, i + 4)).max().orElseThrow();
      if (header.isCaption()
          || header.numbersColumns(top, i)
          || (widths[i] == 1 && below > 1 && !header.headsValuesBesideLabels(top, i))
          || 3 * widths[i] < 2 * below - 1) {
        continue;
      }
      return header.looksLikeHeader() ? Optional.of(header) : Optional.empty();
    }
    return Optional.empty();
  }

  /** Tells whether a cell holds only a sign such as $, as the tables of American reports have. */
  public static boolean isCurrencySign(Cell cell) {
    return cell instanceof Cell.Text text
        && text.value().length() < 4
        && Words.trim(text.value()).matches("\\p{Sc}");
  }

  private boolean isCaption() {
    return Words.trim(range.cell(row, range.firstFilled(row)).display()).matches("(?s).*[:#]");
  }

  /** Tells whether the row only numbers the columns of a form, above their years. */
  private boolean numbersColumns(int[] top, int at) {
    int[] filled = range.filledColumns(row);
    int[] numbered =
        Arrays.stream(filled).filter(column -> range.looksNumeric(row, column)).toArray();
    return at + 1 < top.length
        && numbered.length > 2
        && IntStream.range(0, 3)
            .allMatch(
                k ->
                    range.grid().number(row, numbered[k]) == k + 1
                        && range.grid().number(top[at + 1], numbered[k]) > 1900
                        && range.grid().number(top[at + 1], numbered[k])
                            == range.grid().number(top[at + 1], numbered[0]) + k);
  }

  /** Tells whether a lone word stands above the second of two columns. */
  private boolean headsValuesBesideLabels(int[] top, int at) {
    return at + 1 < top.length
        && range.filledColumns(top[at + 1]).length == 2
        && range.firstFilled(row) > range.firstFilled(top[at + 1]);
  }

  /** Words, or a corner and then numbered columns. */
  private boolean looksLikeHeader() {
    int[] filled = range.filledColumns(row);
    if (range.holdsOnlyWords(row)) {
      return Arrays.stream(filled)
              .noneMatch(column -> DateText.of(range.cell(row, column).display()).isDate())
          || Vocabulary.knows(range.cell(row, filled[0]));
    }
    int[] below = Arrays.stream(top(range)).filter(other -> other > row).limit(3).toArray();
    boolean wordAboveNumbers =
        Arrays.stream(filled)
            .anyMatch(
                column ->
                    !range.looksNumeric(row, column)
                        && below.length > 0
                        && Arrays.stream(below)
                            .allMatch(other -> range.looksNumeric(other, column)));
    return wordAboveNumbers
        || Vocabulary.knows(range.cell(row, filled[0]))
        || (below.length > 0 && range.firstFilled(below[0]) < filled[0]);
  }

  private int width() {
    return range.filledColumns(row).length;
  }

  /** Returns the headers, from the left. */
  public List<Cell> cells() {
    return Arrays.stream(range.filledColumns(row)).mapToObj(this::written).toList();
  }

  /** Returns a column's header as the user wrote it. */
  public Cell written(int column) {
    return range.picks().written(column, range.cell(row, column));
  }

  /** Returns the headers for a message. */
  public String listed() {
    return listed(
        cells().stream().map(cell -> Words.trim(cell.display()).replaceAll("\\s+", " ")).toList());
  }

  /** Joins names or values for a user to choose from. */
  public static String listed(Collection<?> items) {
    return items.stream().limit(MAX_LISTED).map(String::valueOf).collect(Collectors.joining(", "))
        + (items.size() > MAX_LISTED ? " and " + (items.size() - MAX_LISTED) + " more" : "");
  }

  /** Returns the column of a typed header, which must stand once in the row. */
  public int column(String name) {
    int[] columns = columns(name);
    if (columns.length > 1) {
      throw SheetException.wrongInput(
          "%s: columns %d and %d are both headed %s; leave one of them out of the range"
              .formatted(
                  range.name(), columns[0] + 1, columns[1] + 1, Words.quote(written(columns[1]))));
    }
    return columns[0];
  }

  /**
   * Returns the columns whose header is the best match for a typed one. "A+" is not "A-", if the
   * row has both.
   */
  public int[] columns(String name) {
    int[] filled = range.filledColumns(row);
    Label label = Label.of(Cell.of(name));
    Stream<IntPredicate> tests =
        Stream.of(
            column -> Words.trim(range.cell(row, column).display()).equals(name),
            column -> Label.of(range.cell(row, column)).equals(label));
    return tests
        .map(test -> Arrays.stream(filled).filter(test).toArray())
        .filter(found -> found.length > 0)
        .findFirst()
        .orElseGet(
            () ->
                Words.name(name).isEmpty()
                    ? new int[0]
                    : Headers.typed(name).columnsIn(range, row));
  }

  /** Returns the records below this row. */
  public Records records(TextFormat format, Notes notes) {
    return Records.underHeader(range, other -> other == row, format, notes).orElseThrow();
  }
}
