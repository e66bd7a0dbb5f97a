package halley.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Errors in units of the last place, against values in 50 digits. */
class AccuracyTest {
  private static final MathContext DIGITS = new MathContext(50);

  /** Taylor's series at x / 2^20, squared twenty times. */
  private static BigDecimal exactExp(double x) {
    BigDecimal small = new BigDecimal(x).divide(BigDecimal.valueOf(1 << 20), DIGITS);
    BigDecimal sum = BigDecimal.ONE;
    for (int k = 14; k > 0; k--) {
      sum = BigDecimal.ONE.add(sum.multiply(small).divide(BigDecimal.valueOf(k), DIGITS));
    }
    return sum.pow(1 << 20, DIGITS);
  }

  @Property(tries = 3000, seed = "1")
  void theExponentialIsWithinThreeUlps(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double x = random.nextBoolean() ? random.nextDouble(-707, 709.78) : random.nextDouble(-1, 1);
    double value = Kernels.exp(x);
    assertThat(exactExp(x).subtract(new BigDecimal(value)).abs().doubleValue())
        .isLessThan(3 * Math.ulp(value));
  }

  /** The error of a logarithm is the relative error of its exponential. */
  @Property(tries = 3000, seed = "2")
  void theLogarithmIsWithinTwoUlps(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double x =
        StrictMath.exp(random.nextDouble(-1, 1) * StrictMath.pow(10, random.nextDouble(-12, 2.85)));
    double value = Kernels.log(x);
    assertThat(
            exactExp(value)
                .divide(new BigDecimal(x), DIGITS)
                .subtract(BigDecimal.ONE)
                .abs()
                .doubleValue())
        .isLessThan(2 * Math.ulp(value));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/normal.csv")
  void theNormalIsWithinEightUlpsFarIntoItsTail(double x, double distribution, double density) {
    double[] value = {x};
    double[] densities = {0};
    Kernels.normal(value, densities, 1);
    assertThat(value[0]).isCloseTo(distribution, within(8 * Math.ulp(distribution)));
    assertThat(densities[0]).isCloseTo(density, within(4 * Math.ulp(density)));
  }

  @Test
  void theEndsOfTheRanges() {
    double far = Double.POSITIVE_INFINITY;
    assertThat(DoubleStream.of(0, -708, -far, 709.8, far, Double.NaN).map(Kernels::exp).toArray())
        .containsExactly(1, 0, 0, far, far, Double.NaN);
    assertThat(Kernels.exp(Kernels.CEILING)).isCloseTo(Double.MAX_VALUE, withinPercentage(1e-10));
    assertThat(DoubleStream.of(1, 0, -1, far, Double.MIN_VALUE).map(Kernels::log).toArray())
        .containsExactly(0, -far, Double.NaN, far, StrictMath.log(Double.MIN_VALUE));
    double[] points = {-far, -38, 0, 9, far, Double.NaN};
    Kernels.normal(points, new double[6], 6);
    assertThat(points).containsExactly(0, 0, 0.5, 1, 1, Double.NaN);
  }
}
