package halley.dfa;

import halley.kernels.Kernels;
import halley.scenarios.Economy;
import halley.scenarios.EconomyBlock;
import halley.scenarios.Variable;
import halley.simulation.Execution;
import halley.simulation.RandomStream;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.DoubleStream;

/** The yearly returns of the four classes and the weights they lead to, on one block of paths. */
final class MarketBlock {
  private static final int PATHS = RandomStream.BLOCK;

  private final Economy economy;
  private final EconomyBlock block;
  private final Company.Investments rules;
  private final Refinements.Shock shock;
  private final Figures figures;
  private final Map<Variable, double[]> lastIndex = new EnumMap<>(Variable.class);
  private final double[] bondCost = new double[PATHS];

  final double[] prices = new double[PATHS];

  MarketBlock(
      Economy economy,
      EconomyBlock block,
      Company.Investments rules,
      Refinements.Shock shock,
      Figures figures) {
    this.shock = shock;
    this.economy = economy;
    this.block = block;
    this.rules = rules;
    this.figures = figures;
    for (AssetClass asset : AssetClass.values()) {
      Arrays.fill(figures.of(asset.weight), rules.weight(asset));
    }
    block.fill(Variable.RATE, 0, figures.of(Figure.SHORT_RATE));
  }

  void passYear(int year, Execution execution) {
    Economy before = shock.before();
    if (year == 1 && before != null) {
      Arrays.fill(bondCost, Kernels.exp(before.rates().logDiscount(rules.bondTerm())));
    } else {
      block.fill(Variable.BOND, rules.bondTerm(), bondCost);
    }
    for (int step = 0; step < economy.stepsPerYear(); step++) {
      execution.checkCancelled();
      block.step();
    }
    block.fill(Variable.RATE, 0, figures.of(Figure.SHORT_RATE));
    block.fill(Variable.INFLATION, 0, figures.of(Figure.INFLATION));
    block.fill(Variable.PRICE_INDEX, 0, prices);

    double[] bonds = figures.of(Figure.BOND_RETURN);
    if (rules.bondTerm() > 1) {
      block.fill(Variable.BOND, rules.bondTerm() - 1, bonds);
    } else {
      Arrays.fill(bonds, 1);
    }
    for (int i = 0; i < PATHS; i++) {
      bonds[i] = bonds[i] / bondCost[i] - 1;
    }
    double[] equity = figures.of(Figure.EQUITY_RETURN);
    earn(Variable.EQUITY, equity);
    if (year == 1) {
      Arrays.setAll(equity, i -> equity[i] - shock.equityFall() * (1 + equity[i]));
    }
    earnOnPropertyAndCash();
    reweigh();
  }

  private void earnOnPropertyAndCash() {
    double[] cash = figures.of(Figure.CASH_RETURN);
    double[] property = figures.of(Figure.PROPERTY_RETURN);
    boolean givenMean = !Double.isNaN(rules.propertyReturn());
    boolean riskless = givenMean && economy.property().vol() == 0;
    if (Double.isNaN(rules.cashReturn()) || (givenMean && !riskless)) {
      earn(Variable.CASH, cash);
    }
    if (riskless) {
      Arrays.fill(property, rules.propertyReturn());
    } else {
      earn(Variable.PROPERTY, property);
    }
    if (givenMean && !riskless) {
      // Over the money account and its premium, the index keeps only its shocks, whose mean is 1.
      double mean = (1 + rules.propertyReturn()) * Kernels.exp(-economy.property().premium());
      Arrays.setAll(property, i -> mean * (1 + property[i]) / (1 + cash[i]) - 1);
    }
    if (!Double.isNaN(rules.cashReturn())) {
      Arrays.fill(cash, rules.cashReturn());
    }
  }

  private void earn(Variable index, double[] into) {
    double[] last =
        lastIndex.computeIfAbsent(
            index, key -> DoubleStream.generate(() -> 1).limit(PATHS).toArray());
    block.fill(index, 0, into);
    for (int i = 0; i < PATHS; i++) {
      double now = into[i];
      into[i] = now / last[i] - 1;
      last[i] = now;
    }
  }

  private void reweigh() {
    double[] portfolio = figures.of(Figure.PORTFOLIO_RETURN);
    Arrays.fill(portfolio, 0);
    for (AssetClass asset : AssetClass.values()) {
      double[] weights = figures.of(asset.weight);
      double[] returns = figures.of(asset.earned);
      for (int i = 0; i < PATHS; i++) {
        portfolio[i] += weights[i] * returns[i];
      }
    }
    if (rules.rebalanced()) {
      return;
    }
    for (AssetClass asset : AssetClass.values()) {
      double[] weights = figures.of(asset.weight);
      double[] returns = figures.of(asset.earned);
      for (int i = 0; i < PATHS; i++) {
        weights[i] *= portfolio[i] == -1 ? 1 : (1 + returns[i]) / (1 + portfolio[i]);
      }
    }
  }
}
