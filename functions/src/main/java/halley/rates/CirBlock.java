package halley.rates;

import halley.simulation.RandomStream;
import java.util.Arrays;

/** One block of CIR paths, as arrays across the paths. */
public final class CirBlock {
  private final Cir model;
  private final double dt;
  private final CirStep step;
  private final CirStep.Scratch scratch = new CirStep.Scratch();
  private final double[] state = new double[RandomStream.BLOCK];

  /** The sum of the rates at the end of every step so far. */
  private final double[] sum = new double[RandomStream.BLOCK];

  private long steps;

  /** Starts the block of some index, with steps of dt years. */
  public CirBlock(Cir model, Scheme scheme, double dt, long seed, int index) {
    this.model = model;
    this.dt = dt;
    step = CirStep.of(model, scheme, dt, seed, index);
    Arrays.fill(state, model.r0());
  }

  /** Returns the array to fill with normal shocks before each step. */
  public double[] shocks() {
    return scratch.shock;
  }

  /** Moves every path on by one step. */
  public void step() {
    step.advance(state, scratch);
    accumulate(sum, state);
    steps++;
  }

  private static void accumulate(double[] sum, double[] state) {
    for (int i = 0; i < state.length; i++) {
      sum[i] += CirStep.positivePart(state[i]);
    }
  }

  /** Writes each path's rate. */
  public void rates(double[] into) {
    for (int i = 0; i < state.length; i++) {
      into[i] = CirStep.positivePart(state[i]);
    }
  }

  /**
   * Writes each path's integral of the rate. It is a trapezoid rule whose weight, tanh(speed dt /
   * 2) / speed, makes its expected value exact at any step.
   */
  public void integrals(double[] into) {
    double half = model.speed() * dt / 2;
    double weight = dt / 2 * (half < 1e-9 ? 1 : StrictMath.tanh(half) / half);
    double common = (double) steps * model.mean() * (dt - 2 * weight) + weight * model.r0();
    for (int i = 0; i < state.length; i++) {
      into[i] = common + weight * (2 * sum[i] - CirStep.positivePart(state[i]));
    }
  }
}
