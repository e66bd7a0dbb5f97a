package halley.reserving;

import halley.reserving.TriangleReader.Labelled;
import halley.sheet.Cell;
import halley.sheet.SheetException;
import halley.sheet.Table;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Lays out the results of the chain ladder. */
final class ReserveTables {
  private static final Cell TOTAL = Cell.of("total");
  private static final Cell TAIL = Cell.of("tail");

  private ReserveTables() {}

  static Table byOrigin(ChainLadder fit, Labelled labels) {
    Triangle triangle = fit.triangle();
    int count = triangle.origins();
    double[] latest = withTotal(count, triangle::latest);
    double[] ultimate = withTotal(count, fit::ultimate);
    double[] reserve = withTotal(count, fit::reserve);
    Cell overall = latest[count] == 0 ? Cell.BLANK : Cell.of(ultimate[count] / latest[count]);
    return Table.withRows(count + 1)
        .cells("origin", row -> row < count ? labels.origins().get(row) : TOTAL)
        .numbers("latest", row -> latest[row])
        .cells(
            "factor",
            row -> row < count ? Cell.of(fit.toUltimate(triangle.known(row) - 1)) : overall)
        .numbers("ultimate", row -> ultimate[row])
        .numbers("reserve", row -> reserve[row])
        .build();
  }

  static Table factors(ChainLadder fit, Labelled labels) {
    int links = fit.triangle().developments() - 1;
    return Table.withRows(links + tailRows(fit))
        .cells("development", row -> row < links ? labels.developments().get(row) : TAIL)
        .numbers("factor", row -> row < links ? fit.factor(row) : fit.tail())
        .numbers("to_ultimate", fit::toUltimate)
        .build();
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
    if (fit.toUltimate(0) == 0) {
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

  static Table cashFlows(ChainLadder fit) {
    double[] flows = fit.cashFlows();
    return Table.withRows(flows.length + 1)
        .cells("period", row -> row < flows.length ? Cell.of(row + 1) : TOTAL)
        .numbers("cashflow", row -> row < flows.length ? flows[row] : fit.totalReserve())
        .build();
  }

  private static int tailRows(ChainLadder fit) {
    return fit.tail() == 1 ? 0 : 1;
  }

  private static double[] withTotal(int count, IntToDoubleFunction values) {
    double[] all = IntStream.range(0, count).mapToDouble(values).toArray();
    return DoubleStream.concat(Arrays.stream(all), DoubleStream.of(Arrays.stream(all).sum()))
        .toArray();
  }
}
