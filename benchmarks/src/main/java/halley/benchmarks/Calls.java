package halley.benchmarks;

import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Call;
import halley.sheet.catalogue.Catalogue;
import halley.sheet.catalogue.Outcome;
import halley.simulation.Pool;
import java.util.Arrays;

/** Calls worksheet functions on one pool thread, past the cache. */
final class Calls {
  private static final Catalogue CATALOGUE = Catalogue.standard();
  private static final Pool ONE_THREAD = Pool.of(1);

  private Calls() {}

  /** Returns the result. Arguments are grids, numbers or texts. */
  static Grid result(String function, Object... arguments) {
    Outcome outcome =
        new Calculator(CATALOGUE, () -> ONE_THREAD)
            .call(
                CATALOGUE.find(function).orElseThrow(),
                Call.of(Arrays.stream(arguments).map(Calls::grid).toList()));
    if (outcome.messages().stream().anyMatch(message -> message.error() != null)) {
      throw new IllegalStateException(outcome.messages().toString());
    }
    return outcome.value();
  }

  /** Reads every cell of the result, as a host would, and returns a digest of their bits. */
  static long read(String function, Object... arguments) {
    Grid result = result(function, arguments);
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
