package halley.rates;

import halley.kernels.Kernels;
import halley.simulation.GammaStream;
import halley.simulation.RandomStream;

/**
 * One time step for a block of paths. Draws never depend on the state: they are made first, into
 * arrays, and a loop with no dependence between paths applies them.
 *
 * <p>The names of the streams, the order of the draws and the order of the arithmetic decide the
 * figures that a seed gives.
 */
interface CirStep {
  /** Moves every path of the block on by one step. */
  void advance(double[] rate, Scratch scratch);

  /** Working arrays. */
  final class Scratch {
    /** The step's normal shocks, which the caller draws and the step may overwrite. */
    final double[] shock = new double[RandomStream.BLOCK];

    private final double[] gamma = new double[RandomStream.BLOCK];
    private final double[] second = new double[RandomStream.BLOCK];
    private final double[] spare = new double[RandomStream.BLOCK];
  }

  static CirStep of(Cir model, Scheme scheme, double dt, long seed, int block) {

    return switch (scheme) {
      case EXACT -> exact(model, dt, seed, block);
      case EULER -> truncated(model, dt, 0);
      case MILSTEIN -> truncated(model, dt, model.vol() * model.vol() * dt / 4);
    };
  }

  /** Full truncation (Lord, Koekkoek and van Dijk, 2010); the state itself may go below 0. */
  private static CirStep truncated(Cir model, double dt, double milstein) {
    double pull = model.speed() * dt;
    double mean = model.mean();
    double noise = model.vol() * Math.sqrt(dt);
    return (rate, scratch) -> Kernels.rootStep(rate, scratch.shock, pull, mean, noise, milstein);
  }

  /**
   * The next rate is scale times a noncentral chi-square with 4 speed mean / vol^2 degrees of
   * freedom and noncentrality r decay / scale (Cox, Ingersoll and Ross, 1985).
   */
  private static CirStep exact(Cir model, double dt, long seed, int block) {
    double pull = model.speed() * dt;
    double decay = StrictMath.exp(-pull);
    double reverted = -StrictMath.expm1(-pull);
    double variance = model.vol() * model.vol();
    double scale = variance * dt / 4 * (pull < 1e-16 ? 1 : reverted / pull);
    double freedom = 4 * model.speed() * model.mean() / variance;
    // Past 1e40 degrees of freedom the noise is far below the last bit of the rate.
    if (scale == 0 || freedom > 1e40) {
      return (rate, scratch) -> {
        for (int i = 0; i < rate.length; i++) {
          rate[i] += (model.mean() - rate[i]) * reverted;
        }
      };
    }
    if (freedom >= 1) {
      GammaStream gammas = new GammaStream((freedom - 1) / 2, seed, block, "rate.gamma");
      return (rate, scratch) -> {
        gammas.fill(scratch.gamma, scratch.spare);

        shiftedNormalLoop(rate, scratch.shock, scratch.gamma, decay, scale);
      };
    }
    GammaStream gammas = new GammaStream(freedom / 2, seed, block, "rate.gamma");
    RandomStream seconds = RandomStream.of(seed, block, "rate.second");
    return (rate, scratch) -> {
      gammas.fill(scratch.gamma, scratch.spare);

      seconds.normals(scratch.second);
      firstArrivalLoop(rate, scratch, decay, scale);
    };
  }

  /** From one degree of freedom up: a shifted normal squared, plus a central chi-square. */
  private static void shiftedNormalLoop(
      double[] rate, double[] z, double[] gamma, double decay, double scale) {
    double noise = Math.sqrt(scale);
    double twiceScale = 2 * scale;
    for (int i = 0; i < rate.length; i++) {
      double root = Math.sqrt(rate[i] * decay) + noise * z[i];
      rate[i] = root * root + twiceScale * gamma[i];
    }
  }

  /**
   * Below one degree of freedom the law is a Poisson mixture of central chi-squares. Only the first
   * arrival E of that Poisson process is drawn. If 2E is past the noncentrality L, the count is 0.
   * Otherwise it is 1 plus a Poisson count for what is left, which adds a noncentral chi-square
   * with two degrees of freedom and noncentrality L - 2E: two normals. E is what the gamma draw
   * leaves over.
   */
  private static void firstArrivalLoop(double[] rate, Scratch draws, double decay, double scale) {
    double noise = Math.sqrt(scale);
    double twiceScale = 2 * scale;
    double[] left = draws.spare;
    double[] z = draws.shock;
    double[] second = draws.second;
    double[] gamma = draws.gamma;
    for (int i = 0; i < rate.length; i++) {
      left[i] = positivePart(rate[i] * decay - twiceScale * left[i]);
    }
    for (int i = 0; i < rate.length; i++) {
      double root = Math.sqrt(left[i]) + noise * z[i];
      z[i] = root * root + scale * (second[i] * second[i]);
    }
    for (int i = 0; i < rate.length; i++) {
      // 1 if anything is left and 0 if not. A branch here would be mispredicted half the time.
      long arrived = -Double.doubleToRawLongBits(left[i]) >> 63;
      double added = Double.longBitsToDouble(Double.doubleToRawLongBits(z[i]) & arrived);
      rate[i] = added + twiceScale * gamma[i];
    }
  }

  /** Returns max(x, 0) exactly, in a form that the compiler turns into vector instructions. */
  static double positivePart(double x) {
    return 0.5 * (x + Math.abs(x));
  }
}
