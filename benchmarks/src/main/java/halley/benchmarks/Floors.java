package halley.benchmarks;

import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.GridBuilder;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * FLOOR_VALUE on policies of 5 to 25 years, with a curve and lapses. One operation is one month of
 * one policy.
 */
@State(Scope.Thread)
public class Floors {
  private static final int POLICIES = 200_000;
  private static final int FEWER = 2000;
  private static final int MEAN_MONTHS = 180;
  private static final Grid CURVE =
      Grid.ofColumns(new double[][] {{1, 10, 30}, {0.02, 0.028, 0.031}});

  private final Grid singles = book(POLICIES, "euro", 0);
  private final Grid accounts = book(FEWER, "euro", 0.2);
  private final Grid regulars = book(FEWER, "premium", 0.1);

  static Grid book(int policies, String extra, double share) {
    SplittableRandom random = new SplittableRandom(1);
    List<String> headers = List.of("age", "fund", "floor", "years", extra);
    GridBuilder book = new GridBuilder(policies + 1, headers.size());
    IntStream.range(0, headers.size())
        .forEach(column -> book.set(0, column, Cell.of(headers.get(column))));
    for (int row = 1; row <= policies; row++) {
      double floor = random.nextDouble(10_000, 200_000);
      double[] policy = {
        random.nextDouble(30, 75),
        floor * random.nextDouble(0.6, 1.6),
        floor,
        5 + row % 5 * 5,
        share * floor
      };
      for (int column = 0; column < policy.length; column++) {
        book.set(row, column, Cell.of(policy[column]));
      }
    }
    return book.build();
  }

  /** Single premiums. */
  @Benchmark
  @OperationsPerInvocation(POLICIES * MEAN_MONTHS)
  public double single() {
    return run(singles);
  }

  /** The same with a second part of the account, so that each month needs a logarithm. */
  @Benchmark
  @OperationsPerInvocation(FEWER * MEAN_MONTHS)
  public double wholeAccount() {
    return run(accounts);
  }

  /** Yearly premiums, each of which is a tranche of every later month's put. */
  @Benchmark
  @OperationsPerInvocation(FEWER * MEAN_MONTHS)
  public double regular() {
    return run(regulars);
  }

  private static double run(Grid book) {
    return Calls.read("FLOOR_VALUE", arguments(book));
  }

  static Object[] arguments(Grid book) {
    return new Object[] {
      book, "TH 00-02", "vol=0.18; fee=0.002; management_fee=0.008", "", CURVE, 0.04
    };
  }
}
