package halley.alm;

import static halley.alm.Measure.BEST_ESTIMATE;
import static halley.alm.Measure.DISCRETIONARY;

import halley.sheet.Cell;
import halley.sheet.Table;
import halley.simulation.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The results of one projection. */
final class AlmTables {
  private AlmTables() {}

  private static List<Cell> row(String item, Sample sample) {
    return List.of(
        Cell.of(item), Cell.of(sample.moments().mean()), Table.estimate(sample.standardError()));
  }

  private static List<Cell> row(String item, double exact) {
    return List.of(Cell.of(item), Cell.of(exact), Cell.of(0));
  }

  /** Takes the run, the same with no floor, and the one path with no volatility. */
  static Table summary(AlmPaths run, AlmPaths bare, AlmPaths certain, boolean hasPremiums) {
    double calm = certain.at(BEST_ESTIMATE, 0);
    List<List<Cell>> rows = new ArrayList<>();
    rows.add(row("best_estimate", run.sample(path -> run.at(BEST_ESTIMATE, path))));
    rows.add(
        row(
            "guaranteed",
            run.sample(path -> run.at(BEST_ESTIMATE, path) - run.at(DISCRETIONARY, path))));
    Stream.of(
            DISCRETIONARY,
            Measure.FLOOR_CLAIMS,
            Measure.EXPENSES,
            Measure.FUTURE_PROFITS,
            Measure.TAX)
        .forEach(
            measure ->
                rows.add(
                    row(
                        measure.name().toLowerCase(Locale.ROOT),
                        run.sample(path -> run.at(measure, path)))));
    rows.add(row("assets", run.assets()));
    rows.add(row("leakage", run.sample(run::leakage)));
    rows.add(row("certain_estimate", calm));
    rows.add(row("time_value", run.sample(path -> run.at(BEST_ESTIMATE, path) - calm)));
    rows.add(
        row(
            "guarantee_cost",
            run.sample(path -> run.at(BEST_ESTIMATE, path) - bare.at(BEST_ESTIMATE, path))));
    rows.add(List.of(Cell.of("overdrawn_paths"), Cell.of((double) run.overdrawn())));
    if (hasPremiums) {
      rows.add(row("premiums", run.premiums()));
    }
    return Table.ofRows(List.of("item", "value", "se"), rows).build();
  }

  static Table checks(AlmPaths run, AlmPaths certain) {
    Sample leakage = run.sample(run::leakage);
    double rounding = Leakage.ROUNDING * run.scale;
    return Table.ofRows(
            List.of("check", "value", "limit", "passed"),
            List.of(
                check("leakage", leakage.moments().mean(), Leakage.allowed(run, leakage)),
                check("certain_leakage", certain.leakage(0), rounding),
                check("balance_sheet", run.worstGap(0), rounding),
                check("roll_forward", run.worstGap(1), rounding),
                check("trades", run.worstGap(2), rounding),
                check("path_flows", run.worstGap(3), rounding)))
        .build();
  }

  private static List<Cell> check(String name, double value, double limit) {
    return List.of(
        Cell.of(name), Cell.of(value), Cell.of(limit), Cell.of(Math.abs(value) <= limit));
  }

  /** Takes the {@link AlmColumn} sums of each year from 0. */
  static Table yearly(List<double[]> years, boolean hasPremiums) {
    Table.Builder table = Table.withRows(years.size()).numbers("year", year -> year);
    IntStream.range(0, hasPremiums ? AlmColumn.ALL.size() : AlmColumn.IN_RUN_OFF)
        .forEach(
            k ->
                table.optional(
                    AlmColumn.ALL.get(k).name(), year -> AlmColumn.mean(years.get(year), k)));
    return table.build();
  }

  static Table path(List<YearAccounts> accounts, boolean hasPremiums) {
    List<double[]> years = accounts.stream().map(year -> AlmColumn.newSums()).toList();
    IntStream.range(0, years.size())
        .forEach(year -> AlmColumn.add(accounts.get(year), years.get(year)));
    return yearly(years, hasPremiums);
  }
}
