package halley.sheet.read.internal;

import halley.sheet.read.DateOrder;
import halley.sheet.read.Range;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The table that one line or group was selected from. What its columns show, such as rates in per
 * cent, holds for each part of it, and is worked out once for them all.
 */
public final class Whole {
  private final Range range;
  private final int header;
  private final int[] rows;
  private final Map<Integer, Double> largest = new ConcurrentHashMap<>();
  private final Map<Integer, Optional<DateOrder>> orders = new ConcurrentHashMap<>();

  /** Takes a view that has only rows of data below its header. */
  Whole(Range range, int header) {
    this.range = range;
    this.header = header;
    rows = IntStream.range(header + 1, range.grid().rows()).toArray();
  }

  /** Returns the table, under the same headers as its part. */
  public HeaderRow header() {
    return new HeaderRow(range, header);
  }

  /** Returns the largest size of a number in a column, or 0. */
  public double largest(int column) {
    return largest.computeIfAbsent(
        column,
        unused ->
            Arrays.stream(rows)
                .mapToDouble(row -> Math.abs(range.grid().number(row, column)))
                .filter(Double::isFinite)
                .max()
                .orElse(0));
  }

  /** Returns the order of day and month that the table proves for a column. */
  public @Nullable DateOrder dateOrder(int column) {
    return orders
        .computeIfAbsent(column, unused -> Optional.ofNullable(range.dateOrder(rows, column)))
        .orElse(null);
  }
}
