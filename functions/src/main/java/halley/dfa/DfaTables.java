package halley.dfa;

import static halley.dfa.Figure.CEDED_PROVISIONS;
import static halley.dfa.Figure.CLAIMS;
import static halley.dfa.Figure.DIVIDEND;
import static halley.dfa.Figure.EXPENSES;
import static halley.dfa.Figure.FEES;
import static halley.dfa.Figure.GAP;
import static halley.dfa.Figure.INCOME;
import static halley.dfa.Figure.INFLATION;
import static halley.dfa.Figure.INVESTMENTS;
import static halley.dfa.Figure.MARGIN;
import static halley.dfa.Figure.NEW_CLAIMS;
import static halley.dfa.Figure.OWN_FUNDS;
import static halley.dfa.Figure.PAID;
import static halley.dfa.Figure.PORTFOLIO_RETURN;
import static halley.dfa.Figure.PREMIUMS;
import static halley.dfa.Figure.PROVISIONS;
import static halley.dfa.Figure.REINSURANCE;
import static halley.dfa.Figure.RESULT;
import static halley.dfa.Figure.SHORT_RATE;
import static halley.dfa.Figure.TAX;
import static halley.dfa.Figure.TECHNICAL;

import halley.numerics.Moments;
import halley.sheet.Cell;
import halley.sheet.SampleTables;
import halley.sheet.Table;
import halley.simulation.Execution;
import halley.simulation.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/** The other views of a simulation. Each is copied out, so that the cache holds no paths. */
final class DfaTables {
  static final List<Figure> FLOWS =
      List.of(
          PREMIUMS,
          EXPENSES,
          CLAIMS,
          REINSURANCE,
          TECHNICAL,
          INCOME,
          FEES,
          TAX,
          RESULT,
          DIVIDEND,
          PAID);
  static final List<Figure> BALANCES =
      List.of(INVESTMENTS, PROVISIONS, CEDED_PROVISIONS, OWN_FUNDS);
  static final List<Figure> WEIGHTS =
      Arrays.stream(AssetClass.values()).map(asset -> asset.weight).toList();
  static final List<Figure> RETURNS =
      Arrays.stream(AssetClass.values()).map(asset -> asset.earned).toList();
  static final List<Figure> MARKET =
      Stream.concat(RETURNS.stream(), Stream.of(PORTFOLIO_RETURN, INFLATION)).toList();
  static final List<Figure> BY_LINE =
      List.of(
          PREMIUMS,
          EXPENSES,
          CLAIMS,
          REINSURANCE,
          TECHNICAL,
          PAID,
          PROVISIONS,
          CEDED_PROVISIONS,
          MARGIN);
  static final List<Figure> CHECKED = List.of(GAP, INVESTMENTS, NEW_CLAIMS);

  private static final List<Double> PERCENTS = List.of(0.5, 5.0, 50.0, 95.0, 99.5);

  private DfaTables() {}

  static Table accounts(DfaPaths paths) {
    return means(means(fromOpening(paths), paths, FLOWS, 1), paths, BALANCES, 0).build();
  }

  static Table assets(DfaPaths paths) {
    return means(
            means(means(fromOpening(paths), paths, WEIGHTS, 0), paths, MARKET, 1),
            paths,
            List.of(SHORT_RATE),
            0)
        .build();
  }

  private static Table.Builder fromOpening(DfaPaths paths) {
    return Table.withRows(paths.years() + 1).numbers("year", year -> year);
  }

  private static Table.Builder means(
      Table.Builder table, DfaPaths paths, List<Figure> figures, int first) {
    for (Figure figure : figures) {
      double[] means =
          IntStream.rangeClosed(0, paths.years())
              .mapToDouble(year -> year < first ? Double.NaN : paths.mean(figure, year))
              .toArray();
      table.optional(figure.label(), year -> means[year]);
    }
    return table;
  }

  static Table lines(DfaPaths paths, Company company) {
    int years = paths.years();
    int rows = years * company.lines().size();
    Table.Builder table =
        Table.withRows(rows)
            .cells("line", row -> Cell.of(company.lines().get(row / years).name()))
            .numbers("year", row -> row % years + 1);
    BY_LINE.forEach(
        figure ->
            table.stored(
                figure.label(),
                IntStream.range(0, rows)
                    .mapToDouble(row -> paths.mean(figure, row / years, row % years + 1))
                    .toArray()));
    return table.build();
  }

  /** Own funds have an opening value too. */
  static Table distribution(DfaPaths paths, Figure figure, Execution execution) {
    int first = figure == OWN_FUNDS ? 0 : 1;
    Sample[] samples = new Sample[paths.years() + 1 - first];
    execution.forEach(
        samples.length, row -> samples[row] = paths.sample(figure, first + row, PERCENTS));
    return SampleTables.describe(
            Table.withRows(samples.length).numbers("year", row -> first + row), List.of(samples))
        .build();
  }

  /** Each year's means and covariances, averaged over the years. */
  static Table returns(DfaPaths paths) {
    List<AssetClass> assets = List.of(AssetClass.values());
    double[] means = new double[assets.size()];
    double[][] covariances = new double[assets.size()][assets.size()];
    for (int year = 1; year <= paths.years(); year++) {
      double[][] deviations = new double[assets.size()][];
      for (int i = 0; i < means.length; i++) {
        double[] returns = paths.values(assets.get(i).earned, year);
        double mean = Moments.of(returns, returns.length).mean();
        means[i] += mean / paths.years();
        deviations[i] = Arrays.stream(returns).map(value -> value - mean).toArray();
        for (int j = 0; j <= i; j++) {
          covariances[i][j] +=
              MathArrays.linearCombination(deviations[i], deviations[j])
                  / (returns.length - 1)
                  / paths.years();
          covariances[j][i] = covariances[i][j];
        }
      }
    }
    Table.Builder table =
        Table.withRows(means.length)
            .cells("asset", row -> Cell.of(assets.get(row).label()))
            .stored("mean", means);
    IntStream.range(0, means.length)
        .forEach(column -> table.stored(assets.get(column).label(), covariances[column]));
    return table.build();
  }

  static Table checks(DfaPaths paths, DfaModel model) {
    List<List<Cell>> rows = new ArrayList<>();
    for (int year = 1; year <= paths.years(); year++) {
      int now = year;
      Sample claims = paths.sample(NEW_CLAIMS, year, List.of());
      rows.add(
          DoubleStream.of(
                  year,
                  Arrays.stream(paths.values(GAP, year)).map(Math::abs).max().orElseThrow(),
                  paths
                      .share(path -> paths.isNegative(paths.at(INVESTMENTS, now, path)))
                      .moments()
                      .mean(),
                  claims.moments().mean(),
                  claims.standardError(),
                  model.plans.stream()
                      .mapToDouble(plan -> plan.claims(now).law().mean(ClaimsLaw.Part.GROSS))
                      .sum())
              .mapToObj(Table::estimate)
              .toList());
    }
    return Table.ofRows(
            List.of("year", "gap", "overdrawn", "new_claims", "new_claims_se", "expected_claims"),
            rows)
        .build();
  }
}
