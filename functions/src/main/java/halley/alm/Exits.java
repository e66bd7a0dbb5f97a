package halley.alm;

import halley.lapse.Corridor;
import java.util.Arrays;

/** Who is in force on one path, as shares of each cohort's opening policies. */
final class Exits {
  private final Cohorts book;
  private final int size;

  /** The shares in force at the start and at the end of the year, and the share that dies. */
  double[] opening;

  double[] closing;
  final double[] dying;
  private final double[] lapseRate;

  Exits(Cohorts book) {
    this.book = book;
    size = book.size;
    opening = new double[size];
    closing = new double[size];
    dying = new double[size];
    lapseRate = new double[size];
  }

  /** Starts a path, after any mass lapse. */
  void open() {
    System.arraycopy(book.staying, 0, closing, 0, size);
  }

  /**
   * Moves on by a year, given last year's credited rates and the one that policyholders expected.
   */
  void pass(int row, double[] credited, double expected) {
    double[] spare = opening;
    opening = closing;
    closing = spare;
    setLapseRates(row, credited, expected);
    decrement(row);
  }

  private void setLapseRates(int row, double[] credited, double expected) {
    double[] structural = book.lapseRate[row];
    Corridor corridor = book.decrement.corridor();
    if (corridor == null) {
      System.arraycopy(structural, 0, lapseRate, 0, size);
    } else {
      double[] dynamic = book.dynamic[row];
      corridor.extras(credited, expected, lapseRate);
      for (int c = 0; c < size; c++) {
        lapseRate[c] = Math.max(0, Math.min(1, structural[c] + dynamic[c] * lapseRate[c]));
      }
    }
    if (book.shock.lapses() != 1) {
      double most = book.shock.mostLapseFall();
      for (int c = 0; c < size; c++) {
        lapseRate[c] =
            Math.min(1, Math.max(book.lapseFactor[c] * lapseRate[c], lapseRate[c] - most));
      }
    }
  }

  private void decrement(int row) {
    double[] deathRate = book.deathRate[row];
    double[] continuing = book.continuing[row];
    double[] before = opening;
    double[] after = closing;
    for (int c = 0; c < size; c++) {
      after[c] = before[c] * (1 - deathRate[c]) * (1 - lapseRate[c]) * continuing[c];
    }
    if (book.decrement.proportional()) {
      Arrays.setAll(dying, c -> before[c] * exitsBy(deathRate[c], lapseRate[c]));
    } else {
      for (int c = 0; c < size; c++) {
        dying[c] = before[c] * deathRate[c] * (1 - 0.5 * lapseRate[c]);
      }
    }
  }

  /** Returns the share that leaves by one cause, when another competes with it. */
  private double exitsBy(double own, double other) {
    if (book.decrement.proportional() && own > 0) {
      return (own + other - own * other) * own / (own + other);
    }
    return own * (1 - 0.5 * other);
  }

  /** Returns the share of a cohort that lapses in the year. */
  double lapsing(int cohort, int row) {
    return opening[cohort] * exitsBy(lapseRate[cohort], book.deathRate[row][cohort]);
  }

  /**
   * Writes the share of each cohort that neither dies nor lapses, whether or not it then reaches
   * its term.
   */
  void surviving(int row, double[] into) {
    double[] before = opening;
    double[] deathRate = book.deathRate[row];
    for (int c = 0; c < size; c++) {
      into[c] = before[c] * (1 - deathRate[c]) * (1 - lapseRate[c]);
    }
  }
}
