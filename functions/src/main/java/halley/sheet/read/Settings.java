package halley.sheet.read;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The names and values that a user gave as options: a text such as "tail=1.05; output=factors",
 * cells of such texts, or a range with names down its first column or along its first row.
 */
public final class Settings {
  private static final Pattern BETWEEN_PAIRS = Pattern.compile("[;\\n]|[,\\s]\\s*(?=\\w+\\s*=)");
  private static final Set<String> NAME_HEADERS =
      Set.of(
          "name", "option", "options", "parameter", "assumption", "nom", "parametre", "hypothese");
  private static final Set<String> VALUE_HEADERS = Set.of("value", "values", "valeur", "valeurs");

  private final Range range;
  private final Map<String, Input> known = new LinkedHashMap<>();
  private final Map<String, List<Cell>> given = new HashMap<>();

  private Settings(Range range, List<Input> inputs) {
    this.range = range;
    inputs.forEach(input -> known.put(Words.name(input.name()), input));
  }

  /** Reads the settings. An unknown or repeated name is an error. */
  public static Settings read(Range range, List<Input> inputs) {
    Settings settings = new Settings(range, inputs);
    Grid grid = range.grid();
    if (settings.runsAcross()) {
      for (int c = 0; c < grid.columns(); c++) {
        int column = c;
        settings.readLine(
            IntStream.range(0, grid.usedRows()).mapToObj(r -> grid.cell(r, column)).toList());
      }
    } else {
      for (int r = 0; r < grid.usedRows(); r++) {
        int row = r;
        settings.readLine(
            IntStream.range(0, grid.columns()).mapToObj(c -> grid.cell(row, c)).toList());
      }
    }
    return settings;
  }

  private boolean runsAcross() {
    Grid grid = range.grid();
    return grid.rows() > 1
        && grid.columns() > 1
        && isKnown(grid.cell(0, 0))
        && isKnown(grid.cell(0, 1))
        && !isKnown(grid.cell(1, 0))
        && !grid.cell(1, 0).isBlank();
  }

  private boolean isKnown(Cell cell) {
    return known.containsKey(Words.name(cell.display()));
  }

  private void readLine(List<Cell> line) {
    List<Cell> filled = line.stream().filter(cell -> !cell.isBlank()).toList();
    if (filled.isEmpty()) {
      return;
    }
    Cell name = filled.get(0);
    if (name instanceof CellError error) {
      throw Range.passOn(range.name(), error);
    }
    List<Cell> values = line.subList(line.indexOf(name) + 1, line.size());
    if (values.isEmpty() || (name.display().contains("=") && !isKnown(name))) {
      filled.forEach(this::readText);
    } else if (isKnown(name) || !isHeading(name, filled)) {
      put(name, values);
    }
  }

  /** A text with no value beside it, or the header "name | value", sets nothing. */
  private static boolean isHeading(Cell name, List<Cell> filled) {
    if (filled.size() == 1) {
      return name instanceof Cell.Text;
    }
    return NAME_HEADERS.contains(Words.name(name.display()))
        && VALUE_HEADERS.contains(Words.name(filled.get(1).display()));
  }

  /** Cuts a text into what should each be name=value. */
  static Stream<String> pairs(String text) {
    return BETWEEN_PAIRS.splitAsStream(text).filter(pair -> !Words.trim(pair).isEmpty());
  }

  private void readText(Cell cell) {
    if (cell instanceof CellError error) {
      throw Range.passOn(range.name(), error);
    }
    for (String pair : pairs(cell.display()).toList()) {
      int equals = pair.indexOf('=');
      if (equals >= 0) {
        put(
            Cell.of(pair.substring(0, equals)),
            List.of(Cell.of(Words.trim(pair.substring(equals + 1)))));
      } else {
        throw SheetException.wrongInput(
            "%s: %s is not of the form name=value%s"
                .formatted(range.name(), Words.quote(Cell.of(pair)), meant(pair)));
      }
    }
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
    Input input = input(name, range.name());
    if (given.put(input.name(), values) != null) {
      throw SheetException.wrongInput(range.name() + ": " + input.name() + " is given twice");
    }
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
