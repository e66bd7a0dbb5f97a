package halley.sheet.read;

import static java.util.Objects.requireNonNull;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.internal.Picks;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An argument that is a block of cells, with its name for messages. Messages count rows and columns
 * from 1 at the block's top left, titles and headers included, so a row is also a line of a file.
 */
public final class Range {
  private static final Pattern TOTAL =
      Pattern.compile("(?:grand )?(?:totals?|totaux|sum|somme)\\b.*");

  private final String name;
  private final Grid grid;
  private final Dates dates;
  private final boolean turned;
  private final Picks picks;
  private @Nullable Object read;

  /** Returns a range of a workbook with the given date system. */
  public Range(String name, Grid grid, Dates dates) {
    this(name, grid, dates, false, Picks.NONE);
  }

  private Range(String name, Grid grid, Dates dates, boolean turned, Picks picks) {
    this.picks = picks;
    this.turned = turned;
    this.name = name;
    this.grid = grid;
    this.dates = dates;
  }

  /** Returns a range of a workbook with the usual dates. */
  public Range(String name, Grid grid) {
    this(name, grid, Dates.FROM_1900);
  }

  /** Returns the argument's name. */
  public String name() {
    return name;
  }

  /** Returns the cells. */
  public Grid grid() {
    return grid;
  }

  /** Returns the workbook's date system. */
  public Dates dates() {
    return dates;
  }

  /** Reads the range on the first call only, for a function that runs once for each result cell. */
  public <T> T readOnce(Class<T> type, Supplier<T> reader) {
    if (!type.isInstance(read)) {
      read = reader.get();
    }
    return type.cast(requireNonNull(read));
  }

  /**
   * Returns the range with its rows as columns. Messages still name cells as they are on the sheet.
   */
  public Range transposed() {
    return new Range(
        name,
        Grid.view(
            /* rows= */ grid.columns(), /* columns= */ grid.usedRows(), (r, c) -> grid.cell(c, r)),
        dates,
        !turned,
        picks);
  }

  /**
   * Returns other cells under the same name, which stand for these; not part of the released API.
   */
  public Range showing(Grid view, Picks relation) {
    return new Range(name, view, dates, turned, relation);
  }

  /** Returns what was selected from the user's range; not part of the released API. */
  public Picks picks() {
    return turned ? new Picks(row -> row, Map.of(), Set.of(), picks.isMain(), null) : picks;
  }

  /** Returns the number that messages give a row: from 1, in the range as the user gave it. */
  public int rowNumber(int row) {
    return (turned ? row : picks.sourceRows().applyAsInt(row)) + 1;
  }

  /** Returns the range turned so that at most so many long lines run down it, and not across. */
  public Range runningDown(int lines) {
    int[] rows = firstFilledRows(lines + 1);
    boolean wide =
        rows.length <= lines
            && Arrays.stream(rows).allMatch(row -> filledColumns(row).length > rows.length);
    // Words above one row of figures are its header, unless they are tenors or dates.
    boolean headed =
        rows.length > 1
            && holdsOnlyWords(rows[0])
            && Arrays.stream(filledColumns(rows[0]))
                .skip(1)
                .noneMatch(c -> cell(rows[0], c).display().matches("\\s*\\d.*"));
    return wide && !headed ? transposed() : this;
  }

  /** Returns one cell. */
  public Cell cell(int row, int column) {
    return grid.cell(row, column);
  }

  /** Names a cell: "triangle, row 3, column 2". */
  public String place(int row, int column) {
    if (grid.isSingle()) {
      return name;
    }
    return grid.columns() == 1
        ? name + (turned ? ", column " : ", row ") + rowNumber(row)
        : fullPlace(row, column);
  }

  String fullPlace(int row, int column) {
    return "%s, row %s, column %s"
        .formatted(
            name,
            picks.sourceRows().applyAsInt(turned ? column : row) + 1,
            (turned ? row : column) + 1);
  }

  /** Tells whether a cell is empty. */
  public boolean isBlank(int row, int column) {
    return Double.isNaN(grid.number(row, column)) && cell(row, column).isBlank();
  }

  /** Tells whether a cell holds a number, or a text that reads as one. */
  public boolean looksNumeric(int row, int column) {
    return !Double.isNaN(grid.number(row, column))
        || (cell(row, column) instanceof Cell.Text text && NumberText.of(text.value()).isNumber());
  }

  /** Tells whether a row has no number and no error value, as a title or a header. */
  public boolean holdsOnlyWords(int row) {
    return Arrays.stream(filledColumns(row))
        .allMatch(column -> cell(row, column) instanceof Cell.Text && !looksNumeric(row, column));
  }

  /** Returns the columns in which a row holds something. */
  public int[] filledColumns(int row) {
    return IntStream.range(0, grid.columns()).filter(column -> !isBlank(row, column)).toArray();
  }

  /**
   * Returns the rows that hold something.
   *
   * @throws SheetException if there are none, or the whole range is one error value
   */
  public int[] filledRows() {
    return firstFilledRows(grid.usedRows());
  }

  /** Returns the first so many of the {@link #filledRows}. */
  public int[] firstFilledRows(int most) {
    if (grid.isSingle() && grid.first() instanceof CellError error) {
      throw passOn(name, error);
    }
    int[] rows = filledRows(0, most);
    if (rows.length == 0) {
      throw grid.isSingle()
          ? SheetException.wrongInput(name + ": is blank, but is required")
          : SheetException.noData(name + ": the range is empty");
    }
    return rows;
  }

  /** Returns at most so many filled rows, from a row on. There may be none. */
  public int[] filledRows(int from, int most) {
    int[] rows = new int[Math.max(0, Math.min(most, grid.usedRows() - from))];
    int count = 0;
    for (int row = from; row < grid.usedRows() && count < rows.length; row++) {
      if (firstFilled(row) >= 0) {
        rows[count++] = row;
      }
    }
    return count == rows.length ? rows : Arrays.copyOf(rows, count);
  }

  /** Returns the first column in which a row holds something, or -1. */
  public int firstFilled(int row) {
    for (int column = 0; column < grid.columns(); column++) {
      if (!isBlank(row, column)) {
        return column;
      }
    }
    return -1;
  }

  /** Tells whether a cell reads "Total", "Total général", "Sum" or the like. */
  public boolean saysTotal(int row, int column) {
    return cell(row, column) instanceof Cell.Text text
        && TOTAL.matcher(Words.label(text.value())).matches();
  }

  /** Tells whether the last of some rows is a total: a cell says so, and none above it does. */
  public boolean endsWithTotal(int[] rows) {
    int last = rows[rows.length - 1];
    return Arrays.stream(filledColumns(last))
        .filter(column -> saysTotal(last, column))
        .anyMatch(
            column ->
                Arrays.stream(rows, 0, rows.length - 1)
                    .noneMatch(row -> cell(row, column).equals(cell(last, column))));
  }

  /** Returns the order of day and month that a column proves, or else that all columns do. */
  public @Nullable DateOrder dateOrder(int[] rows, int column) {
    DateOrder own = dateOrder(rows, IntStream.of(column));
    return own != null ? own : dateOrder(rows, IntStream.range(0, grid.columns()));
  }

  private @Nullable DateOrder dateOrder(int[] rows, IntStream columns) {
    Evidence<DateOrder> evidence = new Evidence<>();
    columns.forEach(
        column ->
            Arrays.stream(rows)
                .mapToObj(row -> cell(row, column))
                .filter(Cell.Text.class::isInstance)
                .forEach(text -> evidence.add(DateText.of(text.display()).evidence())));
    return evidence.verdict(null);
  }

  /** Returns the failure for an error value in a cell that is used: that same error. */
  public static SheetException passOn(String place, CellError error) {
    return new SheetException(error, place + ": holds " + error.display());
  }
}
