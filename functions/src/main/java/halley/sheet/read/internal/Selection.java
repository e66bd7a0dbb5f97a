package halley.sheet.read.internal;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.DateOrder;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The options {@code columns}, {@code where} and {@code group}. They give views of a table, which
 * copy no cell and keep the user's row numbers for messages.
 */
public final class Selection {
  /** The help of {@code columns}, after the words "Which header". */
  public static final String COLUMNS_HELP = " plays which part, as `part:header|part:header`.";

  /** The help of {@code where}, after the words "The rows". */
  public static final String WHERE_HELP = " to keep, as in `where=LOB:motor|Year:<=2023`.";

  /** The help of {@code fill_down}. */
  public static final String FILL_DOWN_HELP =
      "Whether a label that rows are selected by holds for the blank cells below it. By default"
          + " what the table shows.";

  /** A selection that leaves a table as it is. */
  public static final Selection ALL = new Selection(List.of(), List.of(), List.of(), null, null);

  private static final Pattern FILTER = Pattern.compile("(?s)([^:=<>]+)(?::|(?=[=<>]))(.*)");

  final Renaming renaming;
  final List<Filter> filters;
  final List<String> groups;
  final @Nullable DateOrder dates;
  final @Nullable Boolean fillDown;

  record Filter(String header, String value) {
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
      List<String> columns,
      List<String> where,
      List<String> groups,
      @Nullable DateOrder dates,
      @Nullable Boolean fillDown) {
    this.fillDown = fillDown;
    renaming = new Renaming(columns);
    filters = where.stream().map(Filter::of).toList();
    this.groups = groups;
    this.dates = dates;
  }

  /**
   * Reads the options, each from the cells after its name.
   *
   * @param dates the order of day and month, if the user gave it
   * @param fillDown likewise, whether a label holds for the blank cells below it
   */
  public static Selection of(
      List<Cell> columns,
      List<Cell> where,
      List<Cell> group,
      @Nullable DateOrder dates,
      @Nullable Boolean fillDown) {
    List<String> groups =
        items(group, "group").stream().filter(name -> !Words.name(name).equals("none")).toList();
    List<String> parts = items(columns, "columns");
    List<String> filters = items(where, "where");
    return groups.isEmpty() && parts.isEmpty() && filters.isEmpty()
        ? ALL
        : new Selection(parts, filters, groups, dates, fillDown);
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
    return this == ALL ? range : new SelectedTable(this, range, false, notes).whole();
  }

  /** Returns that view for each group, in their order. The table is gone through once. */
  public NavigableMap<Key, Range> groups(Range range, Notes notes) {
    return new SelectedTable(this, range, false, notes).groups();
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
                        || Stream.of(Headers.GROUP, Headers.PRODUCT, Headers.SEX, Headers.PATH)
                            .anyMatch(field -> field.matches(name)));
    if (!plain || range.grid().isSingle() || HeaderRow.holding(range, groups).isEmpty()) {
      return Optional.empty();
    }
    notes.add(
        "%s: has the column %s too, so each group took its own rows of it"
            .formatted(range.name(), String.join(" and ", groups)));
    return Optional.of(
        new Selection(List.of(), List.of(), groups, dates, fillDown).groups(range, notes));
  }

  /**
   * Returns the same cells as a table of their own: the header first, and no column that was left
   * out.
   */
  public Range extract(Range range, Notes notes) {
    return new SelectedTable(this, range, true, notes).extracted();
  }
}
