package halley.scenarios;

import halley.numerics.ChiSquare;
import halley.numerics.DomainException;
import halley.numerics.Regression;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.ParameterTables;
import halley.sheet.SheetException;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.internal.Span;
import halley.sheet.internal.UsedWith;
import halley.sheet.internal.Within;
import halley.sheet.read.History;
import halley.sheet.read.Range;
import halley.sheet.read.internal.Headers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The worksheet function that tests a series. */
final class SeriesFunctions {
  private static final int USUAL_LAGS = 10;
  private static final int MOST_LAGS = 100;
  private static final double LEVEL = 0.05;

  private SeriesFunctions() {}

  enum Output {
    TESTS,
    SUMMARY,
    CORRELOGRAM,
    REGRESSION
  }

  enum Transform {
    NONE,
    DIFFERENCE,
    LOG_RETURN
  }

  record TestOptions(
      @Arg(name = "output", byDefault = "tests", help = "Which result to show.") Output output,
      @Arg(
              name = "transform",
              byDefault = "none",
              help = "Test the series, its changes, or the changes of its logarithm.")
          Transform transform,
      @Arg(
              name = "lags",
              optional = true,
              help =
                  "The lagged changes in Dickey and Fuller's regression. By default Schwarz's"
                      + " criterion picks them.")
          @Within(Span.NOT_NEGATIVE)
          @Nullable Integer lags,
      @Arg(
              name = "terms",
              byDefault = "constant",
              help = "Which of those regressions `output=regression` shows.")
          @UsedWith("output=regression")
          DickeyFuller.Terms terms,
      @Arg(
              name = "max_lag",
              optional = true,
              help =
                  "The last autocorrelation in the correlogram and in Ljung and Box's test. By"
                      + " default 10.")
          @Within(Span.COUNT)
          @Nullable Integer maxLag,
      History.Options series) {

    Optional<DickeyFuller> test(double[] values, DickeyFuller.Terms kind) {
      if (lags != null && (lags < 0 || lags > MOST_LAGS)) {
        throw new DomainException("lags", "must be from 0 to " + MOST_LAGS + ", but is " + lags);
      }
      return lags == null ? DickeyFuller.of(values, kind) : DickeyFuller.of(values, kind, lags);
    }
  }

  @SheetFunction(
      name = "SERIES_TESTS",
      category = ScenarioFunctions.CATEGORY,
      summary = "Tests a series for normality, for a unit root and for autocorrelation.",
      details = {
        "The result is `test, statistic, p, critical, lags`, where `critical` is the 5% point. A"
            + " small `p` rejects normality in `jarque_bera`, a unit root in `adf_trend`,"
            + " `adf_constant` and `adf_none`, and independence in `ljung_box`. `durbin_watson` is"
            + " near 2 for independent values.",
        "`output=summary` gives `parameter, value, se` with the rows `count, mean, median, min,"
            + " max, sd, skewness, kurtosis`; the last two are not corrected for the sample as"
            + " Excel's are, and a normal kurtosis is 3. `output=correlogram` gives `lag,"
            + " autocorrelation, ljung_box, p`. `output=regression` gives `term, value, se, t` for"
            + " a Dickey-Fuller regression, then its statistics."
      },
      example = "=SERIES_TESTS({3;3.4;3.6;3.5;3.2;2.9;2.8;3.1;3.3;3.4;3.1;3}, \"lags=1\")")
  static Table tests(
      @Arg(name = "series", help = "Values, oldest first or with their dates beside them.")
          Range series,
      @Arg(name = "options", optional = true, help = "For example \"transform=log_return\".")
          TestOptions options,
      Notes notes) {
    History history = History.read(series, Headers.SERIES, options.series(), notes);
    double[] values =
        transformed(
            options.transform() == Transform.LOG_RETURN ? history.positive("") : history,
            options.transform(),
            notes);
    SeriesShape shape = new SeriesShape(values);
    int lags =
        Math.min(
            Math.min(MOST_LAGS, shape.longestLag()),
            Objects.requireNonNullElse(options.maxLag(), USUAL_LAGS));
    return switch (options.output()) {
      case TESTS -> tests(values, shape, lags, options, notes);
      case SUMMARY -> ParameterTables.of(shape.summary());
      case CORRELOGRAM -> {
        List<ChiSquare> tests = IntStream.rangeClosed(1, lags).mapToObj(shape::ljungBox).toList();
        yield Table.withRows(lags)
            .numbers("lag", row -> row + 1.0)
            .numbers("autocorrelation", row -> shape.autocorrelation(row + 1))
            .numbers("ljung_box", row -> tests.get(row).statistic())
            .numbers("p", row -> tests.get(row).p())
            .build();
      }
      case REGRESSION ->
          regression(
              options
                  .test(values, options.terms())
                  .orElseThrow(
                      () ->
                          SheetException.outOfDomain(
                              "series: is too short or too regular for this regression")));
    };
  }

  private static double[] transformed(History history, Transform transform, Notes notes) {
    double[] values = history.withGaps(notes);
    return transform == Transform.NONE
        ? values
        : IntStream.range(1, values.length)
            .mapToDouble(
                t ->
                    transform == Transform.DIFFERENCE
                        ? values[t] - values[t - 1]
                        : StrictMath.log(values[t] / values[t - 1]))
            .toArray();
  }

  private static Table tests(
      double[] values, SeriesShape shape, int lags, TestOptions options, Notes notes) {
    List<List<Cell>> rows = new ArrayList<>();
    ChiSquare normality = shape.jarqueBera();
    rows.add(row("jarque_bera", normality.statistic(), normality.p(), normality.critical(LEVEL)));
    for (DickeyFuller.Terms terms : DickeyFuller.Terms.values()) {
      String name = "adf_" + terms.name().toLowerCase(Locale.ROOT);
      Optional<DickeyFuller> test = options.test(values, terms);
      if (test.isEmpty()) {
        notes.add("the series is too short or too regular for " + name);
      }
      rows.add(
          test.map(root -> row(name, root.statistic(), root.p(), root.critical(), root.lags()))
              .orElse(row(name, Double.NaN, Double.NaN)));
    }
    rows.add(row("durbin_watson", shape.durbinWatson()));
    ChiSquare memory = shape.ljungBox(lags);
    rows.add(row("ljung_box", memory.statistic(), memory.p(), memory.critical(LEVEL), lags));
    return Table.ofRows(List.of("test", "statistic", "p", "critical", "lags"), rows).build();
  }

  private static List<Cell> row(String name, double... figures) {
    return Stream.concat(Stream.of(Cell.of(name)), Arrays.stream(figures).mapToObj(Table::estimate))
        .toList();
  }

  private static Table regression(DickeyFuller test) {
    Regression fit = test.regression();
    Regression.Goodness goodness = fit.goodness();
    List<List<Cell>> rows = new ArrayList<>();
    for (String name : test.names()) {
      int k = rows.size();
      rows.add(
          row(
              name,
              fit.coefficient(k),
              fit.standardError(k),
              fit.coefficient(k) / fit.standardError(k)));
    }
    if (test.terms() != DickeyFuller.Terms.NONE) {
      rows.addAll(
          List.of(
              row("r2", goodness.r2()),
              row("adjusted_r2", goodness.adjustedR2()),
              row("f", goodness.f())));
    }
    rows.addAll(
        List.of(
            row("loglik", goodness.logLikelihood()),
            row("akaike", goodness.akaike()),
            row("schwarz", goodness.schwarz()),
            row("hannan_quinn", goodness.hannanQuinn()),
            row("durbin_watson", fit.durbinWatson()),
            row("rows", fit.size())));
    return Table.ofRows(List.of("term", "value", "se", "t"), rows).build();
  }
}
