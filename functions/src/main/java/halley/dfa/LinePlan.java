package halley.dfa;

import halley.reserving.Bootstrap;
import halley.reserving.ChainLadder;
import halley.reserving.Triangle;
import halley.simulation.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What all blocks share of one line. */
final class LinePlan {
  /** A development below this share of the largest cell is rounding. */
  private static final double ROUNDING = 1e-10;

  /** What restores the variance that taking out a block's own mean costs. */
  private static final double WIDENING = Math.sqrt(RandomStream.BLOCK / (RandomStream.BLOCK - 1.0));

  private final ChainLadder paid;
  private final double[] expected;
  private final @Nullable Bootstrap bootstrap;
  private final String risk;
  private final List<ClaimsYear> years;

  final double[] pattern;

  /** Whether the excess-of-loss cover can pay anything. */
  final boolean covered;

  LinePlan(
      BusinessLine line, int index, int horizon, boolean reserveRisk, Refinements refinements) {
    paid = line.runOff().paid();
    expected = paid.cashFlows();
    pattern = line.runOff().pattern();
    bootstrap = reserveRisk ? Bootstrap.of(withoutRounding(paid.triangle())) : null;
    risk = "reserve." + index;
    boolean coversOrdinary = refinements.coveredLines().contains(index);
    covered = coversOrdinary || line.claims().mean(ClaimsLaw.Part.RECOVERED) > 0;
    years =
        IntStream.rangeClosed(1, horizon)
            .mapToObj(
                year ->
                    new ClaimsYear(
                        line.claims().times(line.sales().volume(year)),
                        refinements.summation(),
                        coversOrdinary,
                        index,
                        year))
            .toList();
  }

  /**
   * The bootstrap draws no residual from a development of exactly 0, so rounding must not hide one.
   */
  private static Triangle withoutRounding(Triangle triangle) {
    double[][] rows =
        IntStream.range(0, triangle.origins())
            .mapToObj(
                i ->
                    IntStream.range(0, triangle.known(i))
                        .mapToDouble(j -> triangle.amount(i, j))
                        .toArray())
            .toArray(double[][]::new);
    double least =
        ROUNDING
            * Arrays.stream(rows)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElseThrow();
    boolean changed = false;
    for (double[] row : rows) {
      for (int j = 0; j < row.length; j++) {
        double before = j == 0 ? 0 : row[j - 1];
        if (row[j] != before && Math.abs(row[j] - before) < least) {
          row[j] = before;
          changed = true;
        }
      }
    }
    return changed ? Triangle.cumulative(rows) : triangle;
  }

  ClaimsYear claims(int year) {
    return years.get(year - 1);
  }

  /** Returns about how many draws a path takes. */
  long draws() {
    return years.stream().mapToLong(ClaimsYear::draws).sum()
        + (bootstrap == null ? 0 : (long) paid.triangle().origins() * pattern.length);
  }

  /** Returns each path's payments for past claims, by year and in the triangle's unit. */
  double[][] payments(long seed, int block) {
    if (bootstrap != null) {
      double tail = Math.abs(paid.tail() - 1) < ROUNDING ? 1 : paid.tail();
      return centred(bootstrap.payments(tail, expected.length, seed, block, risk));
    }
    double[][] same = new double[RandomStream.BLOCK][];
    Arrays.fill(same, expected);
    return same;
  }

  /**
   * Shifts a block's replicates so that each year's mean is the chain ladder's payment. The
   * bootstrap's own mean is higher, and a risk that is switched on must not move the best estimate.
   */
  private double[][] centred(double[][] replicates) {
    for (int year = 0; year < expected.length; year++) {
      double sum = 0;
      for (double[] path : replicates) {
        sum += path[year];
      }
      for (double[] path : replicates) {
        path[year] = expected[year] + WIDENING * (path[year] - sum / replicates.length);
      }
    }
    return replicates;
  }
}
