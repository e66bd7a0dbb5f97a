package halley.profit;

import halley.numerics.Moments;
import halley.scenarios.Economy;
import halley.scenarios.EconomyBlock;
import halley.scenarios.Variable;
import halley.simulation.Execution;
import halley.simulation.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;

/**
 * The mean of a profit test over paths of the funds. Only the lines that the floor bends are
 * simulated: the mean of any other is its central value.
 */
final class ProfitPaths {
  private final ProfitModel model;
  private final Appraisal central;
  private final double[] discounts;
  private final List<Cohort> cohorts;
  private final int years;

  /** Sums over paths. */
  private final class Sums {
    final Accounts accounts = new Accounts(years);
    final double[] margins = new double[years + 1];

    void add(double weight, Accounts more, IntToDoubleFunction moreMargins) {
      for (int t = 0; t < margins.length; t++) {
        margins[t] += weight * moreMargins.applyAsDouble(t);
        for (Line line : Line.OPTIONAL) {
          accounts.add(line, t, weight * more.at(line, t));
        }
      }
    }
  }

  ProfitPaths(ProfitModel model, Appraisal central, double[] discounts, List<Cohort> cohorts) {
    this.model = model;
    this.central = central;
    this.discounts = discounts;
    this.cohorts = cohorts;
    years = discounts.length - 1;
  }

  ProfitModel.Values run(int paths, long seed, Execution execution) {
    Economy economy = model.funds().economy();
    IntFunction<EconomyBlock> blocks = economy.blocks(economy.grid(years, 1), paths, seed);
    double[] values = new double[paths];
    Sums[] sums = new Sums[RandomStream.blocksFor(paths)];
    execution.forEach(
        sums.length,
        block ->
            sums[block] = run(blocks.apply(block), block * RandomStream.BLOCK, values, execution));
    Sums mean = new Sums();
    for (Sums block : sums) {
      mean.add(1.0 / paths, block.accounts, t -> block.margins[t]);
    }
    return new ProfitModel.Values(
        central,
        new Appraisal(
            central.accounts().withOptionsOf(mean.accounts),
            model.capital(),
            discounts,
            mean.margins),
        economy.draws().standardError(values, Moments.of(values, paths)));
  }

  /** Returns the value of the cohorts' own accounts on each path, with no line at its mean. */
  double[] values(int paths, long seed, Execution execution) {
    Economy economy = model.funds().economy();
    IntFunction<EconomyBlock> blocks = economy.blocks(economy.grid(years, 1), paths, seed);
    double[] values = new double[paths];
    execution.forEach(
        RandomStream.blocksFor(paths),
        block ->
            project(
                blocks.apply(block),
                block * RandomStream.BLOCK,
                paths,
                execution,
                (accounts, path) ->
                    values[path] = Appraisal.of(accounts, model.capital(), discounts).value()));
    return values;
  }

  private Sums run(EconomyBlock block, int first, double[] values, Execution execution) {
    Sums sums = new Sums();
    project(
        block,
        first,
        values.length,
        execution,
        (accounts, index) -> {
          Appraisal path =
              Appraisal.of(central.accounts().withOptionsOf(accounts), model.capital(), discounts);
          values[index] = path.value();
          sums.add(1, accounts, path::solvencyMargin);
        });
    return sums;
  }

  /** Hands over the accounts of each of a block's paths, with its index. */
  private void project(
      EconomyBlock block,
      int first,
      int paths,
      Execution execution,
      ObjIntConsumer<Accounts> reader) {
    double[][] equity = new double[years + 1][RandomStream.BLOCK];
    double[][] bond = new double[years + 1][RandomStream.BLOCK];
    for (int t = 0; t <= years; t++) {
      block.fill(Variable.EQUITY, 0, equity[t]);
      block.fill(Variable.PROPERTY, 0, bond[t]);
      block.step();
    }
    double[][] means = model.funds().growth(model.curve(), years);
    for (int i = 0; i < Math.min(RandomStream.BLOCK, paths - first); i++) {
      execution.checkCancelled();
      double[] equityGrowth = growth(means[0], equity, i);
      double[] bondGrowth = growth(means[1], bond, i);
      Accounts accounts = new Accounts(years);
      cohorts.forEach(cohort -> cohort.project(equityGrowth, bondGrowth, accounts));
      reader.accept(accounts, first + i);
    }
  }

  private static double[] growth(double[] means, double[][] levels, int path) {
    double[] growth = new double[means.length];
    Arrays.setAll(growth, t -> t == 0 ? 1 : means[t] * levels[t][path] / levels[t - 1][path]);
    return growth;
  }
}
