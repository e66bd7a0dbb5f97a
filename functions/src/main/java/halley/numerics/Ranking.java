package halley.numerics;

import java.util.Arrays;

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
    int shift = Math.max(0, Integer.SIZE - Long.numberOfLeadingZeros(Math.max(0, most - least)));
    int[] starts = new int[DIGITS * RADIX];
    long differing = 0;
    for (int i = from; i < to; i++) {
      long bits = bits(order[i]);
      long item = ((bits == 0 ? 0 : 1 + ((bits - least) >>> shift)) << INDEX_BITS) | order[i];
      packed[i] = item;
      differing |= item ^ packed[from];
      for (int place = 0; place < DIGITS; place++) {
        starts[slot(item, place)]++;
      }
    }
    if (differing >>> INDEX_BITS == 0) {
      System.arraycopy(packed, from, spare, from, to - from);
      return;
    }
    distribute(packed, spare, from, to, 0, starts);
    distribute(spare, packed, from, to, 1, starts);
    distribute(packed, spare, from, to, 2, starts);
    for (int i = from; i < to; i++) {
      order[i] = (int) spare[i] & Integer.MAX_VALUE;
    }
  }

  private static void distribute(
      long[] source, long[] target, int from, int to, int place, int[] counts) {
    int start = from;
    for (int slot = place * RADIX; slot < (place + 1) * RADIX; slot++) {
      int size = counts[slot];
      counts[slot] = start;
      start += size;
    }
    for (int i = from; i < to; i++) {
      target[counts[slot(source[i], place)]++] = source[i];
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

  private static int slot(long item, int place) {
    return place * RADIX + ((int) (item >>> (INDEX_BITS + place * DIGIT_BITS)) & (RADIX - 1));
  }

  private long bits(int index) {
    return Double.doubleToRawLongBits(keys[index]);
  }
}
