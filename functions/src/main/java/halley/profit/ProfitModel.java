package halley.profit;

import halley.numerics.Convention;
import halley.numerics.DomainException;
import halley.numerics.Moments;
import halley.rates.TermStructure;
import halley.simulation.Execution;
import halley.simulation.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One year's new business, projected by year. The euro fund and the solvency margin earn the
 * curve's forward rates.
 *
 * @param convention the study's gives the euro fund interest on its mean reserve, and discounts
 *     premiums from mid-year
 */
public record ProfitModel(
    List<ModelPoint> points,
    Product product,
    Behaviour behaviour,
    Funds funds,
    TermStructure curve,
    Capital capital,
    Stress shock,
    Convention convention) {

  /**
   * The value if the funds earn their means, and the mean over paths.
   *
   * @param standardError that of the second's value
   */
  public record Values(Appraisal central, Appraisal mean, double standardError) {
    /** Returns the time value of the guarantee. */
    public double timeValue() {
      return central.value() - mean.value();
    }
  }

  /** Returns the model with one more shock. */
  public ProfitModel shocked(Stress more) {
    return new ProfitModel(
        points, product, behaviour, funds, curve, capital, more.after(shock), convention);
  }

  private int years() {
    return points.stream().mapToInt(ModelPoint::years).max().orElseThrow();
  }

  /** Refuses a simulation past the limits. With no paths there is none. */
  public void checkPaths(int paths) {
    if (paths < 4 && paths != 0) {
      throw new DomainException(
          "paths", "must be 0, or at least 4 for a standard error, but is " + paths);
    }
    Limits.checkSimulation(
        Math.max(1, paths),
        points.stream()
            .mapToLong(
                point ->
                    (long) point.years()
                        * (product.guarantee().reserved() ? point.years() / 2 + 10 : 10))
            .sum());
    Limits.checkMemory("paths", (double) paths * (Double.BYTES + years()));
  }

  /** Returns the first year's regular premiums, and a tenth of its others. */
  public double premiumEquivalent() {
    return points.stream()
        .mapToDouble(
            point ->
                point.count()
                    * (point.premiums().regular()
                        + (point.premiums().single() + point.premiums().exceptional()) / 10))
        .sum();
  }

  /** Returns the value of all premiums. */
  public double premiumsValue(Accounts accounts) {
    return IntStream.rangeClosed(0, accounts.years())
        .mapToDouble(
            row -> {
              int year = Math.max(1, row);
              return accounts.at(Line.PREMIUMS, row)
                  * (convention == Convention.THESIS
                      ? StrictMath.exp(curve.logDiscount(year) * (year - 0.5) / year)
                      : curve.discount(year - 1.0));
            })
        .sum();
  }

  /** Projects. The figures do not depend on the execution. */
  public Values run(int paths, long seed, Execution execution) {
    checkPaths(paths);
    double[] discounts = discounts();
    List<Cohort> cohorts = cohorts(discounts);
    double[][] growth = funds.growth(curve, years());
    Accounts accounts = new Accounts(years());
    cohorts.forEach(cohort -> cohort.project(growth[0], growth[1], accounts));
    Appraisal central = Appraisal.of(accounts, capital, discounts);
    if (paths == 0 || (funds.equityVol() == 0 && funds.bondVol() == 0)) {
      return new Values(central, central, 0);
    }
    return new ProfitPaths(
            this, central, discounts, cohorts.stream().filter(Cohort::hasCover).toList())
        .run(paths, seed, execution);
  }

  private double[] discounts() {
    return IntStream.rangeClosed(0, years()).mapToDouble(curve::discount).toArray();
  }

  private List<Cohort> cohorts(double[] discounts) {
    return points.stream()
        .flatMap(
            point -> Stream.of(true, false).map(floor -> new Cohort(this, point, floor, discounts)))
        .toList();
  }

  /**
   * Returns the new business value on each path, with every line of the accounts following the
   * funds. All are moved by one amount, the sampling error of the lines whose mean is known, so
   * that their mean is that of {@link #run}.
   */
  double[] pathValues(int paths, long seed, Execution execution) {
    Values values = run(paths, seed, execution.part(0.5));
    double[] discounts = discounts();
    double[] each =
        new ProfitPaths(this, values.central(), discounts, cohorts(discounts))
            .values(paths, seed, execution.part(0.5));
    double error = Moments.of(each, paths).mean() - values.mean().value();
    return Arrays.stream(each).map(value -> value - error).toArray();
  }
}
