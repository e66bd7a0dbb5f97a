package halley.sheet.catalogue;

import halley.numerics.Decimals;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Range;
import halley.sheet.read.internal.OptionLines;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The result of HALLEY_OPTIONS: names and values in two columns.
 *
 * <p>A list takes a row for each value, as {@code penalty[2]}. Laid across, it would pad the other
 * rows with blanks, and one value that stands for all lines of business would stand for the first.
 */
final class OptionBlock {
  private static final int MAX_VALUES = 9999;

  private record Option(String name, List<Cell> values) {}

  /** The names of all options. They tell how a range is laid out, and are listed on first use. */
  private static final class Known {
    static final Set<String> NAMES =
        Catalogue.standard().functions().stream()
            .flatMap(
                function ->
                    function.arguments().stream()
                        .flatMap(argument -> function.options(argument).stream()))
            .map(option -> Words.name(option.name()))
            .collect(Collectors.toSet());
  }

  private final Map<String, Option> options = new LinkedHashMap<>();

  private OptionBlock() {}

  /** Takes the arguments, of which the blank ones are null. */
  static Grid of(@Nullable Range[] items) {
    OptionBlock block = new OptionBlock();
    int next = 0;
    while (next < items.length) {
      Range item = items[next++];
      if (item != null && isName(item)) {
        Range value = next < items.length ? items[next++] : null;
        block.add(
            List.of(new Option(Words.trim(item.cell(0, 0).display()), values(item, value))), item);
      } else if (item != null) {
        List<Option> lines = new ArrayList<>();
        new OptionLines(item, OptionBlock::isKnown, word -> "; a name comes before each value")
            .forEach((name, values) -> lines.add(new Option(Words.trim(name.display()), values)));
        block.add(lines, item);
      }
    }
    return block.grid();
  }

  private static boolean isName(Range item) {
    return item.grid().isSingle()
        && item.cell(0, 0) instanceof Cell.Text text
        && !text.value().contains("=");
  }

  private static boolean isKnown(Cell cell) {
    return cell instanceof Cell.Text && Known.NAMES.contains(key(cell.display()));
  }

  private static String key(String name) {
    return Words.name(name.replaceFirst("\\[\\d+]$", ""));
  }

  private static List<Cell> values(Range name, @Nullable Range value) {
    if (value == null) {
      return List.of(Cell.BLANK);
    }
    Grid grid = value.grid();
    String place = value.name() + ", the value of " + name.cell(0, 0).display();
    if (grid.rows() > 1 && grid.columns() > 1) {
      throw SheetException.wrongInput(
          "%s: has %d rows and %d columns; expected one cell, one row or one column"
              .formatted(place, grid.rows(), grid.columns()));
    }
    // A column stays a list, however few of its rows are in use.
    int length =
        grid.rows() == 1
            ? grid.columns()
            : Math.max(grid.usedRows(), Math.min(grid.rows(), MAX_VALUES));
    List<Cell> cells =
        IntStream.range(0, length)
            .mapToObj(i -> grid.rows() == 1 ? grid.cell(0, i) : grid.cell(i, 0))
            .toList();
    for (Cell cell : cells) {
      if (cell instanceof CellError error) {
        throw Range.passOn(place, error);
      }
    }
    return cells;
  }

  /** An item replaces all that the earlier ones said of its options. */
  private void add(List<Option> lines, Range item) {
    Set<String> replaced = lines.stream().map(line -> key(line.name())).collect(Collectors.toSet());
    options.values().removeIf(option -> replaced.contains(key(option.name())));
    for (Option line : lines) {
      if (options.put(Words.label(line.name()), line) != null) {
        throw SheetException.wrongInput(item.name() + ": " + line.name() + " is given twice");
      }
    }
  }

  private Grid grid() {
    List<List<Cell>> rows = options.values().stream().flatMap(OptionBlock::rows).toList();
    return Grid.view(
        Math.max(1, rows.size()),
        2,
        (row, column) -> rows.isEmpty() ? Cell.BLANK : rows.get(row).get(column));
  }

  /** The last place of a list is kept even if it is blank, so that the list keeps its length. */
  private static Stream<List<Cell>> rows(Option option) {
    List<Cell> values = option.values();
    if (values.size() == 1
        || option.name().endsWith("]")
        || values.stream().allMatch(Cell::isBlank)) {
      return Stream.of(List.of(Cell.of(option.name()), values.get(0)));
    }
    if (values.stream().skip(MAX_VALUES).anyMatch(cell -> !cell.isBlank())) {
      throw SheetException.outOfDomain(
          "%s: is past the limit of %s values"
              .formatted(option.name(), Decimals.grouped(MAX_VALUES)));
    }
    int last = Math.min(values.size(), MAX_VALUES);
    return IntStream.rangeClosed(1, last)
        .filter(place -> place == last || !values.get(place - 1).isBlank())
        .mapToObj(
            place -> List.of(Cell.of(option.name() + "[" + place + "]"), values.get(place - 1)));
  }
}
