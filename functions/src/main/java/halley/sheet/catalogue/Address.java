package halley.sheet.catalogue;

/** A block of cells on a sheet. Rows and columns count from 0, and both ends are included. */
public record Address(String sheet, int firstRow, int firstColumn, int lastRow, int lastColumn) {
  private static final int LETTERS = 26;

  /** Returns one cell. */
  public static Address of(String sheet, int row, int column) {
    return new Address(sheet, row, column, row, column);
  }

  /** Returns a column's letters: A for 0, AA for 26. */
  public static String columnName(int column) {
    String last = String.valueOf((char) ('A' + column % LETTERS));
    return column < LETTERS ? last : columnName(column / LETTERS - 1) + last;
  }

  /** Returns the number of rows. */
  public int rows() {
    return lastRow - firstRow + 1;
  }

  /** Returns the number of columns. */
  public int columns() {
    return lastColumn - firstColumn + 1;
  }

  /** Tells whether this is one cell. */
  public boolean isSingle() {
    return firstRow == lastRow && firstColumn == lastColumn;
  }

  /** Returns the top-left cell. */
  public Address corner() {
    return isSingle() ? this : of(sheet, firstRow, firstColumn);
  }

  /** Returns the cell so many rows and columns from the top left. */
  public Address cell(int row, int column) {
    return of(sheet, firstRow + row, firstColumn + column);
  }

  /** Returns the block of this size that has the same top-left cell. */
  public Address resized(int rows, int columns) {
    return new Address(
        sheet, firstRow, firstColumn, firstRow + rows - 1, firstColumn + columns - 1);
  }

  /** Tells whether two blocks share a cell. */
  public boolean meets(Address other) {
    return firstRow <= other.lastRow
        && other.firstRow <= lastRow
        && firstColumn <= other.lastColumn
        && other.firstColumn <= lastColumn
        && sheet.equals(other.sheet);
  }

  /** Returns the smallest block that holds both. */
  public Address around(Address other) {
    return new Address(
        sheet,
        Math.min(firstRow, other.firstRow),
        Math.min(firstColumn, other.firstColumn),
        Math.max(lastRow, other.lastRow),
        Math.max(lastColumn, other.lastColumn));
  }

  /** Returns the cells that two blocks share, given that they meet. */
  public Address within(Address other) {
    return new Address(
        sheet,
        Math.max(firstRow, other.firstRow),
        Math.max(firstColumn, other.firstColumn),
        Math.min(lastRow, other.lastRow),
        Math.min(lastColumn, other.lastColumn));
  }

  /** Returns "B3" or "B3:D9", without the sheet. */
  public String cells() {
    String first = columnName(firstColumn) + (firstRow + 1);
    return isSingle() ? first : first + ":" + columnName(lastColumn) + (lastRow + 1);
  }

  @Override
  public String toString() {
    return sheet + "!" + cells();
  }
}
