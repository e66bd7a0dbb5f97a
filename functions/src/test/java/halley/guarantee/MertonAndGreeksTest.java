package halley.guarantee;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import halley.sheet.CellError;
import halley.testing.Shared;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MertonAndGreeksTest {
  private static Object[] arguments(Map<String, String> row, String names) {
    return Stream.of(names.split(" ")).map(row::get).map(Double::valueOf).toArray();
  }

  @Test
  void mertonMatchesTheReferences() {
    List<Map<String, String>> cases = Shared.records("public/options/merton_jump.csv");
    assertThat(cases).isNotEmpty();
    for (Map<String, String> row : cases) {
      assertThat(
              call(
                      "FLOOR_PUT_MERTON",
                      arguments(
                          row,
                          "spot strike maturity rate vol jump_intensity log_jump_sd log_jump_mean"
                              + " dividend"))
                  .number())
          .isCloseTo(Double.parseDouble(row.get("exact_put")), withinPercentage(1e-10));
    }
    assertThat(call("FLOOR_PUT_MERTON", 100, 100, 10, 0.02, 0.15, 0.5, 0.2).number())
        .isCloseTo(Checks.figure("put_merton", "expected", "put"), within(1e-9));
  }

  /** From the series in mpmath, at 60 digits. */
  @ParameterizedTest
  @CsvSource({
    "100, 30, 0.1, 50, 0.02, 0, 10.573888555088457",
    "100, 6, 0.1, 250, 0.01, -0.001, 12.068218650092541",
    "100, 5, 0, 0.5, 0.2, -0.1, 8.5450148853657945",
    "100, 5, 1e-09, 0.5, 0.2, -0.1, 8.5450148853657948",
    "10, 1, 0.1, 0.1, 0.1, 0, 1.6960142547719323e-27",
    "1000, 1, 0.1, 2, 0.3, 0.1, 880.24196538503134"
  })
  void mertonStaysRightAtTheLimits(
      double strike,
      double years,
      double vol,
      double jumps,
      double jumpVol,
      double jumpMean,
      double expected) {
    assertThat(
            call("FLOOR_PUT_MERTON", 100, strike, years, 0.02, vol, jumps, jumpVol, jumpMean)
                .number())
        .isCloseTo(expected, withinPercentage(1e-8));
  }

  @Test
  void mertonWithoutJumpsOrTime() {
    double plain = call("FLOOR_PUT_BS", 100, 110, 5, 0.02, 0.2, 0.01, 0.05).number();
    assertThat(call("FLOOR_PUT_MERTON", 100, 110, 5, 0.02, 0.2, 0, 0.3, 0, 0.01, 0.05).number())
        .isEqualTo(plain);
    assertThat(call("FLOOR_PUT_MERTON", 100, 110, 5, 0.02, 0.2, 3, 0, 0, 0.01, 0.05).number())
        .isCloseTo(plain, within(1e-12));
    assertThat(call("FLOOR_PUT_MERTON", 100, 110, 0, 0.02, 0.2, 3, 0.3).number()).isEqualTo(10);
    call("FLOOR_PUT_MERTON", 100, 110, 1, 0.02, 0.2, -1, 0.3).failsWith(CellError.NUM, "jumps");
  }

  @Test
  void theGreeksMatchTheReferences() {
    for (Map<String, String> row : Shared.records("public/options/black_scholes.csv")) {
      assertClose(
          call("FLOOR_PUT_GREEKS", arguments(row, "spot strike maturity rate vol dividend"))
              .values(),
          DoubleStream.concat(
                  DoubleStream.generate(() -> Double.NaN).limit(6),
                  Stream.of("put", "delta", "gamma", "vega", "theta", "rho")
                      .mapToDouble(name -> Double.parseDouble(row.get("exact_" + name))))
              .toArray(),
          1e-11);
    }
  }

  private static double[] greeks(double spot, double strike, double years, double vol) {
    return Arrays.copyOfRange(
        call("FLOOR_PUT_GREEKS", spot, strike, years, 0.02, vol, 0.01).values(), 6, 12);
  }

  @Test
  void theGreeksAtTheLimitsAreThoseOfTheShortfall() {
    double floor = 100 * Math.exp(-0.1);
    double kept = Math.exp(-0.05);
    for (double vol : new double[] {0, 1e-12}) {
      assertThat(greeks(50, 100, 5, vol))
          .containsExactly(
              new double[] {floor - 50 * kept, -kept, 0, 0, 0.02 * floor - 0.5 * kept, -5 * floor},
              within(1e-12));
      assertThat(greeks(200, 100, 5, vol)).containsOnly(0);
    }
    assertThat(greeks(50, 100, 0, 0.2)).containsExactly(50, -1, 0, 0, 1.5, 0);
    assertThat(greeks(0, 100, 5, 0.2))
        .containsExactly(
            new double[] {floor, -kept, 0, 0, 0.02 * floor, -5 * floor}, within(1e-12));
    assertThat(greeks(100, 0, 5, 0.2)).containsOnly(0);
    assertThat(call("FLOOR_PUT_GREEKS", 100, 100, 0, 0.02, 0.2).cells("gamma"))
        .containsExactly(CellError.NUM);
  }

  @Property(tries = 100, seed = "1")
  void theGreeksSolveTheBlackScholesEquation(@ForAll long seed) {
    Random random = new Random(seed);
    double spot = 20 + 200 * random.nextDouble();
    double vol = 0.01 + random.nextDouble();
    double[] g = greeks(spot, 100, 0.01 + 40 * random.nextDouble(), vol);
    assertThat(g[4] + 0.01 * spot * g[1] + vol * vol * spot * spot * g[2] / 2)
        .isCloseTo(0.02 * g[0], within(1e-11));
  }
}
