package halley.headless.xlsx.load;

import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.read.Range;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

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
    if (source.grid().columns() < 2 || found.table() != null || !isOne(list)) {
      return source;
    }
    Cell header = list.names(list.area().firstRow()).get(0);
    int[] rows =
        IntStream.of(source.filledRows())
            .dropWhile(source::holdsOnlyWords)
            .filter(row -> !source.saysTotal(row, source.firstFilled(row)))
            .toArray();
    if (rows.length == 0) {
      return source;
    }
    List<Integer> columns =
        IntStream.range(0, source.grid().columns())
            .filter(column -> IntStream.of(rows).anyMatch(row -> !source.isBlank(row, column)))
            .boxed()
            .toList();
    List<Cell> headers =
        columns.stream()
            .map(column -> rows[0] == 0 ? Cell.BLANK : source.cell(rows[0] - 1, column))
            .toList();
    int named = Export.position(headers, header);
    int length = length(list);
    int numbers =
        IntStream.range(0, columns.size())
            .filter(i -> i != named && holdsPlaces(source, rows, columns.get(i), length))
            .findFirst()
            .orElse(-1);
    if (numbers < 0 || (named < 0 && columns.size() != 2)) {
      return source;
    }
    int column = columns.get(named < 0 ? 1 - numbers : named);
    NavigableMap<Integer, Cell> values = new TreeMap<>(Map.of(0, header));
    for (int row : rows) {
      values.put((int) source.grid().number(row, columns.get(numbers)), source.cell(row, column));
    }
    notes.accept(source.name() + ": each value was put at the number that stands in its row");
    return new Range(
        source.name(),
        Grid.view(values.lastKey() + 1, 1, (row, unused) -> values.getOrDefault(row, Cell.BLANK)),
        source.dates());
  }

  private static boolean holdsPlaces(Range source, int[] rows, int column, int length) {
    return IntStream.of(rows)
            .mapToDouble(row -> source.grid().number(row, column))
            .filter(number -> number == Math.rint(number) && number >= 1 && number <= length)
            .distinct()
            .count()
        == rows.length;
  }
}
