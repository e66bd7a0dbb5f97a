package halley.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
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

  @Test
  void arraysHoldTheLibrarysOwnDraws() {
    Xoshiro ours = new Xoshiro(1, 2, 3, 4);
    XoShiRo256PlusPlus theirs = new XoShiRo256PlusPlus(1, 2, 3, 4);
    double[] draws = new double[500_000];
    ours.fill(draws, Xoshiro.NORMAL, 0, ZigguratSampler.NormalizedGaussian.of(ours));
    assertThat(draws)
        .isEqualTo(ZigguratSampler.NormalizedGaussian.of(theirs).samples(draws.length).toArray());
    ours.fill(draws, Xoshiro.EXPONENTIAL, 1, ZigguratSampler.Exponential.of(ours));
    assertThat(draws)
        .isEqualTo(ZigguratSampler.Exponential.of(theirs).samples(draws.length).toArray());
    assertThat(new double[] {ours.nextInt(77), ours.nextInt(5), ours.nextDouble()})
        .containsExactly(theirs.nextInt(77), theirs.nextInt(5), theirs.nextDouble());
  }
}
