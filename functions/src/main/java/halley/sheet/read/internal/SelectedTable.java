package halley.sheet.read.internal;

import static java.util.Objects.requireNonNull;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.DateOrder;
import halley.sheet.read.Range;
import halley.sheet.read.internal.Selection.Filter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Selection} as it falls on one table: its header, the rows that are kept, and the views
 * of them.
 */
final class SelectedTable {
  private static final int MAX_GROUPS = 20_000;

  private final Renaming renaming;
  private final List<Filter> filters;
  private final List<String> groups;
  private final @Nullable DateOrder dates;
  private final HeaderRow header;
  private final Range source;
  private final Map<Integer, Picks.Renamed> renamed;
  private final Set<Integer> fixed = new HashSet<>();
  private final int[] keys;

  /** Null while every row is kept as it is. */
  private int @Nullable [] rows;

  /** The rows that pass the conditions which fix no column. */
  private int[] wider = new int[0];

  private final Notes notes;

  /**
   * Finds the header and filters the rows.
   *
   * @param forAnyReader whether the result will be read as a table of its own
   */
  SelectedTable(Selection selection, Range range, boolean forAnyReader, Notes notes) {
    renaming = selection.renaming;
    filters = selection.filters;
    groups = selection.groups;
    dates = selection.dates;
    this.notes = notes;
    header = findHeader(range);
    renamed = renaming.of(header, forAnyReader);
    renaming.kept(header).filter(kept -> !forAnyReader).ifPresent(this::noteLeftOut);
    keys = groups.stream().mapToInt(this::column).toArray();
    Set<Integer> labels =
        IntStream.concat(
                Arrays.stream(keys), filters.stream().mapToInt(filter -> column(filter.header())))
            .boxed()
            .collect(Collectors.toSet());
    if (labels.isEmpty()) {
      source = range;
      return;
    }
    int[] filled = range.filledRows(header.row() + 1, range.grid().usedRows());
    if (filled.length == 0) {
      throw SheetException.noData(range.name() + ": has no rows of data");
    }
    int[] data = DataRows.of(range, header.row(), filled, notes);
    Outline.Filled table =
        Outline.fillDown(header, filled, data, labels, selection.fillDown, notes);
    source = table.range();
    Arrays.stream(keys).forEach(fixed::add);
    rows =
        filter(
            filled,
            Arrays.stream(data).filter(row -> !table.headings().contains(row)).toArray(),
            notes);
  }

  private void noteLeftOut(int[] kept) {
    List<String> known =
        Arrays.stream(header.range().filledColumns(header.row()))
            .filter(column -> Arrays.stream(kept).noneMatch(other -> other == column))
            .mapToObj(header::written)
            .filter(Vocabulary::knows)
            .map(Words::quote)
            .toList();
    if (!known.isEmpty()) {
      notes.add(
          "columns: lists a header with no part, so only the listed columns were kept, and not "
              + Words.list(known));
    }
  }

  private HeaderRow findHeader(Range range) {
    List<String> names =
        Stream.concat(filters.stream().map(Filter::header), groups.stream()).toList();
    if (names.isEmpty() && renaming.headers().isEmpty()) {
      return HeaderRow.guess(range).orElseGet(() -> new HeaderRow(range, HeaderRow.top(range)[0]));
    }
    return HeaderRow.holding(
            range, Stream.concat(renaming.headers().stream(), names.stream()).toList())
        .orElseGet(
            () ->
                HeaderRow.require(
                    range,
                    Stream.concat(
                            renaming.headers().stream(), names.stream().map(renaming::headerOf))
                        .toList()));
  }

  private int column(String name) {
    return header.column(header.columns(name).length > 0 ? name : renaming.headerOf(name));
  }

  /**
   * Totals are left out before any row is, while their figures still add up, unless they are asked
   * for.
   */
  private int[] filter(int[] filled, int[] data, Notes notes) {
    Map<Integer, Condition> conditions = new LinkedHashMap<>();
    HeaderRow above = new HeaderRow(source, header.row());
    for (Filter filter : filters) {
      conditions
          .computeIfAbsent(
              column(filter.header()), column -> new Condition(above, column, data, dates))
          .add(filter.value());
    }
    int[] kept = data;
    for (Condition condition : conditions.values()) {
      if (data.length < filled.length
          && Arrays.stream(data).noneMatch(condition::names)
          && Arrays.stream(filled).anyMatch(condition::names)) {
        kept = Arrays.stream(filled).filter(condition::names).toArray();
      }
    }
    wider =
        Arrays.stream(data)
            .filter(
                row ->
                    conditions.values().stream()
                        .allMatch(condition -> condition.fixesColumn() || condition.admits(row)))
            .toArray();
    for (Map.Entry<Integer, Condition> condition : conditions.entrySet()) {
      kept = condition.getValue().keep(kept, notes);
      if (condition.getValue().fixesColumn()) {
        fixed.add(condition.getKey());
      }
    }
    return kept;
  }

  Range whole() {
    return rows == null ? headed() : below(headed(), rows);
  }

  /** Returns the table under its new headers, as a part of the whole if columns were fixed. */
  private Range headed() {
    return headed(fixed.isEmpty() ? null : new Whole(below(headed(null), wider), header.row()));
  }

  private Range headed(@Nullable Whole whole) {
    Grid grid = source.grid();
    boolean[] hidden = new boolean[grid.columns()];
    renaming
        .kept(header)
        .ifPresent(
            kept -> {
              Arrays.fill(hidden, true);
              Arrays.stream(kept).forEach(column -> hidden[column] = false);
            });
    int top = header.row();
    Grid.Source cells =
        new Grid.Source() {
          @Override
          public Cell cell(int row, int column) {
            if (hidden[column] && row >= top) {
              return Cell.BLANK;
            }
            Picks.Renamed headers = row == top ? renamed.get(column) : null;
            return headers == null ? grid.cell(row, column) : headers.shown();
          }

          @Override
          public double number(int row, int column) {
            return row <= top || hidden[column]
                ? Grid.Source.super.number(row, column)
                : grid.number(row, column);
          }
        };
    return source.showing(
        Grid.view(grid.rows(), grid.columns(), grid.usedRows(), cells),
        new Picks(
            source.picks().sourceRows(),
            renamed,
            Set.copyOf(fixed),
            source.picks().isMain(),
            whole));
  }

  /** Titles stay, since they may say what a published table holds. */
  private Range below(Range headed, int[] kept) {
    return Picks.rows(
        headed,
        IntStream.concat(IntStream.rangeClosed(0, header.row()), Arrays.stream(kept)).toArray());
  }

  NavigableMap<Selection.Key, Range> groups() {
    Map<List<Cell>, IntStream.Builder> byCells = new HashMap<>();
    NavigableMap<Selection.Key, IntStream.Builder> byKey = new TreeMap<>();
    for (int row : requireNonNull(rows)) {
      Cell[] cells = new Cell[keys.length];
      for (int k = 0; k < keys.length; k++) {
        cells[k] = source.cell(row, keys[k]);
        if (cells[k] instanceof CellError error) {
          throw Range.passOn(source.place(row, keys[k]), error);
        }
      }
      byCells
          .computeIfAbsent(
              Arrays.asList(cells),
              found ->
                  byKey.computeIfAbsent(
                      new Selection.Key(found.stream().map(Condition::labelOf).toList()),
                      key -> IntStream.builder()))
          .add(row);
      if (byKey.size() > MAX_GROUPS) {
        throw SheetException.outOfDomain(
            "group: %s has more values than the limit of %s"
                .formatted(String.join("|", groups), Words.count(MAX_GROUPS, "group")));
      }
    }
    Range headed = headed();
    NavigableMap<Selection.Key, Range> views = new TreeMap<>();
    byKey.forEach((key, kept) -> views.put(key, below(headed, kept.build().toArray())));
    return views;
  }

  Range extracted() {
    int[] body =
        rows != null ? rows : source.filledRows(header.row() + 1, source.grid().usedRows());
    Range all =
        Picks.rows(
            headed(null),
            IntStream.concat(IntStream.of(header.row()), Arrays.stream(body)).toArray());
    Range table = EiopaSheet.rates(all, null, notes);
    int[] columns =
        renaming
            .kept(header)
            .orElseGet(
                () ->
                    IntStream.range(0, table.grid().columns())
                        .filter(
                            column ->
                                IntStream.range(0, table.grid().rows())
                                    .anyMatch(row -> !table.isBlank(row, column)))
                        .toArray());
    Map<Integer, Picks.Renamed> moved = new HashMap<>();
    for (int k = 0; k < columns.length; k++) {
      if (renamed.containsKey(columns[k])) {
        moved.put(k, renamed.get(columns[k]));
      }
    }
    return table.showing(
        Grid.view(
            table.grid().rows(), columns.length, (row, column) -> table.cell(row, columns[column])),
        new Picks(table.picks().sourceRows(), moved, Set.of(), false, null));
  }
}
