package halley.headless.book;

import halley.sheet.Grid;
import halley.sheet.catalogue.Address;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which cells each formula with an array result fills. The areas never overlap. */
final class Layout {
  private record Column(String sheet, int index) {}

  private final Map<Formula, Address> areas = new HashMap<>();
  private final Map<Column, NavigableMap<Integer, Formula>> byFirstRow = new HashMap<>();
  private int usedRows;

  static Layout stored(Book book) {
    Layout layout = new Layout();
    book.formulas().stream()
        .filter(formula -> !formula.area().isSingle())
        .forEach(formula -> layout.place(formula, formula.area()));
    return layout;
  }

  Layout copy() {
    Layout copy = new Layout();
    areas.forEach(copy::place);
    return copy;
  }

  Address areaOf(Formula formula) {
    return areas.getOrDefault(formula, formula.area());
  }

  /** Returns the last row that any array has reached, plus one. */
  int usedRows() {
    return usedRows;
  }

  /** Returns the formula whose array covers a cell, or null. */
  @Nullable Formula ownerOf(String sheet, int row, int column) {
    NavigableMap<Integer, Formula> arrays =
        areas.isEmpty() ? null : byFirstRow.get(new Column(sheet, column));
    Map.Entry<Integer, Formula> above = arrays == null ? null : arrays.floorEntry(row);
    return above != null && areaOf(above.getValue()).lastRow() >= row ? above.getValue() : null;
  }

  /** Names what keeps a formula from spilling over an area, or returns null. */
  @Nullable String obstacle(Formula formula, Address area, Sheet sheet) {
    if (area.lastRow() >= Grid.SHEET_ROWS || area.lastColumn() >= Grid.SHEET_COLUMNS) {
      return "the edge of the sheet";
    }
    Address content = sheet.obstacleIn(area);
    content = content != null ? content : rivalIn(area, formula);
    return content == null ? null : content.cells();
  }

  private @Nullable Address rivalIn(Address area, Formula formula) {
    for (int column = area.firstColumn(); column <= area.lastColumn(); column++) {
      NavigableMap<Integer, Formula> arrays =
          byFirstRow.getOrDefault(
              new Column(area.sheet(), column), Collections.emptyNavigableMap());
      for (Formula other : arrays.headMap(area.lastRow(), true).descendingMap().values()) {
        if (!other.equals(formula)) {
          if (areaOf(other).meets(area)) {
            return areaOf(other);
          }
          break;
        }
      }
    }
    return null;
  }

  void place(Formula formula, Address area) {
    Address old = areas.put(formula, area);
    if (old != null) {
      IntStream.rangeClosed(old.firstColumn(), old.lastColumn())
          .forEach(column -> arraysIn(old, column).remove(old.firstRow()));
    }
    IntStream.rangeClosed(area.firstColumn(), area.lastColumn())
        .forEach(column -> arraysIn(area, column).put(area.firstRow(), formula));
    usedRows = Math.max(usedRows, area.lastRow() + 1);
  }

  private NavigableMap<Integer, Formula> arraysIn(Address area, int column) {
    return byFirstRow.computeIfAbsent(new Column(area.sheet(), column), unused -> new TreeMap<>());
  }
}
