package halley.headless.files;

import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.read.Dates;
import halley.sheet.read.Range;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The cells of a file.
 *
 * @param name what messages call it
 * @param spellings how numbers such as +10% were written, which a cell does not keep
 * @param dates the date system of a workbook
 * @param isDate tells the cells that a workbook shows as dates
 */
public record DataFile(
    String name, Grid cells, Map<Place, String> spellings, Dates dates, Predicate<Place> isDate) {
  /** A cell's row and column, from 0. */
  public record Place(int row, int column) {}

  /** Takes cells that come from no workbook. */
  public DataFile(String name, Grid cells, Map<Place, String> spellings) {
    this(name, cells, spellings, Dates.FROM_1900, place -> false);
  }

  /** Returns a cell as its author wrote it, as far as that is known. */
  public String written(int row, int column) {
    String spelling = spellings.get(new Place(row, column));
    return spelling != null ? spelling : cells.cell(row, column).display();
  }

  /** Returns a selection from these cells as data of its own, with each row still on its line. */
  public DataFile showing(Range selected) {
    Map<Integer, Integer> shown = new HashMap<>();
    IntStream.range(0, selected.grid().rows())
        .forEach(row -> shown.put(selected.rowNumber(row) - 1, row));
    Grid grid =
        Grid.view(
            cells.usedRows(),
            selected.grid().columns(),
            (row, column) -> {
              Integer at = shown.get(row);
              return at == null ? Cell.BLANK : selected.cell(at, column);
            });
    Map<Place, String> moved = new HashMap<>();
    spellings.forEach(
        (place, text) ->
            IntStream.range(0, grid.columns())
                .filter(
                    column ->
                        grid.cell(place.row(), column)
                            .equals(cells.cell(place.row(), place.column())))
                .forEach(column -> moved.put(new Place(place.row(), column), text)));
    return new DataFile(name, grid, moved);
  }

  /** Returns the same data, with its dates as the serial numbers of another system. */
  public DataFile in(Dates other) {
    return other == dates
        ? this
        : new DataFile(
            name,
            Grid.view(
                    cells.rows(),
                    cells.columns(),
                    cells.usedRows(),
                    (row, column) ->
                        cells.cell(row, column) instanceof Cell.Numeric serial
                                && isDate.test(new Place(row, column))
                            ? Cell.of(serial.value() + dates.lag() - other.lag())
                            : cells.cell(row, column))
                .detached(),
            spellings,
            other,
            isDate);
  }
}
