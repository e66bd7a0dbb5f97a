package halley.lapse;

import halley.numerics.Check;
import halley.simulation.Limits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.IntStream;

/**
 * The periods (0, step], (step, 2 step] and so on, from the first in which someone is at risk to
 * the one in which the data end. Time 0 belongs to the first.
 */
final class Periods {
  private final RiskSets sets;
  private final double[] ends;
  private final double[] atRisk;

  /** The number of distinct times up to the end of each period. */
  private final int[] timesBy;

  private final int skipped;

  Periods(RiskSets sets, double step) {
    this.sets = sets;
    ends = ends(sets.times[sets.size - 1], step);
    timesBy = new int[ends.length];
    int j = 0;
    for (int k = 0; k < ends.length; k++) {

      while (j < sets.size && (k == ends.length - 1 || !RiskSets.isAfter(sets.times[j], ends[k]))) {
        j++;
      }
      timesBy[k] = j;
    }
    atRisk = sets.everAtRisk(ends);
    skipped = IntStream.range(0, ends.length).filter(k -> atRisk[k] > 0).findFirst().orElse(0);
  }

  /** Returns the multiples of a step, up to the first that reaches a time. */
  static double[] ends(double last, double step) {
    double count =
        Math.max(1, Math.ceil(last / Check.positive("step", step) * (1 - Observations.TIE)));
    Limits.checkResult("step", count, 1, "; use a longer step");
    // In decimal arithmetic, three steps of 0.1 end at 0.3.
    BigDecimal length = BigDecimal.valueOf(step);
    return IntStream.rangeClosed(1, (int) count)
        .mapToDouble(
            k -> length.multiply(BigDecimal.valueOf(k), MathContext.DECIMAL64).doubleValue())
        .toArray();
  }

  int size() {
    return ends.length - skipped;
  }

  double end(int period) {
    return ends[skipped + period];
  }

  /** Returns the policies at risk at some moment of a period. */
  double atRisk(int period) {
    return atRisk[skipped + period];
  }

  /** Returns the index of the last distinct time by the end of a period, or -1. */
  int lastTime(int period) {
    return period < 0 ? -1 : timesBy[skipped + period] - 1;
  }

  /** Returns the indexes of the distinct times in a period. */
  IntStream times(int period) {
    return IntStream.rangeClosed(lastTime(period - 1) + 1, lastTime(period));
  }

  /** Tells whether the data end inside a period, with policies still in force. */
  boolean isCutShort(int period) {
    int last = sets.size - 1;
    return sets.censored[last] > 0 && RiskSets.isAfter(end(period), sets.times[last]);
  }
}
