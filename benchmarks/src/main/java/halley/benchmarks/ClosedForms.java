package halley.benchmarks;

import halley.sheet.Grid;
import halley.sheet.GridBuilder;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** FLOOR_PUT_BS and CHAINLADDER. */
@State(Scope.Thread)
public class ClosedForms {
  static final int PUTS = 1_000_000;
  private static final int ORIGINS = 10;

  private final Object[] terms = terms().toArray();
  private final Grid triangle = triangle();

  /** One operation is one put, out of a million rows whose five terms all differ. */
  @Benchmark
  @OperationsPerInvocation(PUTS)
  public double floorPut() {
    return Calls.read("FLOOR_PUT_BS", terms);
  }

  /** One operation is one 10 x 10 triangle, read from its cells. */
  @Benchmark
  public double chainLadder() {
    return Calls.read("CHAINLADDER", triangle);
  }

  /** Returns columns of spots, strikes, years, rates and volatilities. */
  static List<Grid> terms() {
    SplittableRandom random = new SplittableRandom(1);
    return Stream.of(new double[][] {{50, 200}, {80, 120}, {1, 30}, {0, 0.05}, {0.05, 0.4}})
        .map(
            bounds -> {
              GridBuilder column = new GridBuilder(PUTS, 1);
              IntStream.range(0, PUTS)
                  .forEach(row -> column.set(row, 0, random.nextDouble(bounds[0], bounds[1])));
              return column.build();
            })
        .toList();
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
