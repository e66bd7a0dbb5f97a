package halley.rates;

import halley.numerics.Moments;
import halley.simulation.Execution;
import halley.simulation.RandomStream;
import halley.simulation.TimeGrid;
import java.util.Arrays;

/** The state of one block of CIR paths, as arrays across the paths. */
final class CirBlock {
  private static final int STEPS_BETWEEN_CHECKS = 1024;

  private final Cir model;
  private final TimeGrid grid;
  private final CirStep step;
  private final double[] state = new double[RandomStream.BLOCK];

  /** The sum of the rates at the end of every step so far. */
  private final double[] sum = new double[RandomStream.BLOCK];

  private long steps;

  CirBlock(Cir model, Scheme scheme, TimeGrid grid, long seed, int index) {
    this.model = model;
    this.grid = grid;
    step = CirStep.of(model, scheme, grid.step(), seed, index);
    Arrays.fill(state, model.r0());
  }

  void advanceToNextReport(CirStep.Scratch scratch, Execution execution) {
    for (int s = grid.stepsPerReport(); s > 0; s--) {
      step.advance(state, scratch);
      accumulate(sum, state);
      if (++steps % STEPS_BETWEEN_CHECKS == 0) {
        execution.checkCancelled();
      }
    }
  }

  private static void accumulate(double[] sum, double[] state) {
    for (int i = 0; i < state.length; i++) {
      sum[i] += CirStep.positivePart(state[i]);
    }
  }

  void copyRates(double[] into, int offset, int count) {
    for (int i = 0; i < count; i++) {
      into[offset + i] = CirStep.positivePart(state[i]);
    }
  }

  /**
   * Returns the moments of exp(-integral of r) over the first paths. The integral is a trapezoid
   * rule whose weight, tanh(speed dt / 2) / speed, makes its expected value exact at any step.
   */
  Moments discounts(int count, double[] scratch) {
    double dt = grid.step();
    double half = model.speed() * dt / 2;
    double weight = dt / 2 * (half < 1e-9 ? 1 : StrictMath.tanh(half) / half);
    double common = (double) steps * model.mean() * (dt - 2 * weight) + weight * model.r0();
    for (int i = 0; i < count; i++) {
      scratch[i] = StrictMath.exp(-common - weight * (2 * sum[i] - CirStep.positivePart(state[i])));
    }
    return Moments.of(scratch, count);
  }
}
