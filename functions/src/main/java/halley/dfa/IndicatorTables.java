package halley.dfa;

import static halley.dfa.Figure.COVERAGE;
import static halley.dfa.Figure.MARGIN;
import static halley.dfa.Figure.OWN_FUNDS;
import static halley.dfa.Figure.RESULT;
import static java.util.Objects.requireNonNull;

import halley.numerics.internal.Ties;
import halley.simulation.Sample;
import java.util.List;
import java.util.Set;

/** The figures that judge each year. */
final class IndicatorTables {
  private static final List<String> COLUMNS =
      List.of(
          "result",
          "result_se",
          "margin",
          "own_funds",
          "own_funds_se",
          "own_funds_p0.5",
          "coverage",
          "coverage_se",
          "coverage_p0.5",
          "loss",
          "loss_se",
          "ruin",
          "ruin_se",
          "uncovered",
          "uncovered_se");

  private static final double WORST = 0.5;

  static final YearlyTables VIEW =
      new YearlyTables(
          COLUMNS,
          Set.of(RESULT, OWN_FUNDS, COVERAGE),
          Set.of(MARGIN),
          paths -> {
            int[] ruined = paths.yearsOfRuin();
            return year -> year(paths, year, ruined);
          });

  private IndicatorTables() {}

  private static double[] year(DfaPaths paths, int year, int[] ruined) {
    double[] results = paths.values(RESULT, year);
    double[] ratios = paths.values(COVERAGE, year);
    Sample result = paths.sample(RESULT, year, List.of());
    Sample funds = paths.sample(OWN_FUNDS, year, List.of(WORST));
    Sample coverage = paths.sample(COVERAGE, year, List.of(WORST));
    Sample loss = paths.share(path -> paths.isNegative(results[path]));
    Sample ruin = paths.share(path -> ruined[path] <= year);
    Sample uncovered = paths.share(path -> Ties.isBelow(ratios[path], 1));
    // With no business left there is no margin, and so no coverage.
    boolean covered = Double.isFinite(coverage.moments().mean());
    return new double[] {
      result.moments().mean(),
      result.standardError(),
      paths.mean(MARGIN, year),
      funds.moments().mean(),
      funds.standardError(),
      requireNonNull(funds.percentiles().get(WORST)),
      covered ? coverage.moments().mean() : Double.NaN,
      covered ? coverage.standardError() : Double.NaN,
      covered ? requireNonNull(coverage.percentiles().get(WORST)) : Double.NaN,
      loss.moments().mean(),
      loss.standardError(),
      ruin.moments().mean(),
      ruin.standardError(),
      uncovered.moments().mean(),
      uncovered.standardError()
    };
  }
}
