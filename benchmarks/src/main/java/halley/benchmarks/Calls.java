package halley.benchmarks;

import halley.kernels.Kernels;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Call;
import halley.sheet.catalogue.Catalogue;
import halley.sheet.catalogue.Outcome;
import halley.simulation.Pool;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;

/** Calls worksheet functions past the cache, on one thread unless told otherwise. */
final class Calls {
  private static final Catalogue CATALOGUE = Catalogue.standard();
  static final int CORES = Runtime.getRuntime().availableProcessors();
  private static final Pool ONE_THREAD = Pool.of(1);
  private static final Pool ALL_CORES = Pool.of(CORES);

  static {
    Kernels.warmUp();
  }

  private Calls() {}

  /** Returns the result. Arguments are grids, numbers or texts. */
  static Grid result(String function, Object... arguments) {
    return result(calculator(false), function, arguments);
  }

  static Calculator calculator(boolean allCores) {
    return new Calculator(CATALOGUE, () -> allCores ? ALL_CORES : ONE_THREAD);
  }

  static CompletableFuture<Outcome> start(
      Calculator calculator, String function, Object... arguments) {
    return calculator.start(
        CATALOGUE.find(function).orElseThrow(),
        Call.of(Arrays.stream(arguments).map(Calls::grid).toList()));
  }

  /** Returns the least time of so many runs, in seconds. */
  static double best(int rounds, Runnable work) {
    double seconds = Double.POSITIVE_INFINITY;
    for (int round = 0; round < rounds; round++) {
      long start = System.nanoTime();
      work.run();
      seconds = Math.min(seconds, (double) (System.nanoTime() - start) / 1e9);
    }
    return seconds;
  }

  static Grid result(Calculator calculator, String function, Object... arguments) {
    Outcome outcome = start(calculator, function, arguments).join();
    if (outcome.messages().stream().anyMatch(message -> message.error() != null)) {
      throw new IllegalStateException(outcome.messages().toString());
    }
    return outcome.value();
  }

  /** Reads every cell of the result, as a host would, and returns a digest of their bits. */
  static long read(String function, Object... arguments) {
    return digest(result(function, arguments));
  }

  static long digest(Grid result) {
    long digest = 0;
    for (int row = 0; row < result.rows(); row++) {
      for (int column = 0; column < result.columns(); column++) {
        digest ^= Double.doubleToRawLongBits(result.number(row, column));
      }
    }
    return digest;
  }

  private static Grid grid(Object argument) {
    return argument instanceof Grid grid ? grid : Grid.of(cell(argument));
  }

  static Cell cell(Object value) {
    return value instanceof Number number
        ? Cell.of(number.doubleValue())
        : Cell.of(value.toString());
  }
}
