package halley.dfa;

import static java.util.Objects.requireNonNull;

import halley.numerics.Moments;
import halley.simulation.Draws;
import halley.simulation.RandomStream;
import halley.simulation.Sample;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What a simulation kept, from year 0. */
public final class DfaPaths {
  private final int paths;
  private final int years;
  private final Draws draws;
  private final double rounding;
  private final Map<Figure, double[][]> kept = new EnumMap<>(Figure.class);

  /** Sums by line, year and block. The company comes after the lines. */
  private final Map<Figure, double[][][]> sums = new EnumMap<>(Figure.class);

  DfaPaths(DfaModel model, int paths, Set<Figure> keep, Set<Figure> average) {
    this.paths = paths;
    years = model.years();
    draws = model.economy().draws();
    rounding = model.rounding();
    keep.forEach(figure -> kept.put(figure, new double[years + 1][paths]));
    average.forEach(
        figure ->
            sums.put(
                figure,
                new double[figure.isByLine() ? model.plans.size() + 1 : 1][years + 1]
                    [RandomStream.blocksFor(paths)]));
  }

  void record(int index, int year, CompanyBlock block) {
    int first = index * RandomStream.BLOCK;
    int count = Math.min(RandomStream.BLOCK, paths - first);
    kept.forEach(
        (figure, values) ->
            System.arraycopy(block.figures.of(figure), 0, values[year], first, count));
    sums.forEach(
        (figure, owners) -> {
          for (int owner = 0; owner < owners.length; owner++) {
            double[] values =
                (owner == owners.length - 1 ? block.figures : block.byLine.get(owner)).of(figure);
            double sum = 0;
            for (int i = 0; i < count; i++) {
              sum += values[i];
            }
            owners[owner][year][index] = sum;
          }
        });
  }

  /** Returns the horizon. */
  public int years() {
    return years;
  }

  /** Returns a figure that was kept, on one path. */
  public double at(Figure figure, int year, int path) {
    return values(figure, year)[path];
  }

  double[] values(Figure figure, int year) {
    return requireNonNull(kept.get(figure), "the figure was not kept")[year];
  }

  /** Returns the mean of a figure that was averaged. */
  public double mean(Figure figure, int year) {
    return mean(figure, owners(figure).length - 1, year);
  }

  double mean(Figure figure, int line, int year) {
    return Arrays.stream(owners(figure)[line][year]).sum() / paths;
  }

  private double[][][] owners(Figure figure) {
    return requireNonNull(sums.get(figure), "the figure was not averaged");
  }

  /** Summarises a figure that was kept, with percentiles at some levels in per cent. */
  public Sample sample(Figure figure, int year, List<Double> percents) {
    return Sample.of(values(figure, year), percents, draws);
  }

  /** Tells whether an amount is below 0 by more than rounding. */
  boolean isNegative(double amount) {
    return amount < -rounding;
  }

  /** Summarises a figure that is worked out for each path. */
  Sample sample(IntToDoubleFunction figure) {
    return Sample.of(IntStream.range(0, paths).mapToDouble(figure).toArray(), List.of(), draws);
  }

  /** Summarises the share of paths that pass a test. */
  Sample share(IntPredicate test) {
    double[] passes = new double[paths];
    int count = 0;
    for (int path = 0; path < paths; path++) {
      if (test.test(path)) {
        passes[path] = 1;
        count++;
      }
    }
    // One division makes 300 in 10,000 exactly the 3% that a limit is compared with.
    double share = (double) count / paths;
    Moments moments = new Moments(paths, share, count * (1 - share));
    return new Sample(moments, draws.standardError(passes, moments), Map.of());
  }

  /** Returns the first year in which each path's own funds are below 0, or one past the horizon. */
  int[] yearsOfRuin() {
    int[] first = new int[paths];
    Arrays.fill(first, years + 1);
    for (int year = years; year >= 0; year--) {
      double[] ownFunds = values(Figure.OWN_FUNDS, year);
      for (int path = 0; path < paths; path++) {
        first[path] = isNegative(ownFunds[path]) ? year : first[path];
      }
    }
    return first;
  }
}
