package halley.guarantee;

import halley.numerics.DomainException;
import halley.scenarios.internal.ScenarioTable;
import halley.simulation.Limits;
import halley.simulation.RandomStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The paths on which a book of floors is simulated: opposite pairs of a lognormal fund, or those of
 * a table.
 */
final class Sampling {
  private final Market market;
  private final @Nullable ScenarioTable table;
  private final double[] volatilities;
  private final long seed;

  final int paths;

  /** How many paths in a row make one independent draw. */
  final int together;

  /** Whether closed forms serve as controls. They do not hold on a table. */
  final boolean controlled;

  Sampling(FloorBook book, int asked, long seed, boolean control) {
    market = book.market();
    table = book.scenarios();
    this.seed = seed;
    paths = table == null ? asked : table.paths();
    if (paths < 4) {
      throw new DomainException(
          table == null ? "paths" : "scenarios",
          (table == null ? "must be" : "its paths must be")
              + " at least 4 for a standard error, but is "
              + paths);
    }
    together = table == null ? 2 : 1;
    controlled = control && table == null;
    volatilities = table == null ? new double[0] : TablePaths.volatilities(table);
  }

  /** Refuses the simulation of some policies if it is past a limit. */
  void checkSize(List<Policy> policies, int bytesForEachBlock) {
    Limits.checkSimulation(
        paths, policies.stream().mapToLong(policy -> market.stepsIn(policy.coverYears())).sum());
    Limits.checkMemory("paths", (double) blocks() * policies.size() * bytesForEachBlock);
  }

  int blocks() {
    return RandomStream.blocksFor(paths);
  }

  /** Returns how many of a block's draws count. */
  int draws(int block) {
    return (Math.min(RandomStream.BLOCK, paths - block * RandomStream.BLOCK) + together - 1)
        / together;
  }

  FundPaths open(int block) {
    return table == null
        ? new FundShocks(market, seed, block)
        : new TablePaths(table, volatilities, market, seed, block);
  }
}
