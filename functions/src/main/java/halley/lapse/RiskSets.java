package halley.lapse;

import halley.numerics.Check;
import halley.numerics.Ranking;
import java.util.ArrayList;
import java.util.List;

/** The distinct times at which a watch ended, with who was at risk and who left at each. */
final class RiskSets {
  /** How many times there are. The arrays may be longer. */
  final int size;

  final double[] times;
  final double[] atRisk;
  final double[] events;
  final double[] censored;

  final Observations data;
  private final int[] byDuration;
  private final int[] byEntry;

  RiskSets(Observations data) {
    this.data = data;
    byDuration = Ranking.ascending(data.durations, data.size);
    byEntry = data.entries == null ? new int[0] : Ranking.ascending(data.entries, data.size);
    times = new double[data.size];
    events = new double[data.size];
    censored = new double[data.size];
    // Gathering first lets the processor fetch many durations at once.
    for (int i = 0; i < data.size; i++) {
      times[i] = data.durations[byDuration[i]];
    }
    int last = 0;
    for (int i = 0; i < data.size; i++) {
      if (isAfter(times[i], times[last])) {
        times[++last] = times[i];
      }
      double count = data.count(byDuration[i]);
      double lapsed = count * Integer.signum(data.cause(byDuration[i]));
      events[last] += lapsed;
      censored[last] += count - lapsed;
    }
    size = last + 1;
    atRisk = new double[size];
    countBackwards();
  }

  /** Tells whether a time is later than another by more than rounding. */
  static boolean isAfter(double time, double other) {
    return time - other > Observations.TIE * time;
  }

  /** Summing from the last time keeps the small late risk sets free of rounding errors. */
  private void countBackwards() {
    int exit = data.size;
    int entry = byEntry.length;
    double weight = 0;
    for (int j = size - 1; j >= 0; j--) {
      if (entry > 0) {
        while (entry > 0 && !hasEntered(byEntry[entry - 1], times[j])) {
          weight -= data.count(byEntry[--entry]);
        }
        // As many have yet to enter as leave later, so nobody is left.
        weight = entry == exit ? 0 : Math.max(0, weight);
        while (exit > 0 && data.durations[byDuration[exit - 1]] >= times[j]) {
          exit--;
        }
      }
      weight += events[j] + censored[j];
      atRisk[j] = weight;
    }
    Check.finite("count", weight);
  }

  private boolean hasEntered(int index, double time) {
    return data.entries == null
        || data.entries[index] == Observations.FROM_START
        || isAfter(time, data.entries[index]);
  }

  /** Returns the exits of one cause at each time. */
  double[] events(int cause) {
    double[] exits = new double[size];
    int[] ranks = exitRanks();
    for (int index : byDuration) {
      exits[ranks[index]] += data.cause(index) == cause ? data.count(index) : 0;
    }
    return exits;
  }

  /** Returns the index of the last time at which each observation is at risk. */
  int[] exitRanks() {
    int[] ranks = new int[data.size];
    int j = 0;
    for (int index : byDuration) {
      j += j + 1 < size && data.durations[index] >= times[j + 1] ? 1 : 0;
      ranks[index] = j;
    }
    return ranks;
  }

  /** Returns the index of the first time at which each observation is at risk. */
  int[] entryRanks() {
    int[] ranks = new int[data.size];
    int j = 0;
    for (int index : byEntry) {
      while (!hasEntered(index, times[j])) {
        j++;
      }
      ranks[index] = j;
    }
    return ranks;
  }

  /** Returns the Kaplan-Meier survival just before each time. */
  double[] survivalBefore() {
    double[] before = new double[size];
    before[0] = 1;
    for (int j = 1; j < size; j++) {
      before[j] = before[j - 1] * (1 - events[j - 1] / atRisk[j - 1]);
    }
    return before;
  }

  /** Returns how many policies are at risk at some moment of each period (ends[k - 1], ends[k]]. */
  double[] everAtRisk(double[] ends) {
    double[] counts = new double[ends.length];
    int exit = data.size;
    int entry = byEntry.length;
    double weight = 0;
    int heads = 0;
    for (int k = ends.length - 1; k >= 0; k--) {
      while (exit > 0 && (k == 0 || isAfter(data.durations[byDuration[exit - 1]], ends[k - 1]))) {
        weight += data.count(byDuration[--exit]);
        heads++;
      }
      while (entry > 0 && !hasEntered(byEntry[entry - 1], ends[k])) {
        weight -= data.count(byEntry[--entry]);
        heads--;
      }
      weight = heads == 0 ? 0 : weight;
      counts[k] = weight;
    }
    return counts;
  }

  /** Returns the stretches, after the first entry, in which nobody is at risk: {from, to}. */
  List<double[]> gaps() {
    List<double[]> gaps = new ArrayList<>();
    double[] entries = data.entries;
    if (entries != null) {
      double covered = entries[byEntry[0]];
      for (int index : byEntry) {
        if (isAfter(entries[index], covered)) {
          gaps.add(new double[] {covered, entries[index]});
        }
        covered = Math.max(covered, data.durations[index]);
      }
    }
    return gaps;
  }
}
