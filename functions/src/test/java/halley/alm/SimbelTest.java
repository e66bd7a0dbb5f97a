package halley.alm;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import halley.Answer;
import halley.testing.Shared;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The Best Estimates of SimBEL 3.3.3. Where its model differs, the stated cause must give its
 * figure.
 */
class SimbelTest {
  private static JsonObject given(int index) {
    JsonElement cases = Shared.json("public/life/simbel-best-estimate.json").get("cases");
    assertThat(cases.getAsJsonArray()).hasSize(6);
    return cases.getAsJsonArray().get(index).getAsJsonObject();
  }

  private static Answer run(JsonObject peer, String timing, String options) {
    String rates =
        IntStream.rangeClosed(50, 60)
            .mapToObj(age -> age + "|" + peer.get("qx"))
            .collect(Collectors.joining(";"));
    return call(
        "ALM_RUN",
        "age=50; seniority=5; count=100; euro=10000",
        range(
            "type|market_value|book_value|nominal|coupon|maturity|rating;bond|1100000|1100000|1100000|0.03|30|AAA"),
        Stream.of("guaranteed_rate", "euro_fee", "expense", "financial_share", "technical_share")
            .map(name -> name + "=" + peer.get(name))
            .collect(
                Collectors.joining(
                    "; ",
                    "horizon=10; own_funds=100000; ppb_ceiling=0; dynamic_lapses=none; ",
                    "; timing=" + timing)),
        range("age|qx;" + rates + ";61|1"),
        peer.get("lapse_rate").getAsDouble(),
        0.03,
        2,
        1,
        options);
  }

  private static double[] flows(JsonObject peer, String timing) {
    return Arrays.copyOfRange(
        run(peer, timing, "output=cashflows; deflated=false").column("net"), 1, 11);
  }

  private static double fromYearEnds(double[] flows) {
    return IntStream.range(0, flows.length)
        .mapToDouble(t -> flows[t] / Math.pow(1.03, t + 1))
        .sum();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void theSameModelGivesTheSameFigures(int index) {
    JsonObject peer = given(index);
    assertThat(peer.get("same_model").getAsBoolean()).isTrue();
    assertThat(run(peer, "year_end", "output=best_estimate").number())
        .isCloseTo(peer.get("best_estimate").getAsDouble(), withinPercentage(1e-8));
    assertThat(flows(peer, "year_end"))
        .containsExactly(Shared.numbers(peer.get("yearly_flows")), within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4})
  void thePeerPaysLeaversInMidYearAndDiscountsThemFromItsEnd(int index) {
    JsonObject peer = given(index);
    double[] flows = flows(peer, "mid_year");
    assertThat(flows).containsExactly(Shared.numbers(peer.get("yearly_flows")), within(1e-4));
    assertThat(fromYearEnds(flows))
        .isCloseTo(peer.get("best_estimate").getAsDouble(), withinPercentage(1e-8));
  }

  /** Halley credits 85% of 3%. The peer's mean book value holds half of the year's income. */
  @Test
  void thePeerSharesTheYieldOnTheMeanBookValue() {
    JsonObject peer = given(5);
    DoubleUnaryOperator worth = credited -> 1e6 * Math.pow((1 + credited) / 1.03, 10);
    assertThat(run(peer, "year_end", "output=best_estimate").number())
        .isCloseTo(worth.applyAsDouble(0.85 * 0.03), within(1e-4));
    assertThat(peer.get("best_estimate").getAsDouble())
        .isCloseTo(worth.applyAsDouble(0.85 * 0.03 / 1.015), withinPercentage(0.01));
  }
}
