package halley.lapse;

import halley.numerics.Decimals;
import halley.numerics.DomainException;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One group's lapses against those that each policy's own law expects. Exposure is Hoem's: a lapse
 * stays exposed to the end of its policy year or of the study, whichever calendar year that falls
 * in.
 */
final class ActualToExpected {
  private static final int MAX_YEARS = 200;

  /** The sums over some exposure. */
  static final class Sums {
    double exposure;
    double events;
    double expected;

    /** The exposure times the weight of each policy, by which variances grow. */
    private double squares;

    /** Returns how many policies of one weight would tell as much. */
    double policies() {
      return exposure * exposure / squares;
    }

    /**
     * Returns the credibility by limited fluctuation.
     *
     * @param full the number of lapses that earns full credibility
     */
    double credibility(double full) {
      return exposure > 0 ? Math.min(1, Math.sqrt(events / exposure * policies() / full)) : 0;
    }

    /** Returns actual over expected, drawn towards 1 as far as it lacks credibility. */
    double credibleRatio(double full) {
      double weight = credibility(full);
      return weight == 0 ? 1 : expected > 0 ? weight * events / expected + 1 - weight : Double.NaN;
    }
  }

  /**
   * How long identical policies were watched, in policy years.
   *
   * @param limit when the study ends for them, perhaps never
   * @param start their date of issue, if it is known
   * @param amount the weight of each
   */
  record Watch(
      double entry,
      double duration,
      boolean lapsed,
      double limit,
      @Nullable LocalDate start,
      double count,
      double amount) {}

  final Sums total = new Sums();

  /** By policy year from 1. */
  final NavigableMap<Integer, Sums> policyYears = new TreeMap<>();

  final NavigableMap<Integer, Sums> calendarYears = new TreeMap<>();

  /** The exposure under each law, in the order of first use. */
  private final Map<LapseLaw, Double> laws = new LinkedHashMap<>();

  /** Adds a watch under the law that is assumed for it. */
  void add(Watch watch, LapseLaw law) {
    if (watch.duration() > MAX_YEARS) {
      throw new DomainException(
          "data",
          "a duration of %s years is past the limit of %d; if it is in months or days, say so with the option unit"
              .formatted(Decimals.brief(watch.duration()), MAX_YEARS));
    }
    int last = (int) Math.max(0, Math.ceil(watch.duration() * (1 - Observations.TIE)) - 1);
    int first = Math.min(last, (int) (watch.entry() * (1 + Observations.TIE)));
    double end =
        watch.lapsed()
            ? Math.max(watch.duration(), Math.min(last + 1, watch.limit()))
            : watch.duration();
    for (int year = first; year <= last; year++) {
      double from = Math.max(year, watch.entry());
      double to = Math.max(from, Math.min(year + 1, end));
      double rate = law.rate(year);
      boolean lapses = watch.lapsed() && year == last;
      expose(total, watch, to - from, rate, lapses);
      expose(
          policyYears.computeIfAbsent(year + 1, unused -> new Sums()),
          watch,
          to - from,
          rate,
          lapses);
      LocalDate start = watch.start();
      if (start != null) {
        // A policy year meets two calendar years, of which the first ends at this duration.
        int calendar = start.getYear() + year;
        double cut = PolicyTime.YEARS.between(start, LocalDate.of(calendar, 12, 31));
        boolean early = watch.duration() <= cut;
        exposeIn(calendar, watch, Math.min(to, cut) - from, rate, lapses && early);
        exposeIn(calendar + 1, watch, to - Math.max(from, cut), rate, lapses && !early);
      }
    }
    laws.merge(law, watch.count() * watch.amount() * (end - watch.entry()), Double::sum);
  }

  private void exposeIn(int calendar, Watch watch, double time, double rate, boolean lapses) {
    if (time > 0 || lapses) {
      expose(
          calendarYears.computeIfAbsent(calendar, unused -> new Sums()),
          watch,
          Math.max(0, time),
          rate,
          lapses);
    }
  }

  private static void expose(Sums sums, Watch watch, double time, double rate, boolean lapses) {
    double weight = watch.count() * watch.amount();
    sums.exposure += weight * time;
    sums.squares += weight * time * watch.amount();
    sums.expected += weight * time * rate;
    sums.events += lapses ? weight : 0;
  }

  /** Returns the first seniority that all the group's laws have a rate for. */
  int firstSeniority() {
    return laws.keySet().stream().mapToInt(LapseLaw::first).max().orElseThrow();
  }

  /** Returns the seniority from which no law of the group changes. */
  int lastSeniority() {
    return laws.keySet().stream().mapToInt(LapseLaw::last).max().orElseThrow();
  }

  /** Returns the group's assumed rate: that of its laws, weighted by the exposure under each. */
  double assumed(int seniority) {
    double all = laws.values().stream().mapToDouble(Double::doubleValue).sum();
    return laws.entrySet().stream()
        .mapToDouble(
            law ->
                law.getKey().rate(seniority) * (all > 0 ? law.getValue() / all : 1.0 / laws.size()))
        .sum();
  }
}
