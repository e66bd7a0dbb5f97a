package halley.scenarios;

import halley.kernels.Kernels;
import halley.numerics.Check;
import halley.numerics.DomainException;
import halley.numerics.Minimum;
import halley.numerics.Moments;
import halley.numerics.Parameter;
import halley.numerics.Poisson;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Black and Scholes's or Merton's model, fitted to log returns at equal steps. */
public final class FundFit {
  private static final int LEAST_FOR_JUMPS = 30;

  /** Towards a diffusion of 0 the likelihood grows without end, so it is held above this share. */
  private static final double LEAST_VARIANCE = 0.005;

  private static final double MOST_JUMPS = 5;

  /**
   * Where the search starts, beside the moments' estimate: jumps a step, and their share of the
   * variance.
   */
  private static final double[][] STARTS = {{0.02, 0.3}, {0.3, 0.5}};

  private final double[] returns;
  private final double perYear;
  private final Moments moments;

  /** Takes two log returns or more, with so many a year. */
  public FundFit(double[] returns, double perYear) {
    this.returns = returns.clone();
    this.perYear = Check.positive("periods_per_year", perYear);
    if (returns.length < 2) {
      throw new DomainException("prices", "needs two returns or more");
    }
    moments = Moments.of(returns, returns.length);
  }

  /** The variance of the diffusion, the jumps and the variance of one, all for one step. */
  record Mixture(double variance, double jumps, double jumpVariance) {
    /** Matches the central moments of order 2, 4 and 6. */
    static Mixture ofMoments(double m2, double m4, double m6) {
      double c4 = m4 - 3 * m2 * m2;
      double jumpVariance = (m6 - 15 * m4 * m2 + 30 * m2 * m2 * m2) / (5 * c4);
      double jumps = c4 / (3 * jumpVariance * jumpVariance);
      return new Mixture(m2 - jumps * jumpVariance, jumps, jumpVariance);
    }

    boolean isFeasible() {
      return variance > 0 && jumps > 0 && jumpVariance > 0;
    }
  }

  /** Returns the drift and the volatility, from the mean and the sample standard deviation. */
  public List<Parameter> blackScholes() {
    int n = returns.length;
    double vol = moments.standardDeviation() * Math.sqrt(perYear);
    // The error of a variance depends on the kurtosis, which for prices is well above the normal's.
    // A lower one is the chance of a short history.
    double volError =
        vol == 0
            ? 0
            : vol / 2 * Math.sqrt((Math.max(3, central(4) / (central(2) * central(2))) - 1) / n);
    return described(
        new Parameter(
            "drift",
            perYear * moments.mean() + vol * vol / 2,
            StrictMath.hypot(perYear * moments.standardError(), vol * volError)),
        new Parameter("vol", vol, volError));
  }

  private List<Parameter> described(Parameter... fitted) {
    return Stream.concat(
            Stream.of(fitted),
            Stream.of(
                new Parameter("mean_return", moments.mean(), moments.standardError()),
                Parameter.of("sd_return", moments.standardDeviation()),
                Parameter.of("steps", returns.length),
                Parameter.of("periods_per_year", perYear)))
        .toList();
  }

  private double central(int order) {
    return Arrays.stream(returns).map(value -> StrictMath.pow(value - moments.mean(), order)).sum()
        / returns.length;
  }

  private Mixture byMoments() {
    if (returns.length < LEAST_FOR_JUMPS) {
      throw new DomainException(
          "prices",
          "needs " + LEAST_FOR_JUMPS + " returns or more for jumps, but has " + returns.length);
    }
    return Mixture.ofMoments(central(2), central(4), central(6));
  }

  /** Returns Merton's parameters, for jumps of mean 0, from the moments up to the sixth. */
  public List<Parameter> mertonByMoments() {
    Mixture mixture = byMoments();
    if (!mixture.isFeasible()) {
      throw new DomainException(
          "prices", "have moments that no jumps of mean 0 can give; try method=likelihood");
    }
    double[] point = point(mixture);
    return described(
        figures().entrySet().stream()
            .map(figure -> Parameter.of(figure.getKey(), figure.getValue().applyAsDouble(point)))
            .toArray(Parameter[]::new));
  }

  /** Returns them by maximum likelihood. */
  public List<Parameter> mertonByLikelihood() {
    double variance = central(2);
    double[] scales = {moments.standardError(), 0.2, 0.5, 0.3};
    Minimum best =
        Stream.concat(
                Stream.of(byMoments()).filter(Mixture::isFeasible),
                Arrays.stream(STARTS)
                    .map(
                        start ->
                            new Mixture(
                                (1 - start[1]) * variance,
                                start[0],
                                start[1] * variance / start[0])))
            .map(
                start ->
                    new Minimum(point -> -logLikelihood(point, variance), point(start), scales))
            .min(Comparator.comparingDouble(Minimum::value))
            .orElseThrow();
    if (!best.isSettled()) {
      throw new DomainException(
          "prices",
          "the fit did not converge: the likelihood has no maximum with both a diffusion and jumps."
              + " The returns may be close to normal, or hold many zeros; model=black_scholes fits"
              + " any");
    }
    List<Parameter> fitted = new ArrayList<>();
    figures()
        .forEach(
            (name, figure) ->
                fitted.add(
                    new Parameter(
                        name, figure.applyAsDouble(best.point()), best.standardError(figure))));
    fitted.add(Parameter.of("loglik", -best.value()));
    return described(fitted.toArray(Parameter[]::new));
  }

  /** The search runs over the mean and the logarithms of a mixture. */
  private double[] point(Mixture mixture) {
    return new double[] {
      moments.mean(),
      StrictMath.log(mixture.variance()),
      StrictMath.log(mixture.jumps()),
      StrictMath.log(mixture.jumpVariance())
    };
  }

  private Map<String, ToDoubleFunction<double[]>> figures() {
    Map<String, ToDoubleFunction<double[]>> figures = new LinkedHashMap<>();
    figures.put(
        "drift",
        p ->
            perYear
                * (p[0]
                    + StrictMath.exp(p[1]) / 2
                    + StrictMath.exp(p[2]) * StrictMath.expm1(StrictMath.exp(p[3]) / 2)));
    figures.put("vol", p -> Math.sqrt(perYear * StrictMath.exp(p[1])));
    figures.put("jumps", p -> perYear * StrictMath.exp(p[2]));
    figures.put("jump_vol", p -> StrictMath.exp(p[3] / 2));
    return figures;
  }

  private double logLikelihood(double[] point, double total) {
    Mixture mixture =
        new Mixture(StrictMath.exp(point[1]), StrictMath.exp(point[2]), StrictMath.exp(point[3]));
    if (!(mixture.variance() >= LEAST_VARIANCE * total && mixture.jumps() <= MOST_JUMPS)) {
      return Double.NaN;
    }
    Poisson counts = new Poisson(mixture.jumps());
    double[] densities = new double[returns.length];
    for (int n = counts.first();
        n <= counts.last() && (n < 2 * MOST_JUMPS || counts.probability(n) > 1e-14);
        n++) {
      double variance = mixture.variance() + n * mixture.jumpVariance();
      double height = counts.probability(n) / Math.sqrt(2 * Math.PI * variance);
      double slope = -0.5 / variance;
      for (int i = 0; i < returns.length; i++) {
        densities[i] +=
            height * Kernels.exp(slope * (returns[i] - point[0]) * (returns[i] - point[0]));
      }
    }
    return Arrays.stream(densities).map(Kernels::log).sum();
  }
}
