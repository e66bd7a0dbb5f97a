package halley;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.GridBuilder;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Call;
import halley.sheet.catalogue.Outcome;
import java.util.Arrays;
import java.util.List;

/** Calls worksheet functions from tests, as a host would. */
public final class Formulas {
  public static final Calculator CALCULATOR = Calculator.standard();

  private Formulas() {}

  /** Arguments are grids, cells, numbers, texts or null for a blank. */
  public static Answer call(String function, Object... arguments) {
    return call(CALCULATOR, function, arguments);
  }

  public static Answer call(Calculator calculator, String function, Object... arguments) {
    Outcome outcome =
        calculator.call(
            calculator.catalogue().find(function).orElseThrow(), Call.of(grids(arguments)));
    return new Answer(outcome);
  }

  public static List<Grid> grids(Object... arguments) {
    return Arrays.stream(arguments)
        .map(a -> a instanceof Grid grid ? grid : Grid.of(cell(a)))
        .toList();
  }

  public static Cell cell(Object value) {
    if (value instanceof Number number) {
      return Cell.of(number.doubleValue());
    }
    if (value instanceof Boolean flag) {
      return Cell.of(flag);
    }
    if (value instanceof String text) {
      return Cell.of(text);
    }
    return value == null ? Cell.BLANK : (Cell) value;
  }

  /** Rows are separated by ";" and cells by "|". A cell is typed as Excel would; ' forces text. */
  public static Grid range(String text) {
    return range(
        Arrays.stream(text.split(";", -1)).map(row -> List.of(row.split("\\|", -1))).toList());
  }

  public static Grid range(List<List<String>> rows) {
    GridBuilder grid =
        new GridBuilder(rows.size(), rows.stream().mapToInt(List::size).max().orElseThrow());
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < rows.get(row).size(); column++) {
        grid.set(row, column, typed(rows.get(row).get(column).strip()));
      }
    }
    return grid.build();
  }

  public static Grid column(double... values) {
    return Grid.ofColumns(new double[][] {values});
  }

  public static Grid range(double[][] rows) {
    int width = Arrays.stream(rows).mapToInt(row -> row.length).max().orElseThrow();
    return Grid.view(
        rows.length, width, (r, c) -> c < rows[r].length ? Cell.of(rows[r][c]) : Cell.BLANK);
  }

  private static Cell typed(String text) {
    if (text.isEmpty()) {
      return Cell.BLANK;
    }
    if (text.matches("-?\\d+(\\.\\d+)?([eE]-?\\d+)?")) {
      return Cell.of(Double.parseDouble(text));
    }
    if (text.equals("TRUE") || text.equals("FALSE")) {
      return Cell.of(text.equals("TRUE"));
    }
    return CellError.parse(text).map(Cell.class::cast).orElse(Cell.of(text.replaceFirst("^'", "")));
  }
}
