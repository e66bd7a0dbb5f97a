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
  private static final double EMPTY = Double.longBitsToDouble(NOT_A_NUMBER);

  /** A grid's own objects, or those of a text. */
  private static final long OVERHEAD = 80;

  private final int rows;
  private final int columns;
  private final int usedRows;
  private final double[] slots;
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
    slots = new double[(int) cells];
    Arrays.fill(slots, EMPTY);
  }

  /** Sets a cell to a number. */
  public void set(int row, int column, double value) {
    if (Double.isFinite(value)) {
      slots[index(row, column)] = value + 0.0;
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
      slots[index(row, column)] = Double.longBitsToDouble(NOT_A_NUMBER | (long) other);
    }
  }

  private int add(Cell cell) {
    others.add(cell);
    return others.size() - 1;
  }

  /** Returns the most that a cell takes beside its slot. */
  static long bytesOf(Cell cell) {
    return cell instanceof Cell.Text text ? OVERHEAD + 2L * text.value().length() : Long.BYTES;
  }

  private int index(int row, int column) {
    return row * columns + Objects.checkIndex(column, columns);
  }

  /** Returns the grid. The builder must not be used afterwards. */
  public Grid build() {
    return new Stored(rows, columns, usedRows, slots, others);
  }

  private static final class Stored extends Grid {
    private final int usedRows;
    private final double[] slots;
    private final List<Cell> others;

    Stored(int rows, int columns, int usedRows, double[] slots, List<Cell> others) {
      super(rows, columns);
      this.usedRows = usedRows;
      this.slots = slots;
      this.others = others;
    }

    @Override
    public Grid detached() {
      return this;
    }

    @Override
    public long bytes() {
      return OVERHEAD
          + arrayBytes(1, slots.length)
          + others.stream().mapToLong(GridBuilder::bytesOf).sum();
    }

    @Override
    public int usedRows() {
      return usedRows;
    }

    @Override
    public double number(int row, int column) {
      return row < usedRows ? slots[row * columns() + column] : EMPTY;
    }

    @Override
    public void numbers(int firstRow, int column, double[] into, int count) {
      int held = Math.max(0, Math.min(count, usedRows - firstRow));
      int width = columns();
      if (width == 1 && held > 0) {
        System.arraycopy(slots, firstRow, into, 0, held);
      } else {
        for (int i = 0; i < held; i++) {
          into[i] = slots[(firstRow + i) * width + column];
        }
      }
      Arrays.fill(into, held, count, Double.NaN);
    }

    @Override
    public Cell cell(int row, int column) {
      double number = number(row, column);
      return Double.isNaN(number)
          ? others.get((int) Double.doubleToRawLongBits(number))
          : new Cell.Numeric(number);
    }
  }
}
