package halley.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A result with a header row. It is a view of the model's figures, and copies nothing. */
public final class Table extends Grid {
  private static final Cell TOTAL = Cell.of("total");

  /** A column's own objects. */
  private static final long COLUMN_BYTES = 120;

  private final List<Column> content;
  private final double[] @Nullable [] arrays;

  /**
   * The numbers are the fast way to the same cells, and are not finite where a cell is no number.
   */
  private record Column(Cell header, IntFunction<Cell> cells, IntToDoubleFunction numbers) {}

  /** The numbers of a column that has been copied. */
  private record Copied(Grid cells) implements IntToDoubleFunction {
    @Override
    public double applyAsDouble(int row) {
      return cells.number(row, 0);
    }
  }

  /** Reading an array directly saves a call that costs more than the cell. */
  private static final class Stored implements IntToDoubleFunction {
    private final double[] values;

    Stored(double[] values) {
      this.values = values;
    }

    @Override
    public double applyAsDouble(int row) {
      return values[row];
    }
  }

  private Table(int dataRows, List<Column> content) {
    super(dataRows + 1, content.size());
    this.content = List.copyOf(content);
    arrays =
        content.stream()
            .map(column -> column.numbers() instanceof Stored stored ? stored.values : null)
            .toArray(double[][]::new);
  }

  /** Starts a table with so many rows below its header. */
  public static Builder withRows(int rows) {
    return new Builder(rows);
  }

  /** Returns one or more tables that have the same columns, one below the other. */
  public static Table stack(List<Table> tables) {
    if (tables.size() == 1) {
      return tables.get(0);
    }
    int rows = tables.stream().mapToInt(table -> table.rows() - 1).sum();
    int[] owner = new int[rows];
    int[] start = new int[tables.size() + 1];
    for (int i = 0; i < tables.size(); i++) {
      start[i + 1] = start[i] + tables.get(i).rows() - 1;
      Arrays.fill(owner, start[i], start[i + 1], i);
    }
    Builder stacked = withRows(rows);
    for (int c = 0; c < tables.get(0).columns(); c++) {
      int column = c;
      stacked.cells(
          tables.get(0).cell(0, column),
          row -> tables.get(owner[row]).cell(row - start[owner[row]] + 1, column));
    }
    return stacked.build();
  }

  /** Returns a table that is given row by row. A short row ends with blanks. */
  public static Builder ofRows(List<String> headers, List<List<Cell>> rows) {
    Builder table = withRows(rows.size());
    for (int c = 0; c < headers.size(); c++) {
      int column = c;
      table.cells(
          headers.get(c),
          row -> column < rows.get(row).size() ? rows.get(row).get(column) : Cell.BLANK);
    }
    return table;
  }

  private static Cell optionalCell(double value) {
    return Double.isNaN(value) ? Cell.BLANK : Cell.of(value);
  }

  /** Returns the cell for an estimate, where NaN means that the data give none: {@code #N/A}. */
  public static Cell estimate(double value) {
    return Double.isNaN(value) ? CellError.NA : Cell.of(value);
  }

  @Override
  public Cell cell(int row, int column) {
    return row == 0 ? content.get(column).header() : content.get(column).cells().apply(row - 1);
  }

  @Override
  public double number(int row, int column) {
    if (row == 0) {
      return super.number(row, column);
    }
    double[] array = arrays[column];
    double value =
        array != null ? array[row - 1] : content.get(column).numbers().applyAsDouble(row - 1);
    // This turns -0 into 0, and an infinity into NaN.
    return value + value * 0 + 0.0;
  }

  @Override
  public Table detached() {
    return new Table(rows() - 1, content.stream().map(this::detach).toList());
  }

  private Column detach(Column column) {
    if (column.numbers() instanceof Stored || column.numbers() instanceof Copied) {
      return column;
    }
    Grid cells =
        view(Math.max(1, rows() - 1), 1, rows() - 1, (row, only) -> column.cells().apply(row))
            .detached();
    return new Column(column.header(), row -> cells.cell(row, 0), new Copied(cells));
  }

  @Override
  public long bytes() {
    long bytes = 0;
    for (Column column : detached().content) {
      bytes += COLUMN_BYTES + GridBuilder.bytesOf(column.header());
      bytes +=
          column.numbers() instanceof Stored stored
              ? arrayBytes(1, stored.values.length)
              : ((Copied) column.numbers()).cells().bytes();
    }
    return bytes;
  }

  /** Returns this table with a last column that holds one cell throughout. */
  public Table withColumn(String name, Cell cell) {
    Builder wider = withRows(rows() - 1);
    wider.content.addAll(content);
    return wider.cells(name, row -> cell).build();
  }

  /** Returns this table with a last row "total" that sums the named columns, blanks aside. */
  public Table withTotal(String... summed) {
    List<String> headers = content.stream().map(column -> column.header().display()).toList();
    List<Cell> total = new ArrayList<>(Collections.nCopies(columns(), Cell.BLANK));
    total.set(0, TOTAL);
    for (String name : summed) {
      int column = headers.indexOf(name);
      total.set(
          column,
          optionalCell(
              IntStream.range(1, rows())
                  .mapToObj(row -> cell(row, column))
                  .filter(cell -> !cell.isBlank())
                  .mapToDouble(
                      cell -> cell instanceof Cell.Numeric n ? n.value() : Double.POSITIVE_INFINITY)
                  .reduce(Double::sum)
                  .orElse(Double.NaN)));
    }
    return stack(List.of(this, ofRows(headers, List.of(total)).build()));
  }

  /** Returns this table without the rows that are labelled "total". */
  public Table withoutTotals() {
    int[] kept = IntStream.range(1, rows()).filter(row -> !cell(row, 0).equals(TOTAL)).toArray();
    Builder table = withRows(kept.length);
    content.forEach(
        column -> table.cells(column.header(), row -> column.cells().apply(kept[row] - 1)));
    return table.build();
  }

  /** Returns the rows below the header. */
  public Grid withoutHeader() {
    if (rows() == 1) {
      throw SheetException.noData("the result has no rows");
    }
    return new Body(this);
  }

  /** The rows below a table's header. */
  private static final class Body extends Grid {
    private final Table table;

    Body(Table table) {
      super(table.rows() - 1, table.columns());
      this.table = table;
    }

    @Override
    public Cell cell(int row, int column) {
      return table.cell(row + 1, column);
    }

    @Override
    public Grid detached() {
      return new Body(table.detached());
    }

    @Override
    public long bytes() {
      return table.bytes();
    }
  }

  /** Lays out a table a column at a time. Rows count from 0, below the header. */
  public static final class Builder {
    private final int rows;
    private final List<Column> content = new ArrayList<>();

    private Builder(int rows) {
      this.rows = rows;
    }

    /** Adds a column of numbers. One that is not finite shows as {@code #NUM!}. */
    public Builder numbers(String name, IntToDoubleFunction values) {
      content.add(new Column(Cell.of(name), row -> Cell.of(values.applyAsDouble(row)), values));
      return this;
    }

    /** Adds a column whose cells are each an {@link #estimate}. */
    public Builder estimates(String name, IntToDoubleFunction values) {
      content.add(new Column(Cell.of(name), row -> estimate(values.applyAsDouble(row)), values));
      return this;
    }

    /** Adds a column of {@link #estimates} from an array that will not change. */
    public Builder stored(String name, double[] values) {
      return estimates(name, new Stored(values));
    }

    /** Adds a column of labels or mixed cells. */
    public Builder cells(String name, IntFunction<Cell> values) {
      return cells(Cell.of(name), values);
    }

    /** Adds a column whose header is one of the user's labels. */
    public Builder cells(Cell header, IntFunction<Cell> values) {
      content.add(
          new Column(
              header,
              values,
              row -> values.apply(row) instanceof Cell.Numeric n ? n.value() : Double.NaN));
      return this;
    }

    /** Adds a column of numbers in which NaN marks a cell that has nothing to show. */
    public Builder optional(String name, IntToDoubleFunction values) {
      content.add(
          new Column(Cell.of(name), row -> optionalCell(values.applyAsDouble(row)), values));
      return this;
    }

    /** Returns the table. */
    public Table build() {
      return new Table(rows, content);
    }
  }
}
