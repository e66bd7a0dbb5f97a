package halley.numerics;

import java.util.Comparator;
import java.util.stream.IntStream;

/** Sorts by index, so that several arrays can follow the order of one. */
public final class Ranking {
  private static final int DIGIT_BITS = 11;
  private static final int DIGITS = 6;
  private static final int RADIX = 1 << DIGIT_BITS;

  /** Below this, clearing the counters of a radix sort costs more than comparing. */
  private static final int FEW = 200;

  private Ranking() {}

  /**
   * Returns the indexes of the first {@code count} keys in ascending order; ties keep their order.
   * No key may be negative, -0 or NaN: the others sort as their bits do, by radix in linear time.
   */
  public static int[] ascending(double[] keys, int count) {
    if (count < FEW) {
      return IntStream.range(0, count)
          .boxed()
          .sorted(Comparator.comparingDouble(i -> keys[i]))
          .mapToInt(Integer::intValue)
          .toArray();
    }
    int[][] starts = new int[DIGITS][RADIX];
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      order[i] = i;
      for (int place = 0; place < DIGITS; place++) {
        starts[place][digit(keys[i], place)]++;
      }
    }
    int[] spare = new int[count];
    for (int place = 0; place < DIGITS; place++) {
      if (starts[place][digit(keys[0], place)] < count) {
        distribute(keys, place, starts[place], order, spare);
        int[] sorted = spare;
        spare = order;
        order = sorted;
      }
    }
    return order;
  }

  private static void distribute(double[] keys, int place, int[] counts, int[] from, int[] to) {
    int start = 0;
    for (int digit = 0; digit < RADIX; digit++) {
      int size = counts[digit];
      counts[digit] = start;
      start += size;
    }
    for (int index : from) {
      to[counts[digit(keys[index], place)]++] = index;
    }
  }

  private static int digit(double key, int place) {
    return (int) (Double.doubleToRawLongBits(key) >>> (place * DIGIT_BITS)) & (RADIX - 1);
  }
}
