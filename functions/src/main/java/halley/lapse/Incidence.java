package halley.lapse;

import java.util.ArrayList;
import java.util.List;

/**
 * The Aalen-Johansen probability of having left by one cause while the others compete: the sum of
 * S(t-) events of the cause / at risk. Its variance is the delta method's, with multinomial exits.
 */
public final class Incidence {
  /** The probability at one time, and the counts since the previous row. */
  public record Row(double time, double atRisk, double events, Estimate probability) {}

  private final RiskSets sets;
  private final Band band;

  private Incidence(RiskSets sets, Band band) {
    this.sets = sets;
    this.band = band;
  }

  /** Prepares the estimate for every cause. */
  public static Incidence fit(Observations data, Band band) {
    return new Incidence(new RiskSets(Alike.merged(data)), band);
  }

  /** Returns a row for each distinct time. */
  public List<Row> of(int cause) {
    double[] exits = sets.events(cause);
    double[] lower = new double[1];
    double[] upper = new double[1];
    List<Row> rows = new ArrayList<>(sets.size);
    double survival = 1;
    double incidence = 0;
    double survivalVariance = 0;
    double covariance = 0;
    double variance = 0;
    for (int j = 0; j < sets.size; j++) {
      double rate = exits[j] / sets.atRisk[j];
      double stay = 1 - sets.events[j] / sets.atRisk[j];
      double noise = survival * survival / sets.atRisk[j];
      variance += rate * (rate * survivalVariance + 2 * covariance + noise * (1 - rate));
      covariance = stay * (covariance + rate * (survivalVariance - noise));
      survivalVariance = stay * (stay * survivalVariance + noise * (1 - stay));
      incidence = Math.min(1, incidence + survival * rate);
      survival *= stay;

      double se = sets.data.hasAmounts() ? Double.NaN : Math.sqrt(Math.max(0, variance));
      band.bound(new double[] {incidence}, new double[] {se}, lower, upper, 1);
      rows.add(
          new Row(
              sets.times[j],
              sets.atRisk[j],
              exits[j],
              new Estimate(incidence, se, lower[0], upper[0])));
    }
    return rows;
  }

  /**
   * Returns a row for each multiple of a step. A period that the data cut short has no estimate.
   */
  public List<Row> byStep(int cause, double step) {
    List<Row> exact = of(cause);
    Periods periods = new Periods(sets, step);
    List<Row> rows = new ArrayList<>();
    for (int k = 0; k < periods.size(); k++) {
      int last = periods.lastTime(k);
      Estimate known = last < 0 ? new Estimate(0, 0, 0, 0) : exact.get(last).probability();
      double events = periods.times(k).mapToDouble(j -> exact.get(j).events()).sum();
      rows.add(
          new Row(
              periods.end(k),
              periods.atRisk(k),
              events,
              periods.isCutShort(k) ? Estimate.UNKNOWN : known));
    }
    return rows;
  }
}
