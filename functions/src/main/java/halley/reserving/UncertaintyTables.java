package halley.reserving;

import halley.reserving.TriangleReader.Labelled;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SampleTables;
import halley.sheet.Table;
import halley.simulation.Execution;
import halley.simulation.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Lays out the methods that measure a reserve's uncertainty. */
final class UncertaintyTables {
  private static final List<Double> PERCENTS = List.of(50.0, 75.0, 95.0, 99.5);

  private UncertaintyTables() {}

  static Table mack(Mack mack, Labelled claims, int periodsPerYear) {
    int count = claims.origins().size();
    return mack(
        mack.chainLadder(),
        claims,
        row -> row < count ? mack.of(row) : mack.total(),
        row ->
            row < count
                ? mack.over(periodsPerYear, row, row + 1)
                : mack.over(periodsPerYear, 0, count));
  }

  /** Lays out the reserves of a triangle that gives no sigma, with #N/A for their errors. */
  static Table mackWithoutErrors(ChainLadder fit, Labelled claims) {
    Triangle triangle = fit.triangle();
    IntToDoubleFunction error =
        row ->
            row < triangle.origins()
                    && (triangle.latest(row) == 0 || fit.cashFlows(row).length == 0)
                ? 0
                : Double.NaN;
    return mack(
        fit,
        claims,
        row -> new Mack.Uncertainty(error.applyAsDouble(row), error.applyAsDouble(row)),
        error);
  }

  private static Table mack(
      ChainLadder fit,
      Labelled claims,
      IntFunction<Mack.Uncertainty> error,
      IntToDoubleFunction yearError) {
    int count = claims.origins().size();
    List<Mack.Uncertainty> errors = IntStream.rangeClosed(0, count).mapToObj(error).toList();
    double[] oneYear = IntStream.rangeClosed(0, count).mapToDouble(yearError).toArray();
    double[] reserves = ReserveTables.reservesWithTotal(fit.triangle(), fit::reserve);
    return ReserveTables.reserves(claims, fit::reserve)
        .estimates("se", row -> errors.get(row).total())
        .estimates("process_se", row -> errors.get(row).process())
        .estimates("parameter_se", row -> errors.get(row).parameter())
        .cells(
            "cv",
            row ->
                reserves[row] == 0
                    ? Cell.BLANK
                    : Table.estimate(errors.get(row).total() / Math.abs(reserves[row])))
        .estimates("cdr_se", row -> oneYear[row])
        .build();
  }

  static Table factors(Mack mack, Labelled claims) {
    ChainLadder fit = mack.chainLadder();
    IntPredicate hasNoFactor =
        row -> row < fit.triangle().developments() - 1 && Double.isInfinite(fit.factor(row));
    return ReserveTables.factors(fit, claims)
        .cells("se", row -> hasNoFactor.test(row) ? Cell.BLANK : Cell.of(mack.factorError(row)))
        .cells("sigma", row -> hasNoFactor.test(row) ? Cell.BLANK : Cell.of(mack.sigma(row)))
        .build();
  }

  static Table residuals(Mack mack, Labelled claims) {
    List<Mack.Residual> residuals = mack.residuals();
    Triangle triangle = claims.triangle();
    int span = triangle.known(0) + triangle.periodsPast(0);
    return Table.withRows(residuals.size())
        .cells("origin", row -> claims.origins().get(residuals.get(row).origin()))
        .cells(
            "development", row -> claims.developments().get(residuals.get(row).development() + 1))
        .numbers(
            "calendar",
            row -> {
              int origin = residuals.get(row).origin();
              return span
                  - triangle.known(origin)
                  - triangle.periodsPast(origin)
                  + residuals.get(row).development()
                  + 2;
            })
        .numbers("fitted", row -> residuals.get(row).fitted())
        .numbers("residual", row -> residuals.get(row).value())
        .build();
  }

  static Table tests(Triangle triangle, Notes notes) {
    List<AssumptionCheck> tests =
        List.of(
            AssumptionCheck.calendarYears(triangle), AssumptionCheck.factorCorrelation(triangle));
    if (tests.stream().anyMatch(test -> Double.isNaN(test.statistic()))) {
      notes.add("#N/A marks a test that the triangle has too few differing ratios for");
    }
    String leftOut = Mentions.ratios(triangle, AssumptionCheck.leftOut(triangle));
    if (!leftOut.isEmpty()) {
      notes.add("the tests leave out the ratios whose denominator is not positive: " + leftOut);
    }
    return Table.withRows(tests.size())
        .cells("test", row -> Cell.of(row == 0 ? "calendar_year" : "factor_correlation"))
        .estimates("statistic", row -> tests.get(row).statistic())
        .estimates("expected", row -> tests.get(row).expected())
        .estimates("variance", row -> tests.get(row).variance())
        .estimates("lower", row -> tests.get(row).expected() - tests.get(row).reach())
        .estimates("upper", row -> tests.get(row).expected() + tests.get(row).reach())
        .estimates("p", row -> tests.get(row).pValue())
        .build();
  }

  static Table runOff(Mack mack, Notes notes) {
    double[] errors = mack.runOff();
    double[] flows = mack.chainLadder().cashFlows();
    if (flows.length > errors.length) {
      notes.add(
          "the tail is paid over several periods, but its uncertainty all counts in the first of"
              + " them, where this table ends");
    }
    return Table.withRows(errors.length)
        .numbers("period", row -> row + 1)
        .numbers("reserve", row -> Arrays.stream(flows).skip(row).sum())
        .numbers("cdr_se", row -> errors[row])
        .numbers(
            "remaining_se",
            row -> Math.sqrt(Arrays.stream(errors).skip(row).map(se -> se * se).sum()))
        .build();
  }

  static Table glm(Glm fit, Labelled claims) {
    int count = claims.origins().size();
    double[] errors =
        IntStream.rangeClosed(0, count)
            .mapToDouble(i -> i < count ? fit.error(i) : fit.totalError())
            .toArray();
    return ReserveTables.reserves(claims, fit::reserve).estimates("se", row -> errors[row]).build();
  }

  static Table bootstrap(Bootstrap.Replicates replicates, Labelled claims, Execution execution) {
    Sample[] samples = new Sample[claims.origins().size() + 1];
    execution.forEach(samples.length, row -> samples[row] = replicates.sample(row, PERCENTS));
    return SampleTables.describe(ReserveTables.origins(claims), List.of(samples)).build();
  }
}
