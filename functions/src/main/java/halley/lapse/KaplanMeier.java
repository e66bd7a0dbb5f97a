package halley.lapse;

import halley.numerics.Check;
import halley.numerics.Decimals;
import java.util.ArrayList;
import java.util.List;

/**
 * The Kaplan-Meier estimate: S(t) is the product of 1 - events / at risk over the times up to t.
 * Every cause of exit counts as an event. Policies censored at a time are still at risk at it.
 * Greenwood's variance is S^2 times the sum of events / (at risk (at risk - events)). Policies that
 * are weighed by amounts have the {@link Jackknife} variance.
 */
public final class KaplanMeier implements SurvivalCurve {
  /** A curve this close to a quantile's level is on it. */
  private static final double ON_LEVEL = 1e-9;

  final RiskSets sets;
  private final Band band;
  final double[] survival;
  final double[] errors;
  final double[] lower;
  final double[] upper;

  private KaplanMeier(RiskSets sets, Band band) {
    this.sets = sets;
    this.band = band;
    survival = new double[sets.size];
    errors = new double[sets.size];
    lower = new double[sets.size];
    upper = new double[sets.size];
    double product = 1;
    double greenwood = 0;
    double[] robust = sets.data.hasAmounts() ? Jackknife.logVariances(sets) : null;
    for (int j = 0; j < sets.size; j++) {
      double staying = sets.atRisk[j] - sets.events[j];
      product *= staying / sets.atRisk[j];
      greenwood += sets.events[j] / (sets.atRisk[j] * staying);
      survival[j] = product;
      errors[j] =
          product > 0 ? product * Math.sqrt(robust == null ? greenwood : robust[j]) : Double.NaN;
    }
    band.bound(survival, errors, lower, upper, sets.size);
  }

  /** Estimates the curve, with a row for each distinct time. */
  public static KaplanMeier fit(Observations data, Band band) {
    return new KaplanMeier(new RiskSets(Alike.merged(data)), band);
  }

  /** Returns the same curve read at every multiple of a step. */
  public SurvivalCurve byStep(double step) {
    return new SteppedCurve(this, sets, step);
  }

  /**
   * Returns the time by which a share of policies has lapsed, with the times at which the band
   * crosses that level. Where the curve lies exactly on it, the time is the middle of that stretch.
   */
  public Estimate quantile(double share) {
    double level = 1 - Check.fraction("share", share);
    return new Estimate(
        crossing(survival, level), Double.NaN, crossing(lower, level), crossing(upper, level));
  }

  private double crossing(double[] curve, double level) {
    int reached = 0;
    while (reached < size() && !(curve[reached] <= level + ON_LEVEL)) {
      reached++;
    }
    if (reached == size()) {
      return Double.NaN;
    }
    int passed = reached;
    while (passed < size() - 1 && curve[passed] >= level - ON_LEVEL) {
      passed++;
    }
    return (time(reached) + time(passed)) / 2;
  }

  /** Returns the area under the curve from 0 to a horizon: NaN if the data end before it. */
  public Estimate restrictedMean(double horizon) {
    if (!reaches(Check.notNegative("horizon", horizon))) {
      return Estimate.UNKNOWN;
    }
    double area = 0;
    double variance = 0;
    double end = horizon;
    for (int j = size() - 1; j >= 0; j--) {
      if (time(j) < end) {
        area += survival[j] * (end - time(j));
        end = time(j);
        variance += area == 0 ? 0 : area * area * events(j) / atRisk(j) / (atRisk(j) - events(j));
      }
    }
    return band.around(area + end, sets.data.hasAmounts() ? Double.NaN : Math.sqrt(variance));
  }

  /** Tells whether the survival is known up to a time. */
  private boolean reaches(double time) {
    return survival[size() - 1] == 0 || !RiskSets.isAfter(time, time(size() - 1));
  }

  /** Returns what a user should know of the estimate. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (survival[size() - 1] == 1) {
      notes.add("no policy lapses, so the survival is 1 throughout");
    }
    int zero = 0;
    while (zero < size() && survival[zero] > 0) {
      zero++;
    }
    if (zero < size()) {
      notes.add(
          "the survival is 0 from time "
              + Decimals.brief(time(zero))
              + ", where it has no standard error or band"
              + (zero < size() - 1 ? "; policies that enter later cannot raise it" : ""));
    }
    List<double[]> gaps = sets.gaps();
    if (!gaps.isEmpty()) {
      notes.add(
          "nobody is at risk from time %s to %s%s; the survival is carried across unchanged"
              .formatted(
                  Decimals.brief(gaps.get(0)[0]),
                  Decimals.brief(gaps.get(0)[1]),
                  gaps.size() > 1 ? ", and in " + (gaps.size() - 1) + " more gaps" : ""));
    }
    return notes;
  }

  @Override
  public int size() {
    return sets.size;
  }

  @Override
  public double time(int row) {
    return sets.times[row];
  }

  @Override
  public double atRisk(int row) {
    return sets.atRisk[row];
  }

  @Override
  public double events(int row) {
    return sets.events[row];
  }

  @Override
  public double censored(int row) {
    return sets.censored[row];
  }

  @Override
  public double rate(int row) {
    return events(row) / atRisk(row);
  }

  @Override
  public double survival(int row) {
    return survival[row];
  }

  @Override
  public double standardError(int row) {
    return errors[row];
  }

  @Override
  public double lower(int row) {
    return lower[row];
  }

  @Override
  public double upper(int row) {
    return upper[row];
  }
}
