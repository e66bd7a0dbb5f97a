package halley.dfa;

import halley.simulation.RandomStream;
import java.util.Arrays;
import java.util.function.IntFunction;

/** The insurance accounts of one line, on one block of paths. */
final class LineBlock {
  private static final int PATHS = RandomStream.BLOCK;

  private final BusinessLine line;
  private final Outstanding gross;
  private final Outstanding recoveries;
  private final boolean covered;
  private final double[] recoverable = new double[PATHS];
  private final double[] revaluation = new double[PATHS];
  private final double[] cost = new double[PATHS];

  /**
   * The last years' gross charges, and the excess-of-loss cover's part in them, by year in turn.
   */
  private final double[][] charges;

  private final double[][] recoveredCharges;

  final Figures figures = new Figures();
  final ClaimsYear.Totals drawn = new ClaimsYear.Totals();

  /**
   * Opens the line, with each path's future payments in the triangle's unit and a shock to them.
   */
  LineBlock(BusinessLine line, LinePlan plan, IntFunction<double[]> payments, double shock) {
    this.line = line;
    covered = plan.covered;
    gross = new Outstanding(plan.pattern);
    recoveries = new Outstanding(covered ? plan.pattern : new double[0]);
    for (int path = 0; path < PATHS; path++) {
      gross.open(path, payments.apply(path), (1 + shock) * line.runOff().unit());
    }
    charges = new double[Math.max(line.margin().years(), MarginRule.RETENTION_YEARS)][PATHS];
    recoveredCharges = new double[charges.length][PATHS];
    double provision = line.runOff().provision();
    Arrays.fill(figures.of(Figure.PROVISIONS), provision);
    Arrays.fill(figures.of(Figure.CEDED_PROVISIONS), line.cession() * provision);
  }

  /** Runs a year whose claims have been drawn. */
  void close(int year, ClaimsYear law, double[] inflation, double[] prices) {
    double[] claims = figures.of(Figure.NEW_CLAIMS);
    double past = 1 / (1 + line.runOff().inflation());
    for (int i = 0; i < PATHS; i++) {
      revaluation[i] = (1 + inflation[i]) * past;
      claims[i] = drawn.ordinary[i] + drawn.large[i];
      cost[i] = claims[i] * prices[i];
    }
    gross.roll(revaluation, cost);
    if (covered) {
      Arrays.setAll(cost, i -> drawn.of(ClaimsLaw.Part.RECOVERED, i) * prices[i]);
      recoveries.roll(revaluation, cost);
    }
    double premiums = line.sales().premiums(year);
    account(
        year,
        premiums,
        (1 + line.claims().cover().loading()) * law.mean(ClaimsLaw.Part.RECOVERED),
        prices);
    requireMargin(year, premiums);
  }

  private void account(int year, double premiums, double coverPrice, double[] prices) {
    double expenses = line.sales().expenses() * premiums;
    double loaded = 1 + line.runOff().load();
    double kept = 1 - line.cession();
    double[] provisions = figures.of(Figure.PROVISIONS);
    double[] ceded = figures.of(Figure.CEDED_PROVISIONS);
    double[] technical = figures.of(Figure.TECHNICAL);
    double[] reinsurance = figures.of(Figure.REINSURANCE);
    double[] cash = figures.of(Figure.INSURANCE_CASH);
    double[] netPremiums = figures.of(Figure.NET_PREMIUMS);
    double[] netClaims = figures.of(Figure.NET_CLAIMS);
    double[] charge = charges[year % charges.length];
    double[] recovered = recoveredCharges[year % charges.length];
    for (int i = 0; i < PATHS; i++) {
      charge[i] = gross.paid[i] + loaded * gross.left[i] - provisions[i];
      provisions[i] = loaded * gross.left[i];
      recovered[i] = recoveries.paid[i] + loaded * recoveries.left[i] - recoverable[i];
      recoverable[i] = loaded * recoveries.left[i];
      ceded[i] = recoverable[i] + line.cession() * (provisions[i] - recoverable[i]);
      double beforeClaims = premiums - expenses - coverPrice * prices[i];
      technical[i] = kept * (beforeClaims - charge[i] + recovered[i]);
      reinsurance[i] = technical[i] - (premiums - expenses - charge[i]);
      netPremiums[i] = kept * (premiums - coverPrice * prices[i]);
      netClaims[i] = kept * (charge[i] - recovered[i]);
      cash[i] = kept * (beforeClaims - gross.paid[i] + recoveries.paid[i]);
    }
    Arrays.fill(figures.of(Figure.PREMIUMS), premiums);
    Arrays.fill(figures.of(Figure.EXPENSES), expenses);
    System.arraycopy(charge, 0, figures.of(Figure.CLAIMS), 0, PATHS);
    System.arraycopy(gross.paid, 0, figures.of(Figure.PAID), 0, PATHS);
  }

  private void requireMargin(int year, double premiums) {
    MarginRule rule = line.margin();
    double[] margin = figures.of(Figure.MARGIN);
    double[] provisions = figures.of(Figure.PROVISIONS);
    double[] retention = revaluation;
    Arrays.fill(retention, 1 - line.cession());
    if (covered) {
      recent(charges, year, MarginRule.RETENTION_YEARS, cost);
      recent(recoveredCharges, year, MarginRule.RETENTION_YEARS, margin);
      for (int i = 0; i < PATHS; i++) {
        retention[i] *= cost[i] > 0 ? 1 - margin[i] / cost[i] : 1;
      }
    }
    recent(charges, year, rule.years(), cost);
    for (int i = 0; i < PATHS; i++) {
      margin[i] = rule.required(premiums, cost[i], provisions[i], 0, retention[i]);
    }
  }

  /** Writes the mean of the last so many years, or of as many as have been projected. */
  private static void recent(double[][] history, int year, int most, double[] into) {
    int years = Math.min(year, most);
    double share = 1.0 / years;
    Arrays.fill(into, 0);
    for (int back = 0; back < years; back++) {
      double[] values = history[(year - back) % history.length];
      for (int i = 0; i < PATHS; i++) {
        into[i] += share * values[i];
      }
    }
  }
}
