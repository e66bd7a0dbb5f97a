package halley.reserving;

import halley.numerics.DomainException;
import halley.reserving.Design.Place;
import halley.simulation.Execution;
import halley.simulation.Limits;
import halley.simulation.RandomStream;
import halley.simulation.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/**
 * The over-dispersed Poisson bootstrap of the chain ladder (England and Verrall, 1999; England,
 * 2002). Pearson residuals are drawn with replacement to make a pseudo-triangle, the chain ladder
 * is run on it, and each future payment is a gamma draw around that forecast.
 */
public final class Bootstrap {
  final Triangle triangle;
  final double[][] means;

  /** The square root of the size of each known cell's mean. */
  final double[][] roots;

  final double[] residuals;
  final double processScale;

  /** The column sums behind each factor, which the fitted triangle shares with the real one. */
  final double[] denominators;

  final double[] numerators;
  private final List<String> notes;

  /** Simulated reserves. */
  public static final class Replicates {
    private final double[][] reserves;
    private final long degenerate;

    private final Set<Integer> weakLinks;

    private Replicates(double[][] reserves, long degenerate, Set<Integer> weakLinks) {
      this.weakLinks = weakLinks;
      this.reserves = reserves;
      this.degenerate = degenerate;
    }

    /** Returns an origin's reserve on a path. The index after the last origin is the total. */
    public double reserve(int origin, int path) {
      return reserves[origin][path];
    }

    /** Summarises an origin, or the total. */
    public Sample sample(int origin, List<Double> percents) {
      return Sample.of(reserves[origin], percents);
    }

    /** Returns how many degenerate replicates were drawn again. */
    public long degenerate() {
      return degenerate;
    }

    /** Tells whether the factor from a development period made some replicate degenerate. */
    boolean degeneratedAt(int development) {
      return weakLinks.contains(development);
    }

    /** Returns on how many paths an origin's reserve, or the total, is below 0. */
    long negative(int origin) {
      return Arrays.stream(reserves[origin]).filter(reserve -> reserve < 0).count();
    }
  }

  private Bootstrap(Triangle triangle, boolean complete) {
    this.triangle = triangle;
    ChainLadder chainLadder = ChainLadder.fit(triangle);
    OverDispersedPoisson fit = new OverDispersedPoisson(chainLadder);
    notes = fit.notes();
    List<Place> cells = fit.design.known;
    if (fit.design.freedom() <= 0 && !fit.design.future.isEmpty()) {
      throw new DomainException(
          "triangle",
          "has no more cells with claims than parameters, so it has no residuals to draw;"
              + " CHAINLADDER gives its reserve");
    }
    boolean varies = fit.design.freedom() > 0;
    double inflation =
        complete && varies ? Math.sqrt((double) cells.size() / fit.design.freedom()) : 1;
    residuals =
        varies
            ? cells.stream().mapToDouble(cell -> inflation * fit.residual(cell)).toArray()
            : new double[1];
    processScale = complete && varies ? fit.dispersion() : 0;
    means = fit.means;
    roots =
        IntStream.range(0, means.length)
            .mapToObj(
                i ->
                    Arrays.stream(means[i], 0, triangle.known(i))
                        .map(Math::abs)
                        .map(Math::sqrt)
                        .toArray())
            .toArray(double[][]::new);
    denominators = columnSums(fit.first, 0);
    numerators = columnSums(fit.first, 1);
  }

  /** Prepares the bootstrap, with process error and with residuals scaled for the lost freedom. */
  public static Bootstrap of(Triangle triangle) {
    return new Bootstrap(triangle, true);
  }

  /**
   * Prepares a bootstrap of the raw residuals, which measures only part of the estimation error.
   */
  public static Bootstrap ofEstimationOnly(Triangle triangle) {
    return new Bootstrap(triangle, false);
  }

  private double[] columnSums(int first, int offset) {
    return IntStream.range(0, triangle.developments() - 1)
        .mapToDouble(
            j ->
                IntStream.range(0, j < first ? 0 : triangle.originsKnownAt(j + 1))
                    .mapToDouble(i -> triangle.amount(i, j + offset))
                    .sum())
        .toArray();
  }

  /** Refuses a number of paths that is past a limit. */
  public void checkSize(int paths) {
    Limits.checkSimulation(paths, (long) triangle.origins() * triangle.developments());
    Limits.checkMemory("paths", (double) paths * (triangle.origins() + 3) * Double.BYTES);
  }

  /** Draws replicates. The same seed gives the same bits on any execution. */
  public Replicates simulate(Horizon horizon, int paths, long seed, Execution execution) {
    return simulate(horizon, 1, paths, seed, execution);
  }

  /** Draws replicates for a triangle that has so many development periods a year. */
  Replicates simulate(
      Horizon horizon, int periodsPerYear, int paths, long seed, Execution execution) {
    checkSize(paths);
    int origins = triangle.origins();
    double[][] reserves = new double[origins + 1][paths];
    AtomicLong degenerate = new AtomicLong();
    Set<Integer> weakLinks = ConcurrentHashMap.newKeySet();
    execution.forEach(
        RandomStream.blocksFor(paths),
        block -> {
          Replicator replicator = new Replicator(this, seed, block, "reserve");
          double[] drawn = new double[origins];
          for (int path = block * RandomStream.BLOCK;
              path < Math.min(paths, (block + 1) * RandomStream.BLOCK);
              path++) {
            replicator.draw(horizon, periodsPerYear, drawn);
            for (int i = 0; i < origins; i++) {
              reserves[i][path] = drawn[i];
              reserves[origins][path] += drawn[i];
            }
          }
          degenerate.addAndGet(replicator.degenerate());
          replicator.weakLinks().forEach(weakLinks::add);
        });
    return new Replicates(reserves, degenerate.get(), weakLinks);
  }

  /**
   * Returns a replicate of each future period's payments for each path of a block.
   *
   * @param periods at least as many as {@link ChainLadder#cashFlows()} has with that tail factor
   * @param risk names the random numbers; two triangles need two names
   */
  public double[][] payments(double tail, int periods, long seed, int block, String risk) {
    Replicator replicator = new Replicator(this, seed, block, risk);
    double[][] payments = new double[RandomStream.BLOCK][periods];
    for (double[] path : payments) {
      replicator.drawPayments(tail, path);
    }
    return payments;
  }

  /** Returns the rules that were applied to unusual data. */
  public List<String> notes() {
    return notes;
  }
}
