package halley.alm;

import halley.simulation.Execution;
import halley.simulation.RandomStream;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Tells which contracts a life shock makes dearer. Each is valued with and without it, on the first
 * block of paths and at the rates that the unshocked fund credits there.
 */
final class PointValues {
  private final AlmModel model;
  private final Scenarios markets;
  private final Crediting[][] creditings;
  private final double[] bonuses;
  private final double[] unshocked;

  PointValues(AlmModel model, int paths, long seed, Execution execution) {
    this.model = model;
    markets = model.scenarios(paths, seed).apply(0);
    creditings = new Crediting[Math.min(paths, RandomStream.BLOCK)][model.years() + 1];
    bonuses = new double[creditings.length];
    execution.forEach(
        bonuses.length,
        path ->
            bonuses[path] =
                model.project(
                    markets,
                    path,
                    new Liabilities(model.cohorts),
                    false,
                    (year, projection) -> creditings[path][year] = projection.crediting));
    unshocked = values(model.cohorts, execution);
  }

  /** Returns the test of a contract's index. */
  IntPredicate raisedBy(LifeShock shock, Execution execution) {
    double[] shocked =
        values(new Cohorts(model.insurer(), model.years(), 0, shock, point -> true), execution);
    return point -> shocked[point] - unshocked[point] > 1e-12 * Math.abs(unshocked[point]);
  }

  private double[] values(Cohorts cohorts, Execution execution) {
    double[][] parts = new double[(bonuses.length - 1) / AlmPaths.TASK + 1][cohorts.owner.length];
    execution.forEach(
        parts.length,
        task -> {
          for (int path = task * AlmPaths.TASK;
              path < Math.min(bonuses.length, (task + 1) * AlmPaths.TASK);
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
      book.payExits(market, creditings[path][year].target(), new YearAccounts());
      book.addValues(market, model.insurer().costs(), prices, values);
      book.credit(creditings[path][year]);
    }
    book.addEndValues(market.deflator * bonuses[path], values);
  }
}
