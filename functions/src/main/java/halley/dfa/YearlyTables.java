package halley.dfa;

import halley.sheet.Table;
import halley.simulation.Execution;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Columns that judge each year of a simulation, and that a sweep can show.
 *
 * @param kept what they need of each path
 * @param averaged what they need only the mean of
 * @param years gives, for a simulation, the columns' figures in a year
 */
record YearlyTables(
    List<String> columns,
    Set<Figure> kept,
    Set<Figure> averaged,
    Function<DfaPaths, IntFunction<double[]>> years) {
  /** A column with a standard error has it in the one of its name and this ending. */
  static final String ERROR = "_se";

  /** Returns the figures for each year from the first. */
  double[][] compute(DfaPaths paths, Execution execution) {
    IntFunction<double[]> year = years.apply(paths);
    double[][] rows = new double[paths.years()][];
    execution.forEach(
        rows.length,
        row -> {
          execution.checkCancelled();
          rows[row] = year.apply(row + 1);
        });
    return rows;
  }

  /** Adds the columns to a table. */
  Table append(Table.Builder table, IntFunction<double[]> rows) {
    IntStream.range(0, columns.size())
        .forEach(column -> table.estimates(columns.get(column), row -> rows.apply(row)[column]));
    return table.build();
  }

  Table byYear(DfaPaths paths, Execution execution) {
    double[][] rows = compute(paths, execution);
    return append(Table.withRows(rows.length).numbers("year", row -> row + 1), row -> rows[row]);
  }
}
