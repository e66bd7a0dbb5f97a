package halley.sheet.read.internal;

import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.read.Range;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a view of a table relates to the cells that the user gave.
 *
 * @param sourceRows the row of the user's range that each row of the view shows
 * @param renamed the columns that have another header than the user's
 * @param fixed the columns that {@code where} or {@code group} left with one value, and that so say
 *     nothing more
 * @param isMain whether the function's own options select from this table
 * @param whole the table with every value of those fixed columns, if there are any
 */
public record Picks(
    IntUnaryOperator sourceRows,
    Map<Integer, Renamed> renamed,
    Set<Integer> fixed,
    boolean isMain,
    @Nullable Whole whole) {
  /** Those of a range as it was given. */
  public static final Picks NONE = new Picks(row -> row, Map.of(), Set.of(), false, null);

  /** Those of a function's main table, as it was given. */
  public static final Picks MAIN = new Picks(row -> row, Map.of(), Set.of(), true, null);

  /**
   * A column's two headers.
   *
   * @param part what {@code columns} says that it plays, or "" if it only made way for that column
   * @param onUse run when a function looks for that part
   */
  public record Renamed(Cell written, Cell shown, String part, Runnable onUse) {}

  /** Returns some rows of a range, in this order, as a range whose messages keep their numbers. */
  public static Range rows(Range range, int[] rows) {
    Grid grid = range.grid();
    Picks picks = range.picks();
    return range.showing(
        Grid.view(
            rows.length,
            grid.columns(),
            new Grid.Source() {
              @Override
              public Cell cell(int row, int column) {
                return grid.cell(rows[row], column);
              }

              @Override
              public double number(int row, int column) {
                return grid.number(rows[row], column);
              }
            }),
        new Picks(
            row -> picks.sourceRows.applyAsInt(row < rows.length ? rows[row] : row),
            picks.renamed,
            picks.fixed,
            picks.isMain,
            picks.whole));
  }

  /** Tells whether the user gave a column its part. */
  public boolean isNamed(int column) {
    Renamed headers = renamed.get(column);
    return headers != null && !headers.part().isEmpty();
  }

  /** Returns a column's header as the user wrote it. */
  public Cell written(int column, Cell shown) {
    Renamed headers = renamed.get(column);
    return headers == null ? shown : headers.written();
  }

  /**
   * Returns the option that gives some more parts, such as "event:status", as the user must type
   * it.
   */
  public String columnsOption(List<String> more) {
    Set<String> parts =
        more.stream().map(item -> item.substring(0, item.indexOf(':'))).collect(Collectors.toSet());
    Stream<String> given =
        new TreeMap<>(renamed)
            .values().stream()
                .filter(headers -> !headers.part().isEmpty() && !parts.contains(headers.part()))
                .map(headers -> headers.part() + ":" + typed(headers.written()));
    return option(
        Stream.concat(given, more.stream()).collect(Collectors.joining("|", "columns=", "")));
  }

  /** Says where an option that selects from this table is typed. */
  public String option(String text) {
    return isMain ? "the option " + text : "TABLE_SELECT(..., \"" + text + "\")";
  }

  /**
   * Returns a header without the marks that would end it in an option, and that do not count in a
   * header.
   */
  public static String typed(Cell header) {
    return header.display().replaceAll("[\\s:;|=<>\"]+", " ").strip();
  }
}
