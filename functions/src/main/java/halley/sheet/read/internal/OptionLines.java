package halley.sheet.read.internal;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Range;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Cuts a range of options into names, each with the cells of its value.
 *
 * @param isKnown tells whether a cell is the name of an option
 * @param hint gives what to add to the refusal of a bare word
 */
public record OptionLines(Range range, Predicate<Cell> isKnown, UnaryOperator<String> hint) {
  private static final Pattern BETWEEN_PAIRS = Pattern.compile("[;\\n]|[,\\s]\\s*(?=\\w+\\s*=)");
  private static final Set<String> NAME_HEADERS =
      Set.of(
          "name", "option", "options", "parameter", "assumption", "nom", "parametre", "hypothese");
  private static final Set<String> VALUE_HEADERS = Set.of("value", "values", "valeur", "valeurs");

  /** Cuts a text into what should each be name=value. */
  public static Stream<String> pairs(String text) {
    return BETWEEN_PAIRS.splitAsStream(text).filter(pair -> !Words.trim(pair).isEmpty());
  }

  /** Gives each name, in order, with at least one cell. */
  public void forEach(BiConsumer<Cell, List<Cell>> option) {
    Grid grid = range.grid();
    if (runsAcross()) {
      for (int c = 0; c < grid.columns(); c++) {
        int column = c;
        readLine(
            IntStream.range(0, grid.usedRows()).mapToObj(r -> grid.cell(r, column)).toList(),
            option);
      }
    } else {
      for (int r = 0; r < grid.usedRows(); r++) {
        int row = r;
        readLine(
            IntStream.range(0, grid.columns()).mapToObj(c -> grid.cell(row, c)).toList(), option);
      }
    }
  }

  private boolean runsAcross() {
    Grid grid = range.grid();
    return grid.rows() > 1
        && grid.columns() > 1
        && isKnown.test(grid.cell(0, 1))
        && isKnown.test(grid.cell(0, 0))
        && !isKnown.test(grid.cell(1, 0))
        && !grid.cell(1, 0).isBlank();
  }

  private void readLine(List<Cell> line, BiConsumer<Cell, List<Cell>> option) {
    List<Cell> filled = line.stream().filter(cell -> !cell.isBlank()).toList();
    if (filled.isEmpty()) {
      return;
    }
    Cell name = filled.get(0);
    if (name instanceof CellError error) {
      throw Range.passOn(range.name(), error);
    }
    List<Cell> values = line.subList(line.indexOf(name) + 1, line.size());
    if (values.isEmpty() || (name.display().contains("=") && !isKnown.test(name))) {
      filled.forEach(cell -> readText(cell, option));
    } else if (!isHeading(name, filled) || isKnown.test(name)) {
      option.accept(name, values);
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

  private void readText(Cell cell, BiConsumer<Cell, List<Cell>> option) {
    if (cell instanceof CellError error) {
      throw Range.passOn(range.name(), error);
    }
    for (String pair : pairs(cell.display()).toList()) {
      int equals = pair.indexOf('=');
      if (equals < 0) {
        throw SheetException.wrongInput(
            "%s: %s is not of the form name=value%s"
                .formatted(range.name(), Words.quote(Cell.of(pair)), hint.apply(pair)));
      }
      option.accept(
          Cell.of(pair.substring(0, equals)),
          List.of(Cell.of(Words.trim(pair.substring(equals + 1)))));
    }
  }
}
