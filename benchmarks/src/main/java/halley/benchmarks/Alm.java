package halley.benchmarks;

import halley.sheet.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * ALM_RUN's Best Estimate, on model points that all differ in their terms and all have a floor. One
 * operation is one year of one point on one path.
 */
@State(Scope.Thread)
public class Alm {
  private static final String FUND =
      "own_funds=0; euro_fee=0.007; unit_fee=0.008; floor_fee=0.0007; cap=300000; age_limit=85;"
          + " expense=30; tax=0.25; rate_model=g2pp; rate_speed=0.5; rate_vol=0.008;"
          + " rate2_speed=0.06; rate2_vol=0.008; corr_rate_rate2=-0.7; equity_vol=0.15;"
          + " equity_dividend=0.025; property_vol=0.08; property_rent=0.035; horizon=";

  private static final int SIZE = 1000;
  private static final int YEARS = 50;

  private static final int BONDS = 16;

  private record Book(Grid points, Grid assets) {}

  private final Book usual = book(SIZE, true);

  /** Distinct points share no projection; the others have the few terms of a real file. */
  private static Book book(int size, boolean distinct) {
    Random random = new Random(1);
    List<List<Object>> points = new ArrayList<>();
    points.add(List.of("age", "seniority", "euro", "fund", "floor", "guaranteed_rate"));
    double euros = 0;
    for (int i = 0; i < size; i++) {
      double euro = 30_000 * random.nextDouble();
      double fund = 12_000 * random.nextDouble();
      euros += euro;
      points.add(
          List.of(
              random.nextInt(25, 85),
              random.nextInt(25),
              euro,
              fund,
              (euro + fund) * random.nextDouble(0.6, 1.2),
              distinct ? 0.01 * i / size : 0.005 * (i % 3)));
    }
    List<List<Object>> assets = new ArrayList<>();
    assets.add(List.of("type", "market_value", "book_value", "nominal", "coupon", "maturity"));
    double line = euros / (BONDS + 4);
    IntStream.rangeClosed(1, BONDS)
        .forEach(years -> assets.add(List.of("government", line, line, line, 0.03, years)));
    Stream.of("equity", "equity", "property", "cash")
        .forEach(type -> assets.add(List.of(type, line, line, "", "", "")));
    return new Book(grid(points), grid(assets));
  }

  private static Grid grid(List<List<Object>> rows) {
    return Grid.view(
        rows.size(), rows.get(0).size(), (row, column) -> Calls.cell(rows.get(row).get(column)));
  }

  private static Object[] arguments(Book book, int paths, int years) {
    return new Object[] {
      book.points,
      book.assets,
      FUND + years,
      "TH 00-02",
      0.04,
      0.03,
      paths,
      1,
      "output=best_estimate"
    };
  }

  /** 1,000 points, 1,000 paths and 50 years. */
  @Benchmark
  @OperationsPerInvocation(SIZE * SIZE * YEARS)
  public long points() {
    return Calls.read("ALM_RUN", arguments(usual, SIZE, YEARS));
  }

  /** The same with a premium on every point, and flows in the middle of the year. */
  @Benchmark
  @OperationsPerInvocation(SIZE * SIZE * YEARS)
  public long premiums() {
    Grid points = usual.points;
    Object[] arguments = arguments(usual, SIZE, YEARS);
    arguments[0] =
        Grid.view(
            points.rows(),
            points.columns() + 1,
            (row, column) ->
                column < points.columns()
                    ? points.cell(row, column)
                    : Calls.cell(row == 0 ? "premium" : 600));
    arguments[2] = arguments[2] + "; timing=mid_year";
    return Calls.read("ALM_RUN", arguments);
  }

  static Object[] arguments(int points, boolean distinct, int paths, int years) {
    return arguments(book(points, distinct), paths, years);
  }
}
