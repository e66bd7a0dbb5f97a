package halley.dfa;

import halley.reserving.Bootstrap;
import halley.reserving.ChainLadder;
import halley.simulation.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What all blocks share of one line. */
final class LinePlan {
  private final ChainLadder paid;
  private final double[] expected;
  private final @Nullable Bootstrap bootstrap;
  private final String risk;
  private final List<ClaimsYear> years;

  final double[] pattern;

  LinePlan(BusinessLine line, int index, int horizon, boolean reserveRisk) {
    paid = line.runOff().paid();
    expected = paid.cashFlows();
    pattern = line.runOff().pattern();
    bootstrap = reserveRisk ? Bootstrap.of(paid.triangle()) : null;
    risk = "reserve." + index;
    years =
        IntStream.rangeClosed(1, horizon)
            .mapToObj(
                year ->
                    new ClaimsYear(
                        line.claims().times(line.sales().volume(year)), false, index, year))
            .toList();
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
      return bootstrap.payments(paid.tail(), expected.length, seed, block, risk);
    }
    double[][] same = new double[RandomStream.BLOCK][];
    Arrays.fill(same, expected);
    return same;
  }
}
