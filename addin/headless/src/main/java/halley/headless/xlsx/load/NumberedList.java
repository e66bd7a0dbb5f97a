package halley.headless.xlsx.load;

import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.read.Range;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** A block of one column with 1, 2, 3 to its left, as a list by year is. Its values have places. */
final class NumberedList {
  private NumberedList() {}

  static boolean isOne(DataBlock block) {
    return block.area().columns() == 1 && length(block) >= 3;
  }

  private static int length(DataBlock block) {
    int left = block.area().firstColumn() - 1;
    int count = 0;
    while (left >= 0
        && Cell.of(count + 1)
            .equals(block.sheet().sheet().at(block.firstDataRow() + count, left))) {
      count++;
    }
    return count;
  }

  /**
   * Puts each value of a file of numbers and values, such as year and rate, at its number in a list
   * that has a header. Any other file or block is left as it is.
   */
  static Range placed(DataBlock found, Range source, Consumer<String> notes) {
    DataBlock list = found.withHeader();
    if (source.grid().columns() != 2 || found.table() != null || !isOne(list)) {
      return source;
    }
    int length = length(list);
    NavigableMap<Integer, Cell> values = new TreeMap<>();
    for (int row : source.filledRows()) {
      boolean isHeader = values.isEmpty() && source.holdsOnlyWords(row);
      double number = source.grid().number(row, 0);
      if (!isHeader
          && (number != Math.rint(number)
              || number < 1
              || number > length
              || values.put((int) number, source.cell(row, 1)) != null)) {
        return source;
      }
    }
    if (values.isEmpty()) {
      return source;
    }
    notes.accept(source.name() + ": each value was put at the number that stands before it");
    values.put(0, list.names(list.area().firstRow()).get(0));
    return new Range(
        source.name(),
        Grid.view(values.lastKey() + 1, 1, (row, column) -> values.getOrDefault(row, Cell.BLANK)),
        source.dates());
  }
}
