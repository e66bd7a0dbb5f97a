package halley.dfa;

import static halley.dfa.Figure.COVERAGE;
import static halley.dfa.Figure.MARGIN;
import static halley.dfa.Figure.OWN_FUNDS;
import static halley.dfa.Figure.RESULT;
import static java.util.Objects.requireNonNull;

import halley.sheet.Table;
import halley.simulation.Execution;
import halley.simulation.Sample;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The figures that judge each year. */
final class IndicatorTables {
  static final Set<Figure> KEPT = Set.of(RESULT, OWN_FUNDS, COVERAGE);
  static final Set<Figure> AVERAGED = Set.of(MARGIN);

  /** A column with a standard error has it in the one of its name and this ending. */
  static final String ERROR = "_se";

  static final List<String> COLUMNS =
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

  private IndicatorTables() {}

  /** Returns the figures of {@link #COLUMNS} for each year from the first. */
  static double[][] compute(DfaPaths paths, Execution execution) {
    int[] ruined = paths.yearsOfRuin();
    double[][] years = new double[paths.years()][];
    execution.forEach(years.length, row -> years[row] = year(paths, row + 1, ruined));
    return years;
  }

  private static double[] year(DfaPaths paths, int year, int[] ruined) {
    double[] results = paths.values(RESULT, year);
    double[] ratios = paths.values(COVERAGE, year);
    Sample result = paths.sample(RESULT, year, List.of());
    Sample funds = paths.sample(OWN_FUNDS, year, List.of(WORST));
    Sample coverage = paths.sample(COVERAGE, year, List.of(WORST));
    Sample loss = paths.share(path -> results[path] < 0);
    Sample ruin = paths.share(path -> ruined[path] <= year);
    Sample uncovered = paths.share(path -> ratios[path] < 1);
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

  /** Adds the columns to a table. */
  static Table append(Table.Builder table, IntFunction<double[]> rows) {
    IntStream.range(0, COLUMNS.size())
        .forEach(column -> table.estimates(COLUMNS.get(column), row -> rows.apply(row)[column]));
    return table.build();
  }

  static Table byYear(DfaPaths paths, Execution execution) {
    double[][] years = compute(paths, execution);
    return append(Table.withRows(years.length).numbers("year", row -> row + 1), row -> years[row]);
  }
}
