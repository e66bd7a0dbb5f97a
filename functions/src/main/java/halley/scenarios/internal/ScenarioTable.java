package halley.scenarios.internal;

import static java.util.Objects.requireNonNull;

import halley.kernels.Kernels;
import halley.numerics.Moments;
import halley.rates.TermStructure;
import halley.scenarios.Variable;
import halley.simulation.RandomStream;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Yearly scenarios, held as their departures from a curve's forward rates. Zero rates between and
 * beyond the table's maturities then keep the curve's shape, and the same scenarios fit any other
 * curve, as after a shock.
 */
public final class ScenarioTable {
  private final TermStructure curve;
  private final Departures departures;

  /**
   * What does not depend on the curve, each by year from 0 and by path.
   *
   * @param levels the deflator over the discount factor, equity and property times it, and the
   *     year's inflation; a variable that the table lacks is absent
   * @param maturities those of the zero rates, in ascending order
   * @param spreads by maturity first, the continuous zero rate less the curve's forward rate
   * @param onOwnCurve whether the curve is that of the table's year 0, which is known only at those
   *     maturities
   */
  @SuppressWarnings(
      "ArrayRecordComponent") // Copies would double a large table, and nothing compares two.
  record Departures(
      Map<Variable, double[][]> levels,
      double[] maturities,
      double[][][] spreads,
      boolean onOwnCurve) {}

  ScenarioTable(TermStructure curve, Departures departures) {
    this.curve = curve;
    this.departures = departures;
  }

  /** Returns the number of paths. */
  public int paths() {
    return level(Variable.DEFLATOR)[0].length;
  }

  /** Returns the last year. */
  public int years() {
    return level(Variable.DEFLATOR).length - 1;
  }

  /** Returns the curve that the scenarios stand on. */
  public TermStructure curve() {
    return curve;
  }

  /** Returns the longest maturity of the zero rates, or 0 if there are none. */
  public double longestMaturity() {
    return Arrays.stream(departures.maturities()).max().orElse(0);
  }

  /** Returns the maturities of the zero rates. */
  DoubleStream maturities() {
    return Arrays.stream(departures.maturities());
  }

  /**
   * Tells whether today's price of 1 at a date is given, and not guessed between or beyond the
   * table's own rates.
   */
  boolean knowsPriceAt(double date) {
    return !departures.onOwnCurve() || Arrays.binarySearch(departures.maturities(), date) >= 0;
  }

  /** Tells whether the table gives a variable. */
  public boolean has(Variable variable) {
    return (variable == Variable.BOND || variable == Variable.ZERO)
        ? longestMaturity() > 0
        : departures.levels().containsKey(variable);
  }

  private double[][] level(Variable variable) {
    return requireNonNull(departures.levels().get(variable));
  }

  /**
   * Returns the same scenarios on another curve. Deflated prices are martingales on it if they were
   * on the first.
   */
  public ScenarioTable on(TermStructure other) {
    return new ScenarioTable(other, departures);
  }

  /** Returns the same scenarios with one rate of inflation for each year. */
  public ScenarioTable withInflation(IntToDoubleFunction rates) {
    Map<Variable, double[][]> levels = new EnumMap<>(departures.levels());
    levels.put(Variable.INFLATION, byYear(paths(), rates));
    return new ScenarioTable(
        curve,
        new Departures(
            levels, departures.maturities(), departures.spreads(), departures.onOwnCurve()));
  }

  /**
   * Returns the one path on which every asset earns the forward rates, with the table's mean
   * inflation.
   */
  public ScenarioTable certain() {
    Map<Variable, double[][]> levels =
        Map.of(
            Variable.DEFLATOR,
            byYear(1, year -> 1),
            Variable.INFLATION,
            byYear(1, year -> Moments.of(level(Variable.INFLATION)[year], paths()).mean()));
    return new ScenarioTable(
        curve, new Departures(levels, new double[0], new double[0][][], false));
  }

  private double[][] byYear(int paths, IntToDoubleFunction value) {
    double[][] table = new double[years() + 1][paths];
    IntStream.rangeClosed(0, years())
        .forEach(year -> Arrays.fill(table[year], value.applyAsDouble(year)));
    return table;
  }

  /**
   * Writes a variable in a year for so many paths as there is room, from one on. The last path
   * fills any spare room. An index that the table lacks is the inverse of the deflator.
   */
  public void fill(Variable variable, double maturity, int year, int first, double[] into) {
    double discount = curve.discount(year);
    IntToDoubleFunction figure =
        switch (variable) {
          case DEFLATOR -> scaled(level(variable)[year], discount);
          case INFLATION -> scaled(level(variable)[year], 1);
          case EQUITY, PROPERTY -> index(variable, year, discount);
          case ZERO, BOND -> bond(variable, maturity, year);
          default ->
              throw new IllegalArgumentException(variable + " is not in a table of scenarios");
        };
    int last = paths() - 1;
    Arrays.setAll(into, i -> figure.applyAsDouble(Math.min(first + i, last)));
  }

  private static IntToDoubleFunction scaled(double[] values, double factor) {
    return path -> factor * values[path];
  }

  private IntToDoubleFunction index(Variable variable, int year, double discount) {
    double[] deflators = level(Variable.DEFLATOR)[year];
    return has(variable)
        ? scaled(level(variable)[year], 1 / discount)
        : path -> 1 / (discount * deflators[path]);
  }

  private IntToDoubleFunction bond(Variable variable, double maturity, int year) {
    double forward = curve.continuousRate(year, year + maturity);
    IntToDoubleFunction spread = spread(maturity, year);
    return variable == Variable.BOND
        ? path -> Kernels.exp(-maturity * (forward + spread.applyAsDouble(path)))
        : path -> Kernels.exp(forward + spread.applyAsDouble(path)) - 1;
  }

  /** The spread is a straight line between two maturities, and constant outside them. */
  private IntToDoubleFunction spread(double maturity, int year) {
    double[] maturities = departures.maturities();
    if (maturities.length == 0) {
      return path -> 0;
    }
    int found = Arrays.binarySearch(maturities, maturity);
    int above = Math.min(found >= 0 ? found : -found - 1, maturities.length - 1);
    int below = maturities[above] <= maturity ? above : Math.max(0, above - 1);
    double weight =
        above == below
            ? 0
            : (maturity - maturities[below]) / (maturities[above] - maturities[below]);
    double[] shorter = departures.spreads()[below][year];
    double[] longer = departures.spreads()[above][year];
    return path -> shorter[path] + weight * (longer[path] - shorter[path]);
  }

  /** Returns the paths of one block, as the generator numbers them. */
  public YearlyBlock block(int index) {
    return new YearlyBlock() {
      private int year;

      @Override
      public void nextYear() {
        year++;
      }

      @Override
      public void fill(Variable variable, double maturity, double[] into) {
        ScenarioTable.this.fill(variable, maturity, year, index * RandomStream.BLOCK, into);
      }
    };
  }
}
