package halley.sheet;

import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.simulation.Limits;
import halley.simulation.PathSet;
import halley.simulation.RandomStream;
import halley.simulation.Sample;
import java.util.Arrays;
import java.util.List;

/** The two results that every simulation of paths has. */
public final class PathTables {
  /** The help of the argument {@code paths}. */
  public static final String PATHS = "The number of paths.";

  /** The help of the argument {@code seed}. */
  public static final String SEED = "Any whole number; another seed gives other paths.";

  /** Which of the two to show. */
  public enum Output {
    /** A bare matrix, one path a row. */
    PATHS,
    /** The distribution at each date. */
    SUMMARY
  }

  /** The options that every such simulation has. */
  public record View(
      @Arg(
              name = "output",
              byDefault = "paths",
              help = "Every path, or the distribution at each report date.")
          Output output,
      @Arg(name = "reports_per_year", byDefault = "1", help = "Dates reported a year.")
          @Within(Span.COUNT)
          int reportsPerYear) {}

  private PathTables() {}

  /**
   * Checks the limits, and returns the work that gives a view of the first variable.
   *
   * @param variables a second one is summarised as {@code discount}
   * @param state about how many numbers the model keeps for each path
   */
  public static Work of(
      PathSet set, List<Integer> variables, int state, Output output, Notes notes) {
    int dates = set.grid().reports() + 1;
    if (output == Output.PATHS) {
      Limits.checkResult("paths", set.paths(), dates, "; output=summary returns less");
      Limits.checkMemory(
          "paths",
          (double) RandomStream.blocksFor(set.paths()) * RandomStream.BLOCK * dates * Double.BYTES);
      return execution -> matrix(set.byBlock(variables.get(0), execution), set.paths());
    }
    set.checkSummary(variables.size(), state);
    if (set.paths() == 1) {
      notes.add("one path has no standard deviation or standard error");
    }
    return execution -> {
      List<List<Sample>> samples = set.summary(variables, execution);
      Table.Builder table =
          SampleTables.describe(
              Table.withRows(dates).numbers("time", set.grid()::time), samples.get(0));
      if (variables.size() > 1) {
        table
            .numbers("discount", row -> samples.get(1).get(row).moments().mean())
            .estimates("discount_se", row -> samples.get(1).get(row).standardError());
      }
      return table.build();
    };
  }

  /** A last block's spare paths are dropped, lest the cache keep more than it counts. */
  private static Grid matrix(double[][][] blocks, int paths) {
    double[][] last = blocks[blocks.length - 1];
    Arrays.setAll(last, date -> Arrays.copyOf(last[date], (paths - 1) % RandomStream.BLOCK + 1));
    return Grid.ofNumbers(
        paths,
        last.length,
        Grid.arrayBytes((long) blocks.length * (last.length + 1), (long) paths * last.length),
        (path, date) -> blocks[path / RandomStream.BLOCK][date][path % RandomStream.BLOCK]);
  }
}
