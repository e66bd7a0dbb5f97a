package halley.lapse;

import halley.numerics.Check;
import halley.numerics.Cholesky;
import halley.numerics.DomainException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A {@link DurationLaw} fitted by maximum likelihood. A lapse gives its density, a censored policy
 * its survival, and a late entrant is conditioned on surviving to its entry.
 */
public final class DurationFit {
  private static final double DEPENDENT = 1e-11;

  private final Observations data;
  private final DurationLaw law;
  private final Covariates kept;
  private final double[] x;
  private final double[] logTimes;

  /** The parameters are the covariates', then the intercept at this index, then ln sigma. */
  private final int intercept;

  private final Newton search;
  private final List<Coefficient> coefficients;

  private DurationFit(Observations data, DurationLaw law, Covariates covariates) {
    this.data = data;
    this.law = law;
    int[] order = IntStream.range(0, data.size).toArray();
    kept =
        covariates.keptBy(
            Cholesky.of(products(covariates.rows(order), covariates.size()), DEPENDENT, 0));
    x = kept.rows(order);
    intercept = kept.size();
    logTimes = Arrays.stream(data.durations, 0, data.size).map(StrictMath::log).toArray();
    double[] start = new double[intercept + (law == DurationLaw.EXPONENTIAL ? 1 : 2)];
    start[intercept] = StrictMath.log(data.exposure() / data.events());
    search = new Newton(this::likelihood, likelihood(start));
    coefficients = covariates.coefficients(kept, search);
    boolean separated = coefficients.stream().anyMatch(term -> Double.isInfinite(term.value()));
    if (Double.isInfinite(logSigma())
        || (!separated && Double.isInfinite(search.estimate(intercept)))) {
      throw new DomainException(
          "data",
          "the fit did not converge: the shape or scale of this law runs to 0 or is infinite");
    }
  }

  /** Fits a law. Only the exponential one allows a lapse at time 0. */
  public static DurationFit fit(Observations data, DurationLaw law, Covariates covariates) {
    if (data.hasAmounts()) {
      throw new DomainException("data", "cannot be weighed by amounts in a fitted law");
    }
    if (data.events() == 0) {
      throw new DomainException("data", "no policy lapses, so the law's scale is infinite");
    }
    if (data.exposure() == 0
        || (law != DurationLaw.EXPONENTIAL
            && IntStream.range(0, data.size)
                .anyMatch(i -> data.lapses(i) && data.durations[i] == 0))) {
      throw new DomainException(
          "data", "has lapses at a duration of 0, to which this law gives no chance");
    }
    return new DurationFit(data, law, covariates);
  }

  private static double[][] products(double[] rows, int size) {
    double[][] sums = new double[size][size];
    for (int row = 0; row < rows.length; row += size) {
      for (int k = 0; k < size; k++) {
        for (int l = 0; l <= k; l++) {
          sums[k][l] += rows[row + k] * rows[row + l];
        }
      }
    }
    return sums;
  }

  private Likelihood likelihood(double[] parameters) {
    Likelihood sum = new Likelihood(parameters);
    double logSigma = law == DurationLaw.EXPONENTIAL ? 0 : parameters[intercept + 1];
    double sigma = StrictMath.exp(logSigma);
    // The derivatives of -z with respect to each parameter.
    double[] moves = new double[intercept + 2];
    moves[intercept] = 1 / sigma;
    for (int i = 0; i < data.size; i++) {
      double location = parameters[intercept];
      for (int k = 0; k < intercept; k++) {
        location += parameters[k] * x[i * intercept + k];
        moves[k] = x[i * intercept + k] / sigma;
      }
      double count = data.count(i);
      if (data.durations[i] > 0) {
        double z = (logTimes[i] - location) / sigma;
        moves[intercept + 1] = z;
        add(sum, count, data.lapses(i) ? law.logDensity(z) : law.logSurvival(z), moves);
        if (data.lapses(i)) {
          sum.value -= count * (logSigma + logTimes[i]);
        }
      } else if (data.lapses(i)) {
        add(sum, count, new DurationLaw.Curve(-location, 1, 0), moves);
      }
      if (data.entry(i) > 0) {
        moves[intercept + 1] = (StrictMath.log(data.entry(i)) - location) / sigma;
        add(sum, -count, law.logSurvival(moves[intercept + 1]), moves);
      }
    }
    if (law != DurationLaw.EXPONENTIAL) {
      sum.score[intercept + 1] -= data.events();
    }
    return sum;
  }

  private void add(Likelihood sum, double count, DurationLaw.Curve term, double[] moves) {
    sum.value += count * term.value();
    for (int k = 0; k < sum.score.length; k++) {
      sum.score[k] -= count * term.slope() * moves[k];
      double across = count * (term.bend() * moves[k] + (k > intercept ? term.slope() : 0));
      for (int l = 0; l <= k; l++) {
        sum.information[k][l] -= across * moves[l];
      }
    }
  }

  private double logSigma() {
    return law == DurationLaw.EXPONENTIAL ? 0 : search.estimate(intercept + 1);
  }

  /** Returns sigma, which is 1 with no error for the exponential law. */
  public Coefficient sigma() {
    double sigma = StrictMath.exp(logSigma());
    return new Coefficient(
        "sigma",
        sigma,
        law == DurationLaw.EXPONENTIAL
            ? 0
            : sigma * Math.sqrt(search.maximum().factor().inverseDiagonal(intercept + 1)));
  }

  /**
   * Returns the intercept, for covariates at 0. It is NaN if an infinite coefficient takes it
   * along.
   */
  public Coefficient intercept() {
    Likelihood best = search.maximum();
    double[] weights = new double[best.parameters.length];
    weights[intercept] = 1;
    for (int k = 0; k < intercept; k++) {
      weights[k] = -kept.terms().get(k).mean / kept.terms().get(k).range;
    }
    double value = search.estimate(weights);
    return Double.isFinite(value)
        ? new Coefficient("intercept", value, Math.sqrt(best.factor().inverseForm(weights)))
        : new Coefficient("intercept", Double.NaN, Double.NaN);
  }

  /** Returns exp(intercept), in the unit of the durations. */
  public Coefficient scale() {
    double scale = StrictMath.exp(intercept().value());
    return new Coefficient("scale", scale, scale * intercept().standardError());
  }

  /** Returns 1 / sigma, or sigma itself for the lognormal law. */
  public Coefficient shape() {
    Coefficient sigma = sigma();
    double shape = law == DurationLaw.LOGNORMAL ? sigma.value() : 1 / sigma.value();
    return new Coefficient("shape", shape, shape * sigma.standardError() / sigma.value());
  }

  /** Returns the effect of each covariate on ln T. A positive one means later lapses. */
  public List<Coefficient> coefficients() {
    return coefficients;
  }

  /** Returns the log-likelihood of the durations. */
  public double logLikelihood() {
    return search.maximum().value;
  }

  /** Returns Akaike's criterion. Lower is better. */
  public double aic() {
    return 2.0 * search.maximum().parameters.length - 2 * logLikelihood();
  }

  /** Returns ln S(t), for covariates at their means. */
  public double logSurvival(double time) {
    return Check.notNegative("time", time) == 0
        ? 0
        : law.logSurvival(
                (StrictMath.log(time) - search.estimate(intercept)) / StrictMath.exp(logSigma()))
            .value();
  }
}
