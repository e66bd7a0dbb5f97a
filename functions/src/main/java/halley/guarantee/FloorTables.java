package halley.guarantee;

import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.Table;
import halley.sheet.internal.Failures;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Lays out valuations of floors. */
final class FloorTables {
  private static final double HIGH_FEE = 0.05;

  private FloorTables() {}

  static Table values(FloorReader book, List<Valuation.Result> results) {
    Map<String, ToDoubleFunction<Valuation.Result>> columns = new LinkedHashMap<>();
    columns.put("claims", result -> result.legs().claims());
    columns.put("fees", result -> result.legs().fees());
    columns.put("reserve", result -> result.legs().reserve());
    columns.put("put_reserve", result -> Math.max(0, result.legs().reserve()));
    columns.put("deterministic_reserve", result -> Math.max(0, result.deterministic().reserve()));
    columns.put(
        "booked_reserve",
        result -> Math.max(0, Math.max(result.legs().reserve(), result.deterministic().reserve())));
    columns.put("delta", Valuation.Result::delta);
    columns.put("vega", Valuation.Result::vega);
    columns.put("sum_at_risk", Valuation.Result::sumAtRisk);
    Table.Builder table =
        Table.withRows(results.size() + 1).cells("policy", row -> label(book.ids, row));
    List<ToDoubleFunction<Valuation.Result>> figures = List.copyOf(columns.values());
    double[][] values = new double[figures.size()][results.size() + 1];
    for (int row = 0; row < results.size(); row++) {
      for (int column = 0; column < values.length; column++) {
        values[column][row] =
            book.policies.get(row).count() * figures.get(column).applyAsDouble(results.get(row));
        values[column][results.size()] += values[column][row];
      }
    }
    Iterator<double[]> next = Arrays.asList(values).iterator();
    columns.keySet().forEach(name -> table.stored(name, next.next()));
    return table.build();
  }

  static Cell label(List<Cell> ids, int row) {
    return row < ids.size() ? ids.get(row) : Cell.of("total");
  }

  /** Returns the header and the last row of a table. */
  static Grid totalOf(Table table) {
    List<Cell> total =
        IntStream.range(0, table.columns())
            .mapToObj(column -> table.cell(table.rows() - 1, column))
            .toList();
    return Table.ofRows(
            IntStream.range(0, table.columns())
                .mapToObj(column -> table.cell(0, column).display())
                .toList(),
            List.of(total))
        .build();
  }

  static Table schedule(List<Valuation.Year> years) {
    return Table.withRows(years.size())
        .numbers("year", row -> row + 1.0)
        .numbers("in_force", row -> years.get(row).inForce())
        .numbers("deaths", row -> years.get(row).deaths())
        .numbers("claims", row -> years.get(row).legs().claims())
        .numbers("fees", row -> years.get(row).legs().fees())
        .build()
        .withTotal("deaths", "claims", "fees");
  }

  /**
   * A policy that no level balances shows an error, and so does the whole result if there is no
   * other.
   */
  static Table.Builder prices(
      FloorReader book, boolean pooled, List<Valuation.Price> prices, Charge charge, Notes notes) {
    String name = charge.name().toLowerCase(Locale.ROOT);
    Failures.report(
        IntStream.range(0, prices.size())
            .filter(i -> Double.isNaN(prices.get(i).level()))
            .mapToObj(
                i ->
                    "%s: no %s balances the claims"
                        .formatted(pooled ? "policies" : book.rows.place(i), name))
            .toList(),
        prices.size(),
        "row",
        notes);
    if (charge == Charge.FEE && prices.stream().anyMatch(price -> price.level() > HIGH_FEE)) {
      notes.add(
          "a fee is over 5% a year; one so high drains the fund, and much of it pays for the claims"
              + " that it causes");
    }
    return Table.withRows(prices.size())
        .cells("policy", row -> pooled ? Cell.of("all") : book.ids.get(row))
        .numbers(name, row -> prices.get(row).level())
        .numbers("claims", row -> prices.get(row).claims())
        .numbers("single_premium", row -> prices.get(row).singlePremium());
  }

  static Table estimates(List<Cell> ids, List<FloorSimulation.Estimate> estimates) {
    return Table.withRows(estimates.size())
        .cells("policy", row -> label(ids, row))
        .numbers("claims", row -> estimates.get(row).claims().mean())
        .numbers("fees", row -> estimates.get(row).fees().mean())
        .numbers("reserve", row -> estimates.get(row).reserve().mean())
        .numbers(
            "put_reserve",
            row ->
                row < ids.size()
                    ? Math.max(0, estimates.get(row).reserve().mean())
                    : estimates.subList(0, row).stream()
                        .mapToDouble(policy -> Math.max(0, policy.reserve().mean()))
                        .sum())
        .numbers("claims_se", row -> estimates.get(row).claims().standardError())
        .numbers("fees_se", row -> estimates.get(row).fees().standardError())
        .numbers("reserve_se", row -> estimates.get(row).reserve().standardError())
        .build();
  }
}
