package halley.sheet.catalogue;

import halley.kernels.Kernels;
import halley.sheet.Grid;
import halley.simulation.Execution;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Runs a function's {@link Bulk} form over its ranges, in batches that stay in the processor's
 * cache.
 */
final class BulkRun {
  static final int LEAST_ROWS = 16;

  private static final int BATCH = 256;
  private static final int TASK = 128 * BATCH;

  private final Binding binding;
  private final double[][] constants;
  private final Map<Integer, Grid> ranges;
  private final int rows;
  private volatile boolean whole = true;

  /** By column and row, with NaN where a cell must be calculated on its own. */
  final double[][] values;

  /** Takes the ranges by the index of their argument. The invocation holds the other arguments. */
  BulkRun(
      Binding binding,
      Binding.Invocation invocation,
      Map<Integer, Grid> ranges,
      int rows,
      int columns) {
    this.binding = binding;
    constants = new double[binding.arguments().size()][BATCH];
    IntStream.range(0, constants.length)
        .forEach(k -> Arrays.fill(constants[k], invocation.number(k)));
    this.ranges = ranges;
    this.rows = rows;
    values = new double[columns][rows];
  }

  /** Tells whether it calculated every cell. */
  boolean run(Execution execution) {
    int tasks = (rows - 1) / TASK + 1;
    ((long) rows * values.length > TASK ? execution : Execution.sequential())
        .forEach(tasks * values.length, task -> run(task / tasks, task % tasks * TASK));
    return whole;
  }

  private void run(int column, int start) {
    double[][] arguments = new double[binding.arguments().size()][BATCH];
    double[] results = new double[BATCH];
    BitSet apart = new BitSet();
    for (int first = start; first < Math.min(rows, start + TASK); first += BATCH) {
      int count = Math.min(BATCH, rows - first);
      for (int k = 0; k < arguments.length; k++) {
        read(k, first, column, arguments[k], count, apart);
      }
      binding.runBulk(arguments, results, count);
      for (int i = apart.nextSetBit(0); i >= 0; i = apart.nextSetBit(i + 1)) {
        results[i] = Double.NaN;
      }
      apart.clear();
      if (Double.isNaN(Kernels.largest(results, count))) {
        whole = false;
      }
      System.arraycopy(results, 0, values[column], first, count);
    }
  }

  /** Sets apart a row that is not a number, or that earns a note as a likely percentage. */
  private void read(int argument, int first, int column, double[] into, int count, BitSet apart) {
    Grid range = ranges.get(argument);
    if (range == null) {
      System.arraycopy(constants[argument], 0, into, 0, count);
      return;
    }
    int from = range.columns() == 1 ? 0 : column;
    if (range.rows() == 1) {
      Arrays.fill(into, range.number(0, from));
    } else {
      range.numbers(first, from, into, count);
    }
    double most = binding.arguments().get(argument).rate() ? 1 : Double.POSITIVE_INFINITY;
    if (Kernels.largest(into, count) < most) {
      return;
    }
    for (int i = 0; i < count; i++) {
      if (!(Math.abs(into[i]) < most)) {
        apart.set(i);
        into[i] = 1;
      }
    }
  }
}
