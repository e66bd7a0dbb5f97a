package halley.guarantee;

import halley.kernels.Kernels;
import halley.numerics.Moments;
import halley.scenarios.Variable;
import halley.scenarios.internal.ScenarioTable;
import halley.simulation.RandomStream;
import java.util.Arrays;

/**
 * A fund that follows the equity of a yearly table. Within a year its deflated logarithm is a
 * Brownian bridge with that year's variance over the table's paths, and the deflator's departure
 * from the curve is a straight line.
 */
final class TablePaths implements FundPaths {
  private final double[][] factors;
  private final double[][] deflators;

  /** Takes the table's {@link #volatilities}. */
  TablePaths(ScenarioTable table, double[] volatilities, Market market, long seed, int block) {
    int perYear = market.stepsPerYear;
    int steps = market.discounts.length - 1;
    int first = block * RandomStream.BLOCK;
    factors = new double[steps + 1][RandomStream.BLOCK];
    deflators = new double[steps + 1][RandomStream.BLOCK];
    Arrays.fill(deflators[0], 1);
    RandomStream stream = RandomStream.of(seed, block, "bridge");
    double[] normals = new double[RandomStream.BLOCK];
    double[] deflated = new double[RandomStream.BLOCK];
    double[] departure = new double[RandomStream.BLOCK];
    for (int year = 1; (year - 1) * perYear < steps; year++) {
      double[] deflatedEnd = logDeflated(table, year, first, RandomStream.BLOCK);
      double[] departureEnd = new double[RandomStream.BLOCK];
      table.fill(Variable.DEFLATOR, 0, year, first, departureEnd);
      double discount = table.curve().discount(year);
      Arrays.setAll(departureEnd, i -> Kernels.log(departureEnd[i] / discount));
      for (int t = (year - 1) * perYear + 1; t <= Math.min(steps, year * perYear); t++) {
        double left = year * perYear - t + 1;
        double noise = volatilities[year] * Math.sqrt((left - 1) / left / perYear);
        stream.normals(normals);
        for (int i = 0; i < normals.length; i++) {
          double gain = (deflatedEnd[i] - deflated[i]) / left + noise * normals[i];
          double drift = (departureEnd[i] - departure[i]) / left;
          deflated[i] += gain;
          departure[i] += drift;
          factors[t][i] = gain - drift;
          deflators[t][i] = departure[i];
        }
        Kernels.exp(factors[t], normals.length);
        Kernels.exp(deflators[t], normals.length);
      }
    }
  }

  private static double[] logDeflated(ScenarioTable table, int year, int first, int count) {
    double[] levels = new double[count];
    double[] deflators = new double[count];
    table.fill(Variable.EQUITY, 0, year, first, levels);
    table.fill(Variable.DEFLATOR, 0, year, first, deflators);
    Arrays.setAll(levels, i -> Kernels.log(levels[i] * deflators[i]));
    return levels;
  }

  /** Returns the standard deviation of each year's deflated log return, by year from 1. */
  static double[] volatilities(ScenarioTable table) {
    double[] volatilities = new double[table.years() + 1];
    for (int year = 1; year < volatilities.length; year++) {
      double[] before = logDeflated(table, year - 1, 0, table.paths());
      double[] returns = logDeflated(table, year, 0, table.paths());
      Arrays.setAll(returns, i -> returns[i] - before[i]);
      volatilities[year] = Moments.of(returns, returns.length).standardDeviation();
    }
    return volatilities;
  }

  @Override
  public double[] at(int step, double volatility) {
    return factors[step];
  }

  @Override
  public double[] deflators(int step) {
    return deflators[step];
  }
}
