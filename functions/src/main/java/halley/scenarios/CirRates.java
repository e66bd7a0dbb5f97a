package halley.scenarios;

import halley.numerics.DomainException;
import halley.rates.Affine;
import halley.rates.Cir;
import halley.rates.CirBlock;
import halley.rates.Scheme;
import halley.rates.TermStructure;
import halley.simulation.RandomStream;
import halley.simulation.TimeGrid;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntFunction;

/** CIR rates. Other risks are correlated with the normal draw that drives each step. */
final class CirRates extends Rates {
  private final Cir model;
  private final double riskPremium;
  private final Scheme scheme;

  CirRates(Cir model, double riskPremium, Scheme scheme) {
    this.model = model;
    this.riskPremium = riskPremium;
    this.scheme = scheme;
  }

  @Override
  public double logDiscount(double years) {
    return model.bond(years, riskPremium).logPrice(model.r0());
  }

  @Override
  Rates refitted(TermStructure curve, double volatility) {
    throw new DomainException(
        "rate_model", "CIR cannot be fitted to a curve; choose hull_white or g2pp");
  }

  @Override
  double[][] covariances(Correlations correlations, double step) {
    Set<Shock> unused = Set.of(Shock.RATE2, Shock.INTEGRAL);
    return Arrays.stream(Shock.values())
        .map(
            row ->
                Arrays.stream(Shock.values())
                    .mapToDouble(
                        column ->
                            unused.contains(row) || unused.contains(column)
                                ? 0
                                : correlations.between(row.risk, column.risk))
                    .toArray())
        .toArray(double[][]::new);
  }

  @Override
  IntFunction<Block> plan(TimeGrid grid, long seed) {
    scheme.checkStable(model, grid.stepsPerYear());
    return index -> {
      CirBlock paths = new CirBlock(model, scheme, grid.step(), seed, index);
      return new Block() {
        @Override
        public void step(double[][] shocks) {
          System.arraycopy(shocks[Shock.RATE.slot()], 0, paths.shocks(), 0, RandomStream.BLOCK);
          paths.step();
        }

        @Override
        public void shortRates(double[] into) {
          paths.rates(into);
        }

        @Override
        public void integrals(double[] into) {
          paths.integrals(into);
        }

        @Override
        public void logBonds(double years, double[] into) {
          Affine bond = model.bond(years, riskPremium);
          paths.rates(into);
          Arrays.setAll(into, i -> bond.logPrice(into[i]));
        }
      };
    };
  }
}
