package halley.guarantee;

import halley.numerics.Convention;
import halley.scenarios.internal.ScenarioArgument;
import halley.sheet.Alias;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.PathTables;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.Work;
import halley.sheet.internal.Span;
import halley.sheet.internal.UsedWith;
import halley.sheet.internal.Within;
import halley.sheet.read.Column;
import halley.sheet.read.Portfolio;
import halley.sheet.read.Range;
import halley.sheet.read.internal.Headers;
import halley.sheet.read.internal.Segments;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The worksheet function for those who hedge a book of floors. */
final class HedgeFunctions {
  private HedgeFunctions() {}

  enum Output {
    @Alias("funds")
    INDICES,
    POLICIES,
    TOTAL
  }

  record HedgeOptions(
      @Arg(
              name = "output",
              byDefault = "indices",
              help = "A row for each fund or index, for each policy, or the total alone.")
          Output output,
      @Arg(
              name = "by",
              optional = true,
              help =
                  "The column of the policies that names their fund or index, or several. By"
                      + " default `index`, if there is one.")
          @UsedWith("output=indices")
          List<Cell> by,
      FloorOptions.Reading reading) {}

  @SheetFunction(
      name = "FLOOR_GREEKS",
      category = GuaranteeFunctions.CATEGORY,
      summary =
          "The reserve of a book of floors and its Greeks, by fund or index, ratchets included.",
      details = {
        "The result is `index, reserve, delta, gamma, vega, rho, theta`, the standard error of each"
            + " under `_se`, and `claims, fees, put_reserve, deterministic_reserve, booked_reserve`"
            + " as in `FLOOR_VALUE`, with a total. Policies with an exact closed form get it. The"
            + " others are simulated, as in `FLOOR_SIM`.",
        "If the fund moves by a share x, the reserve moves by `delta` x + `gamma` x²/2. A point of"
            + " volatility, or of every continuous rate, moves it by a hundredth of `vega` or"
            + " `rho`. `theta` is its change a year as the policies age by one step, with the same"
            + " accounts and curve. With `scenarios`, `vega` and `theta` are blank."
      },
      example = "=FLOOR_GREEKS" + FloorFunctions.EXAMPLE + "; fee=0.004; type=ratchet\", 1000)")
  static Work greeks(
      @Arg(name = "policies", help = FloorOptions.POLICIES) Range policies,
      @Arg(name = "mortality", help = FloorOptions.MORTALITY) Range mortality,
      @Arg(name = "assumptions", help = FloorOptions.HELP) FloorOptions assumptions,
      @Arg(name = "paths", byDefault = "10000", help = PathTables.PATHS) @Within(Span.COUNT)
          int paths,
      @Arg(name = "seed", byDefault = "1", help = PathTables.SEED) long seed,
      @Arg(name = "options", optional = true, help = "For example \"by=fund_name\".")
          HedgeOptions options,
      @Arg(name = "curve", optional = true, help = FloorOptions.CURVE) @Nullable Range curve,
      @Arg(name = "lapses", optional = true, help = FloorOptions.SEGMENT_LAPSES)
          @Nullable Range lapses,
      @Arg(name = "scenarios", optional = true, help = ScenarioArgument.HELP)
          @Nullable Range scenarios,
      @Arg(name = "segments", optional = true, help = FloorBookReader.SEGMENTS)
          @Nullable Range segments,
      Notes notes) {
    FloorBookReader read =
        new FloorBookReader(
            new FloorBookReader.Ranges(policies, mortality, curve, lapses, scenarios, segments),
            assumptions,
            options.reading(),
            Convention.CORRECTED,
            notes);
    Segments indices =
        new Segments(read.file.rows, columns(read.file.rows, options), "options, by");
    read.file.check(read.book, false);
    boolean byPolicy = options.output() == Output.POLICIES;
    List<Cell> labels =
        byPolicy
            ? read.file.ids
            : IntStream.range(0, indices.count()).mapToObj(indices::label).toList();
    BookGreeks greeks =
        new BookGreeks(
            read.book,
            new Sampling(read.book, paths, seed, true),
            labels.size(),
            byPolicy ? i -> i : indices::of);
    return execution -> {
      greeks.run(execution);
      Table table = table(greeks, byPolicy ? "policy" : "index", labels);
      return byPolicy || !indices.columns().isEmpty() ? table : FloorTables.totalOf(table);
    };
  }

  /** A column of numbers that is headed "index" numbers the rows of an export. */
  private static List<Cell> columns(Portfolio rows, HedgeOptions options) {
    if (options.output() != Output.INDICES) {
      return List.of();
    }
    Column usual =
        options.by().isEmpty() ? rows.records().find(Headers.FUND_INDEX).orElse(null) : null;
    return usual == null || IntStream.range(0, rows.size()).allMatch(usual::looksNumeric)
        ? options.by()
        : List.of(Cell.of(usual.header()));
  }

  private static Table table(BookGreeks greeks, String corner, List<Cell> labels) {
    Table.Builder table =
        Table.withRows(labels.size() + 1).cells(corner, row -> FloorTables.label(labels, row));
    Function<Bumps.Figure, String> name = figure -> figure.name().toLowerCase(Locale.ROOT);
    for (Bumps.Figure figure : BookGreeks.FIGURES) {
      double[] totals = greeks.totals(policy -> greeks.figure(figure, policy));
      table.optional(name.apply(figure), row -> greeks.gives(figure) ? totals[row] : Double.NaN);
    }
    for (Bumps.Figure figure : BookGreeks.FIGURES) {
      table.optional(
          name.apply(figure) + "_se",
          row -> greeks.gives(figure) ? greeks.standardError(figure, row) : Double.NaN);
    }
    IntToDoubleFunction reserve = policy -> greeks.figure(Bumps.Figure.RESERVE, policy);
    return table
        .stored("claims", greeks.totals(greeks::claims))
        .stored(
            "fees", greeks.totals(policy -> greeks.claims(policy) - reserve.applyAsDouble(policy)))
        .stored("put_reserve", greeks.totals(policy -> Math.max(0, reserve.applyAsDouble(policy))))
        .stored(
            "deterministic_reserve",
            greeks.totals(policy -> Math.max(0, greeks.deterministic(policy))))
        .stored(
            "booked_reserve",
            greeks.totals(
                policy ->
                    Math.max(
                        0, Math.max(reserve.applyAsDouble(policy), greeks.deterministic(policy)))))
        .build();
  }
}
