package halley.scenarios;

import halley.scenarios.internal.TableMartingales;
import halley.simulation.Execution;
import halley.simulation.PathSet;
import halley.simulation.Sample;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * The test of a risk-neutral economy: the mean of a deflated price is today's price, at every date.
 */
public final class Martingales {
  private static final int BOND_YEARS = TableMartingales.BOND_YEARS;

  private static final List<Variable> TESTED = TableMartingales.TESTED;

  /** A mean deflated price over today's, which should be 1. */
  public record Ratio(double value, double standardError) {
    /** Returns its distance from 1 in standard errors. Rounding counts as one of 1e-12. */
    public double z() {
      return (value - 1) / Math.max(1e-12, standardError);
    }
  }

  private final Economy economy;
  private final PathSet paths;

  /** Prepares the test. */
  public Martingales(Economy economy, double years, int paths, long seed) {
    this.economy = economy;
    this.paths =
        economy.paths(
            economy.grid(years, 1),
            paths,
            seed,
            TESTED.stream().map(Martingales::deflated).toList());
    this.paths.checkSummary(TESTED.size(), Economy.STATE);
  }

  private static BiConsumer<EconomyBlock, double[]> deflated(Variable variable) {
    return (block, into) -> {
      block.fill(Variable.DEFLATOR, BOND_YEARS, into);
      if (variable != Variable.DEFLATOR) {
        double[] prices = new double[into.length];
        block.fill(variable, BOND_YEARS, prices);
        Arrays.setAll(into, i -> into[i] * prices[i]);
      }
    };
  }

  /**
   * Returns the ratios of 1 paid, a ten-year bond, equity and property, for each year from the
   * first.
   */
  public Map<Variable, List<Ratio>> run(Execution execution) {
    List<List<Sample>> samples =
        paths.means(IntStream.range(0, TESTED.size()).boxed().toList(), execution);
    Map<Variable, List<Ratio>> ratios = new LinkedHashMap<>();
    for (int k = 0; k < TESTED.size(); k++) {
      Variable variable = TESTED.get(k);
      List<Sample> byYear = samples.get(k);
      ratios.put(
          variable,
          IntStream.range(1, byYear.size())
              .mapToObj(
                  year ->
                      new Ratio(
                          byYear.get(year).moments().mean() / price(variable, year),
                          byYear.get(year).standardError() / price(variable, year)))
              .toList());
    }
    return ratios;
  }

  private double price(Variable variable, int year) {
    return variable == Variable.EQUITY || variable == Variable.PROPERTY
        ? 1
        : StrictMath.exp(
            economy.rates().logDiscount(year + (variable == Variable.BOND ? BOND_YEARS : 0)));
  }
}
