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
import java.util.stream.IntStream;

/** Lays out the methods that measure a reserve's uncertainty. */
final class UncertaintyTables {
  private static final List<Double> PERCENTS = List.of(50.0, 75.0, 95.0, 99.5);

  private UncertaintyTables() {}

  static Table mack(Mack mack, Labelled claims) {
    int count = claims.origins().size();
    ChainLadder fit = mack.chainLadder();
    List<Mack.Uncertainty> errors =
        IntStream.rangeClosed(0, count)
            .mapToObj(i -> i < count ? mack.of(i) : mack.total())
            .toList();
    double[] oneYear =
        IntStream.rangeClosed(0, count)
            .mapToDouble(i -> i < count ? mack.oneYear(i) : mack.runOff()[0])
            .toArray();
    double[] reserves = ReserveTables.withTotal(count, fit::reserve);
    return ReserveTables.reserves(claims, fit::reserve)
        .numbers("se", row -> errors.get(row).total())
        .numbers("process_se", row -> errors.get(row).process())
        .numbers("parameter_se", row -> errors.get(row).parameter())
        .cells(
            "cv",
            row ->
                reserves[row] == 0
                    ? Cell.BLANK
                    : Cell.of(errors.get(row).total() / Math.abs(reserves[row])))
        .numbers("cdr_se", row -> oneYear[row])
        .build();
  }

  static Table factors(Mack mack, Labelled claims) {
    return ReserveTables.factors(mack.chainLadder(), claims)
        .numbers("se", mack::factorError)
        .numbers("sigma", mack::sigma)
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

  static Table runOff(Mack mack) {
    double[] errors = mack.runOff();
    double[] flows = mack.chainLadder().cashFlows();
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
