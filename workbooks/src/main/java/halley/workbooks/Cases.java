package halley.workbooks;

import halley.headless.Sweep;
import halley.headless.WorkbookFile;
import halley.headless.files.DataFile;
import halley.numerics.Decimals;
import halley.sheet.Cell;
import halley.sheet.Words;
import halley.sheet.read.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The cases of a sweep: each row of a file of scenarios, crossed with each list of values.
 *
 * @param inputs the names of what varies
 * @param labelHeaders the columns of the file that only name its cases
 */
record Cases(List<String> inputs, List<String> labelHeaders, List<Row> rows) {
  private static final int MOST = 1_000_000;
  private static final Set<String> LABELS =
      Set.of("case", "scenario", "name", "label", "id", "cas", "nom", "description");

  /** Without a file or a list, there is one case, which changes nothing. */
  static final Cases BASE = new Cases(List.of(), List.of(), List.of(new Row(List.of(), List.of())));

  record Row(List<Cell> labels, List<Sweep.Value> values) {}

  /** Reads a header of inputs, then one case a row. */
  static Cases of(DataFile source, WorkbookFile workbook, Consumer<String> notes) {
    Range file = new Range(source.name(), source.cells());
    int[] filled = file.filledRows();
    int top = 0;
    while (top < filled.length - 1
        && file.grid().columns() > 1
        && file.filledColumns(filled[top]).length == 1) {
      top++;
    }
    int header = filled[top];
    List<Integer> labels = new ArrayList<>();
    List<Integer> inputs = new ArrayList<>();
    for (int column = 0; column < file.grid().columns(); column++) {
      String name = file.cell(header, column).display();
      boolean isLabel = name.isEmpty();
      if (LABELS.contains(Words.name(name))) {
        int at = column;
        isLabel =
            !workbook.takes(
                name,
                Arrays.stream(filled, top + 1, filled.length)
                    .mapToObj(row -> file.cell(row, at))
                    .toList());
        if (isLabel && workbook.defines(name)) {
          notes.accept(
              "%s: the column %s was taken as labels, since the workbook's %2$s cannot take all its values"
                  .formatted(file.name(), name));
        }
      }
      (isLabel ? labels : inputs).add(column);
    }
    if (top == filled.length - 1) {
      throw new UsageException(file.name() + ": needs a header of inputs, then one case a row");
    }
    BiFunction<Integer, List<Integer>, List<Cell>> cells =
        (row, columns) -> columns.stream().map(column -> file.cell(row, column)).toList();
    return new Cases(
        cells.apply(header, inputs).stream().map(Cell::display).toList(),
        cells.apply(header, labels).stream().map(Cell::display).toList(),
        Arrays.stream(filled, top + 1, filled.length)
            .mapToObj(
                row ->
                    new Row(
                        cells.apply(row, labels),
                        inputs.stream()
                            .map(
                                column ->
                                    new Sweep.Value(
                                        file.cell(row, column), source.written(row, column)))
                            .toList()))
            .toList());
  }

  /** Crosses every case with a list of values, which commas separate, or else semicolons. */
  Cases varying(Assignment list) {
    List<Cell> values =
        Stream.of(list.value().split(list.value().contains(";") ? ";" : ",", -1))
            .map(Cell::of)
            .toList();
    if (values.stream().anyMatch(Cell::isBlank)) {
      throw new UsageException("--vary " + list.name() + " has an empty value");
    }
    if (!list.value().contains(";")
        && list.value().matches("(.*,)?-?[1-9]\\d{0,2},0\\d\\d(\\D.*)?")) {
      throw new UsageException(
          "--vary " + list.name() + ": commas separate values, so write 1000 and not 1,000");
    }
    if ((long) rows.size() * values.size() > MOST) {
      throw new UsageException(
          "the sweep is past the limit of " + Decimals.grouped(MOST) + " cases");
    }
    return new Cases(
        plus(inputs, list.name()),
        labelHeaders,
        rows.stream()
            .flatMap(
                row ->
                    values.stream()
                        .map(
                            value ->
                                new Row(
                                    row.labels(),
                                    plus(row.values(), new Sweep.Value(value, value.display())))))
            .toList());
  }

  private static <T> List<T> plus(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }
}
