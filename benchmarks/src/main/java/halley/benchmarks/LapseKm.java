package halley.benchmarks;

import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.GridBuilder;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** LAPSE_KM on a million rows. One operation is one row. */
@State(Scope.Thread)
public class LapseKm {
  static final int ROWS = 1_000_000;

  /** Durations in whole days, or all different, which also gives a million rows of result. */
  @Param({"days", "distinct"})
  public String times = "";

  private Grid data = Grid.BLANK;

  /** Draws the rows. */
  @Setup
  public void draw() {
    data = policies(ROWS, 0, times.equals("days"));
  }

  /**
   * Draws exponential lapses, which normal covariates hasten, censored uniformly over twenty years.
   */
  static Grid policies(int size, int covariates, boolean inDays) {
    SplittableRandom random = new SplittableRandom(1);
    GridBuilder rows = new GridBuilder(1 + size, 2 + covariates);
    rows.set(0, 0, Cell.of("duration"));
    rows.set(0, 1, Cell.of("event"));
    IntStream.range(0, covariates).forEach(k -> rows.set(0, 2 + k, Cell.of("x" + k)));
    for (int row = 1; row <= size; row++) {
      double lapse = 10 * random.nextExponential();
      for (int k = 0; k < covariates; k++) {
        double x = random.nextGaussian();
        rows.set(row, 2 + k, x);
        lapse *= StrictMath.exp(-0.1 * (k + 1) * x);
      }
      double years = Math.min(lapse, 20 * random.nextDouble());
      rows.set(row, 0, inDays ? Math.ceil(years * 365) / 365 : years);
      rows.set(row, 1, years == lapse ? 1 : 0);
    }
    return rows.build();
  }

  /** The whole curve with its band. */
  @Benchmark
  @OperationsPerInvocation(ROWS)
  public double curve() {
    return Calls.read("LAPSE_KM", data);
  }
}
