package halley.scenarios.internal;

import halley.scenarios.EconomyBlock;
import halley.scenarios.Variable;
import halley.simulation.Execution;

/** A block of paths that is read a year at a time, from today. */
public interface YearlyBlock {
  /** Moves every path on by a year. */
  void nextYear();

  /** Writes a variable of each path, as {@link EconomyBlock#fill} does. */
  void fill(Variable variable, double maturity, double[] into);

  /** Returns a block of Halley's own generator. */
  static YearlyBlock of(EconomyBlock block, int stepsPerYear, Execution execution) {
    return new YearlyBlock() {
      @Override
      public void nextYear() {
        for (int step = 0; step < stepsPerYear; step++) {
          execution.checkCancelled();
          block.step();
        }
      }

      @Override
      public void fill(Variable variable, double maturity, double[] into) {
        block.fill(variable, maturity, into);
      }
    };
  }
}
