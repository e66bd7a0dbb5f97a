package halley.templates.kit;

import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/** Cells of a panel, for a chart or a formula to refer to. */
public final class Block {
  private final Cells cells;
  private final int row;
  private final int column;
  private final int rows;
  private final int columns;
  private @Nullable String name;

  Block(Cells cells, int row, int column, int rows, int columns) {
    this.cells = cells;
    this.row = row;
    this.column = column;
    this.rows = rows;
    this.columns = columns;
  }

  /** Returns one of its columns, from 0. */
  public Block column(int index) {
    return new Block(cells, row, column + index, rows, 1);
  }

  /** Returns so many of its columns. */
  public Block columns(int first, int count) {
    return new Block(cells, row, column + first, rows, count);
  }

  /** Returns one of its cells, from 0. */
  public Block cell(int down, int across) {
    return new Block(cells, row + down, column + across, 1, 1);
  }

  /** Returns the name of its sheet. */
  public String sheetName() {
    return cells.sheet().getSheetName();
  }

  /** Returns the rows below its header, over so many columns. */
  public Block body(int width) {
    return below(1).columns(0, width);
  }

  /** Returns it without so many of its first rows. */
  public Block below(int count) {
    return new Block(cells, row + count, column, rows - count, columns);
  }

  /** Returns its first rows. */
  public Block first(int count) {
    return new Block(cells, row, column, count, columns);
  }

  /** Returns the row above it. */
  public Block headers() {
    return new Block(cells, row - 1, column, 1, columns);
  }

  /** Returns it with the row above, which holds a spill's header. */
  public Block withHeader() {
    return new Block(cells, row - 1, column, rows + 1, columns);
  }

  int rows() {
    return rows;
  }

  int column() {
    return column;
  }

  /** Returns the cell above its top left: a column's header. */
  public Block header() {
    return new Block(cells, row - 1, column, 1, 1);
  }

  /** Returns the cell below its first column, which a check can require to be empty. */
  public String overflow() {
    // A name may be redefined when longer data are loaded, so the cell is found from the name.
    return name == null
        ? new Block(cells, row + rows, column, 1, 1).reference()
        : "OFFSET(%s,ROWS(%1$s),0,1,1)".formatted(name);
  }

  /** Gives it a defined name. */
  public Block named(String name) {
    cells.kit().define(name, reference());
    this.name = name;
    return this;
  }

  /** Returns it as a formula writes it, such as {@code Tour!$B$3:$B$9}. */
  public String reference() {
    return range().formatAsString(cells.sheet().getSheetName(), true);
  }

  CellRangeAddress range() {
    return new CellRangeAddress(
        row, row + rows - 1, cells.left() + column, cells.left() + column + columns - 1);
  }

  int row() {
    return row;
  }

  @Override
  public String toString() {
    return reference();
  }
}
