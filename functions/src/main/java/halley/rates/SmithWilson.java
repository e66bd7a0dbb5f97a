package halley.rates;

import halley.numerics.Check;
import halley.numerics.Cholesky;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * EIOPA's curve: P(t) = exp(-w t)(1 + the sum of q_j H(t, u_j)) over the payment dates u, where w =
 * ln(1 + ufr) and H(t, u) = alpha min - exp(-alpha max) sinh(alpha min). It prices each quote
 * exactly.
 */
public final class SmithWilson implements TermStructure {
  /** EIOPA states alpha to six decimals. */
  private static final double MILLION = 1e6;

  private static final int LEAST_ALPHA = 50_000;
  private static final int MOST_ALPHA = 2_000_000;
  private static final int SEARCH_STEP = 10_000;
  private static final double GAP = 1e-4;
  private static final int MOST_DATES = 600;

  /** What is priced: the payments of each instrument at common dates, and its price. */
  public static final class Market {
    private final double[] dates;
    private final double[][] payments;
    private final double[] prices;

    private Market(double[] dates, int instruments) {
      if (dates.length > MOST_DATES) {
        throw new DomainException(
            "maturities", "need more payment dates than the limit of " + MOST_DATES);
      }
      this.dates = dates;
      payments = new double[instruments][dates.length];
      prices = new double[instruments];
    }

    /** Returns zero-coupon bonds at annual rates. */
    public static Market ofZeros(Quotes rates) {
      Market market =
          new Market(
              IntStream.range(0, rates.size()).mapToDouble(rates::maturity).toArray(),
              rates.size());
      for (int i = 0; i < rates.size(); i++) {
        market.payments[i][i] = 1;
        market.prices[i] = StrictMath.pow(1 + rates.rate(i), -rates.maturity(i));
      }
      return market;
    }

    /** Returns par swaps with so many coupons a year. */
    public static Market ofSwaps(Quotes rates, int frequency) {
      double count =
          Math.min(
              MOST_DATES + 1, Math.rint(rates.last() * Check.atLeastOne("frequency", frequency)));
      Market market =
          new Market(
              IntStream.rangeClosed(1, (int) count)
                  .mapToDouble(k -> (double) k / frequency)
                  .toArray(),
              rates.size());
      for (int i = 0; i < rates.size(); i++) {
        int coupons = (int) Math.rint(rates.maturity(i) * frequency);
        if (coupons < 1 || Math.abs(coupons - rates.maturity(i) * frequency) > 1e-6) {
          throw new DomainException(
              "maturities",
              "a swap of "
                  + Decimals.brief(rates.maturity(i))
                  + " years does not end on a coupon date, with frequency="
                  + frequency);
        }
        Arrays.fill(market.payments[i], 0, coupons, rates.rate(i) / frequency);
        market.payments[i][coupons - 1] += 1;
        market.prices[i] = 1;
      }
      return market;
    }
  }

  private final double[] dates;
  private final double ultimate;
  private final double alpha;
  private final double[] weights;

  /** Fits the curve with a given speed of convergence. */
  public SmithWilson(Market market, double ufr, double alpha) {
    dates = market.dates;
    ultimate = StrictMath.log1p(Check.rate("ufr", ufr));
    this.alpha = Check.positive("alpha", alpha);
    int size = market.prices.length;
    double[][] values = new double[size][dates.length];
    double[][] kernel = new double[dates.length][dates.length];
    for (int j = 0; j < dates.length; j++) {
      double date = dates[j];
      Arrays.setAll(kernel[j], k -> wilson(date, dates[k]));
      for (int i = 0; i < size; i++) {
        values[i][j] = market.payments[i][j] * StrictMath.exp(-ultimate * date);
      }
    }
    double[][] system = new double[size][];
    double[] excess = new double[size];
    for (int i = 0; i < size; i++) {
      system[i] = times(values, times(kernel, values[i]));
      excess[i] = market.prices[i] - Arrays.stream(values[i]).sum();
    }
    Cholesky factor = Cholesky.of(system, 1e-14, 0);
    if (factor.rank() < size) {
      throw new DomainException(
          "maturities", "are too close together for alpha " + Decimals.brief(alpha));
    }
    double[] solution = factor.solve(excess);
    weights = new double[dates.length];
    Arrays.setAll(
        weights, j -> IntStream.range(0, size).mapToDouble(i -> solution[i] * values[i][j]).sum());
  }

  private static double[] times(double[][] matrix, double[] vector) {
    double[] product = new double[matrix.length];
    for (int i = 0; i < product.length; i++) {
      for (int j = 0; j < vector.length; j++) {
        product[i] += matrix[i][j] * vector[j];
      }
    }
    return product;
  }

  /**
   * Fits the curve with the smallest alpha from 0.05 that brings the forward rate within a basis
   * point of the ultimate by some maturity.
   */
  public static SmithWilson converging(Market market, double ufr, double maturity) {
    if (!(maturity > market.dates[market.dates.length - 1])) {
      throw new DomainException(
          "convergence",
          Decimals.brief(maturity)
              + " must be a maturity after the last quote, not a number of years from it");
    }
    IntPredicate converges =
        millionths -> new SmithWilson(market, ufr, millionths / MILLION).gap(maturity) <= GAP;
    int high =
        IntStream.iterate(LEAST_ALPHA, a -> a <= MOST_ALPHA, a -> a + SEARCH_STEP)
            .filter(converges)
            .findFirst()
            .orElseThrow(
                () ->
                    new DomainException(
                        "convergence",
                        "no alpha up to 2 converges by " + Decimals.brief(maturity) + " years"));
    for (int low = Math.max(LEAST_ALPHA, high - SEARCH_STEP); high - low > 1; ) {
      int middle = (low + high) / 2;
      if (converges.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return new SmithWilson(market, ufr, high / MILLION);
  }

  private double wilson(double t, double u) {
    return alpha * Math.min(t, u)
        - (StrictMath.exp(-alpha * Math.abs(t - u)) - StrictMath.exp(-alpha * (t + u))) / 2;
  }

  private double wilsonSlope(double t, double u) {
    double near = StrictMath.exp(-alpha * Math.abs(t - u)) / 2;
    return alpha * ((t < u ? 1 - near : near) - StrictMath.exp(-alpha * (t + u)) / 2);
  }

  private double sum(DoubleBinaryOperator kernel, double years) {
    return IntStream.range(0, dates.length)
        .mapToDouble(j -> weights[j] * kernel.applyAsDouble(years, dates[j]))
        .sum();
  }

  /** Returns the speed of convergence. */
  public double alpha() {
    return alpha;
  }

  /**
   * Returns the distance of the forward rate from the ultimate one; NaN where the price is
   * negative.
   */
  public double gap(double years) {
    return sum(this::wilson, years) > -1 ? Math.abs(instantForward(years) - ultimate) : Double.NaN;
  }

  @Override
  public double logDiscount(double years) {
    double excess = sum(this::wilson, Check.notNegative("maturity", years));
    if (!(excess > -1)) {
      throw new DomainException(
          "alpha",
          Decimals.brief(alpha)
              + " gives a negative discount factor at "
              + Decimals.brief(years)
              + " years; raise it, or check the rates");
    }
    return StrictMath.log1p(excess) - ultimate * years;
  }

  @Override
  public double instantForward(double years) {
    return ultimate - sum(this::wilsonSlope, years) / (1 + sum(this::wilson, years));
  }
}
