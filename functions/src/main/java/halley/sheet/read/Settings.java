package halley.sheet.read;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.internal.OptionLines;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The names and values that a user gave as options: a text such as "tail=1.05; output=factors",
 * cells of such texts, or a range with names down its first column or along its first row.
 */
public final class Settings {
  /** The name of one value of a list, such as {@code penalty[3]}. */
  private static final Pattern INDEXED = Pattern.compile("(.*\\S)\\s*\\[([1-9]\\d{0,3})]");

  private final Range range;
  private final Map<String, Input> known = new LinkedHashMap<>();
  private final Map<String, List<Cell>> given = new HashMap<>();
  private final Map<String, List<Cell>> itemised = new HashMap<>();

  private Settings(Range range, List<Input> inputs) {
    this.range = range;
    inputs.forEach(input -> known.put(Words.name(input.name()), input));
  }

  /** Reads the settings. An unknown or repeated name is an error. */
  public static Settings read(Range range, List<Input> inputs) {
    Settings settings = new Settings(range, inputs);
    new OptionLines(range, settings::isKnown, settings::meant).forEach(settings::put);
    return settings;
  }

  private boolean isKnown(Cell cell) {
    Matcher indexed = INDEXED.matcher(cell.display());
    return known.containsKey(Words.name(indexed.matches() ? indexed.group(1) : cell.display()));
  }

  /** Helps with a bare word that is the value of some option. */
  private String meant(String word) {
    String value = Words.label(word);
    return known.values().stream()
        .filter(input -> input.choices().contains(value))
        .map(input -> "; did you mean " + input.name() + "=" + value + "?")
        .findFirst()
        .orElse("");
  }

  private void put(Cell name, List<Cell> values) {
    Matcher indexed = INDEXED.matcher(name.display());
    if (indexed.matches()) {
      putItem(
          input(Cell.of(indexed.group(1)), range.name()).name(),
          Integer.parseInt(indexed.group(2)),
          values.get(0));
      return;
    }
    Input input = input(name, range.name());
    if (given.put(input.name(), values) != null) {
      throw SheetException.wrongInput(range.name() + ": " + input.name() + " is given twice");
    }
  }

  /** The values of a list that are not given are blank. */
  private void putItem(String name, int position, Cell value) {
    if (given.containsKey(name) && !itemised.containsKey(name)) {
      throw SheetException.wrongInput(range.name() + ": " + name + " is given twice");
    }
    List<Cell> items = itemised.computeIfAbsent(name, unused -> new ArrayList<>());
    items.addAll(Collections.nCopies(Math.max(0, position - items.size()), Cell.BLANK));
    if (!items.set(position - 1, value).isBlank()) {
      throw SheetException.wrongInput(
          "%s: %s[%d] is given twice".formatted(range.name(), name, position));
    }
    given.put(name, items);
  }

  /** Returns the option of a name, or fails at a place with the nearest one. */
  public Input input(Cell name, String place) {
    Input input = known.get(Words.name(name.display()));
    if (input == null) {
      List<String> names = known.values().stream().map(Input::name).toList();
      String hint = Scalars.suggestion(name.display(), names);
      throw SheetException.wrongInput(
          "%s: %s is not a known name%s"
              .formatted(
                  place,
                  Words.quote(name),
                  hint.isEmpty() ? "; the names are " + String.join(", ", names) : hint));
    }
    return input;
  }

  /** Returns these settings with other cells for one option. */
  public Settings with(String name, List<Cell> cells) {
    Settings changed = new Settings(range, List.copyOf(known.values()));
    changed.given.putAll(given);
    changed.given.put(input(Cell.of(name), range.name()).name(), cells);
    return changed;
  }

  /**
   * Returns the cells that follow an option's name, as they are, or none; not part of the released
   * API.
   */
  public List<Cell> cells(String name) {
    return given.getOrDefault(name, List.of());
  }

  /** Returns the value of one option. Cells after a single value, such as its unit, are ignored. */
  public @Nullable Object value(Input input, Notes notes) {
    List<Cell> cells = given.getOrDefault(input.name(), List.of(Cell.BLANK));
    String place = range.name() + ", " + input.name();
    if (!input.usedWith().isEmpty()
        && isChanged(input)
        && input.usedWith().stream().noneMatch(this::holds)) {
      notes.add(place + ": was not used, since it needs " + String.join(" or ", input.usedWith()));
      // Any value will do for an option that is not used.
      return value(input.unbounded(), notes);
    }
    if (input.type() == Several.class) {
      return new Several(input, place, cells, notes);
    }
    if (input.type() == List.class) {
      List<Cell> items = list(cells, place);
      items.forEach(item -> noteSlip(input, item, Label.of(item).number(), place, notes));
      return items;
    }
    Object value = input.read(cells.get(0), () -> place);
    noteSlip(input, cells.get(0), value, place, notes);
    return value;
  }

  /** A value that is written with its per cent sign is meant, however large it is. */
  private static void noteSlip(
      Input input, Cell written, @Nullable Object value, String place, Notes notes) {
    if (value != null && input.looksLikePercent(value) && !written.display().contains("%")) {
      notes.add(Input.percentNote(place, value));
    }
  }

  /** Tells whether an option is given, with a value other than its default. */
  private boolean isChanged(Input input) {
    Cell cell = given.getOrDefault(input.name(), List.of(Cell.BLANK)).get(0);
    return !cell.isBlank() && !(input.isSingle() && has(input, Cell.of(input.byDefault())));
  }

  private boolean has(Input input, Cell value) {
    Supplier<String> place = () -> range.name() + ", " + input.name();
    Cell cell = given.getOrDefault(input.name(), List.of(Cell.BLANK)).get(0);
    Input any = input.unbounded();
    return Objects.equals(any.read(cell, place), any.read(value, place));
  }

  /** Tells whether a setting holds, which is written as {@code UsedWith} writes it. */
  private boolean holds(String setting) {
    String[] parts = setting.split("=", 2);
    Input other = input(Cell.of(parts[0]), range.name());
    return parts.length == 1 ? isChanged(other) : has(other, Cell.of(parts[1]));
  }

  /** A list is the cells of its line, or one text cut at "|" or else at commas. */
  private static List<Cell> list(List<Cell> cells, String place) {
    List<Cell> given = withoutLastBlanks(cells);
    for (Cell cell : given) {
      if (cell instanceof CellError error) {
        throw Range.passOn(place, error);
      }
    }
    if (given.size() == 1 && given.get(0) instanceof Cell.Text text) {
      boolean barred = text.value().contains("|");
      // Before a bar, a 0 is no half of a decimal that was cut at its comma.
      return withoutLastBlanks(
          Arrays.stream(text.value().split(barred ? "\\|" : ",", -1))
              .map(Words::trim)
              .map(item -> barred && item.equals("0") ? Cell.of(0) : Cell.of(item))
              .toList());
    }
    return given;
  }

  private static List<Cell> withoutLastBlanks(List<Cell> cells) {
    int end = cells.size();
    while (end > 0 && cells.get(end - 1).isBlank()) {
      end--;
    }
    return cells.subList(0, end);
  }
}
