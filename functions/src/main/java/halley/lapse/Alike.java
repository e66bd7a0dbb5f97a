package halley.lapse;

/** Merges observations that differ only in their counts. Durations in days leave few to sort. */
final class Alike {
  /** More different rows than this are left as they are; the table then no longer fits a cache. */
  private static final int MOST = 1 << 16;

  private static final long SPREAD = 0x9e37_79b9_7f4a_7c15L;

  private Alike() {}

  static Observations merged(Observations data) {
    if (data.hasAmounts()) {
      return data;
    }
    int most = Math.min(MOST, data.size);
    int[] slots = new int[4 * Integer.highestOneBit(most)];
    int mask = slots.length - 1;
    // Kinds of row count from 1, so that 0 marks a free slot.
    double[] entries = new double[most + 1];
    double[] durations = new double[most + 1];
    byte[] causes = new byte[most + 1];
    double[] counts = new double[most + 1];
    int kinds = 0;
    for (int i = 0; i < data.size; i++) {
      double entry = data.entry(i);
      double duration = data.durations[i];
      int cause = data.cause(i);
      long key =
          Double.doubleToRawLongBits(duration) + 31 * Double.doubleToRawLongBits(entry) + cause;
      int slot = (int) (((key ^ (key >>> 32)) * SPREAD) >>> 40) & mask;
      int kind = slots[slot];
      while (kind != 0
          && (durations[kind] != duration || causes[kind] != cause || entries[kind] != entry)) {
        slot = (slot + 1) & mask;
        kind = slots[slot];
      }
      if (kind == 0) {
        if (kinds == most) {
          return data;
        }
        kind = ++kinds;
        slots[slot] = kind;
        entries[kind] = entry;
        durations[kind] = duration;
        causes[kind] = (byte) cause;
      }
      counts[kind] += data.count(i);
    }
    Observations.Builder merged = Observations.builder(kinds);
    for (int kind = 1; kind <= kinds; kind++) {
      merged.add(entries[kind], durations[kind], causes[kind], counts[kind]);
    }
    return merged.build();
  }
}
