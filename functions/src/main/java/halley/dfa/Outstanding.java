package halley.dfa;

import halley.simulation.RandomStream;
import java.util.Arrays;

/** The payments that a block's paths still expect, by year. */
final class Outstanding {
  private final double[] pattern;
  private final double[][] due;

  /** What was paid in the last year, and the sum of what is left. */
  final double[] paid = new double[RandomStream.BLOCK];

  final double[] left = new double[RandomStream.BLOCK];

  Outstanding(double[] pattern) {
    this.pattern = pattern;
    due = new double[pattern.length][RandomStream.BLOCK];
  }

  /** Sets what a path owes at the start. */
  void open(int path, double[] payments, double unit) {
    for (int year = 0; year < payments.length; year++) {
      due[year][path] = unit * payments[year];
    }
  }

  /** Revalues what is owed, adds a year's claims, and pays what falls due. */
  void roll(double[] revaluation, double[] claims) {
    Arrays.fill(left, 0);
    for (int year = 0; year < due.length; year++) {
      double[] from = due[year];
      double share = pattern[year];
      double[] to = year == 0 ? paid : due[year - 1];
      for (int i = 0; i < to.length; i++) {
        to[i] = from[i] * revaluation[i] + share * claims[i];
      }
      if (year > 0) {
        for (int i = 0; i < to.length; i++) {
          left[i] += to[i];
        }
      }
    }
    Arrays.fill(due[due.length - 1], 0);
  }
}
