package halley.scenarios;

import halley.kernels.Kernels;
import halley.numerics.Check;
import halley.numerics.Cholesky;
import halley.simulation.Draws;
import halley.simulation.RandomStream;
import java.util.Arrays;
import java.util.List;

/** The state of an {@link Economy} on one block of paths, as arrays across the paths. */
public final class EconomyBlock {
  private static final int INFLATION = Shock.INFLATION.slot();

  private final Economy economy;
  private final Cholesky loadings;
  private final List<Draws.Normals> normals;
  private final Rates.Block rates;
  private final AssetBlock equity;
  private final AssetBlock property;
  private final double[][] shocks = new double[Shock.values().length][RandomStream.BLOCK];
  private final double[] yearsShock = new double[RandomStream.BLOCK];
  private final double[] inflation = new double[RandomStream.BLOCK];
  private final double[] prices = new double[RandomStream.BLOCK];

  /** Whether each shock's own draws move anything. */
  private final boolean[] drawn = new boolean[shocks.length];

  private long steps;

  EconomyBlock(
      Economy economy,
      Cholesky loadings,
      List<Draws.Normals> normals,
      Rates.Block rates,
      AssetBlock equity,
      AssetBlock property) {
    this.economy = economy;
    this.loadings = loadings;
    this.normals = normals;
    this.rates = rates;
    this.equity = equity;
    this.property = property;
    for (int slot = 0; slot < INFLATION; slot++) {
      for (Shock shock : Shock.values()) {
        drawn[slot] |= loadings.at(shock.slot(), slot) != 0 && moves(shock);
      }
    }
    rates.shortRates(inflation);
    Arrays.fill(inflation, economy.inflation().opening(inflation[0]));
    Arrays.fill(prices, 1);
  }

  private boolean moves(Shock shock) {
    return switch (shock) {
      case EQUITY -> economy.equity().vol() > 0;
      case PROPERTY -> economy.property().vol() > 0;
      default -> true;
    };
  }

  /** Moves every path on by one of the economy's steps. */
  public void step() {
    drawShocks();
    rates.step(shocks);
    equity.step(shocks[Shock.EQUITY.slot()]);
    property.step(shocks[Shock.PROPERTY.slot()]);

    if (++steps % economy.stepsPerYear() == 0) {
      closeYear();
    }
  }

  /** Correlating from the last shock back lets each overwrite its own draws. */
  private void drawShocks() {
    double share = 1 / Math.sqrt(economy.stepsPerYear());
    for (int slot = 0; slot < INFLATION; slot++) {
      if (drawn[slot]) {
        normals.get(slot).next(shocks[slot]);
        addScaled(yearsShock, share * loadings.at(INFLATION, slot), shocks[slot]);
      }
    }
    for (int slot = INFLATION - 1; slot >= 0; slot--) {
      if (loadings.at(slot, slot) != 1) {
        scale(shocks[slot], loadings.at(slot, slot));
      }
      for (int earlier = 0; earlier < slot; earlier++) {
        addScaled(shocks[slot], loadings.at(slot, earlier), shocks[earlier]);
      }
    }
  }

  static void scale(double[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }

  static void addScaled(double[] sums, double factor, double[] values) {
    if (factor != 0) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] += factor * values[i];
      }
    }
  }

  /** What is inflation's own in a year's shocks adds up to one normal draw. */
  private void closeYear() {
    if (loadings.keeps(INFLATION)) {
      normals.get(INFLATION).next(shocks[INFLATION]);
      addScaled(yearsShock, loadings.at(INFLATION, INFLATION), shocks[INFLATION]);
    }
    double[] shortRates = shocks[Shock.RATE.slot()];
    rates.shortRates(shortRates);
    Inflation model = economy.inflation();
    for (int i = 0; i < prices.length; i++) {
      inflation[i] = model.next(inflation[i], shortRates[i], yearsShock[i]);
      prices[i] *= 1 + inflation[i];
    }
    Arrays.fill(yearsShock, 0);
  }

  /** Returns the years since the start. */
  public double time() {
    return (double) steps / economy.stepsPerYear();
  }

  /**
   * Writes a variable of each path.
   *
   * @param maturity the years to run of a zero rate or a bond
   */
  public void fill(Variable variable, double maturity, double[] into) {
    switch (variable) {
      case RATE -> rates.shortRates(into);
      case ZERO, BOND -> {
        rates.logBonds(Check.positive("maturity", maturity), into);
        exponentiate(
            into,
            variable == Variable.ZERO ? -1 / maturity : 1,
            0,
            variable == Variable.ZERO ? -1 : 0);
      }
      case DEFLATOR, CASH -> {
        rates.integrals(into);
        exponentiate(into, variable == Variable.CASH ? 1 : -1, 0, 0);
      }
      case EQUITY -> index(equity, 0, into);
      case EQUITY_PRICE -> index(equity, economy.equity().income(), into);
      case PROPERTY -> index(property, 0, into);
      case PROPERTY_PRICE -> index(property, economy.property().income(), into);
      case INFLATION -> System.arraycopy(inflation, 0, into, 0, inflation.length);
      case PRICE_INDEX -> System.arraycopy(prices, 0, into, 0, prices.length);
    }
  }

  private void index(AssetBlock asset, double paidOut, double[] into) {
    rates.integrals(into);
    addScaled(into, 1, asset.excess);
    exponentiate(into, 1, -paidOut * time(), 0);
  }

  private static void exponentiate(double[] values, double factor, double shift, double after) {
    for (int i = 0; i < values.length; i++) {
      values[i] = factor * values[i] + shift;
    }
    Kernels.exp(values, values.length);
    for (int i = 0; after != 0 && i < values.length; i++) {
      values[i] += after;
    }
  }
}
