package halley.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Paths that are simulated a block at a time, and read at the report dates of a grid. The same
 * blocks give the same bits on any execution.
 *
 * @param blocks starts the block of an index
 */
public record PathSet(TimeGrid grid, int paths, Draws draws, IntFunction<Block> blocks) {
  /** A summary holds about this many values at a time, whatever the horizon. */
  private static final int VALUES_HELD = 4_000_000;

  /** A date's percentiles, its row of the result, and what a rate model keeps about it. */
  private static final double BYTES_A_DATE = 600;

  /** One variable's {@link Sample} at one date, percentiles aside. */
  private static final double BYTES_A_SAMPLE = 190;

  private static final int MOST_DATES_HELD = 64;
  private static final int STEPS_BETWEEN_CHECKS = 1024;
  private static final List<Double> PERCENTS = List.of(0.5, 5.0, 50.0, 95.0, 99.5);

  /** The state of {@link RandomStream#BLOCK} paths. */
  public interface Block {
    /** Moves every path on by one step of the grid. */
    void step();

    /** Writes one variable of each path. The model numbers its variables. */
    void fill(int variable, double[] into);
  }

  /** Checks the limits. */
  public PathSet {
    Limits.checkSimulation(paths, grid.steps());
  }

  /** Returns a variable as {@code [report][path]}, from time 0. */
  public double[][] values(int variable, Execution execution) {
    double[][][] parts = byBlock(variable, execution);
    double[][] values = new double[grid.reports() + 1][paths];
    for (int report = 0; report < values.length; report++) {
      for (int first = 0; first < paths; first += RandomStream.BLOCK) {
        System.arraycopy(
            parts[first / RandomStream.BLOCK][report],
            0,
            values[report],
            first,
            Math.min(RandomStream.BLOCK, paths - first));
      }
    }
    return values;
  }

  /**
   * Returns it as {@code [block][report][path]}, which each thread lays out for itself. The last
   * block is whole.
   */
  public double[][][] byBlock(int variable, Execution execution) {
    double[][][] values = new double[RandomStream.blocksFor(paths)][grid.reports() + 1][];
    execution.forEach(
        values.length,
        index -> {
          Block block = blocks.apply(index);
          for (int report = 0; report <= grid.reports(); report++) {
            advance(block, report, execution);
            values[index][report] = new double[RandomStream.BLOCK];
            block.fill(variable, values[index][report]);
          }
        });
    return values;
  }

  private void advance(Block block, int report, Execution execution) {
    int steps = grid.stepsPerReport();
    for (long step = (long) (report - 1) * steps + 1;
        report > 0 && step <= (long) report * steps;
        step++) {
      block.step();
      if (step % STEPS_BETWEEN_CHECKS == 0) {
        execution.checkCancelled();
      }
    }
  }

  private void copy(Block block, int variable, int index, double[] scratch, double[] into) {
    int first = index * RandomStream.BLOCK;
    block.fill(variable, scratch);
    System.arraycopy(scratch, 0, into, first, Math.min(RandomStream.BLOCK, paths - first));
  }

  /** Returns the distribution of each variable at each date, with percentiles for the first. */
  public List<List<Sample>> summary(List<Integer> variables, Execution execution) {
    return sweep(variables, PERCENTS, execution);
  }

  /** Returns the same with no percentiles. */
  public List<List<Sample>> means(List<Integer> variables, Execution execution) {
    return sweep(variables, List.of(), execution);
  }

  /**
   * All blocks move on together, a few dates at a time, so percentiles are exact in little memory.
   */
  private List<List<Sample>> sweep(
      List<Integer> variables, List<Double> percents, Execution execution) {
    Block[] state = new Block[RandomStream.blocksFor(paths)];
    execution.part(0).forEach(state.length, index -> state[index] = blocks.apply(index));
    int count = variables.size();
    Sample[][] samples = new Sample[count][grid.reports() + 1];
    double[][][] held = new double[datesHeld(count)][count][paths];
    for (int start = 0; start <= grid.reports(); start += held.length) {
      int first = start;
      int dates = Math.min(held.length, grid.reports() + 1 - first);
      execution
          .part(dates / (grid.reports() + 1.0))
          .forEach(
              state.length,
              index -> {
                double[] scratch = new double[RandomStream.BLOCK];
                for (int date = 0; date < dates; date++) {
                  advance(state[index], first + date, execution);
                  for (int k = 0; k < count; k++) {
                    copy(state[index], variables.get(k), index, scratch, held[date][k]);
                  }
                }
              });
      execution
          .part(0)
          .forEach(
              dates * count,
              task -> {
                int k = task % count;
                samples[k][first + task / count] =
                    Sample.of(held[task / count][k], k == 0 ? percents : List.of(), draws);
              });
    }
    return Arrays.stream(samples).map(List::of).toList();
  }

  private int datesHeld(int variables) {
    return Math.min(
        Math.min(MOST_DATES_HELD, grid.reports() + 1),
        Math.max(1, VALUES_HELD / paths / variables));
  }

  /** Refuses a summary that memory cannot hold, for a model that keeps so many numbers a path. */
  public void checkSummary(int variables, int state) {
    // Selecting percentiles copies what is held.
    double forPaths =
        (double) RandomStream.blocksFor(paths)
            * RandomStream.BLOCK
            * Double.BYTES
            * (state + (variables + 1.0) * datesHeld(variables));
    double forDates = (grid.reports() + 1.0) * (BYTES_A_DATE + variables * BYTES_A_SAMPLE);
    Limits.checkMemory(forDates > forPaths ? "years" : "paths", forPaths + forDates);
  }
}
