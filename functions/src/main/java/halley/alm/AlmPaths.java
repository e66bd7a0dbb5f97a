package halley.alm;

import halley.simulation.Draws;
import halley.simulation.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The present values of each path of a simulation. */
public final class AlmPaths {
  /** Paths in one task. Yearly means are summed task by task, in order. */
  static final int TASK = 32;

  private static final List<Measure> MEASURES = List.of(Measure.values());

  private final int paths;
  private final int years;
  private final double assets;
  private final Draws draws;
  private final double[][] values;
  private final boolean[] overdrawn;

  /** By task and year: the Best Estimate's flows, and in a detailed run the accounts. */
  private final double[][] flows;

  private final double[][][] accounts;

  /** By task, the worst gap in the balance sheet, in the accounts' roll-forward and in a trade. */
  private final double[][] gaps;

  AlmPaths(AlmModel model, int paths, boolean detailed) {
    this.paths = paths;
    years = model.years();
    assets = model.openingAssets();
    draws = model.draws();
    values = new double[MEASURES.size()][paths];
    overdrawn = new boolean[paths];
    flows = new double[tasks()][years + 1];
    gaps = new double[tasks()][3];
    accounts = new double[detailed ? tasks() : 0][years + 1][AlmColumn.newSums().length];
  }

  int tasks() {
    return (paths - 1) / TASK + 1;
  }

  void record(int path, int year, PathProjection projection) {
    int task = path / TASK;
    for (int k = 0; k < values.length; k++) {
      values[k][path] += projection.worth.of(MEASURES.get(k));
    }
    flows[task][year] += projection.worth.of(Measure.BEST_ESTIMATE);
    if (accounts.length > 0) {
      AlmColumn.add(projection.accounts, accounts[task][year]);
    }
    if (year == years) {
      overdrawn[path] = projection.overdrawn;
      double[] found = {projection.balanceGap, projection.rollGap, projection.tradeGap};
      Arrays.setAll(gaps[task], k -> Math.max(gaps[task][k], found[k]));
    }
  }

  /** Returns the market value of the opening assets. */
  public double assets() {
    return assets;
  }

  /** Returns the number of paths. */
  public int paths() {
    return paths;
  }

  /** Returns a present value on one path. */
  public double at(Measure measure, int path) {
    return values[MEASURES.indexOf(measure)][path];
  }

  /** Returns what the opening assets exceed all that is paid out by, on one path. Its mean is 0. */
  public double leakage(int path) {
    return assets
        - at(Measure.BEST_ESTIMATE, path)
        - at(Measure.FUTURE_PROFITS, path)
        - at(Measure.TAX, path);
  }

  /** Returns the mean of a figure of each path, with its standard error. */
  public Sample sample(IntToDoubleFunction figure) {
    return Sample.of(IntStream.range(0, paths).mapToDouble(figure).toArray(), List.of(), draws);
  }

  /** Returns how many paths ever had no assets left, and borrowed. */
  public long overdrawn() {
    return IntStream.range(0, paths).filter(path -> overdrawn[path]).count();
  }

  /** Returns what the Best Estimate's flows after a year are worth today. */
  double remainingAfter(int year) {
    return Arrays.stream(flows).flatMapToDouble(task -> Arrays.stream(task).skip(year + 1L)).sum()
        / paths;
  }

  double worstGap(int kind) {
    return Arrays.stream(gaps).mapToDouble(task -> task[kind]).max().orElseThrow();
  }

  /** Returns a year's {@link AlmColumn} sums. */
  double[] sums(int year) {
    double[] sums = AlmColumn.newSums();
    for (double[][] task : accounts) {
      Arrays.setAll(sums, k -> sums[k] + task[year][k]);
    }
    return sums;
  }
}
