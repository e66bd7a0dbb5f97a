package halley.rates;

import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.numerics.Moments;
import halley.simulation.Execution;
import halley.simulation.Limits;
import halley.simulation.RandomStream;
import halley.simulation.Sample;
import halley.simulation.TimeGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Monte Carlo paths of the CIR short rate. The same inputs give the same bits on any execution. */
public record CirSimulation(Cir model, Scheme scheme, TimeGrid grid, int paths, long seed) {
  /** A summary holds about this many rates at a time, whatever the horizon. */
  private static final int RATES_HELD = 4_000_000;

  private static final int MOST_DATES_HELD = 64;
  private static final List<Double> PERCENTS = List.of(0.5, 5.0, 50.0, 95.0, 99.5);

  /**
   * The distribution at one report date.
   *
   * @param discount the moments of exp(-integral of r), whose mean estimates the bond price
   */
  public record Report(double time, Sample rate, Moments discount) {}

  /** Checks the limits, and that the scheme is stable. */
  public CirSimulation {
    Limits.checkSimulation(paths, grid.steps());
    if (scheme != Scheme.EXACT && model.speed() * grid.step() >= 2) {
      throw new DomainException(
          "steps_per_year",
          "%s is too few for speed %s: the scheme diverges. Use more steps, or scheme=exact"
              .formatted(grid.stepsPerYear(), Decimals.brief(model.speed())));
    }
  }

  /** Returns what a user should know of this simulation. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (!model.meetsFellerCondition()) {
      notes.add(
          "Feller's condition is broken (2 x speed x mean = %s is below vol^2 = %s), so the rate can touch 0%s"
              .formatted(
                  Decimals.brief(2 * model.speed() * model.mean()),
                  Decimals.brief(model.vol() * model.vol()),
                  scheme == Scheme.EXACT
                      ? ""
                      : "; this scheme is biased there, scheme=exact is not"));
    }
    if (scheme != Scheme.EXACT && model.speed() * grid.step() > 1) {
      notes.add("each step overshoots the mean; raise steps_per_year or use scheme=exact");
    }
    return notes;
  }

  /** Returns the rates as {@code [report][path]}, with r0 at report 0. */
  public double[][] rates(Execution execution) {
    double[][] rates = new double[grid.reports() + 1][paths];
    Arrays.fill(rates[0], model.r0());
    execution.forEach(
        RandomStream.blocksFor(paths),
        index -> {
          CirBlock block = new CirBlock(model, scheme, grid, seed, index);
          CirStep.Scratch scratch = new CirStep.Scratch();
          for (int report = 1; report < rates.length; report++) {
            block.advanceToNextReport(scratch, execution);
            block.copyRates(rates[report], index * RandomStream.BLOCK, pathsIn(index));
          }
        });
    return rates;
  }

  /**
   * Returns the distribution at each report date, from time 0. All blocks move forward together, a
   * few dates at a time, so the percentiles are exact and memory does not grow with the horizon.
   */
  public List<Report> summary(Execution execution) {
    CirBlock[] blocks = new CirBlock[RandomStream.blocksFor(paths)];
    Arrays.setAll(blocks, index -> new CirBlock(model, scheme, grid, seed, index));
    Report[] reports = new Report[grid.reports() + 1];
    double[][] rates = new double[datesHeld()][paths];
    Moments[][] discounts = new Moments[rates.length][blocks.length];
    for (int start = 0; start < reports.length; start += rates.length) {
      int first = start;
      int dates = Math.min(rates.length, reports.length - first);
      execution.forEach(
          blocks.length,
          index -> {
            CirStep.Scratch scratch = new CirStep.Scratch();
            double[] factors = new double[RandomStream.BLOCK];
            for (int date = 0; date < dates; date++) {
              if (first + date > 0) {
                blocks[index].advanceToNextReport(scratch, execution);
              }
              blocks[index].copyRates(rates[date], index * RandomStream.BLOCK, pathsIn(index));
              discounts[date][index] = blocks[index].discounts(pathsIn(index), factors);
            }
          });
      execution.forEach(
          dates,
          date -> {
            Moments discount = Arrays.stream(discounts[date]).reduce(Moments.EMPTY, Moments::plus);
            reports[first + date] =
                new Report(grid.time(first + date), Sample.of(rates[date], PERCENTS), discount);
          });
    }
    return List.of(reports);
  }

  /** Returns about how much memory {@link #summary} needs. */
  double summaryBytes() {
    // A path's state and share of the streams, the dates held, and a copy of each for selection.
    return (double) paths * (24 + 2 * Double.BYTES * datesHeld());
  }

  private int datesHeld() {
    int wanted = Math.min(MOST_DATES_HELD, Math.max(1, RATES_HELD / paths));
    return Math.min(wanted, grid.reports() + 1);
  }

  private int pathsIn(int block) {
    return Math.min(RandomStream.BLOCK, paths - block * RandomStream.BLOCK);
  }
}
