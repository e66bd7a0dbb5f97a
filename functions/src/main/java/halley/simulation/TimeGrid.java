package halley.simulation;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;

/**
 * The dates of a simulation: equal steps, of which every so many is reported.
 *
 * @param reports how many dates are reported after time 0
 */
public record TimeGrid(int reports, int reportsPerYear, int stepsPerYear) {
  /** Checks that every report falls on a step. */
  public TimeGrid {
    Check.notNegative("years", reports);
    Check.atLeastOne("reports_per_year", reportsPerYear);
    Check.atLeastOne("steps_per_year", stepsPerYear);
    if (stepsPerYear % reportsPerYear != 0) {
      throw new DomainException(
          "steps_per_year",
          "must be a multiple of reports_per_year ("
              + reportsPerYear
              + "), but is "
              + stepsPerYear);
    }
  }

  /** Returns the grid up to a horizon, which must be a report date. */
  public static TimeGrid of(double years, int reportsPerYear, int stepsPerYear) {
    double reports =
        Check.notNegative("years", years) * Check.atLeastOne("reports_per_year", reportsPerYear);
    Limits.checkResult("years", reports + 1, 1, "");
    if (Math.abs(reports - Math.rint(reports)) > 1e-9) {
      throw new DomainException(
          "years",
          "%s does not end on a report date with reports_per_year=%s; raise that option or round the years"
              .formatted(Decimals.brief(years), reportsPerYear));
    }
    return new TimeGrid((int) Math.rint(reports), reportsPerYear, stepsPerYear);
  }

  /** Returns the time of a report in years; report 0 is the start. */
  public double time(int report) {
    return (double) report / reportsPerYear;
  }

  /** Returns the length of a step in years. */
  public double step() {
    return 1.0 / stepsPerYear;
  }

  /** Returns how many steps lie between two reports. */
  public int stepsPerReport() {
    return stepsPerYear / reportsPerYear;
  }

  /** Returns how many steps a path has. */
  public long steps() {
    return (long) reports * stepsPerReport();
  }
}
