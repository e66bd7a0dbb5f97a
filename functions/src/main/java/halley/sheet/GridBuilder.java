package halley.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Builds a grid that stores its cells, in eight bytes each: a number as itself, anything else as a
 * NaN that carries an index into a list of the distinct other values. Cells start blank.
 */
public final class GridBuilder {
  private static final long NOT_A_NUMBER = 0x7ff8_0000_0000_0000L;

  private final int rows;
  private final int columns;
  private final int usedRows;
  private final long[] bits;
  private final List<Cell> others = new ArrayList<>(List.of(Cell.BLANK));
  private final Map<Cell, Integer> indexes = new HashMap<>();

  /** Starts a grid. */
  public GridBuilder(int rows, int columns) {
    this(rows, columns, rows);
  }

  /** Starts a grid of which only the first {@code usedRows} rows will be set or take memory. */
  public GridBuilder(int rows, int columns, int usedRows) {
    this.rows = rows;
    this.columns = columns;
    this.usedRows = usedRows;
    long cells = (long) usedRows * columns;
    if (cells > Integer.MAX_VALUE / 2) {
      throw new OutOfMemoryError("a range of " + cells + " cells");
    }
    bits = new long[(int) cells];
    Arrays.fill(bits, NOT_A_NUMBER);
  }

  /** Sets a cell to a number. */
  public void set(int row, int column, double value) {
    if (Double.isFinite(value)) {
      bits[index(row, column)] = Double.doubleToRawLongBits(value + 0.0);
    } else {
      set(row, column, Cell.of(value));
    }
  }

  /** Sets a cell. */
  public void set(int row, int column, Cell cell) {
    if (cell instanceof Cell.Numeric number) {
      set(row, column, number.value());
    } else {
      int other = cell instanceof Cell.Blank ? 0 : indexes.computeIfAbsent(cell, this::add);
      bits[index(row, column)] = NOT_A_NUMBER | (long) other;
    }
  }

  private int add(Cell cell) {
    others.add(cell);
    return others.size() - 1;
  }

  private int index(int row, int column) {
    return row * columns + Objects.checkIndex(column, columns);
  }

  /** Returns the grid. The builder must not be used afterwards. */
  public Grid build() {
    return new Stored(rows, columns, usedRows, bits, others);
  }

  private static final class Stored extends Grid {
    private final int usedRows;
    private final long[] bits;
    private final List<Cell> others;

    Stored(int rows, int columns, int usedRows, long[] bits, List<Cell> others) {
      super(rows, columns);
      this.usedRows = usedRows;
      this.bits = bits;
      this.others = others;
    }

    @Override
    public int usedRows() {
      return usedRows;
    }

    @Override
    public double number(int row, int column) {
      return Double.longBitsToDouble(bitsAt(row, column));
    }

    @Override
    public void numbers(int firstRow, int column, double[] into, int count) {
      int held = Math.max(0, Math.min(count, usedRows - firstRow));
      int width = columns();
      for (int i = 0, at = firstRow * width + column; i < held; i++, at += width) {
        into[i] = Double.longBitsToDouble(bits[at]);
      }
      Arrays.fill(into, held, count, Double.NaN);
    }

    @Override
    public Cell cell(int row, int column) {
      long cell = bitsAt(row, column);
      double number = Double.longBitsToDouble(cell);
      return Double.isNaN(number) ? others.get((int) cell) : new Cell.Numeric(number);
    }

    private long bitsAt(int row, int column) {
      return row < usedRows ? bits[row * columns() + column] : NOT_A_NUMBER;
    }
  }
}
