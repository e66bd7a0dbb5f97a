package halley.guarantee;

import halley.kernels.Kernels;
import halley.numerics.NormalTable;
import java.util.Arrays;

/**
 * The put on a fund that was bought at several dates. It is the lower bound that comes from
 * conditioning on the sum of the tranches' log returns, weighted by their forwards.
 */
final class Tranches {
  /** Beyond this the normal distribution is 0 or 1. */
  private static final double FAR = 45;

  private static final int MOST_STEPS = 100;

  private final double[] forwards;
  private final double[] ages;
  private final double[] loadings;
  private int size;
  private double point;

  /** Starts with today's fund, and room for so many more. */
  Tranches(double fund, int more) {
    forwards = new double[more + 1];
    ages = new double[more + 1];
    loadings = new double[more + 1];
    forwards[size++] = fund;
  }

  /** Buys more, if the amount is not 0, then lets all grow over a step. */
  void step(double amount, double growth, double years) {
    if (amount > 0) {
      forwards[size++] = amount;
    }
    for (int j = 0; j < size; j++) {
      forwards[j] *= growth;
      ages[j] += years;
    }
  }

  /** Adds the put to a sum. */
  void addTo(Puts puts, double weight, double strike, double vol) {
    if (!(strike > 0)) {
      return;
    }
    double forward = Arrays.stream(forwards, 0, size).sum();
    if (vol == 0 || forward == 0) {
      puts.value += weight * Math.max(0, strike - forward);
      puts.delta -= strike > forward ? weight * forwards[0] : 0;
      return;
    }
    double scale = load(vol);
    solve(strike);
    puts.value += weight * strike * NormalTable.cdf(point);
    puts.delta -= weight * forwards[0] * NormalTable.cdf(point - loadings[0]);
    for (int j = 0; j < size; j++) {
      puts.value -= weight * forwards[j] * NormalTable.cdf(point - loadings[j]);
      // The volatility and today's fund both move the loadings.
      double slope = weight * forwards[j] * NormalTable.density(point - loadings[j]);
      puts.vega += slope * loadings[j] / vol;
      puts.delta +=
          slope * forwards[0] * scale * (ages[j] - (loadings[j] / vol) * (loadings[0] / vol));
    }
  }

  /**
   * Sets the loadings, and returns what turned covariances into them. Two tranches covary over the
   * age of the younger, and the oldest comes first.
   */
  private double load(double vol) {
    double younger = 0;
    for (int j = size - 1; j >= 0; j--) {
      loadings[j] = younger;
      younger += forwards[j] * ages[j];
    }
    double older = 0;
    double variance = 0;
    for (int j = 0; j < size; j++) {
      older += forwards[j];
      loadings[j] += older * ages[j];
      variance += forwards[j] * loadings[j];
    }
    double scale = vol / Math.sqrt(variance);
    for (int j = 0; j < size; j++) {
      loadings[j] *= scale;
    }
    return scale;
  }

  /**
   * Finds where the expected fund meets the strike. Its logarithm is convex, so Newton's method
   * converges.
   */
  private void solve(double strike) {
    double move = 1;
    // The put is stationary at the root, so a rough one is enough.
    for (int step = 0; step < MOST_STEPS && Math.abs(move) > 1e-5; step++) {
      double fund = 0;
      double slope = 0;
      for (int j = 0; j < size; j++) {
        double part = forwards[j] * Kernels.exp(loadings[j] * (point - loadings[j] / 2));
        fund += part;
        slope += part * loadings[j];
      }
      double next =
          Math.max(-FAR, Math.min(FAR, point - Kernels.log(fund / strike) * fund / slope));
      move = next - point;
      point = next;
    }
  }
}
