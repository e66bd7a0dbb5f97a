package halley.rates;

import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.numerics.Minimum;
import halley.numerics.Parameter;
import halley.numerics.Regression;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The speed and mean at which a short-rate model's bond prices are nearest a curve's, by least
 * squares.
 */
public final class CurveFit {
  private static final double LEAST_SPEED = 1e-3;
  private static final double MOST_SPEED = 20;
  private static final int GRID = 40;
  private static final int NEWTON_STEPS = 30;

  /** Makes a model of a speed and a mean. */
  @FunctionalInterface
  public interface Family {
    /** Returns the model. */
    ShortRateModel at(double speed, double mean);
  }

  private final Family family;
  private final double[] maturities;
  private final double[] prices;
  private final double speed;
  private final double mean;

  /** Fits the prices at the curve's own maturities. */
  public CurveFit(YieldCurve curve, Family family) {
    this.family = family;
    Quotes zeros = curve.zeros().upTo(Quotes.LONGEST);
    if (zeros.size() < 3) {
      throw new DomainException("curve", "needs 3 maturities or more, but has " + zeros.size());
    }
    maturities = IntStream.range(0, zeros.size()).mapToDouble(zeros::maturity).toArray();
    prices = Arrays.stream(maturities).map(curve::discount).toArray();
    double low = StrictMath.log(LEAST_SPEED);
    double step = StrictMath.log(MOST_SPEED / LEAST_SPEED) / GRID;
    double[] squares =
        IntStream.rangeClosed(0, GRID).mapToDouble(k -> bestSquares(low + k * step)).toArray();
    int best =
        IntStream.rangeClosed(0, GRID)
            .boxed()
            .min(Comparator.comparingDouble(k -> squares[k]))
            .orElseThrow();
    if (best == 0 || best == GRID || Math.min(squares[0], squares[GRID]) < 1e-24) {
      throw new DomainException(
          "curve",
          "the fit did not converge: no speed between 0.001 and 20 is best, as with a flat or"
              + " humped curve. Try another r0 or vol, or a model that fits the curve exactly");
    }
    speed =
        StrictMath.exp(
            new Minimum(
                    log -> bestSquares(log[0]),
                    new double[] {low + best * step},
                    new double[] {step / 2})
                .point()[0]);
    mean = bestMean(speed);
  }

  private double bestSquares(double logSpeed) {
    double pull = StrictMath.exp(logSpeed);
    double best = bestMean(pull);
    return squares(logPrices(pull, 0), logPrices(pull, 1), best);
  }

  private double[] logPrices(double pull, double level) {
    ShortRateModel model = family.at(pull, level);
    return Arrays.stream(maturities)
        .map(years -> model.bond(years, 0).logPrice(model.r0()))
        .toArray();
  }

  private double squares(double[] atZero, double[] atOne, double level) {
    return IntStream.range(0, prices.length)
        .mapToDouble(i -> StrictMath.exp(atZero[i] + level * (atOne[i] - atZero[i])) - prices[i])
        .map(error -> error * error)
        .sum();
  }

  /** The logarithm of a price is linear in the mean: Gauss-Newton steps from the fit of those. */
  private double bestMean(double pull) {
    double[] atZero = logPrices(pull, 0);
    double[] atOne = logPrices(pull, 1);
    double level = 0;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double across = 0;
      double along = 0;
      for (int i = 0; i < prices.length; i++) {
        double slope = atOne[i] - atZero[i];
        double log = atZero[i] + level * slope;
        double price = step == 0 ? prices[i] : StrictMath.exp(log);
        across +=
            price * slope * (step == 0 ? price * (StrictMath.log(price) - log) : prices[i] - price);
        along += price * slope * price * slope;
      }
      level += across / along;
    }
    return level;
  }

  /** Returns the fitted model. */
  public ShortRateModel model() {
    try {
      return family.at(speed, mean);
    } catch (DomainException e) {
      throw new DomainException(
          "curve",
          "is fitted best by a mean of "
              + Decimals.rounded(mean, 4)
              + ", which this model cannot have; try model=vasicek");
    }
  }

  /**
   * Returns speed and mean, with the errors of a regression, and the sum of squared price errors.
   */
  public List<Parameter> parameters() {
    model();
    double shift = 1e-5 * speed;
    double[] logs = logPrices(speed, mean);
    double[] faster = logPrices(speed + shift, mean);
    double[] higher = logPrices(speed, mean + 1);
    double[] errors =
        IntStream.range(0, logs.length)
            .mapToDouble(i -> prices[i] - StrictMath.exp(logs[i]))
            .toArray();
    Optional<Regression> linear =
        Regression.fit(
            errors,
            IntStream.range(0, logs.length)
                .mapToObj(
                    i ->
                        new double[] {
                          StrictMath.exp(logs[i]) * (faster[i] - logs[i]) / shift,
                          StrictMath.exp(logs[i]) * (higher[i] - logs[i])
                        })
                .toArray(double[][]::new));
    return List.of(
        new Parameter("speed", speed, linear.map(fit -> fit.standardError(0)).orElse(Double.NaN)),
        new Parameter("mean", mean, linear.map(fit -> fit.standardError(1)).orElse(Double.NaN)),
        Parameter.of("sse", Arrays.stream(errors).map(error -> error * error).sum()));
  }
}
