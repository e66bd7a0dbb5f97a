package halley.lapse;

import halley.numerics.Check;
import halley.numerics.Convention;
import halley.numerics.DomainException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Crude lapse rates by policy period, from the first period in which someone is at risk. */
public final class Experience {
  /** The study reads year k at this many months before its end. */
  private static final int MID_YEAR = 6;

  private static final double SLIVER = 0.02;

  /**
   * One period.
   *
   * @param period its number, from 1; the study counts months from 0
   * @param exposure what the estimator divides by; Hoem's for Kaplan-Meier
   * @param initial the exposure that a probability of lapsing applies to
   * @param amount the mean weight of that exposure's policies, by which variances grow
   * @param crude the rate, with Wilson's interval
   */
  public record Row(
      int period,
      double atRisk,
      double exposure,
      double events,
      double initial,
      double amount,
      Estimate crude) {}

  private final Observations data;
  private final Estimator estimator;
  private final double length;
  private final boolean thesis;
  private final Band band;
  private final Exposure exposure;
  private final Exposure squares;

  private Experience(
      Observations data, Estimator estimator, double length, Convention convention, Band band) {
    this.data = data;
    this.estimator = estimator;
    this.length = Check.positive("period", length);
    this.band = band;
    thesis = convention == Convention.THESIS;
    exposure = new Exposure(data, data::count, length, convention);
    squares =
        data.hasAmounts()
            ? new Exposure(data, i -> data.count(i) * data.amount(i), length, convention)
            : exposure;
  }

  /**
   * Estimates the rates. One that the data do not give is NaN.
   *
   * @param length of a period, in the unit of the durations
   */
  public static List<Row> byPeriod(
      Observations data, Estimator estimator, double length, Convention convention, Band band) {
    return new Experience(data, estimator, length, convention, band).rows();
  }

  private List<Row> rows() {
    double[] initial = estimator == Estimator.ACTUARIAL ? exposure.initial : exposure.scheduled;
    boolean central = thesis || estimator == Estimator.MLE || estimator == Estimator.EXPONENTIAL;
    IntFunction<Estimate> crude =
        switch (estimator) {
          case KM -> thesis ? k -> ratio(k, exposure.atRisk[k]) : productLimit();
          case HOEM -> k -> ratio(k, thesis ? exposure.central[k] : initial[k]);
          case ACTUARIAL -> k -> ratio(k, initial[k]);
          case MLE -> k -> constantHazard(exposure.events[k], exposure.central[k], amount(k));
          case EXPONENTIAL -> exponential();
        };
    return IntStream.range(0, initial.length)
        .dropWhile(k -> exposure.atRisk[k] == 0)
        .mapToObj(
            k ->
                new Row(
                    thesis ? k : k + 1,
                    exposure.atRisk[k],
                    central && estimator != Estimator.ACTUARIAL ? exposure.central[k] : initial[k],
                    exposure.events[k],
                    initial[k],
                    amount(k),
                    isSliver(k, initial) ? Estimate.UNKNOWN : crude.apply(k)))
        .toList();
  }

  /**
   * A day or two, or fewer policy-periods than lapses, would pass for the rate of a whole period.
   */
  private boolean isSliver(int k, double[] initial) {
    return !thesis
        && estimator != Estimator.KM
        && estimator != Estimator.EXPONENTIAL
        && (initial[k] < exposure.atRisk[k] * SLIVER
            || initial[k] < exposure.events[k] * (1 - Observations.TIE));
  }

  private double amount(int k) {
    return exposure.initial[k] > 0 ? squares.initial[k] / exposure.initial[k] : 1;
  }

  /** The study's ratio can pass 1, where it is held. */
  private Estimate ratio(int k, double exposed) {
    double rate = Math.min(1, exposure.events[k] / exposed);
    return estimate(rate, rate * (1 - rate) / exposed * amount(k), exposed / amount(k));
  }

  private Estimate constantHazard(double events, double time, double amount) {
    double hazard = events / time;
    double stay = StrictMath.exp(-hazard);
    return estimate(
        -StrictMath.expm1(-hazard),
        stay * stay * hazard / time * amount,
        Math.max(time, events) / amount);
  }

  private IntFunction<Estimate> exponential() {
    double amount = Arrays.stream(squares.initial).sum() / Arrays.stream(exposure.initial).sum();
    Estimate rate = constantHazard(data.events(), data.exposure() / length, amount);
    // The study's row x is the survival to x for this law, and to x + 1 for the others.
    return k -> thesis && k == 0 ? new Estimate(0, 0, 0, 0) : rate;
  }

  private IntFunction<Estimate> productLimit() {
    RiskSets sets = new RiskSets(Alike.merged(data));
    double[] rates = new double[exposure.events.length];
    double[] greenwood = new double[rates.length];
    for (int j = 0; j < sets.size; j++) {
      int k = exposure.period(sets.times[j]);
      rates[k] += (1 - rates[k]) * sets.events[j] / sets.atRisk[j];
      greenwood[k] += sets.events[j] / sets.atRisk[j] / (sets.atRisk[j] - sets.events[j]);
    }
    // A product over part of a period would pass for the rate of the whole.
    List<double[]> unseen = new ArrayList<>(sets.gaps());
    unseen.add(
        new double[] {0, IntStream.range(0, data.size).mapToDouble(data::entry).min().orElse(0)});
    unseen.add(new double[] {sets.times[sets.size - 1], rates.length * length});
    for (double[] gap : unseen) {
      if (RiskSets.isAfter(gap[1], gap[0])) {
        for (int k = (int) (gap[0] / length * (1 + Observations.TIE));
            k <= exposure.period(gap[1]) && k < rates.length;
            k++) {
          rates[k] = rates[k] == 1 ? 1 : Double.NaN;
        }
      }
    }
    return k ->
        estimate(
            rates[k],
            (1 - rates[k]) * (1 - rates[k]) * greenwood[k] * amount(k),
            exposure.initial[k] / amount(k));
  }

  /**
   * The interval is that of a binomial rate with this variance, or at 0 and 1 on so many policies.
   */
  private Estimate estimate(double rate, double variance, double policies) {
    if (Double.isNaN(rate)) {
      return Estimate.UNKNOWN;
    }
    return variance > 0 && rate < 1
        ? band.wilson(rate, Math.sqrt(variance), rate * (1 - rate) / variance)
        : band.wilson(rate, 0, policies);
  }

  /** Returns the study's yearly rates, which run from mid-year to mid-year of its monthly table. */
  static List<Row> betweenMidYears(List<Row> months) {
    int last = months.get(months.size() - 1).period();
    List<Row> years = new ArrayList<>();
    for (int year = 1; 12 * year - MID_YEAR <= last; year++) {
      int end = 12 * year - MID_YEAR;
      List<Row> span =
          months.stream()
              .filter(month -> month.period() > end - 12 && month.period() <= end)
              .toList();
      if (!span.isEmpty()) {
        double stay =
            span.stream()
                .mapToDouble(month -> 1 - month.crude().value())
                .reduce(1, (a, b) -> a * b);
        years.add(
            new Row(
                year,
                span.get(0).atRisk(),
                span.stream().mapToDouble(Row::exposure).sum() / 12,
                span.stream().mapToDouble(Row::events).sum(),
                span.stream().mapToDouble(Row::initial).sum() / 12,
                span.get(0).amount(),
                new Estimate(1 - stay, Double.NaN, Double.NaN, Double.NaN)));
      }
    }
    if (years.isEmpty()) {
      throw new DomainException(
          "data", "ends before month 6, at which the study reads its first year");
    }
    return years;
  }
}
