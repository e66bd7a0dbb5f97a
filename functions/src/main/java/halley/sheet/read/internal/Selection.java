package halley.sheet.read.internal;

import static java.util.Objects.requireNonNull;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.DateOrder;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The options {@code columns}, {@code where} and {@code group}. They give views of a table, which
 * copy no cell and keep the user's row numbers for messages.
 */
public final class Selection {
  /** The help of {@code columns}, after the words "Which header". */
  public static final String COLUMNS_HELP =
      " plays which part, as in `columns=age:AgeNow|count:Lives`.";

  /** The help of {@code where}, after the words "The rows". */
  public static final String WHERE_HELP = " to keep, as in `where=LOB:motor|Year:<=2023`.";

  /** A selection that leaves a table as it is. */
  public static final Selection ALL = new Selection(List.of(), List.of(), List.of(), null);

  private static final int MAX_GROUPS = 20_000;
  private static final Pattern FILTER = Pattern.compile("(?s)([^:=<>]+)(?::|(?=[=<>]))(.*)");

  private final Renaming renaming;
  private final List<Filter> filters;
  private final List<String> groups;
  private final @Nullable DateOrder dates;

  private record Filter(String header, String value) {
    static Filter of(String text) {
      Matcher parts = FILTER.matcher(text);
      if (!parts.matches() || Words.trim(parts.group(2)).isEmpty()) {
        throw SheetException.wrongInput(
            "where: \""
                + text
                + "\" is not of the form header:value, as in where=LOB:motor|LOB:home|Year:<=2023;"
                + " an empty cell is (blank)");
      }
      return new Filter(Words.trim(parts.group(1)), Words.trim(parts.group(2)));
    }
  }

  /** The values that the rows of a group share. */
  public record Key(List<Label> labels) implements Comparable<Key> {
    /** Returns the group as a result shows it. */
    public Cell cell() {
      return labels.size() == 1
          ? labels.get(0).cell()
          : Cell.of(
              labels.stream()
                  .map(label -> label.cell().display())
                  .collect(Collectors.joining("|")));
    }

    @Override
    public int compareTo(Key other) {
      return Arrays.compare(labels.toArray(Label[]::new), other.labels.toArray(Label[]::new));
    }
  }

  private Selection(
      List<String> columns, List<String> where, List<String> groups, @Nullable DateOrder dates) {
    renaming = new Renaming(columns);
    filters = where.stream().map(Filter::of).toList();
    this.groups = groups;
    this.dates = dates;
  }

  /**
   * Reads the options, each from the cells after its name.
   *
   * @param dates the order of day and month, if the user gave it
   */
  public static Selection of(
      List<Cell> columns, List<Cell> where, List<Cell> group, @Nullable DateOrder dates) {
    List<String> groups =
        items(group, "group").stream().filter(name -> !Words.name(name).equals("none")).toList();
    List<String> parts = items(columns, "columns");
    List<String> filters = items(where, "where");
    return groups.isEmpty() && parts.isEmpty() && filters.isEmpty()
        ? ALL
        : new Selection(parts, filters, groups, dates);
  }

  /**
   * Bars divide the items. So do commas, unless they belong to a name, as in "Company:Smith,
   * Jones".
   */
  private static List<String> items(List<Cell> cells, String option) {
    List<String> items = new ArrayList<>();
    for (Cell cell : cells) {
      if (cell instanceof CellError error) {
        throw Range.passOn(option, error);
      }
      String text = cell.display();
      List<String> cut = List.of(text.split(",", -1));
      boolean atCommas =
          !text.contains("|")
              && cut.stream().map(item -> item.contains(":")).distinct().count() == 1;
      items.addAll(atCommas ? cut : List.of(text.split("\\|", -1)));
    }
    return items.stream().map(Words::trim).filter(item -> !item.isEmpty()).toList();
  }

  /** Tells whether the option {@code group} is given. */
  public boolean isGrouped() {
    return !groups.isEmpty();
  }

  /** Refuses a part that no function knows. */
  public void checkParts() {
    renaming.checkParts();
  }

  /**
   * Returns a note for each part that the function did not look for, once it has read its tables.
   */
  public List<String> unusedParts() {
    return renaming.unusedParts();
  }

  /**
   * Returns the view that {@code columns} and {@code where} leave, for a function that reads it.
   */
  public Range apply(Range range, Notes notes) {
    return this == ALL ? range : new Pass(range, false, notes).whole();
  }

  /** Returns that view for each group, in their order. The table is gone through once. */
  public NavigableMap<Key, Range> groups(Range range, Notes notes) {
    return new Pass(range, false, notes).groups();
  }

  /**
   * Returns the groups of another table, if it has their columns too. A column such as age, which
   * that table may have for a reason of its own, does not count.
   */
  public Optional<NavigableMap<Key, Range>> groupsOfOther(Range range, Notes notes) {
    boolean plain =
        groups.stream()
            .map(Cell::of)
            .allMatch(
                name ->
                    !Vocabulary.knows(name)
                        || Headers.GROUP.matches(name)
                        || Headers.PRODUCT.matches(name));
    if (!plain || range.grid().isSingle() || HeaderRow.holding(range, groups).isEmpty()) {
      return Optional.empty();
    }
    notes.add(
        "%s: has the column %s too, so each group took its own rows of it"
            .formatted(range.name(), String.join(" and ", groups)));
    return Optional.of(new Selection(List.of(), List.of(), groups, dates).groups(range, notes));
  }

  /**
   * Returns the same cells as a table of their own: the header first, and no column that was left
   * out.
   */
  public Range extract(Range range, Notes notes) {
    return new Pass(range, true, notes).extracted();
  }

  /** The selection as it falls on one table. */
  private final class Pass {
    private final HeaderRow header;
    private final Range source;
    private final Map<Integer, Picks.Renamed> renamed;
    private final Set<Integer> fixed = new HashSet<>();
    private final int[] keys;

    /** Null while every row is kept as it is. */
    private int @Nullable [] rows;

    Pass(Range range, boolean forAnyReader, Notes notes) {
      header = findHeader(range);
      renamed = renaming.of(header, forAnyReader);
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
      source = Outline.filledDown(header, data, labels, notes);
      Arrays.stream(keys).forEach(fixed::add);
      rows = filter(filled, data, notes);
    }

    private HeaderRow findHeader(Range range) {
      List<String> names =
          Stream.concat(filters.stream().map(Filter::header), groups.stream()).toList();
      if (names.isEmpty() && renaming.headers().isEmpty()) {
        return HeaderRow.guess(range)
            .orElseGet(() -> new HeaderRow(range, HeaderRow.top(range)[0]));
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
     * Totals are left out before any row is, while their figures still add up, unless they are
     * asked for.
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

    private Range headed() {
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
              source.picks().sourceRows(), renamed, Set.copyOf(fixed), source.picks().isMain()));
    }

    /** Titles stay, since they may say what a published table holds. */
    private Range below(Range headed, int[] kept) {
      return Picks.rows(
          headed,
          IntStream.concat(IntStream.rangeClosed(0, header.row()), Arrays.stream(kept)).toArray());
    }

    NavigableMap<Key, Range> groups() {
      Map<List<Cell>, IntStream.Builder> byCells = new HashMap<>();
      NavigableMap<Key, IntStream.Builder> byKey = new TreeMap<>();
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
                        new Key(found.stream().map(Condition::labelOf).toList()),
                        key -> IntStream.builder()))
            .add(row);
        if (byKey.size() > MAX_GROUPS) {
          throw SheetException.outOfDomain(
              "group: %s has more values than the limit of %s"
                  .formatted(String.join("|", groups), Words.count(MAX_GROUPS, "group")));
        }
      }
      Range headed = headed();
      NavigableMap<Key, Range> views = new TreeMap<>();
      byKey.forEach((key, kept) -> views.put(key, below(headed, kept.build().toArray())));
      return views;
    }

    Range extracted() {
      int[] body =
          rows != null ? rows : source.filledRows(header.row() + 1, source.grid().usedRows());
      Range table =
          Picks.rows(
              headed(),
              IntStream.concat(IntStream.of(header.row()), Arrays.stream(body)).toArray());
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
              table.grid().rows(),
              columns.length,
              (row, column) -> table.cell(row, columns[column])),
          new Picks(table.picks().sourceRows(), moved, Set.of(), false));
    }
  }
}
