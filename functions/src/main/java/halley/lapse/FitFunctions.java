package halley.lapse;

import static java.util.Objects.requireNonNull;

import halley.numerics.ChiSquare;
import halley.numerics.DomainException;
import halley.numerics.Normal;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.internal.Span;
import halley.sheet.internal.UsedWith;
import halley.sheet.internal.Within;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import halley.sheet.read.internal.Headers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The worksheet functions that fit a lapse law, and that compare groups. */
final class FitFunctions {
  private FitFunctions() {}

  enum FitOutput {
    PARAMETERS,
    CURVE,
    LAWS
  }

  record FitOptions(
      @Arg(name = "output", byDefault = "parameters", help = "Which result to show.")
          FitOutput output,
      @Arg(name = "law", byDefault = "weibull", help = "The law of the time to lapse.")
          DurationLaw law,
      @Arg(
              name = "covariates",
              optional = true,
              help = "The headers of columns that stretch the time to lapse. By default none.")
          List<Cell> covariates,
      CovariateReader.Options terms,
      @Arg(name = "step", byDefault = "1", help = "The time between the rows of the curve.")
          @UsedWith("output=curve")
          @Within(Span.POSITIVE)
          double step,
      @Arg(
              name = "horizon",
              optional = true,
              help = "Where the curve ends. By default with the data.")
          @UsedWith("output=curve")
          @Within(Span.POSITIVE)
          @Nullable Double horizon,
      LapseDataOptions data,
      LapseDataOptions.Groups groups) {}

  @SheetFunction(
      name = "LAPSE_FIT",
      category = LapseFunctions.CATEGORY,
      summary = "A Weibull or other lapse law, fitted by maximum likelihood.",
      details = {
        "`data` is as for `LAPSE_KM`. The model is ln T = intercept + x'b + sigma W. The result is"
            + " `parameter, value, se` with the rows `shape` (1 / sigma; sigma for the lognormal"
            + " law), `scale` (exp(intercept)), `rate` (1 / scale, for the exponential law),"
            + " `intercept`, `sigma`, each covariate, `events`, `loglik` and `aic`. A positive"
            + " coefficient means later lapses. Only the exponential law uses durations of 0.",
        "`output=curve` gives `time, survival, rate`, where `rate` is the probability of lapsing in"
            + " the step that ends at that time, for covariates at their means. `output=laws` gives"
            + " `law, shape, scale, loglik, aic` for all four laws; the lowest `aic` fits best."
            + " Every result ends with `group` if the data have one."
      },
      example = "=LAPSE_FIT({1,1;2,0;2.5,1;3,1;5,0})")
  static Table fit(
      @Arg(name = "data", help = LapseFunctions.DATA_HELP) Range data,
      @Arg(name = "options", optional = true, help = "For example \"law=lognormal\".")
          FitOptions options,
      Notes notes) {
    LapseReader reader = new LapseReader(data, options.data(), false, notes);
    CovariateReader covariates =
        new CovariateReader(
            reader, CovariateReader.named(reader, options.covariates()), options.terms());
    boolean takesZero =
        options.law() == DurationLaw.EXPONENTIAL && options.output() != FitOutput.LAWS;
    GroupReader groups = new GroupReader(reader);
    // A column called group is no longer one once it is a covariate.
    if (options.groups().column() != null
        || options.covariates().stream().noneMatch(Headers.GROUP::matches)
        || options.groups().split() != null) {
      groups.by(options.groups());
    }
    GroupReader.Data read =
        groups
            .keeping(
                (record, duration) ->
                    duration == 0 && !takesZero
                        ? "for a duration of 0, to which the law gives no chance"
                        : covariates.objection(record))
            .read();
    return read.stack(
        (group, observations) -> {
          Covariates terms = covariates.read(requireNonNull(read.records().get(group)));
          Consumer<String> remark = text -> notes.add(read.about(group, text));
          if (options.output() == FitOutput.LAWS) {
            return laws(observations, terms, remark);
          }
          DurationFit fit = DurationFit.fit(observations, options.law(), terms);
          CovariateReader.remarks(fit.coefficients()).forEach(remark);
          return options.output() == FitOutput.CURVE
              ? curve(fit, observations, options)
              : parameters(fit, observations, options.law());
        },
        notes);
  }

  private static Table parameters(DurationFit fit, Observations observations, DurationLaw law) {
    Coefficient scale = fit.scale();
    List<Coefficient> terms = new ArrayList<>(List.of(fit.shape(), scale));
    if (law == DurationLaw.EXPONENTIAL) {
      terms.add(
          new Coefficient(
              "rate", 1 / scale.value(), fit.intercept().standardError() / scale.value()));
    }
    terms.addAll(List.of(fit.intercept(), fit.sigma()));
    terms.addAll(fit.coefficients());
    List<List<Cell>> rows = new ArrayList<>();
    terms.forEach(
        term ->
            rows.add(
                List.of(
                    Cell.of(term.name()),
                    Table.estimate(term.value()),
                    Table.estimate(term.standardError()))));
    rows.add(List.of(Cell.of("events"), Cell.of(observations.events())));
    rows.add(List.of(Cell.of("loglik"), Cell.of(fit.logLikelihood())));
    rows.add(List.of(Cell.of("aic"), Cell.of(fit.aic())));
    return Table.ofRows(List.of("parameter", "value", "se"), rows).build();
  }

  private static Table curve(DurationFit fit, Observations observations, FitOptions options) {
    if (fit.coefficients().stream().anyMatch(term -> Double.isInfinite(term.value()))) {
      throw new DomainException("data", "a coefficient is infinite, so there is no curve");
    }
    double step = options.step();
    double end =
        options.horizon() == null
            ? Arrays.stream(observations.durations, 0, observations.size).max().orElseThrow()
            : options.horizon();
    double[] times = Periods.ends(end, step);
    return Table.withRows(times.length)
        .numbers("time", row -> times[row])
        .numbers("survival", row -> StrictMath.exp(fit.logSurvival(times[row])))
        .numbers(
            "rate",
            row ->
                -StrictMath.expm1(
                    fit.logSurvival(times[row]) - fit.logSurvival(row == 0 ? 0 : times[row - 1])))
        .build();
  }

  private static Table laws(Observations observations, Covariates terms, Consumer<String> remark) {
    List<List<Cell>> rows = new ArrayList<>();
    for (DurationLaw law : DurationLaw.values()) {
      Cell name = Cell.of(law.name().toLowerCase(Locale.ROOT));
      try {
        DurationFit fit = DurationFit.fit(observations, law, terms);
        CovariateReader.remarks(fit.coefficients()).forEach(remark);
        rows.add(
            List.of(
                name,
                Cell.of(fit.shape().value()),
                Table.estimate(fit.scale().value()),
                Cell.of(fit.logLikelihood()),
                Cell.of(fit.aic())));
      } catch (DomainException e) {
        if (law == DurationLaw.EXPONENTIAL) {
          throw e;
        }
        remark.accept(name.display() + ": " + e.problem());
        rows.add(List.of(name, CellError.NA, CellError.NA, CellError.NA, CellError.NA));
      }
    }
    return Table.ofRows(List.of("law", "shape", "scale", "loglik", "aic"), rows).build();
  }

  enum TestOutput {
    TESTS,
    GROUPS
  }

  record TestOptions(
      @Arg(name = "output", byDefault = "tests", help = "Which result to show.") TestOutput output,
      LapseDataOptions.Groups groups,
      LapseDataOptions data) {}

  @SheetFunction(
      name = "LAPSE_TEST",
      category = LapseFunctions.CATEGORY,
      summary = "Tests whether groups of policies, or old and recent issues, lapse alike.",
      details = {
        "`data` is as for `LAPSE_KM`, with a group. The result is `test, statistic, df, p,"
            + " chi_square`. A small `p` says that the groups differ. `logrank` and `peto`, which"
            + " stresses early lapses, compare the groups duration by duration. `wald` and"
            + " `likelihood_ratio` compare constant hazards, so they also react when one group is"
            + " merely younger.",
        "Each statistic is its chi-square, except that Wald's for two groups is the signed root z,"
            + " positive if the first group lapses more. `output=groups` gives `group, policies,"
            + " events, expected, exposure, hazard`, where `expected` is the log-rank test's."
      },
      example =
          "=LAPSE_TEST({\"duration\",\"event\",\"group\";1,1,\"a\";2,1,\"a\";4,0,\"a\";3,1,\"b\";5,1,\"b\";6,0,\"b\"})")
  static Table test(
      @Arg(name = "data", help = LapseFunctions.DATA_HELP) Range data,
      @Arg(
              name = "options",
              optional = true,
              help = "For example \"group=channel\" or \"split=2020; as_of=2025-12-31\".")
          TestOptions options,
      Notes notes) {
    LapseReader reader = new LapseReader(data, options.data(), false, notes);
    GroupReader groups = new GroupReader(reader).by(options.groups());
    GroupReader.Data read = (reader.isThesis() ? groups.inCompletedUnits() : groups).read();
    if (!read.grouped()) {
      throw SheetException.wrongInput(
          data.name()
              + ": has no column group; name one with the option group, or give split"
              + reader.records.remedy(Headers.GROUP));
    }
    List<Observations> sets = List.copyOf(read.groups().values());
    Comparison comparison = Comparison.of(sets);
    if (options.output() == TestOutput.TESTS) {
      return tests(comparison, sets.size() == 2, reader.isThesis(), notes);
    }
    List<Label> labels = List.copyOf(read.groups().keySet());
    double[] expected = comparison.expected();
    return Table.withRows(sets.size())
        .cells("group", row -> labels.get(row).cell())
        .numbers(
            "policies",
            row -> IntStream.range(0, sets.get(row).size).mapToDouble(sets.get(row)::count).sum())
        .numbers("events", row -> sets.get(row).events())
        .numbers("expected", row -> expected[row])
        .numbers("exposure", row -> sets.get(row).exposure())
        .estimates("hazard", row -> sets.get(row).events() / sets.get(row).exposure())
        .build();
  }

  private static Table tests(Comparison comparison, boolean two, boolean thesis, Notes notes) {
    ChiSquare wald = comparison.wald();
    ChiSquare logRank = comparison.logRank();
    double statistic =
        two
            ? Math.copySign(
                Math.sqrt(wald.statistic()), comparison.logRate(0) - comparison.logRate(1))
            : wald.statistic();
    List<Cell> waldRow = line("wald", statistic, wald, wald.p());
    if (Double.isNaN(statistic)) {
      notes.add("Wald's test needs a lapse, and time at risk, in every group");
    } else if (thesis && two) {
      notes.add("Wald's statistic and p are the study's, which are wrong; chi_square is right");
      waldRow =
          line(
              "wald",
              comparison.thesisStatistic(),
              wald,
              2 * Normal.cdf(comparison.thesisStatistic()));
    }
    if (logRank.degrees() < wald.degrees()) {
      notes.add(
          "some groups are never at risk when others lapse, so the rank tests cannot compare them"
              + " all");
    }
    return Table.ofRows(
            List.of("test", "statistic", "df", "p", "chi_square"),
            List.of(
                line("logrank", logRank),
                waldRow,
                line("likelihood_ratio", comparison.likelihoodRatio()),
                line("peto", comparison.peto())))
        .build();
  }

  private static List<Cell> line(String name, ChiSquare test) {
    return line(name, test.statistic(), test, test.p());
  }

  private static List<Cell> line(String name, double statistic, ChiSquare test, double p) {
    return List.of(
        Cell.of(name),
        Table.estimate(statistic),
        Cell.of(test.degrees()),
        Table.estimate(p),
        Table.estimate(test.statistic()));
  }
}
