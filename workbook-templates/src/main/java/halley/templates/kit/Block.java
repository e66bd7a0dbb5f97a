package halley.templates.kit;

import org.apache.poi.ss.util.CellRangeAddress;

/** Cells of a sheet, for a chart or a formula to refer to. */
public final class Block {
  private final Cells cells;
  private final int row;
  private final int column;
  private final int rows;
  private final int columns;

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

  /** Returns one of its cells, from 0. */
  public Block cell(int down, int across) {
    return new Block(cells, row + down, column + across, 1, 1);
  }

  /** Returns it without so many of its first rows. */
  public Block below(int count) {
    return new Block(cells, row + count, column, rows - count, columns);
  }

  /** Returns so many rows from its first. */
  public Block first(int count) {
    return resized(count, columns);
  }

  /** Returns a block of another size with the same top left. */
  public Block resized(int height, int width) {
    return new Block(cells, row, column, height, width);
  }

  /** Gives it a defined name. */
  public Block named(String name) {
    cells.kit().define(name, toString());
    return this;
  }

  Cells cells() {
    return cells;
  }

  int row() {
    return row;
  }

  int column() {
    return column;
  }

  int rows() {
    return rows;
  }

  int columns() {
    return columns;
  }

  CellRangeAddress range() {
    return new CellRangeAddress(
        row, row + rows - 1, cells.left() + column, cells.left() + column + columns - 1);
  }

  /** Returns its top left as a conditional format writes it, such as {@code B3}. */
  String relative() {
    return cell(0, 0).range().formatAsString();
  }

  /** Returns it as a formula writes it, such as {@code Inputs!$B$3:$B$9}. */
  @Override
  public String toString() {
    return range().formatAsString(cells.sheet().getSheetName(), true);
  }
}
