package halley.dfa;

import halley.numerics.DomainException;
import halley.sheet.Cell;
import halley.sheet.SheetException;
import halley.sheet.Table;
import halley.sheet.Words;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lays out the indicators of each row of a sweep. */
final class SweepTables {
  private SweepTables() {}

  /** Returns the columns that hold an indicator. */
  static YearlyTables view(String indicator) {
    return find(RatioTables.VIEW, indicator) < 0 ? IndicatorTables.VIEW : RatioTables.VIEW;
  }

  private static int find(YearlyTables view, String indicator) {
    return view.columns().stream().map(Words::name).toList().indexOf(Words.name(indicator));
  }

  /** Checks the options, and returns what makes the table from each row's years. */
  static Function<List<double[][]>, Table> layout(
      SweepReader sweep, String indicator, @Nullable Integer year, IntSummaryStatistics horizons) {
    if (Words.name(indicator).equals("all")) {
      if (year != null && (year < 1 || year > horizons.getMin())) {
        throw new DomainException(
            "year", "must be from 1 to " + horizons.getMin() + ", but is " + year);
      }
      return runs ->
          IndicatorTables.VIEW.append(
              labelled(sweep, IndicatorTables.VIEW.columns()),
              row -> runs.get(row)[(year == null ? runs.get(row).length : year) - 1]);
    }
    List<String> columns = view(indicator).columns();
    int column = find(view(indicator), indicator);
    if (column < 0) {
      throw SheetException.wrongInput(
          "options, indicator: \"%s\" is not all or one of %s, %s"
              .formatted(
                  indicator,
                  String.join(", ", columns),
                  String.join(", ", RatioTables.VIEW.columns())));
    }
    if (year != null) {
      throw SheetException.wrongInput(
          "options, year: is for indicator=all; one indicator is shown for every year");
    }
    int error = columns.indexOf(columns.get(column) + YearlyTables.ERROR);
    return runs -> {
      Table.Builder table = labelled(sweep, List.of());
      addYears(table, "year_", runs, column, horizons.getMax());
      if (error >= 0) {
        addYears(table, "se_", runs, error, horizons.getMax());
      }
      return table.build();
    };
  }

  /** An assumption that has the name of an indicator is that figure at the opening date. */
  private static Table.Builder labelled(SweepReader sweep, List<String> indicators) {
    List<String> headers =
        sweep.names().stream()
            .map(name -> indicators.contains(name) ? "opening_" + name : name)
            .toList();
    Table.Builder table = Table.withRows(sweep.size());
    IntStream.range(0, sweep.names().size())
        .forEach(k -> table.cells(headers.get(k), row -> sweep.value(row, k)));
    return table;
  }

  private static void addYears(
      Table.Builder table, String prefix, List<double[][]> runs, int column, int years) {
    IntStream.range(0, years)
        .forEach(
            year ->
                table.cells(
                    prefix + (year + 1),
                    row ->
                        year < runs.get(row).length
                            ? Table.estimate(runs.get(row)[year][column])
                            : Cell.BLANK));
  }
}
