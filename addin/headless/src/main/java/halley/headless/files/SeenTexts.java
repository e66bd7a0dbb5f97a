package halley.headless.files;

import java.util.Arrays;

/**
 * The short texts that a column has had, and a number for each. Looking one up allocates nothing.
 */
final class SeenTexts {
  /**
   * Past so many different texts, a column holds identifiers, and looking them up saves nothing.
   */
  private static final int MAX_TEXTS = 1 << 15;

  private static final int MAX_LENGTH = 200;

  /** An open-addressed table of each text's index from 1, or 0. */
  private int[] table = new int[16];

  /** The texts end to end, and where each ends. */
  private char[] pool = new char[64];

  private int[] ends = new int[8];
  private double[] values = new double[8];
  private int count;

  /** Tells whether a text of this length is worth looking up. */
  boolean takes(int length) {
    return count < MAX_TEXTS && length <= MAX_LENGTH;
  }

  /** Returns a text's index from 1, or 0 if it is new. */
  int find(char[] chars, int from, int to) {
    return table[place(chars, from, to)];
  }

  double value(int index) {
    return values[index];
  }

  /** Remembers a new text. */
  void add(char[] chars, int from, int to, double value) {
    int start = ends[count++];
    if (count == ends.length) {
      ends = Arrays.copyOf(ends, 2 * count);
      values = Arrays.copyOf(values, 2 * count);
    }
    ends[count] = start + to - from;
    values[count] = value;
    pool = ends[count] > pool.length ? Arrays.copyOf(pool, 2 * ends[count]) : pool;
    System.arraycopy(chars, from, pool, start, to - from);
    boolean isCrowded = 3 * count > table.length;
    table = isCrowded ? new int[2 * table.length] : table;
    for (int index = isCrowded ? 1 : count; index <= count; index++) {
      table[place(pool, ends[index - 1], ends[index])] = index;
    }
  }

  /** Returns where a text is in the table, or the free place where it would go. */
  private int place(char[] chars, int from, int to) {
    int hash = 0;
    for (int i = from; i < to; i++) {
      hash = 131 * hash + chars[i];
    }
    int at = (hash * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(table.length - 1);
    while (table[at] != 0 && !isSame(table[at], chars, from, to)) {
      at = (at + 1) & (table.length - 1);
    }
    return at;
  }

  /** For texts this short, a plain loop beats Arrays.equals. */
  private boolean isSame(int index, char[] chars, int from, int to) {
    int shift = ends[index - 1] - from;
    if (ends[index] != to + shift) {
      return false;
    }
    for (int i = from; i < to; i++) {
      if (pool[i + shift] != chars[i]) {
        return false;
      }
    }
    return true;
  }
}
