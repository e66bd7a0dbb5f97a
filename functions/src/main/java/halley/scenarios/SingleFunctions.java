package halley.scenarios;

import halley.rates.Cir;
import halley.rates.CirSimulation;
import halley.rates.Scheme;
import halley.rates.Vasicek;
import halley.sheet.Arg;
import halley.sheet.Notes;
import halley.sheet.PathTables;
import halley.sheet.SheetFunction;
import halley.sheet.Work;
import halley.sheet.internal.Span;
import halley.sheet.internal.UsedWith;
import halley.sheet.internal.Within;
import halley.simulation.Draws;
import halley.simulation.PathSet;
import halley.simulation.TimeGrid;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The worksheet functions that simulate one short rate or one fund. */
final class SingleFunctions {
  private static final String RESULT =
      "The result is a bare matrix with one path a row and one report date a column, `r0` first."
          + " The same arguments and seed always give the same figures, and more paths or more"
          + " years keep the earlier ones.";
  private static final String SUMMARY =
      "`output=summary` gives `time, mean, sd, se, p0.5, p5, p50, p95, p99.5, discount,"
          + " discount_se`, a row for each report date from time 0. `discount` is the mean of"
          + " exp(-integral of r), which estimates the zero-coupon price.";
  private static final String R0 = "The short rate today, continuously compounded.";
  private static final String SPEED = "The speed of mean reversion, per year.";
  private static final String MEAN = "The long-term mean of the rate.";
  private static final String YEARS = "The horizon in years.";
  private static final int MONTHS = 12;

  /** About how many numbers a block of one variable keeps for each path. */
  private static final int STATE = 7;

  private SingleFunctions() {}

  record RateOptions(
      PathTables.View view,
      @Arg(
              name = "scheme",
              byDefault = "exact",
              help =
                  "The exact transition law, or Euler's or Milstein's step; in CIR with full"
                      + " truncation.")
          Scheme scheme,
      @Arg(
              name = "steps_per_year",
              optional = true,
              help =
                  "Time steps a year, a multiple of `reports_per_year`. By default 12, or the next"
                      + " such multiple.")
          @Within(Span.COUNT)
          @Nullable Integer stepsPerYear) {

    TimeGrid grid(double years) {
      int reports = view.reportsPerYear();
      int monthlyOrFiner = ((MONTHS - 1) / reports + 1) * reports;
      return TimeGrid.of(years, reports, stepsPerYear == null ? monthlyOrFiner : stepsPerYear);
    }
  }

  @SheetFunction(
      name = "CIR_SIM",
      category = ScenarioFunctions.CATEGORY,
      summary =
          "Simulates the Cox-Ingersoll-Ross short rate: dr = speed (mean - r) dt + vol sqrt(r) dW.",
      details = {RESULT, SUMMARY},
      example = "=CIR_SIM(0.03, 0.15, 0.04, 0.05, 5, 1000, 1, \"output=summary\")")
  static Work cir(
      @Arg(name = "r0", rate = true, help = R0) @Within(Span.CONTINUOUS_RATE) double r0,
      @Arg(name = "speed", help = SPEED) @Within(Span.NOT_NEGATIVE) double speed,
      @Arg(name = "mean", rate = true, help = MEAN) @Within(Span.CONTINUOUS_RATE) double mean,
      @Arg(
              name = "vol",
              rate = true,
              help = "The volatility, which multiplies the square root of the rate.")
          @Within(Span.NOT_NEGATIVE)
          double vol,
      @Arg(name = "years", help = YEARS) @Within(Span.NOT_NEGATIVE) double years,
      @Arg(name = "paths", byDefault = "1000", help = PathTables.PATHS) @Within(Span.COUNT)
          int paths,
      @Arg(name = "seed", byDefault = "1", help = PathTables.SEED) long seed,
      @Arg(
              name = "options",
              optional = true,
              help = "For example \"output=summary; scheme=euler\".")
          RateOptions options,
      Notes notes) {
    CirSimulation simulation =
        new CirSimulation(
            new Cir(r0, speed, mean, vol), options.scheme(), options.grid(years), paths, seed);
    notes.addAll(simulation.notes());
    return PathTables.of(
        simulation.pathSet(), List.of(0, 1), STATE, options.view().output(), notes);
  }

  @SheetFunction(
      name = "VASICEK_SIM",
      category = ScenarioFunctions.CATEGORY,
      summary = "Simulates Vasicek's short rate: dr = speed (mean - r) dt + vol dW.",
      details = {RESULT, SUMMARY},
      example = "=VASICEK_SIM(0.01, 0.15, 0.03, 0.01, 5, 1000, 1, \"output=summary\")")
  static Work vasicek(
      @Arg(name = "r0", rate = true, help = R0) @Within(Span.CONTINUOUS_RATE) double r0,
      @Arg(name = "speed", help = SPEED) @Within(Span.NOT_NEGATIVE) double speed,
      @Arg(name = "mean", rate = true, help = MEAN) @Within(Span.CONTINUOUS_RATE) double mean,
      @Arg(name = "vol", rate = true, help = "The volatility of the rate.")
          @Within(Span.NOT_NEGATIVE)
          double vol,
      @Arg(name = "years", help = YEARS) @Within(Span.NOT_NEGATIVE) double years,
      @Arg(name = "paths", byDefault = "1000", help = PathTables.PATHS) @Within(Span.COUNT)
          int paths,
      @Arg(name = "seed", byDefault = "1", help = PathTables.SEED) long seed,
      @Arg(name = "options", optional = true, help = "For example \"output=summary\".")
          RateOptions options,
      Notes notes) {
    PathSet set =
        VasicekPaths.of(
            new Vasicek(r0, speed, mean, vol), options.scheme(), options.grid(years), paths, seed);
    return PathTables.of(set, List.of(0, 1), STATE, options.view().output(), notes);
  }

  record FundOptions(
      PathTables.View view,
      @Arg(
              name = "dividend",
              byDefault = "0",
              rate = true,
              help = "A continuous yield or fee that leaves the fund.")
          @Within(Span.CONTINUOUS_RATE)
          double dividend,
      @Arg(
              name = "jumps",
              byDefault = "0",
              help = "Merton's jumps a year. They leave the expected value alone.")
          @Within(Span.NOT_NEGATIVE)
          double jumps,
      @Arg(
              name = "jump_vol",
              byDefault = "0",
              rate = true,
              help = "The standard deviation of the logarithm of a jump.")
          @UsedWith("jumps")
          @Within(Span.NOT_NEGATIVE)
          double jumpVol,
      @Arg(name = "jump_mean", byDefault = "0", rate = true, help = "Its mean.")
          @UsedWith("jumps")
          @Within(Span.ANY)
          double jumpMean,
      @Arg(name = "draws", byDefault = "random", help = "The kind of normal draws.") Draws draws) {}

  @SheetFunction(
      name = "FUND_SIM",
      category = ScenarioFunctions.CATEGORY,
      summary = "Simulates a fund by the Black-Scholes model, or by Merton's with jumps.",
      details = {
        "The result is a bare matrix with one path a row and one report date a column, `spot`"
            + " first. Each step is exact, from one report date to the next. `output=summary` gives"
            + " `time, mean, sd, se, p0.5, p5, p50, p95, p99.5`."
      },
      example = "=FUND_SIM(100, 0.05, 0.2, 5, 1000, 1, \"output=summary\")")
  static Work fund(
      @Arg(name = "spot", help = "The value today.") @Within(Span.NOT_NEGATIVE) double spot,
      @Arg(
              name = "drift",
              rate = true,
              help = "The continuous expected return, before any dividend.")
          @Within(Span.CONTINUOUS_RATE)
          double drift,
      @Arg(name = "vol", rate = true, help = "The volatility, jumps aside.")
          @Within(Span.NOT_NEGATIVE)
          double vol,
      @Arg(name = "years", help = YEARS) @Within(Span.NOT_NEGATIVE) double years,
      @Arg(name = "paths", byDefault = "1000", help = PathTables.PATHS) @Within(Span.COUNT)
          int paths,
      @Arg(name = "seed", byDefault = "1", help = PathTables.SEED) long seed,
      @Arg(name = "options", optional = true, help = "For example \"jumps=0.5; jump_vol=0.2\".")
          FundOptions options,
      Notes notes) {
    Jumps jumps = new Jumps(options.jumps(), options.jumpMean(), options.jumpVol());
    if ((jumps.rate() == 0) != (jumps.mean() == 0 && jumps.vol() == 0)) {
      notes.add("there are no jumps unless both jumps and a size for them are given");
    }
    int reports = options.view().reportsPerYear();
    PathSet set =
        new Fund(spot, new Asset(vol, options.dividend(), drift, jumps))
            .paths(TimeGrid.of(years, reports, reports), paths, seed, options.draws());
    return PathTables.of(set, List.of(0), STATE, options.view().output(), notes);
  }
}
