package halley.dfa;

import halley.reserving.TriangleArgument;
import halley.sheet.Arg;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.PathTables;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.Work;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.Range;
import halley.simulation.Execution;
import halley.simulation.Limits;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The worksheet functions of the dynamic financial analysis. */
final class DfaFunctions {
  static final String CATEGORY = "Company models";

  private static final String TRIANGLE =
      "Cumulative paid claims, one year of origin a row. For several lines, one triangle below"
          + " another, each under its line's name.";
  private static final String EXAMPLE =
      "\"business=motor; contracts=20000; frequency=0.08; claim_mu=8; claim_sigma=1; loading=0.3;"
          + " admin_cost=0.2; triangle_unit=10000; investments=9000000; own_funds=3000000;"
          + " bond_weight=0.7; equity_weight=0.3; curve=3%; rate_vol=0.008; equity_vol=0.2;"
          + " equity_premium=0.04; tax=0.3; payout=0.5; years=3\","
          + " {420,660,770;470,700,\"\";490,\"\",\"\"}";

  private DfaFunctions() {}

  enum Output {
    INDICATORS,
    ACCOUNTS,
    ASSETS,
    LINES,
    OWN_FUNDS,
    COVERAGE,
    RESULT,
    PATHS,
    RETURNS,
    CHECKS,
    RATIOS
  }

  record RunOptions(
      @Arg(name = "output", byDefault = "indicators", help = "Which result to show.") Output output,
      TriangleArgument layout) {}

  /** What an output needs of each path, what it needs the mean of, and how it is laid out. */
  private record View(
      Collection<Figure> kept,
      Collection<Figure> averaged,
      BiFunction<DfaPaths, Execution, Grid> layout) {
    static View of(YearlyTables columns) {
      return new View(columns.kept(), columns.averaged(), columns::byYear);
    }
  }

  @SheetFunction(
      name = "DFA_RUN",
      category = CATEGORY,
      summary = "A non-life insurer's results, solvency and probability of ruin, year by year.",
      details = {
        "The result is `year, result, result_se, margin, own_funds, own_funds_se, own_funds_p0.5,"
            + " coverage, coverage_se, coverage_p0.5, loss, loss_se, ruin, ruin_se, uncovered,"
            + " uncovered_se`. Amounts are means over the paths. `loss` is the probability of a"
            + " loss in that year, `ruin` that own funds have been below 0 by then, and `uncovered`"
            + " that they are below the margin.",
        "`output=ratios` gives `year, loss_ratio, combined_ratio, net_loss_ratio,"
            + " net_combined_ratio`, each followed by its standard error. The loss ratio is the"
            + " year's charge for claims, changes in past years' included, over its premiums; the"
            + " combined ratio adds expenses. Net is after both treaties.",
        "`output=accounts` gives the means of `premiums, expenses, claims, reinsurance, technical,"
            + " income, fees, tax, result, dividend, paid, investments, provisions,"
            + " ceded_provisions, own_funds` by `year`, from 0. `lines` gives the insurance"
            + " accounts and the margin by `line` and `year`. `assets` gives each class's weight"
            + " and return, then `portfolio_return, inflation, short_rate`.",
        "`output=own_funds`, `coverage` and `result` give `year, mean, sd, se` and percentiles, and"
            + " `paths` each path's own funds. `returns` gives `asset, mean` and the covariances of"
            + " a year's returns, for MARKOWITZ_FRONTIER.",
        "`output=checks` gives `year, gap, overdrawn, new_claims, new_claims_se, expected_claims`:"
            + " the largest imbalance of any path's balance sheet, the share of paths with no"
            + " investments left, and the simulated claims beside their exact mean."
      },
      example = "=DFA_RUN(" + EXAMPLE + ", 2000)")
  static Work run(
      @Arg(name = "assumptions", help = DfaOptions.HELP) DfaOptions assumptions,
      @Arg(name = "triangle", help = TRIANGLE) Range triangle,
      @Arg(name = "paths", byDefault = "10000", help = PathTables.PATHS) @Within(Span.COUNT)
          int paths,
      @Arg(name = "seed", byDefault = "1", help = PathTables.SEED) long seed,
      @Arg(name = "options", optional = true, help = "For example \"output=accounts\".")
          RunOptions options,
      Notes notes) {
    DfaModel model =
        assumptions.model(assumptions.opening(triangle, options.layout(), null, notes), notes);
    View view = view(options.output(), model);
    model.checkSize(paths, view.kept().size());
    if (options.output() == Output.PATHS) {
      Limits.checkResult("paths", paths, model.years() + 1, "; output=own_funds returns less");
    }
    return execution ->
        view.layout()
            .apply(
                model.simulate(
                    paths, seed, Set.copyOf(view.kept()), Set.copyOf(view.averaged()), execution),
                execution);
  }

  private static View view(Output output, DfaModel model) {
    List<Figure> none = List.of();
    List<Figure> all = List.of(Figure.values());
    return switch (output) {
      case INDICATORS -> View.of(IndicatorTables.VIEW);
      case RATIOS -> View.of(RatioTables.VIEW);
      case ACCOUNTS -> new View(none, all, (paths, execution) -> DfaTables.accounts(paths));
      case ASSETS -> new View(none, all, (paths, execution) -> DfaTables.assets(paths));
      case LINES ->
          new View(
              none,
              DfaTables.BY_LINE,
              (paths, execution) -> DfaTables.lines(paths, model.company()));
      case OWN_FUNDS, COVERAGE, RESULT -> {
        Figure figure = Figure.valueOf(output.name());
        yield new View(
            List.of(figure),
            none,
            (paths, execution) -> DfaTables.distribution(paths, figure, execution));
      }
      case PATHS ->
          new View(
              List.of(Figure.OWN_FUNDS),
              none,
              (paths, execution) ->
                  Grid.ofColumns(
                      IntStream.rangeClosed(0, paths.years())
                          .mapToObj(year -> paths.values(Figure.OWN_FUNDS, year))
                          .toArray(double[][]::new)));
      case RETURNS ->
          new View(DfaTables.RETURNS, none, (paths, execution) -> DfaTables.returns(paths));
      case CHECKS ->
          new View(DfaTables.CHECKED, none, (paths, execution) -> DfaTables.checks(paths, model));
    };
  }

  record SweepOptions(
      @Arg(
              name = "indicator",
              byDefault = "ruin",
              help =
                  "A column of `DFA_RUN`'s indicators or ratios to show for every year, or `all`"
                      + " for every indicator in one year.")
          String indicator,
      @Arg(
              name = "year",
              optional = true,
              help = "With `indicator=all`, the year to show. By default the last.")
          @Within(Span.COUNT)
          @Nullable Integer year,
      @Arg(
              name = "line",
              optional = true,
              help = "The one line of business to vary. By default all.")
          @Nullable String line,
      TriangleArgument layout) {}

  @SheetFunction(
      name = "DFA_SWEEP",
      category = CATEGORY,
      summary =
          "An indicator of DFA_RUN for each value of an assumption, all on the same random"
              + " numbers.",
      details = {
        "The result has a column for the assumption, then `year_1, year_2` and so on, then `se_1,"
            + " se_2` and so on where the indicator has a standard error. With `indicator=all` it"
            + " has the columns of `DFA_RUN` instead, and swept own funds are headed"
            + " `opening_own_funds`.",
        "The opening balance sheet stays balanced. `investments` follow `own_funds`, and pay for a"
            + " change of `cession`; own funds take a change in investments or in provisions. A"
            + " blank `past_inflation` keeps its unswept value.",
        "A change of one weight is made"
            + " up by the others, in proportion. Several names vary together, with a column of"
            + " `values` for each; `weights` stands for all four, and takes the result of"
            + " MARKOWITZ_FRONTIER as it is."
      },
      example = "=DFA_SWEEP(" + EXAMPLE + ", \"own_funds\", {500000;1000000;2000000}, 2000)")
  static Work sweep(
      @Arg(name = "assumptions", help = DfaOptions.HELP) DfaOptions assumptions,
      @Arg(name = "triangle", help = TRIANGLE) Range triangle,
      @Arg(name = "name", help = "The assumption to vary, or several.") Range name,
      @Arg(name = "values", help = "The values to try.") Range values,
      @Arg(name = "paths", byDefault = "10000", help = PathTables.PATHS) @Within(Span.COUNT)
          int paths,
      @Arg(name = "seed", byDefault = "1", help = PathTables.SEED) long seed,
      @Arg(name = "options", optional = true, help = "For example \"indicator=coverage\".")
          SweepOptions options,
      Notes notes) {
    SweepReader sweep = new SweepReader(assumptions, name, values, options.line(), notes);
    SweepBalanceReader companies =
        new SweepBalanceReader(assumptions, sweep, triangle, options.layout(), notes);
    List<DfaModel> models = IntStream.range(0, sweep.size()).mapToObj(companies::model).toList();
    YearlyTables view = SweepTables.view(options.indicator());
    Function<List<double[][]>, Table> layout =
        SweepTables.layout(
            sweep,
            options.indicator(),
            options.year(),
            models.stream().mapToInt(DfaModel::years).summaryStatistics());
    models.forEach(model -> model.checkSize(paths, view.kept().size()));
    Limits.checkSimulation(paths, models.stream().mapToLong(DfaModel::steps).sum());
    return execution ->
        layout.apply(
            models.stream()
                .map(
                    model ->
                        view.compute(
                            model.simulate(
                                paths,
                                seed,
                                view.kept(),
                                view.averaged(),
                                execution.part(1.0 / models.size())),
                            execution.part(0)))
                .toList());
  }
}
