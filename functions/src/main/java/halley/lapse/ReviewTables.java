package halley.lapse;

import halley.sheet.Cell;
import halley.sheet.Table;
import halley.sheet.read.Label;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Lays out actual against expected lapses. */
final class ReviewTables {
  private static final List<String> COLUMNS =
      List.of(
          "exposure",
          "events",
          "rate",
          "expected",
          "ae",
          "ae_lower",
          "ae_upper",
          "credibility",
          "credible_ae");
  private static final Cell TOTAL = Cell.of("total");

  private final Map<Label, ActualToExpected> groups;
  private final boolean grouped;
  private final Band band;
  private final double full;

  /** Takes the number of lapses that earns full credibility. */
  ReviewTables(Map<Label, ActualToExpected> groups, boolean grouped, Band band, double full) {
    this.groups = groups;
    this.grouped = grouped;
    this.band = band;
    this.full = full;
  }

  Table byGroup(ActualToExpected.Sums total) {
    List<List<Cell>> rows = new ArrayList<>();
    if (grouped) {
      groups.forEach((label, group) -> rows.add(row(label.cell(), group.total)));
    }
    rows.add(row(TOTAL, total));
    return table("group", rows);
  }

  Table byYear(Function<ActualToExpected, Map<Integer, ActualToExpected.Sums>> years) {
    return stack(
        group -> {
          List<List<Cell>> rows = new ArrayList<>();
          years.apply(group).forEach((year, sums) -> rows.add(row(Cell.of(year), sums)));
          rows.add(row(TOTAL, group.total));
          return table("year", rows);
        });
  }

  Table laws() {
    return stack(
        group -> {
          int first = group.firstSeniority();
          double ratio = group.total.credibleRatio(full);
          return Table.withRows(group.lastSeniority() - first + 1)
              .numbers("year", row -> first + row + 1.0)
              .estimates("rate", row -> Math.min(1, ratio * group.assumed(first + row)))
              .numbers("assumed", row -> group.assumed(first + row))
              .build();
        });
  }

  private Table stack(Function<ActualToExpected, Table> layout) {
    List<Table> tables = new ArrayList<>();
    groups.forEach(
        (label, group) ->
            tables.add(
                grouped
                    ? layout.apply(group).withColumn("group", label.cell())
                    : layout.apply(group)));
    return Table.stack(tables);
  }

  private static Table table(String corner, List<List<Cell>> rows) {
    return Table.ofRows(Stream.concat(Stream.of(corner), COLUMNS.stream()).toList(), rows).build();
  }

  /**
   * A ratio to no exposure or to no expected lapse is blank. So are the bounds of a rate above 1.
   */
  private List<Cell> row(Cell label, ActualToExpected.Sums sums) {
    double rate = sums.events / sums.exposure;
    Estimate bounds = rate <= 1 ? band.wilson(rate, Double.NaN, sums.policies()) : Estimate.UNKNOWN;
    double perRate = sums.exposure / sums.expected;
    return Stream.concat(
            Stream.of(label),
            DoubleStream.of(
                    sums.exposure,
                    sums.events,
                    rate,
                    sums.expected,
                    sums.events / sums.expected,
                    bounds.lower() * perRate,
                    bounds.upper() * perRate,
                    sums.credibility(full),
                    sums.credibleRatio(full))
                .mapToObj(figure -> Double.isFinite(figure) ? Cell.of(figure) : Cell.BLANK))
        .toList();
  }
}
