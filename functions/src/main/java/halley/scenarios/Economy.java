package halley.scenarios;

import halley.numerics.Check;
import halley.numerics.Cholesky;
import halley.numerics.DomainException;
import halley.rates.TermStructure;
import halley.simulation.Draws;
import halley.simulation.PathSet;
import halley.simulation.TimeGrid;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * The one scenario generator. A seed gives the same economy whatever is read of it, so the step and
 * the kind of draws belong to the economy and not to a request.
 */
public record Economy(
    Rates rates,
    Asset equity,
    Asset property,
    Inflation inflation,
    Correlations correlations,
    Draws draws,
    int stepsPerYear) {

  /** About how many numbers a block keeps for each path. */
  static final int STATE = 20;

  /** Of a shock whose own share of its variance is below this, the rest is rounding. */
  private static final double DEPENDENT = 1e-13;

  /** Returns the same economy, with Gaussian rates that are fitted to another curve. */
  public Economy on(TermStructure curve) {
    return new Economy(
        rates.refitted(curve, 1), equity, property, inflation, correlations, draws, stepsPerYear);
  }

  /** Returns that economy with no volatility, in which all paths are one. */
  public Economy certainOn(TermStructure curve) {
    UnaryOperator<Asset> calm = asset -> new Asset(0, asset.income(), asset.premium(), Jumps.NONE);
    return new Economy(
        rates.refitted(curve, 0),
        calm.apply(equity),
        calm.apply(property),
        inflation.certain(),
        correlations,
        Draws.RANDOM,
        stepsPerYear);
  }

  /** Returns the same economy with another volatility of equity. */
  public Economy withEquityVol(double vol) {
    Asset changed =
        new Asset(
            Check.notNegative("equity_vol", vol),
            equity.income(),
            equity.premium(),
            equity.jumps());
    return new Economy(rates, changed, property, inflation, correlations, draws, stepsPerYear);
  }

  /** Returns the dates of a simulation. */
  public TimeGrid grid(double years, int reportsPerYear) {
    return TimeGrid.of(years, reportsPerYear, stepsPerYear);
  }

  /**
   * Returns what starts the block of each index. Only the torus depends on the horizon and the
   * paths.
   */
  public IntFunction<EconomyBlock> blocks(TimeGrid grid, int paths, long seed) {
    if (grid.stepsPerYear() != stepsPerYear) {
      throw new DomainException("steps_per_year", "is not the economy's");
    }
    double[][] covariances = rates.covariances(correlations, grid.step());
    // Inflation comes last, so leaving out its draws changes nothing else.
    if (inflation.vol() == 0) {
      Arrays.fill(covariances[Shock.INFLATION.slot()], 0);
    }
    Cholesky loadings = Cholesky.of(covariances, DEPENDENT, 0);
    IntFunction<Rates.Block> ratePaths = rates.plan(grid, seed);
    AssetBlock.Plan equityPlan = AssetBlock.Plan.of(equity, Shock.EQUITY.stream, grid.step());
    AssetBlock.Plan propertyPlan = AssetBlock.Plan.of(property, Shock.PROPERTY.stream, grid.step());
    double total = (double) paths * (double) grid.steps();
    return index ->
        new EconomyBlock(
            this,
            loadings,
            Arrays.stream(Shock.values())
                .map(shock -> draws.open(seed, index, shock.stream, shock.slot(), total))
                .toList(),
            ratePaths.apply(index),
            new AssetBlock(equityPlan, seed, index),
            new AssetBlock(propertyPlan, seed, index));
  }

  /** Returns paths whose variables are these readings of each block, numbered from 0. */
  public PathSet paths(
      TimeGrid grid, int paths, long seed, List<BiConsumer<EconomyBlock, double[]>> readings) {
    IntFunction<EconomyBlock> blocks = blocks(grid, paths, seed);
    return new PathSet(
        grid,
        paths,
        draws,
        index -> {
          EconomyBlock block = blocks.apply(index);
          return new PathSet.Block() {
            @Override
            public void step() {
              block.step();
            }

            @Override
            public void fill(int variable, double[] into) {
              readings.get(variable).accept(block, into);
            }
          };
        });
  }
}
