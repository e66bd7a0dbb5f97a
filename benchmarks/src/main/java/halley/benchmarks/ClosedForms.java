package halley.benchmarks;

import halley.sheet.Grid;
import halley.sheet.GridBuilder;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** FLOOR_PUT_BS and CHAINLADDER. */
@State(Scope.Thread)
public class ClosedForms {
  private static final int PUTS = 1_000_000;
  private static final int ORIGINS = 10;

  private final Grid spots = spots();
  private final Grid triangle = triangle();

  /** One operation is one put, out of a column of a million. */
  @Benchmark
  @OperationsPerInvocation(PUTS)
  public double floorPut() {
    return Calls.read("FLOOR_PUT_BS", spots, 100, 10, 0.02, 0.2);
  }

  /** One operation is one 10 x 10 triangle, read from its cells. */
  @Benchmark
  public double chainLadder() {
    return Calls.read("CHAINLADDER", triangle);
  }

  private static Grid spots() {
    SplittableRandom random = new SplittableRandom(1);
    GridBuilder column = new GridBuilder(PUTS, 1);
    for (int row = 0; row < PUTS; row++) {
      column.set(row, 0, random.nextDouble(50, 200));
    }
    return column.build();
  }

  static Grid triangle() {
    SplittableRandom random = new SplittableRandom(1);
    GridBuilder cells = new GridBuilder(ORIGINS, ORIGINS);
    for (int i = 0; i < ORIGINS; i++) {
      double paid = 0;
      for (int j = 0; i + j < ORIGINS; j++) {
        paid += random.nextDouble(500, 1500) / (j + 1);
        cells.set(i, j, paid);
      }
    }
    return cells.build();
  }
}
