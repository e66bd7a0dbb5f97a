package halley.alm;

import halley.sheet.Cell;
import halley.sheet.Table;
import halley.sheet.read.internal.Segments;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays out the cash flows of a Best Estimate. */
final class FlowTables {
  private FlowTables() {}

  /** A mean flow of a segment in a year. */
  private interface Figure {
    double of(int segment, int year, Flow flow);
  }

  /** Returns the flows by year, stacked by segment if the book is divided. */
  static Table byYear(CashFlows flows, Segments segments, boolean deflated) {
    Figure figure = deflated ? flows::deflated : flows::undiscounted;
    List<Table> tables = new ArrayList<>();
    for (int segment = 0; segment < segments.count(); segment++) {
      int own = segment;
      Table.Builder years = Table.withRows(flows.years() + 1).numbers("year", year -> year);
      String last = deflated ? "best_estimate" : "net";
      Table table =
          kinds(years, last, (year, flow) -> figure.of(own, year, flow))
              .build()
              .withTotal(summed(last));
      tables.add(
          segments.columns().isEmpty()
              ? table
              : table.withColumn("group", segments.label(segment)));
    }
    return Table.stack(tables);
  }

  /** Returns a row for each segment, and the total. */
  static Table bySegment(CashFlows flows, AlmPaths run, BookReader book) {
    Segments segments = book.segments;
    int count = segments.count();
    IntFunction<IntStream> members =
        row -> row < count ? IntStream.of(row) : IntStream.range(0, count);
    Table.Builder table =
        Table.withRows(count + 1)
            .cells("segment", row -> row < count ? segments.label(row) : Cell.of("total"));
    Map<String, ToDoubleFunction<Contract>> opening = new LinkedHashMap<>();
    opening.put("policies", contract -> 1);
    opening.put("euro_reserve", Contract::euro);
    opening.put("unit_reserve", Contract::fund);
    opening.forEach(
        (name, amount) -> {
          double[] totals = new double[count + 1];
          for (int i = 0; i < book.contracts.size(); i++) {
            double own =
                book.contracts.get(i).count() * amount.applyAsDouble(book.contracts.get(i));
            totals[segments.of(i)] += own;
            totals[count] += own;
          }
          table.stored(name, totals);
        });
    return kinds(
            table,
            "best_estimate",
            (row, flow) ->
                members
                    .apply(row)
                    .mapToDouble(
                        segment ->
                            IntStream.rangeClosed(0, flows.years())
                                .mapToDouble(year -> flows.deflated(segment, year, flow))
                                .sum())
                    .sum())
        .estimates(
            "se",
            row ->
                row < count
                    ? flows.standardError(row)
                    : run.sample(path -> run.at(Measure.BEST_ESTIMATE, path)).standardError())
        .build();
  }

  /** Adds a column for each kind of flow, and one for their sum. */
  private static Table.Builder kinds(
      Table.Builder table, String sum, ToDoubleBiFunction<Integer, Flow> figure) {
    Flow.ALL.forEach(flow -> table.numbers(flow.label(), row -> figure.applyAsDouble(row, flow)));
    return table.numbers(
        sum, row -> Flow.ALL.stream().mapToDouble(flow -> figure.applyAsDouble(row, flow)).sum());
  }

  private static String[] summed(String last) {
    return Stream.concat(Flow.ALL.stream().map(Flow::label), Stream.of(last))
        .toArray(String[]::new);
  }
}
