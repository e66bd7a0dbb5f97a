package halley.headless.formula;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.GridBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Applies a rule for single values to arrays, cell by cell, as Excel does. */
public final class Lifting {
  private static final long MOST_CELLS = 50_000_000;

  private Lifting() {}

  /** A row or column is repeated to fit, and a cell that one array lacks is {@code #N/A}. */
  static Grid over(List<Grid> arrays, Function<List<Cell>, Cell> rule) {
    int rows = 1;
    int columns = 1;
    for (Grid array : arrays) {
      rows = Math.max(rows, array.rows());
      columns = Math.max(columns, array.columns());
    }
    return build(
        rows,
        columns,
        (row, column) -> {
          List<Cell> cells = new ArrayList<>(arrays.size());
          for (Grid array : arrays) {
            cells.add(stretched(array, row, column));
          }
          try {
            return rule.apply(cells);
          } catch (Coerce.Failure failure) {
            return failure.error();
          }
        });
  }

  /**
   * Returns a cell of an array that is repeated, or padded with {@code #N/A}, to fill more cells.
   */
  public static Cell stretched(Grid array, int row, int column) {
    int r = array.rows() == 1 ? 0 : row;
    int c = array.columns() == 1 ? 0 : column;
    return r < array.rows() && c < array.columns() ? array.cell(r, c) : CellError.NA;
  }

  /** Returns a grid that stores what the source gives now. */
  static Grid build(int rows, int columns, Grid.Source source) {
    return build(rows, columns, rows, source);
  }

  /** Returns a copy that no later calculation can change. */
  public static Grid stored(Grid view) {
    return build(view.rows(), view.columns(), view.usedRows(), view::cell);
  }

  private static Grid build(int rows, int columns, int usedRows, Grid.Source source) {
    if (rows == 1 && columns == 1) {
      return Grid.of(source.cell(0, 0));
    }
    if ((long) usedRows * columns > MOST_CELLS) {
      throw new Uncalculable("it makes an array of " + rows + " x " + columns + " cells");
    }
    GridBuilder grid = new GridBuilder(rows, columns, usedRows);
    for (int row = 0; row < usedRows; row++) {
      for (int column = 0; column < columns; column++) {
        grid.set(row, column, source.cell(row, column));
      }
    }
    return grid.build();
  }
}
