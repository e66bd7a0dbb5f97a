package halley.scenarios.internal;

import halley.numerics.Decimals;
import halley.rates.TermStructure;
import halley.rates.YieldCurve;
import halley.scenarios.Economy;
import halley.scenarios.EconomyBlock;
import halley.scenarios.Variable;
import halley.sheet.Arg;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Table;
import halley.sheet.Words;
import halley.sheet.Work;
import halley.sheet.read.DecimalMark;
import halley.sheet.read.Range;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.Picks;
import halley.simulation.Limits;
import halley.simulation.RandomStream;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the {@code scenarios} argument of a worksheet function, and writes a table that it can
 * read.
 */
public final class ScenarioArgument {
  /** The help of such an argument. */
  public static final String HELP =
      "Risk-neutral scenarios of your own, a row for each path and year: path, year, deflator,"
          + " equity, property, inflation, and zero rates as zero_1, zero_10 and so on.";

  /** A table's own opening rates may be this far from the curve's before they are noted. */
  private static final double SAME_RATE = 0.0002;

  private static final List<Variable> WRITTEN =
      List.of(Variable.DEFLATOR, Variable.EQUITY, Variable.PROPERTY, Variable.INFLATION);

  /** What happens to a table that fails its martingale test. */
  public enum Verdict {
    /** The result is an error. */
    REFUSE,
    /** The result has a note. */
    NOTE
  }

  /** The assumption that goes with the argument. */
  public record Testing(
      @Arg(
              name = "martingale_test",
              byDefault = "refuse",
              help =
                  "Whether `scenarios` that fail their martingale test are refused, or used with a"
                      + " note.")
          Verdict verdict) {}

  private ScenarioArgument() {}

  /** Reads a table as it is, on a curve or else on the zero rates of its own year 0. */
  public static ScenarioTable read(
      Range range, @Nullable TermStructure curve, @Nullable DecimalMark decimal, Notes notes) {
    ScenarioReader reader = new ScenarioReader(range, new TextFormat(decimal, null), notes);
    YieldCurve own = reader.openingCurve().orElse(null);
    if (curve == null) {
      if (own == null) {
        throw SheetException.wrongInput(
            "curve: is blank, and "
                + range.name()
                + " has no zero rates for year 0 to stand for it");
      }
      notes.add(
          "curve: is blank, so deflators and bonds were tested only at the maturities that "
              + range.name()
              + " has for year 0; give the curve to test them all");
      return reader.on(own, true);
    }
    if (own != null) {
      noteOtherCurve(range.name(), own, curve, notes);
    }
    return reader.on(curve, false);
  }

  private static void noteOtherCurve(
      String name, YieldCurve own, TermStructure curve, Notes notes) {
    IntStream.range(0, own.zeros().size())
        .mapToDouble(own.zeros()::maturity)
        .filter(
            maturity ->
                Math.abs(own.annualRate(0, maturity) - curve.annualRate(0, maturity)) > SAME_RATE)
        .findFirst()
        .ifPresent(
            maturity ->
                notes.add(
                    "%s: its zero rate for a maturity of %s is %s%% in year 0, but the curve's is %s%%; give the curve that the scenarios were made on"
                        .formatted(
                            name,
                            Decimals.brief(maturity),
                            Decimals.rounded(100 * own.annualRate(0, maturity), 4),
                            Decimals.rounded(100 * curve.annualRate(0, maturity), 4))));
  }

  /** Refuses a table that ends before a year. */
  public static void checkLength(String name, ScenarioTable table, int years) {
    if (table.years() < years) {
      throw SheetException.outOfDomain(
          "%s: the table is too short: it ends at year %d, and %d years are needed"
              .formatted(name, table.years(), years));
    }
  }

  /**
   * Checks that a table can value flows that depend on some variables over so many years, with
   * bonds up to a maturity.
   */
  public static void check(
      String name,
      ScenarioTable table,
      List<Variable> needed,
      int years,
      double longest,
      Testing testing,
      Notes notes) {
    checkLength(name, table, years);
    for (Variable variable : needed) {
      if (!table.has(variable)) {
        throw SheetException.wrongInput(
            name
                + (variable == Variable.BOND
                    ? ": has no zero rates; head each column with its maturity in years, as zero_1"
                        + " and zero_10, or rename them with "
                        + Picks.NONE.columnsOption(List.of("zero_1:HEADER"))
                    : ": has no column %s, which this book depends on; if it has another header, say so with %s"
                        .formatted(
                            header(variable),
                            Picks.NONE.columnsOption(List.of(header(variable) + ":HEADER")))));
      }
    }
    TableMartingales.worst(table, needed, years, longest)
        .map(failure -> describe(name, failure))
        .ifPresent(
            text -> {
              if (testing.verdict() == Verdict.REFUSE) {
                throw SheetException.outOfDomain(
                    text
                        + "; ESG_CHECK shows the tests by year, and the assumption"
                        + " martingale_test=note goes on regardless");
              }
              notes.add(text);
            });
    notes.add(
        "%s: the table has %s, and takes the place of the argument paths"
            .formatted(name, Words.count(table.paths(), "path")));
  }

  /** Words a failed test, with its likeliest cause. */
  public static String describe(String name, TableMartingales.Failure failure) {
    Variable variable = failure.variable();
    return "%s: the table fails its martingale test: in year %d the mean %s is %s times today's price, with a standard error of %s; %s"
        .formatted(
            name,
            failure.year(),
            switch (variable) {
              case DEFLATOR -> "deflator";
              case BOND -> "deflated bond of maturity " + Decimals.brief(failure.maturity());
              default -> "deflated " + header(variable);
            },
            Decimals.rounded(failure.ratio().value(), 4),
            Double.isNaN(failure.ratio().standardError())
                ? "0"
                : Decimals.rounded(failure.ratio().standardError(), 2),
            switch (variable) {
              case DEFLATOR -> "the scenarios must be made on this curve";
              case BOND -> "the zero rates must be annual and risk-neutral, and made on this curve";
              default ->
                  "the index must be risk-neutral, reinvest its income, and start at 1 unless the"
                      + " table has a year 0";
            });
  }

  private static String header(Variable variable) {
    return variable.name().toLowerCase(Locale.ROOT);
  }

  /** Checks the limits, and returns the work that lays out an economy as such a table. */
  public static Work write(Economy economy, int years, int longest, int paths, long seed) {
    int columns = WRITTEN.size() + longest;
    double rows = (double) paths * (years + 1);
    Limits.checkSimulation(paths, (long) years * economy.stepsPerYear() * longest);
    Limits.checkResult("paths", rows, columns + 2, "; use fewer paths, years or maturities");
    Limits.checkMemory("paths", rows * (columns + 2) * Double.BYTES);
    IntFunction<EconomyBlock> blocks = economy.blocks(economy.grid(years, 1), paths, seed);
    return execution -> {
      double[][] figures = new double[columns][(int) rows];
      execution.forEach(
          RandomStream.blocksFor(paths),
          index ->
              fill(
                  YearlyBlock.of(blocks.apply(index), economy.stepsPerYear(), execution),
                  index * RandomStream.BLOCK,
                  years,
                  figures));
      Table.Builder table =
          Table.withRows((int) rows)
              .numbers("path", row -> 1 + Math.floorDiv(row, years + 1))
              .numbers("year", row -> row % (years + 1));
      for (int k = 0; k < columns; k++) {
        table.stored(
            k < WRITTEN.size() ? header(WRITTEN.get(k)) : "zero_" + (k - WRITTEN.size() + 1),
            figures[k]);
      }
      return table.build();
    };
  }

  private static void fill(YearlyBlock block, int first, int years, double[][] figures) {
    double[] values = new double[RandomStream.BLOCK];
    int paths = Math.min(values.length, figures[0].length / (years + 1) - first);
    for (int year = 0; year <= years; year++) {
      if (year > 0) {
        block.nextYear();
      }
      for (int k = 0; k < figures.length; k++) {
        block.fill(
            k < WRITTEN.size() ? WRITTEN.get(k) : Variable.ZERO, k - WRITTEN.size() + 1, values);
        for (int path = 0; path < paths; path++) {
          figures[k][(first + path) * (years + 1) + year] = values[path];
        }
      }
    }
  }
}
