package halley.scenarios.internal;

import halley.scenarios.Martingales;
import halley.scenarios.Variable;
import halley.simulation.Draws;
import halley.simulation.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.TDistribution;

/** The test that a table's mean deflated prices are today's prices. */
public final class TableMartingales {
  /** The bond that is tested has this many years to run at each date. */
  public static final int BOND_YEARS = 10;

  /** What is priced. */
  public static final List<Variable> TESTED =
      List.of(Variable.DEFLATOR, Variable.BOND, Variable.EQUITY, Variable.PROPERTY);

  /** The gap that the rounding of a file and of a curve may explain. */
  private static final double ROUNDING = 0.001;

  /** The two-sided level of each test, of which a table has hundreds. */
  private static final double LEVEL = 1e-5;

  /** What they may explain of a bond besides, for each year that it has to run. */
  private static final double RATE_ROUNDING = 0.0001;

  /** A test that a table fails. Only a bond has a maturity above 0. */
  public record Failure(Variable variable, double maturity, int year, Martingales.Ratio ratio) {}

  private TableMartingales() {}

  /**
   * Returns a mean deflated price over today's, which is NaN if the table lacks the variable or
   * today's price.
   */
  public static Martingales.Ratio ratio(
      ScenarioTable table, Variable variable, int year, Draws draws) {
    return ratio(table, variable, variable == Variable.BOND ? BOND_YEARS : 0, year, draws);
  }

  private static Martingales.Ratio ratio(
      ScenarioTable table, Variable variable, double maturity, int year, Draws draws) {
    boolean isIndex = variable == Variable.EQUITY || variable == Variable.PROPERTY;
    if (!table.has(variable) || !(isIndex || table.knowsPriceAt(year + maturity))) {
      return new Martingales.Ratio(Double.NaN, Double.NaN);
    }
    double[] values = new double[table.paths()];
    table.fill(Variable.DEFLATOR, 0, year, 0, values);
    if (variable != Variable.DEFLATOR) {
      double[] prices = new double[values.length];
      table.fill(variable, maturity, year, 0, prices);
      Arrays.setAll(values, path -> values[path] * prices[path]);
    }
    double price = isIndex ? 1 : table.curve().discount(year + maturity);
    Sample sample = Sample.of(values, List.of(), draws);
    return new Martingales.Ratio(sample.moments().mean() / price, sample.standardError() / price);
  }

  /**
   * Returns the test that is failed by the widest margin, if any is. Bonds are tested at each of
   * its maturities up to the longest that matters. Paths count as independent, which is lenient to
   * those that are not.
   */
  public static Optional<Failure> worst(
      ScenarioTable table, List<Variable> variables, int years, double longest) {
    double errors =
        table.paths() < 2
            ? 0
            : new TDistribution(null, table.paths() - 1.0)
                .inverseCumulativeProbability(1 - LEVEL / 2);
    ToDoubleFunction<Failure> excess =
        failure -> {
          Martingales.Ratio ratio = failure.ratio();
          // A lognormal sample that misses its rare high paths has too low an error, as well as too
          // low a mean.
          double chance =
              errors == 0 ? 0 : errors * ratio.standardError() / Math.min(1, ratio.value());
          return Math.abs(ratio.value() - 1)
              / (chance + ROUNDING + RATE_ROUNDING * failure.maturity());
        };
    List<Failure> tests = new ArrayList<>();
    for (Variable variable : variables) {
      double[] maturities =
          variable == Variable.BOND
              ? DoubleStream.concat(
                      DoubleStream.of(1, BOND_YEARS),
                      table.maturities().filter(maturity -> maturity <= longest))
                  .distinct()
                  .toArray()
              : new double[] {0};
      for (double maturity : maturities) {
        for (int year = 1; year <= years; year++) {
          tests.add(
              new Failure(
                  variable, maturity, year, ratio(table, variable, maturity, year, Draws.RANDOM)));
        }
      }
    }
    return tests.stream()
        .filter(test -> excess.applyAsDouble(test) > 1)
        .max(Comparator.comparingDouble(excess));
  }
}
