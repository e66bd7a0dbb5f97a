package halley.sheet.catalogue;

import static java.util.Objects.requireNonNull;

import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.DateOrder;
import halley.sheet.read.Input;
import halley.sheet.read.OptionRecord;
import halley.sheet.read.Range;
import halley.sheet.read.Settings;
import halley.sheet.read.internal.Picks;
import halley.sheet.read.internal.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Gives a function the options {@code columns}, {@code where} and {@code group}, and applies them.
 * They select from its first table, and from any other argument that is the same range.
 */
final class TableArguments {
  private static final String COLUMNS = "columns";
  private static final String WHERE = "where";
  private static final String GROUP = "group";

  private static final Input FILL_DOWN =
      new Input("fill_down", Selection.FILL_DOWN_HELP, Boolean.class, "", true, false);

  private final int main;
  private final List<Input> options = new ArrayList<>();

  /**
   * The tables of a call, by argument.
   *
   * @param shared those that are the same for every group
   */
  record Selected(
      Map<Integer, Range> shared,
      Map<Integer, NavigableMap<Selection.Key, Range>> split,
      Set<Selection.Key> groups) {
    static final Selected NONE = new Selected(Map.of(), Map.of(), Set.of());

    /** Returns one group's tables. A shared one is read again, so that each group has its notes. */
    Map<Integer, Range> of(Selection.Key group) {
      Map<Integer, Range> ranges = new HashMap<>();
      shared.forEach(
          (argument, range) -> ranges.put(argument, range.showing(range.grid(), range.picks())));
      split.forEach(
          (argument, views) -> {
            Range own = views.get(group);
            if (own == null) {
              throw SheetException.noData(
                  views.firstEntry().getValue().name() + ": has no rows for this group");
            }
            ranges.put(argument, own);
          });
      return ranges;
    }
  }

  /** A function that declares one of these options itself keeps its own meaning for it. */
  TableArguments(List<Input> arguments, Map<Input, OptionRecord> records) {
    main =
        IntStream.range(0, arguments.size())
            .filter(i -> arguments.get(i).type() == Range.class)
            .findFirst()
            .orElse(-1);
    OptionRecord own =
        arguments.stream()
            .filter(argument -> argument.name().equals("options"))
            .map(records::get)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    if (main < 0
        || own == null
        || declares(own, COLUMNS)
        || declares(own, WHERE)
        || declares(own, Words.name(FILL_DOWN.name()))) {
      return;
    }
    String table = " of `" + arguments.get(main).name() + "`";
    options.add(option(COLUMNS, "Which header" + table + Selection.COLUMNS_HELP));
    options.add(option(WHERE, "The rows" + table + Selection.WHERE_HELP));
    if (!declares(own, GROUP)) {
      options.add(
          option(
              GROUP,
              "A column"
                  + table
                  + ", or several: one result for each value, stacked, with a last column"
                  + " `group`."));
    }
    options.add(FILL_DOWN);
  }

  private static boolean declares(OptionRecord record, String name) {
    return record.inputs().stream().anyMatch(input -> Words.name(input.name()).equals(name));
  }

  private static Input option(String name, String help) {
    return new Input(name, help, List.class, "", true, false);
  }

  List<Input> options() {
    return options;
  }

  Selection selection(Settings settings, Notes notes) {
    if (options.isEmpty()) {
      return Selection.ALL;
    }
    boolean groups = options.stream().anyMatch(option -> option.name().equals(GROUP));
    DateOrder dates =
        settings.cells("dates").stream()
            .limit(1)
            .map(Cell::display)
            .flatMap(
                text ->
                    Arrays.stream(DateOrder.values())
                        .filter(order -> Words.name(order.name()).equals(Words.name(text))))
            .findFirst()
            .orElse(null);
    Boolean fillDown = (Boolean) settings.value(FILL_DOWN, notes);
    if (fillDown != null
        && settings.cells(WHERE).isEmpty()
        && (!groups || settings.cells(GROUP).isEmpty())) {
      notes.add(
          "options, fill_down: was not used, since it needs where" + (groups ? " or group" : ""));
    }
    return Selection.of(
        settings.cells(COLUMNS),
        settings.cells(WHERE),
        groups ? settings.cells(GROUP) : List.of(),
        dates,
        fillDown);
  }

  /** Applies a selection to the tables that a call was given. */
  Selected select(Map<Integer, Range> given, Selection selection, Notes notes) {
    Range first = given.get(main);
    if (first == null || options.isEmpty()) {
      if (selection != Selection.ALL) {
        throw SheetException.wrongInput(
            "options: columns, where and group need a table, but none is given");
      }
      return new Selected(given, Map.of(), Set.of());
    }
    selection.checkParts();
    Map<Integer, Range> shared = new HashMap<>();
    Map<Integer, NavigableMap<Selection.Key, Range>> split = new HashMap<>();
    given.forEach(
        (argument, range) -> {
          if (argument == main
              || (selection != Selection.ALL && range.grid().equals(first.grid()))) {
            Range table = range.showing(range.grid(), Picks.MAIN);
            if (selection.isGrouped()) {
              split.put(argument, selection.groups(table, notes));
            } else {
              shared.put(argument, selection.apply(table, notes));
            }
          } else if (selection.isGrouped()) {
            selection
                .groupsOfOther(range, notes)
                .ifPresentOrElse(
                    views -> split.put(argument, views),
                    () -> {
                      shared.put(argument, range);
                      if (!range.grid().isSingle()) {
                        notes.add(
                            range.name()
                                + ": is not divided by the groups, so every group took all of it");
                      }
                    });
          } else {
            shared.put(argument, range);
          }
        });
    return new Selected(
        shared, split, selection.isGrouped() ? requireNonNull(split.get(main)).keySet() : Set.of());
  }
}
