package halley.alm;

import halley.rates.TermStructure;
import halley.scenarios.Economy;
import halley.scenarios.EconomyBlock;
import halley.scenarios.internal.ScenarioTable;
import halley.scenarios.internal.YearlyBlock;
import halley.simulation.Execution;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Where a fund's scenarios come from: Halley's generator, or a table of the company's own.
 *
 * @param economy beside a table, it gives only the dividends, the rent and the kind of draws
 */
record Markets(Economy economy, @Nullable ScenarioTable table) {
  /** Returns the same scenarios, fitted to another curve. */
  Markets on(TermStructure curve) {
    return new Markets(economy.on(curve), table == null ? null : table.on(curve));
  }

  /** Returns them with no volatility. */
  Markets certainOn(TermStructure curve) {
    return new Markets(economy.certainOn(curve), table == null ? null : table.on(curve).certain());
  }

  /** Returns how many paths a run has, of so many that are asked for. A table's are all used. */
  int paths(int asked) {
    return table == null ? asked : table.paths();
  }

  /** Returns how many of so many years the scenarios reach. */
  int reach(int years) {
    return table == null ? years : Math.min(years, table.years());
  }

  /** Returns what starts the block of each index. */
  IntFunction<YearlyBlock> blocks(int years, int paths, long seed, Execution execution) {
    if (table != null) {
      return table::block;
    }
    IntFunction<EconomyBlock> blocks = economy.blocks(economy.grid(years, 1), paths, seed);
    return index -> YearlyBlock.of(blocks.apply(index), economy.stepsPerYear(), execution);
  }
}
