package halley.lapse;

import halley.numerics.Convention;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Policies, time at risk and lapses by period, in one pass. Period k, from 0, is (k, k + 1] with
 * time 0 in the first; the study's is [k, k + 1).
 */
final class Exposure {
  private static final int MOST_PERIODS = 2400;

  /** The policies at risk at some moment. */
  final double[] atRisk;

  final double[] events;

  /** The time at risk, in periods. */
  final double[] central;

  /** That, and the rest of the period after each lapse. */
  final double[] initial;

  /** The same, but not past the end of the study. */
  final double[] scheduled;

  private final double length;
  private final Convention convention;

  Exposure(Observations data, IntToDoubleFunction weights, double length, Convention convention) {
    this.length = length;
    this.convention = convention;
    double longest = Arrays.stream(data.durations, 0, data.size).max().orElseThrow();
    if (longest / length > MOST_PERIODS) {
      throw new DomainException(
          "data",
          "a duration of %s is past the limit of %d periods; if it is in months or days, say so with the option unit"
              .formatted(Decimals.brief(longest), MOST_PERIODS));
    }
    int size = period(longest) + 1;
    atRisk = new double[size];
    events = new double[size];
    central = new double[size];
    initial = new double[size];
    scheduled = new double[size];
    // Rows that span a whole period are counted backwards, from where they stop doing so.
    double[] spanning = new double[size];
    int[] heads = new int[size];
    for (int i = 0; i < data.size; i++) {
      double weight = weights.applyAsDouble(i);
      double entry = data.entry(i) / length;
      double exit = data.durations[i] / length;
      int last = period(data.durations[i]);
      int first = Math.min(last, (int) (entry * (1 + Observations.TIE)));
      if (first < last) {
        add(first, weight, first + 1 - entry);
        spanning[last - 1] += weight;
        spanning[first] -= weight;
        heads[last - 1]++;
        heads[first]--;
      }
      add(last, weight, exit - Math.max(entry, last));
      if (data.lapses(i)) {
        events[last] += weight;
        initial[last] += weight * Math.max(0, last + 1 - exit);
        scheduled[last] += weight * Math.max(0, Math.min(last + 1, data.limit(i) / length) - exit);
      }
    }
    double whole = 0;
    int rows = 0;
    for (int k = size - 1; k >= 0; k--) {
      rows += heads[k];
      whole = rows == 0 ? 0 : whole + spanning[k];
      add(k, whole, 1);
      initial[k] += central[k];
      scheduled[k] += central[k];
    }
  }

  private void add(int period, double weight, double time) {
    atRisk[period] += weight;
    central[period] += weight * Math.max(0, Math.min(1, time));
  }

  /** Returns the period of an exit. One within rounding of a boundary is on it. */
  int period(double time) {
    return convention == Convention.THESIS
        ? (int) (time / length * (1 + Observations.TIE))
        : (int) Math.max(0, Math.ceil(time / length * (1 - Observations.TIE)) - 1);
  }
}
