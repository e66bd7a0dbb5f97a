package halley.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumericsTest {
  /** Expected values are from mpmath at 50 digits. */
  @ParameterizedTest
  @CsvSource({
    "-37, 5.7255712225245768e-300", "-20, 2.7536241186062337e-89", "-8, 6.2209605742717841e-16",
    "-3, 0.0013498980316300945", "-0.71, 0.23885206808998673", "-0.7, 0.24196365222307303",
    "0.3, 0.61791142218895263", "2, 0.97724986805182079"
  })
  void theNormalDistributionIsAccurateInTheTail(double x, double expected) {
    assertThat(Normal.cdf(x)).isCloseTo(expected, within(2e-15 * expected));
  }

  @Test
  void theNormalDistributionHasItsLimits() {
    assertThat(Normal.cdf(Double.NEGATIVE_INFINITY)).isZero();
    assertThat(Normal.cdf(Double.POSITIVE_INFINITY)).isOne();
    assertThat(Normal.twoSidedQuantile(0.95)).isCloseTo(1.959963984540054, within(1e-14));
  }

  @Property(seed = "1", tries = 50)
  void rankingAgreesWithAStableSort(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3000) int count) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] keys =
        random
            .doubles(count)
            .map(
                u ->
                    random.nextBoolean()
                        ? Math.floor(10 * u) + (u > 0.5 ? 1e-9 * random.nextDouble() : 0)
                        : Math.pow(1e30, u - 0.5))
            .toArray();
    int[] expected =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> keys[i]))
            .mapToInt(i -> i)
            .toArray();
    assertThat(Ranking.ascending(keys, count)).isEqualTo(expected);
  }

  @Property(seed = "2")
  void exactTextReadsBackAsTheSameNumber(@ForAll long bits) {
    double value = Double.longBitsToDouble(new SplittableRandom(bits).nextLong());
    if (Double.isFinite(value)) {
      assertThat(Double.parseDouble(Decimals.exact(value))).isEqualTo(value);
    }
  }

  @Test
  void mergedMomentsKeepASmallSpreadAroundALargeMean() {
    Moments all =
        Moments.of(new double[] {1e9 + 1, 1e9 + 2}, 2)
            .plus(Moments.of(new double[] {1e9 + 3, 1e9 + 4, 1e9 + 5}, 3));
    assertThat(all.mean()).isEqualTo(1e9 + 3);
    assertThat(all.standardDeviation()).isCloseTo(Math.sqrt(2.5), within(1e-12));
  }
}
