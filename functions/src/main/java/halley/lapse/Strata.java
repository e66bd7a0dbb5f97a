package halley.lapse;

import halley.numerics.DomainException;
import halley.numerics.Ranking;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Observations in the order that a Cox model sweeps them: by stratum, from the latest exit back.
 */
final class Strata {
  final RiskSets sets;

  /** The observation at each position. */
  final int[] order;

  /** The first position of each stratum, and then the size. */
  final int[] starts;

  /** For each position, the indexes of the first and last times at which it is at risk. */
  final int[] entries;

  final int[] exits;
  final double[] counts;
  final boolean[] lapses;

  /** The positions of each stratum from the latest entry back. */
  final int[] byEntry;

  /** Sorts observations whose strata are numbered from 0. */
  Strata(RiskSets sets, int[] strata) {
    Observations data = sets.data;
    if (strata.length != data.size
        || Arrays.stream(strata).anyMatch(s -> s < 0 || s >= data.size)) {
      throw new DomainException("strata", "needs a number from 0 for each observation");
    }
    this.sets = sets;
    int[] exitRanks = sets.exitRanks();
    int[] entryRanks = sets.entryRanks();
    order = latestFirst(i -> strata[i], exitRanks);
    entries = new int[data.size];
    exits = new int[data.size];
    counts = new double[data.size];
    lapses = new boolean[data.size];
    starts = new int[strata[order[data.size - 1]] + 2];
    for (int position = 0; position < data.size; position++) {
      int index = order[position];
      entries[position] = entryRanks[index];
      exits[position] = exitRanks[index];
      counts[position] = data.count(index);
      lapses[position] = data.lapses(index);
      starts[strata[index] + 1]++;
    }
    for (int stratum = 1; stratum < starts.length; stratum++) {
      starts[stratum] += starts[stratum - 1];
    }
    byEntry =
        data.entries == null
            ? IntStream.range(0, data.size).toArray()
            : latestFirst(position -> strata[order[position]], entries);
  }

  private int[] latestFirst(IntUnaryOperator stratum, int[] ranks) {
    double[] keys = new double[ranks.length];
    Arrays.setAll(keys, i -> (stratum.applyAsInt(i) + 1.0) * sets.size - ranks[i]);
    return Ranking.ascending(keys, keys.length);
  }

  /** What a sweep meets. */
  interface Visitor {
    /** A stratum starts at a position, with nobody at risk. */
    void start(int stratum, int position);

    /** A position that was added is no longer at risk, having entered later. */
    void remove(int position);

    /** The positions from..to exit at one time, and join the risk set. */
    void add(int from, int to);
  }

  void sweep(Visitor visitor) {
    for (int stratum = 0; stratum + 1 < starts.length; stratum++) {
      int end = starts[stratum + 1];
      int from = starts[stratum];
      int leaving = from;
      visitor.start(stratum, from);
      while (from < end) {
        int to = from + 1;
        while (to < end && exits[to] == exits[from]) {
          to++;
        }
        while (entries[byEntry[leaving]] > exits[from]) {
          visitor.remove(byEntry[leaving++]);
        }
        visitor.add(from, to);
        from = to;
      }
    }
  }
}
