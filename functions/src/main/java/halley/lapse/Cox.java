package halley.lapse;

import halley.numerics.ChiSquare;
import halley.numerics.Cholesky;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cox's model: the hazard is a baseline of the stratum times exp(x'b). A row with a count is that
 * many identical policies, in Efron's correction too.
 */
public final class Cox {
  /**
   * A covariate with less information than this, relative to its own or for each lapse, has none.
   */
  private static final double NO_INFORMATION = 1e-11;

  private static final double MOST_EFRON_EVENTS = 1e8;

  /** The baseline of a stratum at a time with lapses. */
  public record Step(
      int stratum, double time, double atRisk, double events, double cumulativeHazard) {}

  private final Strata strata;
  private final Ties ties;
  private final Covariates kept;
  private final double[] x;
  private final Likelihood atZero;
  private final Likelihood maximum;
  private final List<Coefficient> coefficients;

  private Cox(Observations data, Covariates covariates, Strata strata, Ties ties) {
    this.strata = strata;
    this.ties = ties;
    double[] all = covariates.rows(strata.order);
    Likelihood start =
        new PartialLikelihood(strata, all, ties, new double[covariates.size()]).evaluate();
    kept =
        covariates.keptBy(
            Cholesky.of(start.information, NO_INFORMATION, NO_INFORMATION * data.events()));
    boolean whole = kept.size() == covariates.size();
    x = whole ? all : kept.rows(strata.order);
    atZero = whole ? start : at(new double[kept.size()]).evaluate();
    Newton fit = new Newton(parameters -> at(parameters).evaluate(), atZero);
    maximum = fit.maximum();
    coefficients = covariates.coefficients(kept, fit);
  }

  /** Fits the model with one baseline. */
  public static Cox fit(Observations data, Covariates covariates, Ties ties) {
    return fit(data, covariates, new int[data.size], ties);
  }

  /** Fits the model with a baseline for each stratum. They are numbered from 0. */
  public static Cox fit(Observations data, Covariates covariates, int[] strata, Ties ties) {
    if (data.hasAmounts()) {
      throw new DomainException("data", "cannot be weighed by amounts in a Cox model");
    }
    double events = data.events();
    if (events == 0) {
      throw new DomainException("data", "no policy lapses, so there is nothing to fit");
    }
    if (ties == Ties.EFRON && events > MOST_EFRON_EVENTS) {
      throw new DomainException(
          "count",
          Decimals.grouped(events)
              + " lapses are past the limit for Efron's ties; use ties=breslow");
    }
    return new Cox(data, covariates, new Strata(new RiskSets(data), strata), ties);
  }

  private PartialLikelihood at(double[] parameters) {
    return new PartialLikelihood(strata, x, ties, parameters);
  }

  /** Returns a coefficient for each term. */
  public List<Coefficient> coefficients() {
    return coefficients;
  }

  private boolean isFinite() {
    return coefficients.stream().noneMatch(coefficient -> Double.isInfinite(coefficient.value()));
  }

  /** Returns the partial log-likelihood of the fit. */
  public double logLikelihood() {
    return maximum.value;
  }

  /** Returns the partial log-likelihood with every coefficient at 0. */
  public double nullLogLikelihood() {
    return atZero.value;
  }

  /** Returns the likelihood ratio test that every coefficient is 0. */
  public ChiSquare likelihoodRatio() {
    return new ChiSquare(Math.max(0, 2 * (maximum.value - atZero.value)), kept.size());
  }

  /** Returns the score test of the same. */
  public ChiSquare score() {
    return new ChiSquare(atZero.factor().inverseForm(atZero.score), kept.size());
  }

  /** Returns Wald's test of the same, which an infinite coefficient does not have. */
  public ChiSquare wald() {
    double sum = 0;
    for (int k = 0; k < kept.size(); k++) {
      for (int l = 0; l < kept.size(); l++) {
        sum += maximum.parameters[k] * maximum.information(k, l) * maximum.parameters[l];
      }
    }
    return new ChiSquare(isFinite() ? sum : Double.NaN, kept.size());
  }

  /** Returns Harrell's C. */
  public double concordance() {
    return Concordance.of(strata, at(maximum.parameters).predictors);
  }

  /** The test that one variable's effect is the same at all durations. The last is of them all. */
  public record Proportionality(String variable, ChiSquare test) {}

  /**
   * Returns Grambsch and Therneau's tests: the score tests for adding x g(t) to the model, where g
   * is 1 less the Kaplan-Meier survival just before t.
   */
  public List<Proportionality> proportionality() {
    double[] before = strata.sets.survivalBefore();
    double centre =
        IntStream.range(0, before.length).mapToDouble(j -> before[j] * strata.sets.events[j]).sum()
            / Arrays.stream(strata.sets.events).sum();
    Likelihood once = at(maximum.parameters).weighed(j -> centre - before[j]).evaluate();
    Likelihood twice =
        at(maximum.parameters).weighed(j -> (centre - before[j]) * (centre - before[j])).evaluate();
    List<Proportionality> tests = new ArrayList<>();
    for (String variable : kept.terms().stream().map(term -> term.variable).distinct().toList()) {
      int[] terms =
          IntStream.range(0, kept.size())
              .filter(k -> kept.terms().get(k).variable.equals(variable))
              .toArray();
      tests.add(new Proportionality(variable, driftTest(terms, once, twice)));
    }
    tests.add(
        new Proportionality(
            "global", driftTest(IntStream.range(0, kept.size()).toArray(), once, twice)));
    return tests;
  }

  private ChiSquare driftTest(int[] terms, Likelihood once, Likelihood twice) {
    int size = kept.size();
    double[] score = new double[size + terms.length];
    double[][] information = Arrays.copyOf(maximum.information, score.length);
    for (int k = 0; k < terms.length; k++) {
      int term = terms[k];
      score[size + k] = once.score[term];
      information[size + k] = new double[score.length];
      Arrays.setAll(
          information[size + k],
          l -> l < size ? once.information(term, l) : twice.information(term, terms[l - size]));
    }
    Cholesky factor = Cholesky.of(information, NO_INFORMATION, NO_INFORMATION * NO_INFORMATION);
    boolean known = isFinite() && factor.rank() == score.length;
    return new ChiSquare(known ? factor.inverseForm(score) : Double.NaN, terms.length);
  }

  /** Returns the cumulative hazard by stratum and time, with covariates at 0 or at their means. */
  public List<Step> baseline(boolean atMeans) {
    if (!isFinite()) {
      throw new DomainException("data", "a coefficient is infinite, so there is no baseline");
    }
    double offset =
        IntStream.range(0, kept.size())
            .mapToDouble(
                k -> maximum.parameters[k] * kept.terms().get(k).mean / kept.terms().get(k).range)
            .sum();
    double factor = atMeans ? 1 : StrictMath.exp(-offset);
    if (!(factor > 1e-250 && factor < 1e250)) {
      throw new DomainException(
          "baseline_at",
          "zero is too far from the covariates for its hazard to be a number; use"
              + " baseline_at=mean");
    }
    List<Step> jumps = new ArrayList<>();
    at(maximum.parameters)
        .telling(
            (stratum, time, atRisk, events, hazard) ->
                jumps.add(
                    new Step(stratum, strata.sets.times[time], atRisk, events, hazard * factor)))
        .evaluate();
    jumps.sort(Comparator.comparingInt(Step::stratum).thenComparingDouble(Step::time));
    double[] sums = new double[strata.starts.length];
    jumps.replaceAll(
        jump -> {
          sums[jump.stratum()] += jump.cumulativeHazard();
          return new Step(
              jump.stratum(), jump.time(), jump.atRisk(), jump.events(), sums[jump.stratum()]);
        });
    return jumps;
  }
}
