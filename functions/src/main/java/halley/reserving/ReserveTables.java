package halley.reserving;

import halley.rates.YieldCurve;
import halley.reserving.TriangleReader.Labelled;
import halley.sheet.Cell;
import halley.sheet.SheetException;
import halley.sheet.Table;
import halley.sheet.read.Label;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Lays out reserves, patterns and triangles. */
final class ReserveTables {
  private static final Cell TOTAL = Cell.of("total");
  private static final Cell TAIL = Cell.of("tail");

  private ReserveTables() {}

  /** Starts a table with a row for each origin and a total. */
  static Table.Builder origins(Labelled labels) {
    int count = labels.origins().size();
    return Table.withRows(count + 1)
        .cells("origin", row -> row < count ? labels.origins().get(row) : TOTAL);
  }

  /** Starts a table with {@code origin, latest, ultimate, reserve}. */
  static Table.Builder reserves(Labelled labels, IntToDoubleFunction reserve) {
    double[] latest = withTotal(labels.origins().size(), labels.triangle()::latest);
    double[] reserves = reservesWithTotal(labels.triangle(), reserve);
    return origins(labels)
        .numbers("latest", row -> latest[row])
        .numbers("ultimate", row -> latest[row] + reserves[row])
        .numbers("reserve", row -> reserves[row]);
  }

  static Table byOrigin(ChainLadder fit, Labelled labels, DiscountOptions discounting) {
    Triangle triangle = fit.triangle();
    int count = triangle.origins();
    double[] latest = withTotal(count, triangle::latest);
    double[] ultimate = withTotal(count, fit::ultimate);
    double[] reserve = reservesWithTotal(triangle, fit::reserve);
    Cell overall = latest[count] == 0 ? Cell.BLANK : Cell.of(ultimate[count] / latest[count]);
    Table.Builder table =
        origins(labels)
            .numbers("latest", row -> latest[row])
            .cells(
                "factor",
                row -> row < count ? factor(fit.toUltimate(triangle.known(row) - 1)) : overall)
            .numbers("ultimate", row -> ultimate[row])
            .numbers("reserve", row -> reserve[row]);
    discounting
        .yieldCurve()
        .ifPresent(
            curve -> {
              double[] values =
                  withTotal(count, i -> presentValues(fit.cashFlows(i), curve, discounting).sum());
              table.numbers("present_value", row -> values[row]);
            });
    return table.build();
  }

  private static DoubleStream presentValues(
      double[] flows, YieldCurve curve, DiscountOptions discounting) {
    return IntStream.range(0, flows.length)
        .mapToDouble(period -> flows[period] * curve.discount(discounting.time(period)));
  }

  static Table.Builder factors(ChainLadder fit, Labelled labels) {
    int links = fit.triangle().developments() - 1;
    return Table.withRows(links + tailRows(fit))
        .cells("development", row -> row < links ? labels.developments().get(row) : TAIL)
        .cells("factor", row -> factor(row < links ? fit.factor(row) : fit.tail()))
        .cells("to_ultimate", row -> factor(fit.toUltimate(row)));
  }

  /** Growth from a sum of 0 has no factor to show. */
  private static Cell factor(double value) {
    return Double.isInfinite(value) ? Cell.BLANK : Cell.of(value);
  }

  static Table expectedLosses(BornhuetterFerguson fit, double[] premiums, Labelled labels) {
    int count = premiums.length;
    double[] premium = withTotal(count, i -> premiums[i]);
    double expected = withTotal(count, i -> premiums[i] * fit.lossRatio(i))[count];
    return reserves(labels, fit::reserve)
        .numbers("premium", row -> premium[row])
        .cells(
            "loss_ratio",
            row ->
                row < count
                    ? Cell.of(fit.lossRatio(row))
                    : premium[row] == 0 ? Cell.BLANK : Cell.of(expected / premium[row]))
        .build();
  }

  static Table built(PaymentTriangle payments, boolean cumulative) {
    double[][] increments = payments.increments();
    Triangle sums = Triangle.incremental(increments);
    Table.Builder table =
        Table.withRows(increments.length)
            .cells("origin", row -> Label.of(Cell.of(payments.originName(row))).cell());
    IntStream.range(0, increments.length)
        .forEach(
            j ->
                table.cells(
                    Cell.of(j + 1),
                    row ->
                        j >= increments[row].length
                            ? Cell.BLANK
                            : Cell.of(cumulative ? sums.amount(row, j) : increments[row][j])));
    return table.build();
  }

  static Table completed(ChainLadder fit, Labelled labels) {
    Table.Builder table =
        Table.withRows(fit.triangle().origins()).cells("origin", labels.origins()::get);
    for (int j = 0; j < fit.triangle().developments(); j++) {
      int development = j;
      table.cells(labels.developments().get(j), row -> Cell.of(fit.amount(row, development)));
    }
    return tailRows(fit) == 0 ? table.build() : table.numbers("ultimate", fit::ultimate).build();
  }

  static Table pattern(ChainLadder fit, Labelled labels) {
    if (IntStream.range(0, fit.triangle().developments()).anyMatch(j -> fit.toUltimate(j) == 0)) {
      throw SheetException.outOfDomain(
          "triangle: a factor is 0, so the ultimate is 0 and has no pattern");
    }
    int count = fit.triangle().developments();
    IntToDoubleFunction developed = row -> row < count ? 1 / fit.toUltimate(row) : 1;
    return Table.withRows(count + tailRows(fit))
        .cells("development", row -> row < count ? labels.developments().get(row) : TAIL)
        .numbers("cumulative", developed)
        .numbers(
            "incremental",
            row -> developed.applyAsDouble(row) - (row == 0 ? 0 : developed.applyAsDouble(row - 1)))
        .build();
  }

  static Table cashFlows(ChainLadder fit, DiscountOptions discounting) {
    double[] flows = fit.cashFlows();
    int count = flows.length;
    Table.Builder table =
        Table.withRows(count + 1)
            .cells("period", row -> row < count ? Cell.of(row + 1) : TOTAL)
            .numbers("cashflow", row -> row < count ? flows[row] : fit.totalReserve());
    discounting
        .yieldCurve()
        .ifPresent(
            curve -> {
              double[] values = presentValues(flows, curve, discounting).toArray();
              table
                  .cells("time", row -> row < count ? Cell.of(discounting.time(row)) : Cell.BLANK)
                  .cells(
                      "discount",
                      row ->
                          row < count ? Cell.of(curve.discount(discounting.time(row))) : Cell.BLANK)
                  .numbers(
                      "present_value",
                      row -> row < count ? values[row] : Arrays.stream(values).sum());
            });
    return table.build();
  }

  private static int tailRows(ChainLadder fit) {
    return fit.tail() == 1 ? 0 : 1;
  }

  /** Returns each origin's reserve and their total, which is 0 if they cancel. */
  static double[] reservesWithTotal(Triangle triangle, IntToDoubleFunction reserve) {
    double[] all = withTotal(triangle.origins(), reserve);
    all[triangle.origins()] = Rounding.settled(all[triangle.origins()], triangle.size());
    return all;
  }

  static double[] withTotal(int count, IntToDoubleFunction values) {
    double[] all = IntStream.range(0, count).mapToDouble(values).toArray();
    return DoubleStream.concat(Arrays.stream(all), DoubleStream.of(Arrays.stream(all).sum()))
        .toArray();
  }
}
