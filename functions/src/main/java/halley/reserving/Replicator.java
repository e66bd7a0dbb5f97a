package halley.reserving;

import halley.numerics.DomainException;
import halley.simulation.RandomStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Draws bootstrap replicates for one block. The order of the draws and of the arithmetic decides
 * the figures that a seed gives.
 */
final class Replicator {
  /**
   * A replicate is degenerate if a factor's denominator falls below this share of its fitted value.
   */
  static final double LEAST_SHARE = 0.25;

  private static final int MOST_TRIES = 1000;

  private final Bootstrap model;
  private final Triangle triangle;
  private final RandomStream resampling;
  private final RandomStream process;
  private final int links;
  private final double[] latest;
  private final double[] from;
  private final double[] to;
  private final double[] factors;
  private final BitSet weakLinks = new BitSet();
  private long degenerate;

  Replicator(Bootstrap model, long seed, int block, String risk) {
    this.model = model;
    triangle = model.triangle;
    resampling = RandomStream.of(seed, block, risk + ".residual");
    process = RandomStream.of(seed, block, risk + ".process");
    links = triangle.developments() - 1;
    latest = new double[triangle.origins()];
    from = new double[links];
    to = new double[links];
    factors = new double[links];
  }

  long degenerate() {
    return degenerate;
  }

  /** Returns the steps of development whose denominator made a replicate degenerate. */
  IntStream weakLinks() {
    return weakLinks.stream();
  }

  /** Fills in one replicate of each origin's reserve. */
  void draw(Horizon horizon, int periodsPerYear, double[] reserves) {
    resampleUntilSound();
    if (horizon == Horizon.ULTIMATE) {
      runOff(reserves);
    } else {
      reReserve(periodsPerYear, reserves);
    }
  }

  /** Fills in one replicate of each future period's payments, as the chain ladder lays them out. */
  void drawPayments(double tail, double[] payments) {
    resampleUntilSound();
    double[] recoveries = new double[payments.length];
    Arrays.fill(payments, 0);
    for (int i = 0; i < latest.length; i++) {
      double amount = latest[i];
      int first = triangle.known(i) - 1;
      for (int j = first; j < (tail == 1 ? links : links + 1); j++) {
        double increment = amount * ((j < links ? factors[j] : tail) - 1);
        (increment > 0 ? payments : recoveries)[j - first] += increment;
        amount += increment;
      }
    }
    Arrays.setAll(payments, period -> around(payments[period]) + around(recoveries[period]));
  }

  private void resampleUntilSound() {
    for (int tries = 1; !resample(); tries++) {
      degenerate++;
      if (tries == MOST_TRIES) {
        throw new DomainException(
            "triangle",
            "its early amounts are so small against the residuals that nearly every replicate"
                + " degenerates, at development "
                + Mentions.links(triangle, weakLinks::get)
                + "; use longer periods, or RESERVE_MACK");
      }
    }
  }

  /** Builds a pseudo-triangle and fits it. Returns false if it is degenerate. */
  private boolean resample() {
    Arrays.fill(from, 0);
    Arrays.fill(to, 0);
    double[] pool = model.residuals;
    for (int i = 0; i < latest.length; i++) {
      double[] means = model.means[i];
      double[] roots = model.roots[i];
      double amount = means[0] + roots[0] * pool[resampling.below(pool.length)];
      for (int j = 1; j < roots.length; j++) {
        from[j - 1] += amount;
        amount += means[j] + roots[j] * pool[resampling.below(pool.length)];
        to[j - 1] += amount;
      }
      latest[i] = amount;
    }
    boolean sound = true;
    for (int j = 0; j < links; j++) {
      double fitted = model.denominators[j];
      factors[j] = fitted == 0 ? 1 : to[j] / from[j];
      if (fitted != 0 && !(from[j] / fitted >= LEAST_SHARE)) {
        sound = false;
        weakLinks.set(j);
      }
    }
    return sound;
  }

  /** Gammas of one scale add up to a gamma, so an origin's payments of each sign take one draw. */
  private void runOff(double[] reserves) {
    for (int i = 0; i < latest.length; i++) {
      double amount = latest[i];
      double paid = 0;
      double recovered = 0;
      for (int j = triangle.known(i) - 1; j < links; j++) {
        double increment = amount * (factors[j] - 1);
        paid += Math.max(increment, 0);
        recovered += Math.min(increment, 0);
        amount += increment;
      }
      reserves[i] = around(paid) + around(recovered);
    }
  }

  /** Adds so many simulated diagonals to the real triangle, and runs the chain ladder on that. */
  private void reReserve(int diagonals, double[] reserves) {
    System.arraycopy(model.denominators, 0, from, 0, links);
    System.arraycopy(model.numerators, 0, to, 0, links);
    for (int i = 0; i < latest.length; i++) {
      double amount = latest[i];
      double paid = 0;
      for (int j = triangle.known(i) - 1; j < links && j - triangle.known(i) + 1 < diagonals; j++) {
        double increment = amount * (factors[j] - 1);
        amount += increment;
        from[j] += triangle.latest(i) + paid;
        paid += around(increment);
        to[j] += triangle.latest(i) + paid;
      }
      reserves[i] = paid;
    }
    double onward = 1;
    int j = links;
    for (int i = 0; i < latest.length; i++) {
      for (; j - triangle.known(i) >= diagonals; j--) {
        onward *= from[j - 1] == 0 ? 1 : to[j - 1] / from[j - 1];
      }
      reserves[i] += (triangle.latest(i) + reserves[i]) * (onward - 1);
    }
  }

  /** Returns a payment with this mean, and a variance of the dispersion times its size. */
  private double around(double mean) {
    double shape = Math.abs(mean) / model.processScale;
    return mean == 0 || !(shape < 1e30)
        ? mean
        : Math.copySign(model.processScale * process.gamma(shape), mean);
  }
}
