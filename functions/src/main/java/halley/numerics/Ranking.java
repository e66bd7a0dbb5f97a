package halley.numerics;

import java.util.stream.IntStream;

/** Sorts by index, so that several arrays can follow the order of one. */
public final class Ranking {
  private static final int DIGIT_BITS = 11;
  private static final int RADIX = 1 << DIGIT_BITS;

  /** Three digits cover the high half of a key, which nearly always settles the order. */
  private static final int DIGITS = 3;

  private static final int HIGH_HALF = 31;

  /** Below this, clearing the counters of a radix sort costs more than inserting. */
  private static final int FEW = 100;

  private final double[] keys;
  private final int[] order;
  private final int[] spare;

  private Ranking(double[] keys, int count) {
    this.keys = keys;
    order = IntStream.range(0, count).toArray();
    spare = new int[count];
  }

  /**
   * Returns the indexes of the first {@code count} keys in ascending order; ties keep their order.
   * No key may be negative, -0 or NaN: the others sort as their bits do, by radix in linear time.
   */
  public static int[] ascending(double[] keys, int count) {
    Ranking ranking = new Ranking(keys, count);
    ranking.sort(0, count, HIGH_HALF);
    ranking.settleNearTies();
    return ranking.order;
  }

  private void settleNearTies() {
    int start = 0;
    while (start < order.length) {
      long first = bits(order[start]);
      boolean allEqual = true;
      int end = start + 1;
      for (; end < order.length && (bits(order[end]) ^ first) >>> HIGH_HALF == 0; end++) {
        allEqual &= bits(order[end]) == first;
      }
      if (!allEqual) {
        sort(start, end, 0);
      }
      start = end;
    }
  }

  /** Sorts a stretch of the order, at least by the bits from {@code lowestBit} up to 33 further. */
  private void sort(int from, int to, int lowestBit) {
    if (to - from < FEW) {
      insert(from, to);
      return;
    }
    int[][] starts = new int[DIGITS][RADIX];
    for (int i = from; i < to; i++) {
      for (int place = 0; place < DIGITS; place++) {
        starts[place][digit(order[i], lowestBit + place * DIGIT_BITS)]++;
      }
    }
    for (int place = 0; place < DIGITS; place++) {
      distribute(from, to, lowestBit + place * DIGIT_BITS, starts[place]);
    }
  }

  private void distribute(int from, int to, int shift, int[] counts) {
    int start = from;
    for (int digit = 0; digit < RADIX; digit++) {
      int size = counts[digit];
      counts[digit] = start;
      start += size;
    }
    for (int i = from; i < to; i++) {
      spare[counts[digit(order[i], shift)]++] = order[i];
    }
    System.arraycopy(spare, from, order, from, to - from);
  }

  private void insert(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      int index = order[i];
      int j = i;
      for (; j > from && keys[order[j - 1]] > keys[index]; j--) {
        order[j] = order[j - 1];
      }
      order[j] = index;
    }
  }

  private int digit(int index, int shift) {
    return (int) (bits(index) >>> shift) & (RADIX - 1);
  }

  private long bits(int index) {
    return Double.doubleToRawLongBits(keys[index]);
  }
}
