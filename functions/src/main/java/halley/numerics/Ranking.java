package halley.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Sorts by index, so that several arrays can follow the order of one. */
public final class Ranking {
  private static final int DIGIT_BITS = 11;
  private static final int RADIX = 1 << DIGIT_BITS;

  /** Three digits span the range of the keys finely enough to settle nearly all of the order. */
  private static final int DIGITS = 3;

  private static final int INDEX_BITS = 31;

  /** Below this, clearing the counters of a radix sort costs more than inserting. */
  private static final int FEW = 100;

  private final double[] keys;
  private final int[] order;
  private final long[] packed;
  private final long[] spare;

  private Ranking(double[] keys, int count) {
    this.keys = keys;
    order = new int[count];
    Arrays.setAll(order, i -> i);
    packed = new long[count];
    spare = new long[count];
  }

  /**
   * Returns the indexes of the first {@code count} keys in ascending order; ties keep their order.
   * No key may be negative, -0 or NaN: the others sort as their bits do, by radix in linear time.
   */
  public static int[] ascending(double[] keys, int count) {
    Ranking ranking = new Ranking(keys, count);
    if (count < FEW) {
      ranking.insert(0, count);
    } else {
      ranking.sort(0, count);
      ranking.settleNearTies();
    }
    return ranking.order;
  }

  private void settleNearTies() {
    int start = 0;
    while (start < order.length) {
      int end = start + 1;
      while (end < order.length && (spare[end] ^ spare[start]) >>> INDEX_BITS == 0) {
        end++;
      }
      if (end - start >= FEW) {
        sort(start, end);
      } else if (end - start > 1) {
        insert(start, end);
      }
      start = end;
    }
  }

  /**
   * Sorts a stretch of the order by the top 32 bits of its range, with 0 set apart. They travel
   * with the index, so that each pass reads in sequence, and are left in {@link #spare}.
   */
  private void sort(int from, int to) {
    long least = Long.MAX_VALUE;
    long most = 0;
    for (int i = from; i < to; i++) {
      long bits = bits(order[i]);
      least = bits == 0 ? least : Math.min(least, bits);
      most = Math.max(most, bits);
    }
    if (least >= most
        && IntStream.range(from, to).allMatch(i -> bits(order[i]) == bits(order[from]))) {
      Arrays.fill(spare, from, to, 0);
      return;
    }
    int shift = Math.max(0, Integer.SIZE - Long.numberOfLeadingZeros(Math.max(0, most - least)));
    int[] ends = new int[RADIX];
    for (int i = from; i < to; i++) {
      long bits = bits(order[i]);
      packed[i] = ((bits == 0 ? 0 : 1 + ((bits - least) >>> shift)) << INDEX_BITS) | order[i];
    }
    // After one pass over all of memory by the top digit, each bucket fits the processor's cache.
    distribute(packed, spare, from, to, DIGITS - 1, ends);
    int[] counts = new int[RADIX];
    int start = from;
    for (int end : ends) {
      if (end - start >= FEW) {
        distribute(spare, packed, start, end, 0, counts);
        distribute(packed, spare, start, end, 1, counts);
      } else if (end - start > 1) {
        Arrays.sort(spare, start, end);
      }
      start = end;
    }
    for (int i = from; i < to; i++) {
      order[i] = (int) spare[i] & Integer.MAX_VALUE;
    }
  }

  /** Moves a stretch in the order of one digit, and leaves where each digit's items end. */
  private static void distribute(
      long[] source, long[] target, int from, int to, int place, int[] ends) {
    Arrays.fill(ends, 0);
    for (int i = from; i < to; i++) {
      ends[digit(source[i], place)]++;
    }
    int start = from;
    for (int digit = 0; digit < RADIX; digit++) {
      int size = ends[digit];
      ends[digit] = start;
      start += size;
    }
    for (int i = from; i < to; i++) {
      target[ends[digit(source[i], place)]++] = source[i];
    }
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

  private static int digit(long item, int place) {
    return (int) (item >>> (INDEX_BITS + place * DIGIT_BITS)) & (RADIX - 1);
  }

  private long bits(int index) {
    return Double.doubleToRawLongBits(keys[index]);
  }
}
