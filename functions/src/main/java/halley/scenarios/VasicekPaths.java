package halley.scenarios;

import halley.kernels.Kernels;
import halley.rates.Gaussian;
import halley.rates.Scheme;
import halley.rates.Vasicek;
import halley.simulation.Draws;
import halley.simulation.PathSet;
import halley.simulation.RandomStream;
import halley.simulation.TimeGrid;
import java.util.Arrays;
import java.util.List;

/** Paths of Vasicek's rate on its own, whose variables are the rate and exp(-integral of r). */
final class VasicekPaths {
  private VasicekPaths() {}

  static PathSet of(Vasicek model, Scheme scheme, TimeGrid grid, int paths, long seed) {
    if (scheme != Scheme.EXACT) {
      scheme.checkStable(model, grid.stepsPerYear());
      return new PathSet(
          grid,
          paths,
          Draws.RANDOM,
          index -> new Euler(model, grid.step(), RandomStream.of(seed, index, Shock.RATE.stream)));
    }
    Asset none = new Asset(0, 0, 0, Jumps.NONE);
    Rates rates = Rates.of(Gaussian.hullWhite(model.curve(0), model.speed(), model.vol()), 0);
    return new Economy(
            rates,
            none,
            none,
            new Inflation.OnRate(0, 0, 0),
            Correlations.NONE,
            Draws.RANDOM,
            grid.stepsPerYear())
        .paths(
            grid,
            paths,
            seed,
            List.of(
                (block, into) -> block.fill(Variable.RATE, 0, into),
                (block, into) -> block.fill(Variable.DEFLATOR, 0, into)));
  }

  /** With a constant volatility Milstein's step is Euler's. The integral is a trapezoid rule. */
  private static final class Euler implements PathSet.Block {
    private final Vasicek model;
    private final double dt;
    private final RandomStream stream;
    private final double[] rates = new double[RandomStream.BLOCK];
    private final double[] integrals = new double[RandomStream.BLOCK];
    private final double[] shocks = new double[RandomStream.BLOCK];

    Euler(Vasicek model, double dt, RandomStream stream) {
      this.model = model;
      this.dt = dt;
      this.stream = stream;
      Arrays.fill(rates, model.r0());
    }

    @Override
    public void step() {
      stream.normals(shocks);
      for (int i = 0; i < rates.length; i++) {
        double move =
            model.speed() * dt * (model.mean() - rates[i])
                + model.vol() * Math.sqrt(dt) * shocks[i];
        integrals[i] += dt * (rates[i] + move / 2);
        rates[i] += move;
      }
    }

    @Override
    public void fill(int variable, double[] into) {
      Arrays.setAll(into, i -> variable == 0 ? rates[i] : Kernels.exp(-integrals[i]));
    }
  }
}
