package halley.workbooks;

import halley.headless.Sweep;
import halley.headless.calc.Result;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.Table;
import halley.sheet.Words;
import halley.simulation.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gathers the cases of a sweep: a row for each, and a column for each cell of each output. */
final class SweepTable {
  private static final int MOST_REASONS = 20;

  private final List<String> headers;
  private final List<String> outputs;
  private final List<List<Cell>> starts = new ArrayList<>();
  private final List<List<Grid>> results = new ArrayList<>();
  private final List<String> reasons = new ArrayList<>();
  private int failures;

  SweepTable(Cases cases, List<String> outputs) {
    headers = Stream.concat(cases.labelHeaders().stream(), cases.inputs().stream()).toList();
    this.outputs = outputs;
  }

  void add(List<Cell> labels, Sweep.Case done) {
    starts.add(Stream.concat(labels.stream(), done.inputs().stream()).toList());
    List<Grid> values = new ArrayList<>();
    for (int i = 0; i < outputs.size(); i++) {
      if (done.outputs().get(i) instanceof Result.Stale stale) {
        values.add(Grid.of(CellError.NA));
        fail(i, "cannot be calculated, since in " + stale.cause() + " " + stale.reason());
      } else if (done.outputs().get(i) instanceof Result.Calculated fresh) {
        values.add(fresh.values());
        int output = i;
        fresh
            .fault()
            .ifPresent(
                fault ->
                    fail(output, fault.error().display() + " " + Words.list(fresh.messages())));
      }
    }
    results.add(values);
  }

  private void fail(int output, String reason) {
    if (failures++ < MOST_REASONS) {
      reasons.add("case " + starts.size() + ", " + outputs.get(output) + ": " + reason);
    }
  }

  /** Returns why results are errors; it is empty if none is. */
  List<String> reasons() {
    return failures > MOST_REASONS
        ? Stream.concat(
                reasons.stream(), Stream.of("... and " + (failures - MOST_REASONS) + " more"))
            .toList()
        : reasons;
  }

  Table table() {
    Table.Builder table = Table.withRows(starts.size());
    IntStream.range(0, headers.size())
        .forEach(i -> table.cells(headers.get(i), row -> starts.get(row).get(i)));
    IntStream.range(0, outputs.size()).forEach(output -> addOutput(table, output));
    return table.build();
  }

  private void addOutput(Table.Builder table, int output) {
    int rows =
        results.stream()
            .mapToInt(values -> Math.max(1, values.get(output).usedRows()))
            .max()
            .orElseThrow();
    int columns =
        results.stream().mapToInt(values -> values.get(output).columns()).max().orElseThrow();
    Limits.checkResult(
        outputs.get(output), starts.size(), (double) rows * columns, "; print fewer cells");
    for (int cell = 0; cell < rows * columns; cell++) {
      int row = cell / columns;
      int column = cell % columns;
      String index =
          rows > 1 && columns > 1 ? (row + 1) + "," + (column + 1) : Integer.toString(cell + 1);
      table.cells(
          outputs.get(output) + (rows * columns == 1 ? "" : "[" + index + "]"),
          line -> {
            Grid values = results.get(line).get(output);
            return row < values.rows() && column < values.columns()
                ? values.cell(row, column)
                : Cell.BLANK;
          });
    }
  }
}
