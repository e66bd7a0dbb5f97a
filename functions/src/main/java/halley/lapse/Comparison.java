package halley.lapse;

import halley.numerics.ChiSquare;
import halley.numerics.Cholesky;
import halley.numerics.DomainException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Tests whether several groups lapse alike. */
public final class Comparison {
  private static final int MOST_GROUPS = 200;
  private static final double DEPENDENT = 1e-9;

  private final List<Observations> groups;
  private final RiskSets sets;

  /** The group of each pooled observation. */
  private final int[] owners;

  private Comparison(List<Observations> groups) {
    this.groups = groups;
    owners = new int[groups.stream().mapToInt(group -> group.size).sum()];
    Observations.Builder pooled = Observations.builder(owners.length);
    int next = 0;
    for (int g = 0; g < groups.size(); g++) {
      Observations group = groups.get(g);
      for (int i = 0; i < group.size; i++) {
        pooled.add(group.entry(i), group.durations[i], group.cause(i), group.count(i));
        owners[next++] = g;
      }
    }
    sets = new RiskSets(pooled.build());
  }

  /** Prepares the tests. */
  public static Comparison of(List<Observations> groups) {
    if (groups.size() < 2 || groups.size() > MOST_GROUPS) {
      throw new DomainException(
          "group",
          "needs 2 to "
              + MOST_GROUPS
              + " groups, but there "
              + (groups.size() == 1 ? "is 1" : "are " + groups.size()));
    }
    if (groups.stream().anyMatch(Observations::hasAmounts)) {
      throw new DomainException("data", "cannot be weighed by amounts in a test");
    }
    if (groups.stream().allMatch(group -> group.events() == 0)) {
      throw new DomainException("data", "no policy lapses, so there is nothing to compare");
    }
    return new Comparison(List.copyOf(groups));
  }

  /** Returns the log-rank test. */
  public ChiSquare logRank() {
    return rankTest(ranks(time -> 1));
  }

  /** Returns Peto and Peto's test, which weighs each time by the pooled survival just before it. */
  public ChiSquare peto() {
    double[] before = sets.survivalBefore();
    return rankTest(ranks(time -> before[time]));
  }

  /** Returns the lapses that each group would have if all were alike. */
  public double[] expected() {
    double[] excess = ranks(time -> 1).score;
    return IntStream.range(0, excess.length)
        .mapToDouble(g -> groups.get(g).events() - excess[g])
        .toArray();
  }

  private static ChiSquare rankTest(Likelihood ranks) {
    // The excesses add up to 0, so the last group says nothing new.
    int size = ranks.score.length - 1;
    Cholesky factor = Cholesky.of(Arrays.copyOf(ranks.information, size), DEPENDENT, 0);
    return new ChiSquare(
        factor.rank() == 0 ? Double.NaN : factor.inverseForm(Arrays.copyOf(ranks.score, size)),
        factor.rank());
  }

  /** Returns observed less expected lapses as a score, and their hypergeometric covariance. */
  private Likelihood ranks(IntToDoubleFunction weights) {
    Likelihood sums = new Likelihood(new double[groups.size()]);
    Strata pooled = new Strata(sets, new int[owners.length]);
    double[] atRisk = new double[groups.size()];
    int[] heads = new int[groups.size()];
    pooled.sweep(
        new Strata.Visitor() {
          @Override
          public void start(int stratum, int position) {}

          @Override
          public void remove(int position) {
            int group = owners[pooled.order[position]];
            atRisk[group] = --heads[group] == 0 ? 0 : atRisk[group] - pooled.counts[position];
          }

          @Override
          public void add(int from, int to) {
            double weight = weights.applyAsDouble(pooled.exits[from]);
            for (int i = from; i < to; i++) {
              int group = owners[pooled.order[i]];
              heads[group]++;
              atRisk[group] += pooled.counts[i];
              sums.score[group] += pooled.lapses[i] ? weight * pooled.counts[i] : 0;
            }
            expect(sums, atRisk, sets.events[pooled.exits[from]], weight);
          }
        });
    return sums;
  }

  private static void expect(Likelihood sums, double[] atRisk, double events, double weight) {
    if (events == 0) {
      return;
    }
    double all = Arrays.stream(atRisk).sum();
    double variance =
        all <= 1 ? 0 : weight * weight * events * Math.max(0, all - events) / (all - 1);
    for (int g = 0; g < atRisk.length; g++) {
      double share = atRisk[g] / all;
      sums.score[g] -= weight * events * share;
      for (int h = 0; h <= g; h++) {
        sums.information[g][h] += variance * share * ((g == h ? 1 : 0) - atRisk[h] / all);
      }
    }
  }

  /** Returns the logarithm of a group's constant hazard, lapses over time at risk. */
  double logRate(int group) {
    return StrictMath.log(groups.get(group).events() / groups.get(group).exposure());
  }

  /** Returns Wald's test that constant hazards are equal, which needs a lapse in each group. */
  public ChiSquare wald() {
    double mean = sum(g -> groups.get(g).events() * logRate(g)) / sum(g -> groups.get(g).events());
    return new ChiSquare(
        sum(g -> groups.get(g).events() * (logRate(g) - mean) * (logRate(g) - mean)),
        groups.size() - 1);
  }

  /** Returns the likelihood ratio test of the same. */
  public ChiSquare likelihoodRatio() {
    double pooled =
        StrictMath.log(sum(g -> groups.get(g).events()) / sum(g -> groups.get(g).exposure()));
    double gain =
        sum(g -> groups.get(g).events() == 0 ? 0 : groups.get(g).events() * (logRate(g) - pooled));
    return new ChiSquare(
        Double.isFinite(gain) ? Math.max(0, 2 * gain) : Double.NaN, groups.size() - 1);
  }

  /** Returns the study's statistic for two groups, which divides by the variance's reciprocal. */
  double thesisStatistic() {
    return (logRate(0) - logRate(1)) * Math.sqrt(sum(g -> 1 / groups.get(g).events()));
  }

  private double sum(IntToDoubleFunction terms) {
    return IntStream.range(0, groups.size()).mapToDouble(terms).sum();
  }
}
