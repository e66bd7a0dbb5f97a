package halley.rates;

import halley.numerics.Check;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SampleTables;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.Work;
import halley.simulation.Limits;
import halley.simulation.TimeGrid;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The worksheet functions for interest rates. */
final class RateFunctions {
  private static final String CATEGORY = "Curves and scenarios";
  private static final int MONTHS = 12;

  private RateFunctions() {}

  enum Output {
    PATHS,
    SUMMARY
  }

  record SimulationOptions(
      @Arg(
              name = "output",
              byDefault = "paths",
              help = "Every path, or the distribution at each report date.")
          Output output,
      @Arg(
              name = "scheme",
              byDefault = "exact",
              help =
                  "The exact transition law, or Euler's or Milstein's step with full truncation.")
          Scheme scheme,
      @Arg(
              name = "steps_per_year",
              optional = true,
              help =
                  "Time steps a year, a multiple of `reports_per_year`. By default 12, or the next"
                      + " such multiple.")
          @Nullable Integer stepsPerYear,
      @Arg(name = "reports_per_year", byDefault = "1", help = "Dates reported a year.")
          int reportsPerYear) {

    TimeGrid grid(double years) {
      int reports = Check.atLeastOne("reports_per_year", reportsPerYear);
      int monthlyOrFiner = ((MONTHS - 1) / reports + 1) * reports;
      return TimeGrid.of(years, reports, stepsPerYear == null ? monthlyOrFiner : stepsPerYear);
    }
  }

  @SheetFunction(
      name = "CIR_SIM",
      category = CATEGORY,
      summary =
          "Simulates the Cox-Ingersoll-Ross short rate: dr = speed (mean - r) dt + vol sqrt(r) dW.",
      details = {
        "The result is a bare matrix with one path a row and one report date a column, `r0` first."
            + " The same arguments and seed always give the same figures, and more paths or more"
            + " years keep the earlier ones.",
        "`output=summary` gives `time, mean, sd, se, p0.5, p5, p50, p95, p99.5, discount,"
            + " discount_se`, a row for each report date from time 0. `discount` is the mean of"
            + " exp(-integral of r), which estimates the zero-coupon price."
      },
      example = "=CIR_SIM(0.03, 0.15, 0.04, 0.05, 5, 1000, 1, \"output=summary\")")
  static Work cirSim(
      @Arg(name = "r0", rate = true, help = "The short rate today, continuously compounded.")
          double r0,
      @Arg(name = "speed", help = "The speed of mean reversion, per year.") double speed,
      @Arg(name = "mean", rate = true, help = "The long-term mean of the rate.") double mean,
      @Arg(
              name = "vol",
              rate = true,
              help = "The volatility, which multiplies the square root of the rate.")
          double vol,
      @Arg(name = "years", help = "The horizon in years.") double years,
      @Arg(name = "paths", byDefault = "1000", help = "The number of paths.") int paths,
      @Arg(
              name = "seed",
              byDefault = "1",
              help = "Any whole number; another seed gives other paths.")
          long seed,
      @Arg(
              name = "options",
              optional = true,
              help = "For example \"output=summary; scheme=euler\".")
          SimulationOptions options,
      Notes notes) {
    CirSimulation simulation =
        new CirSimulation(
            new Cir(r0, speed, mean, vol), options.scheme(), options.grid(years), paths, seed);
    notes.addAll(simulation.notes());
    if (options.output() == Output.SUMMARY) {
      Limits.checkMemory("paths", simulation.summaryBytes());
      if (paths == 1) {
        notes.add("one path has no standard deviation or standard error");
      }
      return execution -> summary(simulation.summary(execution));
    }
    int dates = simulation.grid().reports() + 1;
    Limits.checkResult("paths", paths, dates, "; output=summary returns less");
    Limits.checkMemory("paths", (double) paths * dates * Double.BYTES);
    return execution -> {
      double[][] rates = simulation.rates(execution);
      return Grid.view(paths, dates, (path, date) -> Cell.of(rates[date][path]));
    };
  }

  private static Table summary(List<CirSimulation.Report> reports) {
    Table.Builder table =
        Table.withRows(reports.size()).numbers("time", row -> reports.get(row).time());
    return SampleTables.describe(table, reports.stream().map(CirSimulation.Report::rate).toList())
        .numbers("discount", row -> reports.get(row).discount().mean())
        .estimates("discount_se", row -> reports.get(row).discount().standardError())
        .build();
  }
}
