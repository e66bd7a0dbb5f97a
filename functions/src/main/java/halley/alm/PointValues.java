package halley.alm;

import halley.numerics.internal.Ties;
import halley.simulation.Execution;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tells which contracts a life shock makes dearer. They share their profits, so only a rerun of the
 * whole fund can say. Contracts are ranked by what the shock costs the shareholders at the margin,
 * and rerun in a few groups of like rank. The paths are the same for any seed, and so is the
 * answer.
 */
final class PointValues {
  private static final int PATHS = 64;
  private static final int GROUPS = 8;

  private final AlmModel model;
  private final int paths;
  private final double central;
  private final Scenarios markets;
  private final Year[][] years;

  private final double[] unshocked;

  private record Year(Crediting crediting, YearAccounts accounts) {}

  PointValues(AlmModel model, Execution execution) {
    this.model = model;
    paths = Math.min(PATHS, model.markets().paths(PATHS));
    markets = model.scenarios(paths, 1, execution).apply(0);
    central = bestEstimate(model, execution);
    years = new Year[paths][model.years() + 1];
    execution.forEach(
        years.length,
        path -> {
          execution.checkCancelled();
          model.project(
              markets,
              path,
              new Liabilities(model.cohorts),
              PathProjection.Detail.NONE,
              (year, projection) ->
                  years[path][year] = new Year(projection.crediting, projection.accounts));
        });
    unshocked = values(model.cohorts, execution);
  }

  /** Returns the test of a contract's index. */
  IntPredicate raisedBy(LifeShock shock, Execution execution) {
    double[] shocked =
        values(
            new Cohorts(model.insurer(), model.business(), model.years(), 0, shock, point -> true),
            execution);
    List<Contract> contracts = model.insurer().contracts();
    double[] costs =
        IntStream.range(0, shocked.length)
            .mapToDouble(
                i ->
                    perUnit(
                        shocked[i] - unshocked[i], contracts.get(i), model.business().premium(i)))
            .toArray();
    int[] groups = groups(costs);
    Set<Integer> dearer =
        Arrays.stream(groups)
            .distinct()
            .boxed()
            .filter(
                group ->
                    bestEstimate(
                                model.after(
                                    MarketShock.NONE, shock, point -> groups[point] == group),
                                execution)
                            - central
                        > model.negligible)
            .collect(Collectors.toSet());
    return point -> dearer.contains(groups[point]);
  }

  private static double perUnit(double cost, Contract contract, Premium premium) {
    return contract.count() <= Ties.WIDTH
        ? 0
        : cost
            / Math.max(
                1e-9, contract.count() * (contract.euro() + contract.fund() + premium.amount()));
  }

  /**
   * Cuts at the quantiles of the costs and at 0, so a few contracts each have a group of their own.
   * Contracts whose costs differ only by rounding stay together.
   */
  private static int[] groups(double[] costs) {
    double[] sorted = Arrays.stream(costs).sorted().toArray();
    double[] cuts =
        IntStream.range(0, GROUPS)
            .mapToDouble(k -> k == 0 ? 0 : sorted[k * sorted.length / GROUPS])
            .toArray();
    return Arrays.stream(costs)
        .mapToInt(
            cost ->
                (int) Arrays.stream(cuts).filter(cut -> cost >= cut - PATHS * Ties.WIDTH).count())
        .toArray();
  }

  private double bestEstimate(AlmModel fund, Execution execution) {
    AlmPaths run = fund.simulate(paths, 1, false, execution);
    return run.sample(path -> run.at(Measure.BEST_ESTIMATE, path)).moments().mean();
  }

  private double[] values(Cohorts cohorts, Execution execution) {
    double[][] parts = new double[(years.length - 1) / AlmPaths.TASK + 1][cohorts.owner.length];
    execution.forEach(
        parts.length,
        task -> {
          for (int path = task * AlmPaths.TASK;
              path < Math.min(years.length, (task + 1) * AlmPaths.TASK);
              path++) {
            execution.checkCancelled();
            replay(new Liabilities(cohorts), path, parts[task]);
          }
        });
    return IntStream.range(0, cohorts.owner.length)
        .mapToDouble(point -> Arrays.stream(parts).mapToDouble(part -> part[point]).sum())
        .toArray();
  }

  private void replay(Liabilities book, int path, double[] values) {
    MarketYear market = model.newMarket();
    markets.read(path, 0, market);
    book.open(market);
    double prices = 1;
    for (int year = 1; year <= model.years(); year++) {
      markets.read(path, year, market);
      prices *= 1 + market.inflation;
      Year fund = years[path][year];
      book.payExits(market, fund.crediting.target(), prices, new YearAccounts());
      MarginalCosts.add(book, market, fund.accounts, model.insurer(), prices, values);
      book.credit(fund.crediting);
    }
  }
}
