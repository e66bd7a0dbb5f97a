package halley.benchmarks;

import halley.sheet.Grid;
import halley.sheet.GridBuilder;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** RESERVE_BOOTSTRAP and TRIANGLE_BUILD. */
@State(Scope.Thread)
public class Reserving {
  private static final int PATHS = 50_000;
  private static final int FEW = 100_000;
  private static final int MANY = 1_000_000;

  /** The serial numbers of 2014-01-01 and 2023-12-31. */
  private static final int FIRST_DAY = 41_640;

  private static final int LAST_DAY = 45_291;

  private final Grid triangle = ClosedForms.triangle();
  private final Grid few = payments(FEW);
  private final Grid many = payments(MANY);

  /** One operation is one replicate of a 10 x 10 triangle, with its share of the summary. */
  @Benchmark
  @OperationsPerInvocation(PATHS)
  public double bootstrap() {
    return Calls.read("RESERVE_BOOTSTRAP", triangle, PATHS);
  }

  /** One operation is one payment, out of 100,000 that make a monthly triangle of ten years. */
  @Benchmark
  @OperationsPerInvocation(FEW)
  public double buildFromFew() {
    return Calls.read("TRIANGLE_BUILD", few, LAST_DAY, "period=month");
  }

  /** The same out of a million, which costs no more if the time is linear. */
  @Benchmark
  @OperationsPerInvocation(MANY)
  public double buildFromMany() {
    return Calls.read("TRIANGLE_BUILD", many, LAST_DAY, "period=month");
  }

  private static Grid payments(int count) {
    SplittableRandom random = new SplittableRandom(1);
    GridBuilder rows = new GridBuilder(count, 3);
    for (int row = 0; row < count; row++) {
      int origin = random.nextInt(FIRST_DAY, LAST_DAY + 1);
      rows.set(row, 0, origin);
      rows.set(row, 1, random.nextInt(origin, LAST_DAY + 1));
      rows.set(row, 2, 1000 * random.nextExponential());
    }
    return rows.build();
  }
}
