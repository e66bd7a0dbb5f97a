package halley.scenarios;

import halley.kernels.Kernels;
import halley.numerics.Check;
import halley.simulation.Draws;
import halley.simulation.PathSet;
import halley.simulation.RandomStream;
import halley.simulation.TimeGrid;

/** A fund on its own, whose asset's premium is its whole drift. */
public record Fund(double spot, Asset asset) {
  /** Checks the value. */
  public Fund {
    Check.notNegative("spot", spot);
  }

  /** Returns its paths, with its value as their one variable. */
  public PathSet paths(TimeGrid grid, int paths, long seed, Draws draws) {
    AssetBlock.Plan plan = AssetBlock.Plan.of(asset, Shock.EQUITY.stream, grid.step());
    return new PathSet(
        grid,
        paths,
        draws,
        index ->
            new PathSet.Block() {
              private final AssetBlock returns = new AssetBlock(plan, seed, index);
              private final Draws.Normals normals =
                  draws.open(
                      seed,
                      index,
                      Shock.EQUITY.stream,
                      Shock.EQUITY.slot(),
                      (double) paths * (double) grid.steps());
              private final double[] shocks = new double[RandomStream.BLOCK];
              private long steps;

              @Override
              public void step() {
                normals.next(shocks);
                returns.step(shocks);
                steps++;
              }

              @Override
              public void fill(int variable, double[] into) {
                double paidOut = asset.income() * (double) steps / grid.stepsPerYear();
                for (int i = 0; i < into.length; i++) {
                  into[i] = returns.excess[i] - paidOut;
                }
                Kernels.exp(into, into.length);
                EconomyBlock.scale(into, spot);
              }
            });
  }
}
