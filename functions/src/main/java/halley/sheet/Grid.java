package halley.sheet;

import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A rectangle of cells that never changes: an argument or a result. A single value is 1 x 1. Rows
 * and columns count from 0. Grids with the same cells are equal.
 */
public abstract class Grid {
  /** The rows of a sheet, and so of a whole-column reference. */
  public static final int SHEET_ROWS = 1_048_576;

  /** The columns of a sheet. */
  public static final int SHEET_COLUMNS = 16_384;

  /** A blank cell, or an omitted argument. */
  public static final Grid BLANK = of(Cell.BLANK);

  /** An array's header, and the reference to it. */
  private static final long ARRAY_OVERHEAD = 24;

  private final int rows;
  private final int columns;

  /** Gives the cells of a view. It must always give the same ones. */
  @FunctionalInterface
  public interface Source {
    /** Returns one cell. */
    Cell cell(int row, int column);

    /**
     * Returns the cell's number, or NaN if it holds anything else. A source may have a faster way.
     */
    default double number(int row, int column) {
      return cell(row, column) instanceof Cell.Numeric number ? number.value() : Double.NaN;
    }
  }

  Grid(int rows, int columns) {
    if (rows < 1 || columns < 1) {
      throw new IllegalArgumentException("a grid cannot be " + rows + " x " + columns);
    }
    this.rows = rows;
    this.columns = columns;
  }

  /** Returns a single value. */
  public static Grid of(Cell cell) {
    return view(1, 1, (row, column) -> cell);
  }

  /** Returns a grid of arrays that will not change, one for each column. */
  public static Grid ofColumns(double[][] columns) {
    return ofNumbers(
        columns[0].length,
        columns.length,
        arrayBytes(columns.length, (long) columns.length * columns[0].length),
        (row, column) -> columns[column][row]);
  }

  interface Figures {
    double at(int row, int column);
  }

  /** Returns what so many arrays take, with so many numbers among them. */
  static long arrayBytes(long arrays, long numbers) {
    return ARRAY_OVERHEAD * arrays + Double.BYTES * numbers;
  }

  /** Takes figures that hold nothing but their numbers, in so many bytes. */
  static Grid ofNumbers(int rows, int columns, long bytes, Figures figures) {
    return new Grid(rows, columns) {
      @Override
      public Grid detached() {
        return this;
      }

      @Override
      public long bytes() {
        return bytes;
      }

      @Override
      public Cell cell(int row, int column) {
        return Cell.of(figures.at(row, column));
      }

      @Override
      public double number(int row, int column) {
        double value = figures.at(row, column);
        return Double.isFinite(value) ? value + 0.0 : Double.NaN;
      }
    };
  }

  /** Returns a grid that asks the source for each cell, and stores nothing. */
  public static Grid view(int rows, int columns, Source source) {
    return view(rows, columns, rows, source);
  }

  /** Returns a view that is blank below its first {@code usedRows} rows. */
  public static Grid view(int rows, int columns, int usedRows, Source source) {
    return new Grid(rows, columns) {
      @Override
      public int usedRows() {
        return usedRows;
      }

      @Override
      public Cell cell(int row, int column) {
        return source.cell(row, column);
      }

      @Override
      public double number(int row, int column) {
        return source.number(row, column);
      }
    };
  }

  /** Returns one cell. */
  public abstract Cell cell(int row, int column);

  /** Returns the cell's number, or NaN if it holds anything else. This is the fast way to read. */
  public double number(int row, int column) {
    return cell(row, column) instanceof Cell.Numeric number ? number.value() : Double.NaN;
  }

  /** Writes the {@link #number} of so many cells of a column, from a row down. */
  public void numbers(int firstRow, int column, double[] into, int count) {
    for (int i = 0; i < count; i++) {
      into[i] = number(firstRow + i, column);
    }
  }

  /** Returns the number of rows. */
  public final int rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public final int columns() {
    return columns;
  }

  /** Returns how many rows may hold something. All later ones are blank. */
  public int usedRows() {
    return rows;
  }

  /** Tells whether this is a single value. */
  public final boolean isSingle() {
    return rows == 1 && columns == 1;
  }

  /** Returns the top-left cell. */
  public final Cell first() {
    return cell(0, 0);
  }

  /**
   * Returns the same cells in a grid that holds nothing else. A view keeps alive whatever it reads
   * from, which may be every path of a simulation.
   */
  public Grid detached() {
    GridBuilder copy = new GridBuilder(rows, columns, usedRows());
    for (int row = 0; row < usedRows(); row++) {
      for (int column = 0; column < columns; column++) {
        copy.set(row, column, cell(row, column));
      }
    }
    return copy.build();
  }

  /** Returns about how much memory the grid takes once it is {@link #detached}. */
  public long bytes() {
    return detached().bytes();
  }

  /** Returns the same cells, with another in the place of each empty one. */
  public final Grid withBlanksAs(Cell filler) {
    if (isSingle()) {
      return first() instanceof Cell.Blank ? of(filler) : this;
    }
    return view(
        rows,
        columns,
        (row, column) -> {
          Cell cell = cell(row, column);
          return cell instanceof Cell.Blank ? filler : cell;
        });
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    if (!(other instanceof Grid grid) || rows != grid.rows || columns != grid.columns) {
      return false;
    }
    int used = this == grid ? 0 : Math.max(usedRows(), grid.usedRows());
    for (int row = 0; row < used; row++) {
      for (int column = 0; column < columns; column++) {
        if (!cell(row, column).equals(grid.cell(row, column))) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public final int hashCode() {
    int hash = 31 * rows + columns;
    for (int row = 0; row < usedRows(); row++) {
      for (int column = 0; column < columns; column++) {
        Cell cell = cell(row, column);
        hash = cell instanceof Cell.Blank ? hash : 31 * hash + cell.hashCode();
      }
    }
    return hash;
  }

  /** Returns the first cells, laid out like an array constant. */
  @Override
  public final String toString() {
    StringJoiner lines = new StringJoiner(";", rows + "x" + columns + " {", "}");
    for (int row = 0; row < Math.min(rows, 20); row++) {
      StringJoiner line = new StringJoiner(",");
      for (int column = 0; column < Math.min(columns, 20); column++) {
        line.add(cell(row, column).display());
      }
      lines.add(line.toString());
    }
    return lines.toString();
  }
}
