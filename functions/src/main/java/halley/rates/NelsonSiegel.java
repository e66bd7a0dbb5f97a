package halley.rates;

import halley.numerics.Check;
import halley.numerics.Decay;
import halley.numerics.DomainException;
import halley.numerics.Minimum;
import halley.numerics.Parameter;
import halley.numerics.Regression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The rate beta0 + beta1 g(t / tau1) + beta2 h(t / tau1), and Svensson's beta3 h(t / tau2), where
 * g(x) = (1 - e^-x) / x and h(x) = g(x) - e^-x. It is fitted to rates by least squares.
 */
public final class NelsonSiegel {
  private static final double LEAST_TAU = 0.05;
  private static final double MOST_TAU = 50;
  private static final int GRID = 24;
  private static final int STARTS = 6;

  /** Closer than this in logarithm, the two humps are one, and their betas grow without end. */
  private static final double APART = 0.2;

  private final double[] logTaus;
  private final Regression betas;

  private NelsonSiegel(double[] logTaus, Regression betas) {
    this.logTaus = logTaus;
    this.betas = betas;
  }

  /**
   * Fits the curve. The betas are linear, so the search is over the taus, from the best of a grid.
   */
  public static NelsonSiegel fit(Quotes rates, boolean svensson) {
    int needed = svensson ? 6 : 4;
    if (rates.size() < needed) {
      throw new DomainException(
          "rates", "needs " + needed + " maturities or more, but has " + rates.size());
    }
    double step = StrictMath.log(MOST_TAU / LEAST_TAU) / GRID;
    double[] grid =
        IntStream.range(0, GRID)
            .mapToDouble(k -> StrictMath.log(LEAST_TAU) + (k + 0.5) * step)
            .toArray();
    ToDoubleFunction<double[]> squares =
        taus -> at(rates, taus).map(Regression::squares).orElse(Double.POSITIVE_INFINITY);
    // The best second tau for each first one, so that the starts lie in different valleys.
    double[] best =
        Arrays.stream(grid)
            .mapToObj(
                first ->
                    svensson
                        ? Arrays.stream(grid)
                            .mapToObj(second -> new double[] {first, second})
                            .min(Comparator.comparingDouble(squares))
                            .orElseThrow()
                        : new double[] {first})
            .sorted(Comparator.comparingDouble(squares))
            .limit(svensson ? GRID : STARTS)
            .map(
                start ->
                    new Minimum(
                        squares, start, Arrays.stream(start).map(unused -> step / 2).toArray()))
            .min(Comparator.comparingDouble(Minimum::value))
            .orElseThrow()
            .point();
    return new NelsonSiegel(
        best,
        at(rates, best)
            .orElseThrow(() -> new DomainException("rates", "the fit did not converge")));
  }

  private static Optional<Regression> at(Quotes rates, double[] logTaus) {
    return slack(logTaus) < 0
        ? Optional.empty()
        : Regression.fit(
            IntStream.range(0, rates.size()).mapToDouble(rates::rate).toArray(),
            IntStream.range(0, rates.size())
                .mapToObj(i -> loadings(rates.maturity(i), logTaus))
                .toArray(double[][]::new));
  }

  /** Returns the distance to the nearest bound. */
  private static double slack(double[] logTaus) {
    return Arrays.stream(logTaus)
        .map(tau -> Math.min(tau - StrictMath.log(LEAST_TAU), StrictMath.log(MOST_TAU) - tau))
        .reduce(logTaus.length > 1 ? Math.abs(logTaus[0] - logTaus[1]) - APART : 1, Math::min);
  }

  private static double[] loadings(double years, double[] logTaus) {
    double[] loadings = new double[2 + logTaus.length];
    loadings[0] = 1;
    for (int k = logTaus.length - 1; k >= 0; k--) {
      double x = years / StrictMath.exp(logTaus[k]);
      loadings[1] = Decay.span(x, 1);
      loadings[2 + k] = loadings[1] - StrictMath.exp(-x);
    }
    return loadings;
  }

  /** Returns the fitted rate, compounded as the quotes were. */
  public double rate(double years) {
    double[] loadings = loadings(Check.notNegative("maturity", years), logTaus);
    return IntStream.range(0, loadings.length)
        .mapToDouble(k -> loadings[k] * betas.coefficient(k))
        .sum();
  }

  /** Tells whether the search ended on a bound, where the parameters mean little. */
  public boolean isOnBound() {
    return slack(logTaus) < 1e-4;
  }

  /** Returns the betas, the taus and the root mean square error. */
  public List<Parameter> parameters() {
    List<Parameter> parameters = new ArrayList<>();
    IntStream.range(0, 2 + logTaus.length)
        .forEach(k -> parameters.add(Parameter.of("beta" + k, betas.coefficient(k))));
    IntStream.range(0, logTaus.length)
        .forEach(k -> parameters.add(Parameter.of("tau" + (k + 1), StrictMath.exp(logTaus[k]))));
    parameters.add(Parameter.of("rmse", Math.sqrt(betas.squares() / betas.size())));
    return parameters;
  }
}
