package halley.workbooks;

import static java.util.Objects.requireNonNull;

import halley.headless.Sweep;
import halley.headless.calc.Result;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.Table;
import halley.sheet.Words;
import halley.simulation.Limits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the cases of a sweep: a row for each, and a column for each cell of each output. */
final class SweepTable {
  private static final int MOST_REASONS = 20;

  private final List<String> headers;
  private final List<String> outputs;
  private final List<List<Cell>> starts = new ArrayList<>();
  private final List<List<Grid>> results = new ArrayList<>();
  private final List<String> reasons = new ArrayList<>();
  private final List<WhatIf.Case> cases = new ArrayList<>();
  private int failures;

  SweepTable(Cases cases, List<String> outputs) {
    headers = Stream.concat(cases.labelHeaders().stream(), cases.inputs().stream()).toList();
    this.outputs = outputs;
  }

  void add(List<Cell> labels, Sweep.Case done, @Nullable Status status) {
    List<Cell> start = Stream.concat(labels.stream(), done.inputs().stream()).toList();
    starts.add(start);
    List<Grid> values = new ArrayList<>();
    List<String> why = new ArrayList<>();
    for (int i = 0; i < outputs.size(); i++) {
      if (done.outputs().get(i) instanceof Result.Stale stale) {
        values.add(Grid.of(CellError.NA));
        why.add(
            outputs.get(i)
                + ": cannot be calculated, since in "
                + stale.cause()
                + " "
                + stale.reason());
      } else if (done.outputs().get(i) instanceof Result.Calculated fresh) {
        values.add(fresh.values());
        String output = outputs.get(i);
        fresh
            .fault()
            .ifPresent(
                fault ->
                    why.add(
                        output
                            + ": "
                            + fault.error().display()
                            + " "
                            + Words.list(fresh.messages())));
      }
    }
    for (String reason : why) {
      if (failures++ < MOST_REASONS) {
        reasons.add("case " + starts.size() + ", " + reason);
      }
    }
    why.addAll(done.notes());
    results.add(values);
    cases.add(new WhatIf.Case(byName(headers, start), byName(outputs, values), why, status));
  }

  private static <T> Map<String, T> byName(List<String> names, List<T> values) {
    Map<String, T> named = new LinkedHashMap<>();
    IntStream.range(0, names.size()).forEach(i -> named.put(names.get(i), values.get(i)));
    return named;
  }

  List<WhatIf.Case> cases() {
    return cases;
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
    if (cases.get(0).status() != null && !outputs.contains("status")) {
      table.cells("status", row -> Cell.of(requireNonNull(cases.get(row).status()).level().name()));
    }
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
