package halley.guarantee;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import halley.Answer;
import halley.Formulas;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.testing.Shared;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The guarantees of lifelib's savings library, to the tolerances of its notes. */
class LifelibTest {
  private static final String BASIS = "rate=0.02; vol=0.03; maturity_share=1; ";
  private static final String POLICY =
      "age=70; floor=500000; years=10; count=100; seniority=0; fund=";

  private static JsonObject peer() {
    return Shared.json("public/life/lifelib-savings.json");
  }

  private static JsonObject inputs() {
    return peer().getAsJsonObject("inputs").getAsJsonObject("ex2");
  }

  private static Grid deaths() {
    return range(
        inputs().getAsJsonArray("qx").asList().stream()
            .map(Shared::numbers)
            .map(row -> row[0] + "|" + row[1])
            .collect(Collectors.joining(";", "age|qx;", "")));
  }

  private static void assertWithinThreeErrors(double value, JsonElement estimate) {
    JsonObject figures = estimate.getAsJsonObject();
    assertThat(value)
        .isCloseTo(figures.get("mean").getAsDouble(), within(3 * figures.get("se").getAsDouble()));
  }

  @Test
  void aFloorAtTheTermIsBlackAndScholessPut() {
    assertThat(peer().getAsJsonArray("ex1")).hasSize(9);
    for (JsonElement element : peer().getAsJsonArray("ex1")) {
      JsonObject one = element.getAsJsonObject();
      double claims =
          call("FLOOR_VALUE", POLICY + one.get("fund"), deaths(), BASIS + "abatement=1")
              .at("total", "claims");
      assertThat(claims).isCloseTo(one.get("black_scholes").getAsDouble(), withinPercentage(1e-9));
      assertWithinThreeErrors(claims, one.get("monte_carlo"));
    }
    assertThat(call("FLOOR_PUT_BS", 45e6, 50e6, 10, 0.02, 0.03, 0.01).number())
        .isCloseTo(
            peer().getAsJsonObject("ex2_put_with_fee").get("value").getAsDouble(),
            withinPercentage(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void withFeesDeathsAndFixedOrDynamicLapses(int index) {
    JsonObject one = peer().getAsJsonArray("ex2").get(index).getAsJsonObject();
    String lapses = one.get("lapses").getAsString();
    Answer answer =
        call(
            "FLOOR_SIM",
            POLICY + 450_000,
            deaths(),
            BASIS
                + "fee=%s; abatement=%d; dynamic_lapses=%s"
                    .formatted(
                        1 - Math.pow(1 - 0.01 / 12, 12),
                        one.get("deaths").getAsBoolean() ? 0 : 1,
                        lapses.equals("dynamic") ? "ratio" : "none"),
            10_000,
            1,
            null,
            null,
            lapses.equals("none")
                ? Cell.of(0)
                : Formulas.column(Shared.numbers(inputs().get("lapses_by_year"))));
    assertWithinThreeErrors(answer.at("total", "claims"), one.get("claims"));
    assertWithinThreeErrors(answer.at("total", "fees"), one.get("fees"));
  }
}
