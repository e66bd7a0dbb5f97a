package halley.alm;

import halley.numerics.DomainException;
import halley.simulation.Draws;
import halley.simulation.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The present values of each path of a simulation. Most of their spread is the luck of the assets,
 * whose discounted gains have a mean of 0, so those gains serve as control variates.
 */
public final class AlmPaths {
  /** Paths in one task. Yearly means are summed task by task, in order. */
  static final int TASK = 32;

  private static final List<Measure> MEASURES = List.of(Measure.values());

  /** These hardly follow the assets. Left plain, they keep their sign and their order. */
  private static final Set<Measure> PLAIN = Set.of(Measure.FLOOR_CLAIMS, Measure.EXPENSES);

  /** Fewer paths cannot fit the controls' slopes. */
  private static final int LEAST_PATHS = 32;

  /** As {@link Draws#SOBOL} states. */
  private static final int SOBOL_SEQUENCES = 16;

  private final int paths;
  private final int years;
  private final double assets;

  /** The size of the fund, which rounding is measured against. */
  final double scale;

  private final Draws draws;
  private final double[][] values;
  private final double[] unitGains;
  private final double[] fundGains;
  private final double[] leakages;
  private final double[] premiums;
  private final boolean[] overdrawn;

  /** By task, the sum of the paths' unrealised gains on policyholders' assets at the horizon. */
  private final double[] terminalGains;

  /**
   * By task and year: what the Best Estimate's flows pay out, and in a detailed run the accounts.
   */
  private final double[][] flows;

  private final double[][][] accounts;

  /**
   * By task, the worst gap in the balance sheet, the accounts' roll-forward, a trade and a path's
   * flows.
   */
  private final double[][] gaps;

  AlmPaths(AlmModel model, int paths, boolean detailed) {
    this.paths = paths;
    years = model.years();
    assets = model.openingAssets();
    scale = Math.abs(assets) + model.yearsPremiums;
    draws = model.draws();
    values = new double[MEASURES.size()][paths];
    unitGains = new double[paths];
    fundGains = new double[paths];
    leakages = new double[paths];
    premiums = new double[paths];
    overdrawn = new boolean[paths];
    terminalGains = new double[tasks()];
    flows = new double[tasks()][years + 1];
    gaps = new double[tasks()][4];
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
    unitGains[path] += projection.worth.unitGains;
    fundGains[path] += projection.worth.fundGains;
    premiums[path] += projection.worth.premiums;
    flows[task][year] += projection.worth.of(Measure.BEST_ESTIMATE) + projection.worth.premiums;
    if (accounts.length > 0) {
      AlmColumn.add(projection.accounts, accounts[task][year]);
    }
    if (year == years) {
      overdrawn[path] = projection.overdrawn;
      terminalGains[task] += projection.worth.terminalGains;
      leakages[path] =
          assets
              - at(Measure.BEST_ESTIMATE, path)
              - at(Measure.FUTURE_PROFITS, path)
              - at(Measure.TAX, path);
      checkFinite(leakages[path]);
      double[] found = {
        projection.balanceGap,
        projection.rollGap,
        projection.tradeGap,
        Math.abs(leakages[path] + unitGains[path] + fundGains[path])
      };
      Arrays.setAll(gaps[task], k -> Math.max(gaps[task][k], found[k]));
    }
  }

  /** Refuses a projection that has led to a figure which is no number. */
  static void checkFinite(double figure) {
    if (!Double.isFinite(figure)) {
      throw new DomainException(
          "assumptions",
          "the projection overflowed; rates and volatilities must be decimals, as 0.007 for 0.7%");
    }
  }

  /** Takes from each value its least-squares fit to the gains, once all paths are recorded. */
  void control() {
    if (paths >= LEAST_PATHS) {
      removeFit(unitGains, List.of(fundGains));
      List<double[]> controlled =
          MEASURES.stream()
              .filter(measure -> !PLAIN.contains(measure))
              .map(measure -> values[MEASURES.indexOf(measure)])
              .toList();
      removeFit(unitGains, controlled);
      removeFit(fundGains, controlled);
    }
  }

  private void removeFit(double[] control, List<double[]> figures) {
    double squares = product(control, control);
    if (varies(squares)) {
      for (double[] figure : figures) {
        double slope = product(control, figure) / squares;
        Arrays.setAll(figure, path -> figure[path] - slope * control[path]);
      }
    }
  }

  private double product(double[] control, double[] figure) {
    double mean = Arrays.stream(control).sum() / paths;
    return IntStream.range(0, paths)
        .mapToDouble(path -> (control[path] - mean) * (figure[path] - figure[0]))
        .sum();
  }

  private boolean varies(double squares) {
    return Math.sqrt(squares / paths) > 1e-9 * scale;
  }

  private List<double[]> controls() {
    return paths >= LEAST_PATHS ? List.of(unitGains, fundGains) : List.of();
  }

  /** Returns the mean of another present value of each path, with the same controls. */
  Sample controlled(double[] plain) {
    double[] figure = plain.clone();
    controls().forEach(control -> removeFit(control, List.of(figure)));
    return sample(path -> figure[path]);
  }

  /**
   * Returns the weights of the paths under which a plain mean is the controlled one. They add up to
   * 1.
   */
  double[] weights() {
    double[] weights = new double[paths];
    Arrays.fill(weights, 1.0 / paths);
    for (double[] control : controls()) {
      double mean = Arrays.stream(control).sum() / paths;
      double squares = product(control, control);
      if (varies(squares)) {
        Arrays.setAll(weights, path -> weights[path] - mean * (control[path] - mean) / squares);
      }
    }
    return weights;
  }

  /** Returns the value of the future premiums. */
  Sample premiums() {
    return controlled(premiums);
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

  /**
   * Returns what the opening assets exceed all that one path pays out by, before any control. Its
   * mean is 0.
   */
  public double leakage(int path) {
    return leakages[path];
  }

  /** Returns the mean of a figure of each path, with its standard error. */
  public Sample sample(IntToDoubleFunction figure) {
    return Sample.of(IntStream.range(0, paths).mapToDouble(figure).toArray(), List.of(), draws);
  }

  /** Returns how many paths ever had no assets left, and borrowed. */
  public long overdrawn() {
    return IntStream.range(0, paths).filter(path -> overdrawn[path]).count();
  }

  /** Returns what the benefits and costs after a year are worth today. */
  double remainingAfter(int year) {
    return Arrays.stream(flows).flatMapToDouble(task -> Arrays.stream(task).skip(year + 1L)).sum()
        / paths;
  }

  /** Returns what a terminal share of 1 adds to the Best Estimate of a share of 0. */
  double terminalGains() {
    return Arrays.stream(terminalGains).sum() / paths;
  }

  /** Returns how many independent groups of paths a standard error is estimated from. */
  int groups() {
    return switch (draws) {
      case SOBOL -> Math.min(SOBOL_SEQUENCES, paths);
      case ANTITHETIC -> (paths + 1) / 2;
      case RANDOM, TORUS -> paths;
    };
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
