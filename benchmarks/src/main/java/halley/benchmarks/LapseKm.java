package halley.benchmarks;

import halley.sheet.Grid;
import halley.sheet.GridBuilder;
import java.util.SplittableRandom;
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

  /** Draws exponential lapses, censored uniformly over twenty years. */
  @Setup
  public void draw() {
    SplittableRandom random = new SplittableRandom(1);
    GridBuilder rows = new GridBuilder(ROWS, 2);
    for (int row = 0; row < ROWS; row++) {
      double lapse = 10 * random.nextExponential();
      double years = Math.min(lapse, 20 * random.nextDouble());
      rows.set(row, 0, times.equals("days") ? Math.ceil(years * 365) / 365 : years);
      rows.set(row, 1, years == lapse ? 1 : 0);
    }
    data = rows.build();
  }

  /** The whole curve with its band. */
  @Benchmark
  @OperationsPerInvocation(ROWS)
  public double curve() {
    return Calls.sum("LAPSE_KM", data);
  }
}
