package halley.sheet;

import static java.util.Objects.requireNonNull;

import halley.numerics.Decimals;
import halley.simulation.Sample;
import java.util.List;

/** The columns that every summary of a simulation shares. */
public final class SampleTables {
  private SampleTables() {}

  /** Adds {@code mean, sd, se} and a column for each percentile, with a sample on each row. */
  public static Table.Builder describe(Table.Builder table, List<Sample> samples) {
    table
        .numbers("mean", row -> samples.get(row).moments().mean())
        .estimates("sd", row -> samples.get(row).moments().standardDeviation())
        .estimates("se", row -> samples.get(row).standardError());
    samples
        .get(0)
        .percentiles()
        .keySet()
        .forEach(
            percent ->
                table.numbers(
                    "p" + Decimals.exact(percent),
                    row -> requireNonNull(samples.get(row).percentiles().get(percent))));
    return table;
  }
}
