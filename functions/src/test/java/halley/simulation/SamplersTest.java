package halley.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.numerics.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplersTest {
  private static final int DRAWS = 200_000;

  /** Kolmogorov's test against the incomplete gamma function, at the 0.1% level. */
  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.3, 0.999, 1, 1.7, 40, 1e5})
  void gammaDrawsHaveTheGammaLaw(double shape) {
    double[] draws = new double[DRAWS];
    new GammaStream(shape, 1, 0, "test").fill(draws, new double[DRAWS]);
    Arrays.sort(draws);
    for (int i = 499; i < DRAWS; i += 500) {
      assertThat((i + 0.5) / DRAWS)
          .isCloseTo(Gamma.regularizedGammaP(shape, draws[i]), within(1.95 / Math.sqrt(DRAWS)));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.02, 0.45})
  void aSmallShapeLeavesAnIndependentExponential(double shape) {
    double[] draws = new double[DRAWS];
    double[] rest = new double[DRAWS];
    new GammaStream(shape, 1, 0, "test").fill(draws, rest);
    double median = Arrays.stream(draws).sorted().toArray()[DRAWS / 2];
    double[] besideLarge =
        IntStream.range(0, DRAWS)
            .filter(i -> draws[i] >= median)
            .mapToDouble(i -> rest[i])
            .sorted()
            .toArray();
    for (int i = 499; i < besideLarge.length; i += 500) {
      assertThat((i + 0.5) / besideLarge.length)
          .isCloseTo(-Math.expm1(-besideLarge[i]), within(1.95 / Math.sqrt(besideLarge.length)));
    }
  }

  @Test
  void theExponentialKernelIsWithinTwoUlps() {
    new SplittableRandom(1)
        .doubles(DRAWS)
        .map(u -> -707 * u * u * u)
        .forEach(
            x ->
                assertThat(
                        Math.abs(Kernels.exp(x) - StrictMath.exp(x)) / Math.ulp(StrictMath.exp(x)))
                    .isLessThanOrEqualTo(2));
    assertThat(Kernels.exp(0)).isOne();
    assertThat(DoubleStream.of(-709, -1e300, Double.NEGATIVE_INFINITY).map(Kernels::exp))
        .containsOnly(0.0);
  }

  @Test
  void theKernelsHoldTheirAccuracyOverTheWholeRange() {
    new SplittableRandom(1)
        .doubles(DRAWS, -1, 1)
        .map(u -> 709 * Math.pow(u, 7))
        .filter(x -> x > -707)
        .forEach(
            x -> {
              double y = StrictMath.exp(x);
              assertThat(Math.abs(Kernels.exp(x) - y)).isLessThanOrEqualTo(2 * Math.ulp(y));
              assertThat(Math.abs(Kernels.log(y) - StrictMath.log(y)))
                  .isLessThanOrEqualTo(3 * Math.ulp(StrictMath.log(y)));
            });
    assertThat(DoubleStream.of(Double.NaN, 710).map(Kernels::exp).toArray())
        .containsExactly(Double.NaN, Double.POSITIVE_INFINITY);
    assertThat(DoubleStream.of(-1, 0, 1).map(Kernels::log).toArray())
        .containsExactly(Double.NaN, Double.NEGATIVE_INFINITY, 0);
  }

  @Test
  void neighbouringSeedsBlocksAndRisksAreUncorrelated() {
    List<double[]> streams = new ArrayList<>();
    for (RandomStream stream :
        List.of(
            RandomStream.of(1, 0, "a"),
            RandomStream.of(1, 1, "a"),
            RandomStream.of(2, 0, "a"),
            RandomStream.of(0, 1, "a"),
            RandomStream.of(1, 0, "b"))) {
      double[] draws = new double[DRAWS];
      stream.normals(draws);
      streams.forEach(
          other ->
              assertThat(new PearsonsCorrelation().correlation(draws, other))
                  .isCloseTo(0, within(4 / Math.sqrt(DRAWS))));
      streams.add(draws);
    }
  }
}
