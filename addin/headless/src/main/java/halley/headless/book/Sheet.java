package halley.headless.book;

import halley.sheet.Cell;
import halley.sheet.catalogue.Address;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The constants and formulas of one sheet. The other cells of an array's result are not held. */
public final class Sheet {
  private static final @Nullable Object[] EMPTY = new Object[0];

  private final String name;
  private final List<@Nullable Object[]> rows = new ArrayList<>();
  private final List<Address> barriers = new ArrayList<>();
  private final BitSet hidden = new BitSet();
  private final BitSet filtered = new BitSet();

  Sheet(String name) {
    this.name = name;
  }

  /** Returns its name. */
  public String name() {
    return name;
  }

  /** Sets a constant. */
  public void set(int row, int column, Cell value) {
    put(row, column, value instanceof Cell.Blank ? null : value);
  }

  /** Marks cells that no array can spill into: merged ones, or a table. */
  public void addBarrier(Address area) {
    barriers.add(area);
  }

  /** Marks a row as hidden, by hand or by a filter. */
  public void hide(int row, boolean byFilter) {
    hidden.set(row);
    filtered.set(row, byFilter);
  }

  boolean isHidden(int row, boolean byFilterOnly) {
    return (byFilterOnly ? filtered : hidden).get(row);
  }

  void put(int row, int column, @Nullable Object content) {
    while (rows.size() <= row) {
      rows.add(EMPTY);
    }
    if (rows.get(row).length <= column) {
      rows.set(row, Arrays.copyOf(rows.get(row), column + 1 + column / 2));
    }
    rows.get(row)[column] = content;
  }

  /** Returns a {@link Cell}, a {@link Formula} that starts here, or null. */
  @Nullable Object at(int row, int column) {
    return row < rows.size() && column < rows.get(row).length ? rows.get(row)[column] : null;
  }

  int usedRows() {
    return rows.size();
  }

  /** Returns a cell that keeps a formula at the top left of an area from filling it, or null. */
  @Nullable Address obstacleIn(Address area) {
    for (int row = area.firstRow(); row <= Math.min(area.lastRow(), rows.size() - 1); row++) {
      for (int column = area.firstColumn();
          column <= Math.min(area.lastColumn(), rows.get(row).length - 1);
          column++) {
        if (at(row, column) != null && (row > area.firstRow() || column > area.firstColumn())) {
          return Address.of(name, row, column);
        }
      }
    }
    return barriers.stream().filter(area::meets).findFirst().orElse(null);
  }
}
