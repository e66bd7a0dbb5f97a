package halley.reserving;

import halley.numerics.Decimals;
import halley.reserving.TriangleReader.Labelled;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.Words;
import halley.sheet.Work;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.Range;
import halley.simulation.Limits;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The worksheet functions that measure a reserve's uncertainty. */
final class UncertaintyFunctions {
  private static final String SMALL =
      "{520,830,970,1030;610,910,1100,\"\";580,970,\"\",\"\";700,\"\",\"\",\"\"}";

  private UncertaintyFunctions() {}

  enum MackOutput {
    ORIGINS,
    FACTORS,
    RESIDUALS,
    TESTS,
    RUNOFF
  }

  record MackOptions(
      @Arg(name = "output", byDefault = "origins", help = "Which result to show.")
          MackOutput output,
      @Arg(
              name = "sigma",
              byDefault = "mack",
              help =
                  "How sigma is extrapolated where there is one ratio. `loglinear` gives way to"
                      + " Mack's rule if its slope is not significant.")
          SigmaRule sigma,
      @Arg(
              name = "tail_sigma",
              optional = true,
              help = "The tail's sigma. By default read off the trend of the others.")
          @Within(value = Span.NOT_NEGATIVE, max = 1e15)
          @Nullable Double tailSigma,
      @Arg(
              name = "tail_se",
              optional = true,
              help =
                  "The tail factor's standard error. By default read off the trend of the others.")
          @Within(value = Span.NOT_NEGATIVE, max = 1e15)
          @Nullable Double tailError,
      FactorOptions factors,
      TriangleOptions layout,
      @Arg(name = "periods_per_year", optional = true, help = FrequencyReader.HELP)
          @Within(Span.COUNT)
          @Nullable Integer periodsPerYear) {}

  @SheetFunction(
      name = "RESERVE_MACK",
      category = ReservingFunctions.CATEGORY,
      summary =
          "Chain ladder reserves with Mack's standard errors and the one-year error of Merz and"
              + " Wüthrich.",
      details = {
        "The result is `origin, latest, ultimate, reserve, se, process_se, parameter_se, cv,"
            + " cdr_se`, with a total. `cdr_se` is the standard error of the claims development"
            + " result over the next year. `cv` is blank where the reserve is 0.",
        "`output=factors` gives `development, factor, to_ultimate, se, sigma`. `residuals` gives"
            + " `origin, development, calendar, fitted, residual`, in sigmas, with diagonals"
            + " numbered from 1. `runoff` gives `period, reserve, cdr_se, remaining_se`, with the"
            + " reserve and error at the start of each period.",
        "`output=tests` gives `test, statistic, expected, variance, lower, upper, p` for"
            + " `calendar_year` and `factor_correlation`. Mack doubts the chain ladder outside"
            + " `lower` to `upper`, which span 95% and 50%."
      },
      example = "=RESERVE_MACK(" + SMALL + ")")
  static Table mack(
      @Arg(name = "triangle", help = ReservingFunctions.TRIANGLE) Range triangle,
      @Arg(
              name = "options",
              optional = true,
              help = "For example \"sigma=loglinear; output=runoff\".")
          MackOptions options,
      Notes notes) {
    Labelled claims = TriangleReader.read(triangle, options.layout(), notes);
    if (options.output() == MackOutput.TESTS) {
      return UncertaintyTables.tests(claims.triangle(), notes);
    }
    ChainLadder fit = options.factors().fit(claims.triangle());
    if (options.output() == MackOutput.ORIGINS && LinkVariances.areUnknown(fit)) {
      notes.addAll(fit.notes());
      notes.add("the errors are #N/A: " + LinkVariances.NO_SIGMA);
      return UncertaintyTables.mackWithoutErrors(fit, claims);
    }
    Mack mack =
        Mack.fit(
            fit,
            options.sigma(),
            Objects.requireNonNullElse(options.tailSigma(), Double.NaN),
            Objects.requireNonNullElse(options.tailError(), Double.NaN));
    notes.addAll(mack.notes());
    return switch (options.output()) {
      case FACTORS -> UncertaintyTables.factors(mack, claims);
      case RESIDUALS -> UncertaintyTables.residuals(mack, claims);
      case RUNOFF -> UncertaintyTables.runOff(mack, notes);
      default ->
          UncertaintyTables.mack(
              mack,
              claims,
              FrequencyReader.forOneYear(claims, options.periodsPerYear(), "cdr_se", notes));
    };
  }

  enum GlmOutput {
    ORIGINS,
    DISPERSION
  }

  record GlmOptions(
      @Arg(
              name = "model",
              byDefault = "poisson",
              help =
                  "The law of the increments. Over-dispersed Poisson gives the chain ladder's"
                      + " reserves.")
          GlmModel model,
      @Arg(
              name = "output",
              byDefault = "origins",
              help =
                  "The table, or the dispersion alone: for the lognormal, the variance of the"
                      + " logarithm.")
          GlmOutput output,
      TriangleOptions layout) {}

  @SheetFunction(
      name = "RESERVE_GLM",
      category = ReservingFunctions.CATEGORY,
      summary =
          "Reserves and prediction errors from a Poisson, gamma or lognormal model of the"
              + " increments.",
      details = "The result is `origin, latest, ultimate, reserve, se`, with a total.",
      example = "=RESERVE_GLM(" + SMALL + ", \"model=gamma\")")
  static Grid glm(
      @Arg(name = "triangle", help = ReservingFunctions.TRIANGLE) Range triangle,
      @Arg(name = "options", optional = true, help = "For example \"model=gamma\".")
          GlmOptions options,
      Notes notes) {
    Labelled claims = TriangleReader.read(triangle, options.layout(), notes);
    Glm fit = Glm.fit(claims.triangle(), options.model());
    notes.addAll(fit.notes());
    return options.output() == GlmOutput.ORIGINS
        ? UncertaintyTables.glm(fit, claims)
        : Grid.of(Table.estimate(fit.dispersion()));
  }

  /** Copies the totals, so that the cache does not hold every origin's paths behind one column. */
  private static Grid totals(Bootstrap.Replicates replicates, int origins, int paths) {
    double[] totals =
        IntStream.range(0, paths).mapToDouble(path -> replicates.reserve(origins, path)).toArray();
    return Grid.view(paths, 1, (path, column) -> Cell.of(totals[path]));
  }

  enum BootstrapOutput {
    SUMMARY,
    PATHS,
    ORIGIN_PATHS
  }

  enum Convention {
    STANDARD,
    THESIS
  }

  record BootstrapOptions(
      @Arg(
              name = "output",
              byDefault = "summary",
              help = "The distribution by origin, each path's total, or each path by origin.")
          BootstrapOutput output,
      @Arg(
              name = "horizon",
              byDefault = "ultimate",
              help =
                  "All future payments, or the next year's plus the reserve that would then be"
                      + " set.")
          Horizon horizon,
      @Arg(
              name = "convention",
              byDefault = "standard",
              help =
                  "`thesis` draws raw residuals and no process error, as the study does, which"
                      + " understates the risk.")
          Convention convention,
      TriangleOptions layout,
      @Arg(name = "periods_per_year", optional = true, help = FrequencyReader.HELP)
          @Within(Span.COUNT)
          @Nullable Integer periodsPerYear) {}

  @SheetFunction(
      name = "RESERVE_BOOTSTRAP",
      category = ReservingFunctions.CATEGORY,
      summary =
          "The distribution of the reserve, by the over-dispersed Poisson bootstrap with process"
              + " error.",
      details =
          "The result is `origin, mean, sd, se, p50, p75, p95, p99.5`, with a total; `se` is the"
              + " sampling error of the mean. `output=paths` gives one bare column of totals, ready"
              + " for RISK_MEASURES, and `origin_paths` a column for each origin.",
      example = "=RESERVE_BOOTSTRAP(" + SMALL + ", 2000)")
  static Work bootstrap(
      @Arg(name = "triangle", help = ReservingFunctions.TRIANGLE) Range triangle,
      @Arg(name = "paths", byDefault = "10000", help = "The number of replicates.")
          @Within(Span.COUNT)
          int paths,
      @Arg(
              name = "seed",
              byDefault = "1",
              help = "Any whole number; another seed gives other replicates.")
          long seed,
      @Arg(name = "options", optional = true, help = "For example \"horizon=one_year\".")
          BootstrapOptions options,
      Notes notes) {
    Labelled claims = TriangleReader.read(triangle, options.layout(), notes);
    Bootstrap model =
        options.convention() == Convention.THESIS
            ? Bootstrap.ofEstimationOnly(claims.triangle())
            : Bootstrap.of(claims.triangle());
    int origins = claims.origins().size();
    model.checkSize(paths);
    if (options.output() != BootstrapOutput.SUMMARY) {
      Limits.checkResult(
          "paths",
          paths,
          options.output() == BootstrapOutput.PATHS ? 1 : origins,
          "; output=summary returns less");
    }
    notes.addAll(model.notes());
    int periods =
        options.horizon() == Horizon.ONE_YEAR
            ? FrequencyReader.forOneYear(
                claims, options.periodsPerYear(), "horizon=one_year", notes)
            : 1;
    return execution -> {
      Bootstrap.Replicates replicates =
          model.simulate(options.horizon(), periods, paths, seed, execution);
      noteReplicates(replicates, claims.triangle(), paths, notes);
      return switch (options.output()) {
        case SUMMARY -> UncertaintyTables.bootstrap(replicates, claims, execution);
        case PATHS -> totals(replicates, origins, paths);
        case ORIGIN_PATHS ->
            Grid.view(paths, origins, (path, origin) -> Cell.of(replicates.reserve(origin, path)));
      };
    };
  }

  private static void noteReplicates(
      Bootstrap.Replicates replicates, Triangle triangle, int paths, Notes notes) {
    if (replicates.degenerate() > 0) {
      notes.add(
          Words.count(replicates.degenerate(), "degenerate replicate")
              + " drawn again (a column sum under a quarter of its fit), for development "
              + Mentions.links(triangle, replicates::degeneratedAt));
    }
    long negative = replicates.negative(triangle.origins());
    if (negative > 0) {
      notes.add(
          "the total reserve is negative on %s of the %s, which are kept as they are; origins with negative paths: %s"
              .formatted(
                  Decimals.grouped((double) negative),
                  Words.count(paths, "path"),
                  Mentions.origins(triangle, i -> replicates.negative(i) > 0)));
    }
  }
}
