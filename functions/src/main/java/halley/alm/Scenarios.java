package halley.alm;

import halley.scenarios.Variable;
import halley.scenarios.internal.YearlyBlock;
import halley.simulation.RandomStream;
import java.util.function.IntUnaryOperator;

/** The yearly markets of one block of paths. */
final class Scenarios {
  /** The maturity of the rate that policyholders compare theirs with. */
  static final int BENCHMARK = 10;

  private final double[][] deflators;
  private final double[][] equity;
  private final double[][] property;
  private final double[][] inflation;
  private final double[][] tenYearRates;

  /** By year, maturity from 1, and path. */
  private final double[][][] prices;

  /** Simulates, with prices up to a maturity that depends on the year. */
  Scenarios(YearlyBlock block, int years, IntUnaryOperator longest) {
    deflators = new double[years + 1][RandomStream.BLOCK];
    equity = new double[years + 1][RandomStream.BLOCK];
    property = new double[years + 1][RandomStream.BLOCK];
    inflation = new double[years + 1][RandomStream.BLOCK];
    tenYearRates = new double[years + 1][RandomStream.BLOCK];
    prices = new double[years + 1][][];
    for (int year = 0; year <= years; year++) {
      if (year > 0) {
        block.nextYear();
      }
      block.fill(Variable.DEFLATOR, 0, deflators[year]);
      block.fill(Variable.EQUITY, 0, equity[year]);
      block.fill(Variable.PROPERTY, 0, property[year]);
      block.fill(Variable.INFLATION, 0, inflation[year]);
      block.fill(Variable.ZERO, BENCHMARK, tenYearRates[year]);
      prices[year] = new double[longest.applyAsInt(year)][RandomStream.BLOCK];
      for (int term = 1; term <= prices[year].length; term++) {
        block.fill(Variable.BOND, term, prices[year][term - 1]);
      }
    }
  }

  void read(int path, int year, MarketYear into) {
    int before = Math.max(0, year - 1);
    into.year = year;
    into.deflator = deflators[year][path];
    into.cashRate = 1 / prices[before][0][path] - 1;
    into.tenYearRate = tenYearRates[before][path];
    into.equity = equity[year][path] / equity[before][path];
    into.property = property[year][path] / property[before][path];
    into.inflation = inflation[year][path];
    for (int term = 1; term <= prices[year].length; term++) {
      into.prices[term] = prices[year][term - 1][path];
      into.annuities[term] = into.annuities[term - 1] + into.prices[term];
    }
  }
}
