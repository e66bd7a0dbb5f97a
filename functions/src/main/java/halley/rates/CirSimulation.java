package halley.rates;

import halley.kernels.Kernels;
import halley.simulation.Draws;
import halley.simulation.Execution;
import halley.simulation.Limits;
import halley.simulation.PathSet;
import halley.simulation.RandomStream;
import halley.simulation.TimeGrid;
import java.util.Arrays;
import java.util.List;

/** Monte Carlo paths of the CIR short rate. The same inputs give the same bits on any execution. */
public record CirSimulation(Cir model, Scheme scheme, TimeGrid grid, int paths, long seed) {

  /** Checks the limits, and that the scheme is stable. */
  public CirSimulation {
    Limits.checkSimulation(paths, grid.steps());
    scheme.checkStable(model, grid.stepsPerYear());
  }

  /** Returns what a user should know of this simulation. */
  public List<String> notes() {
    return scheme.notes(model, grid.stepsPerYear());
  }

  /** Returns the paths, whose variables are the rate and exp(-integral of r). */
  public PathSet pathSet() {
    return new PathSet(
        grid,
        paths,
        Draws.RANDOM,
        index ->
            new Block(
                new CirBlock(model, scheme, grid.step(), seed, index),
                RandomStream.of(seed, index, "rate")));
  }

  /** Returns the rates as {@code [report][path]}, with r0 at report 0. */
  public double[][] rates(Execution execution) {
    return pathSet().values(0, execution);
  }

  private static final class Block implements PathSet.Block {
    private final CirBlock rates;
    private final RandomStream shocks;

    Block(CirBlock rates, RandomStream shocks) {
      this.rates = rates;
      this.shocks = shocks;
    }

    @Override
    public void step() {
      shocks.normals(rates.shocks());
      rates.step();
    }

    @Override
    public void fill(int variable, double[] into) {
      if (variable == 0) {
        rates.rates(into);
      } else {
        rates.integrals(into);
        Arrays.setAll(into, i -> -into[i]);
        Kernels.exp(into, into.length);
      }
    }
  }
}
