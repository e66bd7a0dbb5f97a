package halley.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class NormalTableTest {
  @Test
  void isAsCloseToTheExactFunctionAsItSays() {
    for (double x = -41; x < 10; x += 0.00371) {
      assertThat(NormalTable.density(x)).isCloseTo(Math.exp(Normal.logDensity(x)), within(1e-12));
      double exact = Normal.cdf(x);
      assertThat(NormalTable.cdf(x)).isCloseTo(exact, within(Math.min(3e-16, 1e-9 * exact)));
    }
    assertThat(NormalTable.cdf(Double.POSITIVE_INFINITY)).isOne();
    assertThat(NormalTable.cdf(Double.NEGATIVE_INFINITY)).isZero();
  }
}
