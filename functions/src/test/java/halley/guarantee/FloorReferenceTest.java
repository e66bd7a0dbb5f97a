package halley.guarantee;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static halley.guarantee.Checks.TABLE;
import static halley.guarantee.Checks.figure;
import static halley.guarantee.Checks.yearly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import halley.Answer;
import halley.Study;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.testing.Shared;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The figures that the two specifications give for floors. */
class FloorReferenceTest {
  private static final String BASIS = "rate=0.02; management_fee=" + yearly(0.0008) + "; ";

  @ParameterizedTest
  @CsvSource({
    "fee_bs_age40_drift2,",
    "fee_bs_age60_drift2,",
    "fee_bs_age60_drift6,",
    "fee_merton_age60_drift2, jumps=0.5; jump_vol=0.2"
  })
  void fairFees(String id, String jumps) {
    for (String convention : List.of("corrected", "thesis")) {
      Answer price =
          call(
              "FLOOR_FEE",
              "fund=100000; floor=100000; age=%s; years=%s"
                  .formatted(figure(id, "inputs", "age"), figure(id, "inputs", "years")),
              TABLE,
              BASIS
                  + "vol=%s; drift=%s; %s"
                      .formatted(
                          figure(id, "inputs", "vol"),
                          figure(id, "inputs", "drift"),
                          jumps == null ? "" : jumps),
              "convention=" + convention);
      assertClose(
          new double[] {
            price.column("fee")[0], price.column("claims")[0], price.column("single_premium")[0]
          },
          new double[] {
            yearly(figure(id, "expected", convention, "fee_monthly")),
            figure(id, "expected", convention, "each_leg_at_fee"),
            figure(id, "expected", convention, "single_premium_at_zero_fee")
          },
          1e-10);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {70_000, 100_000, 150_000})
  void reservesAfterThreeYears(int fund) {
    Answer value =
        call(
            "FLOOR_VALUE",
            "age=63; years=7; floor=100000; fund=" + fund,
            TABLE,
            BASIS + "vol=0.2; fee=" + yearly(7.35153045805e-05));
    Map.of("claims", "insurer_leg", "fees", "fee_leg", "reserve", "reserve_unfloored")
        .forEach(
            (ours, theirs) ->
                assertThat(value.at("total", ours))
                    .isCloseTo(
                        figure("reserve_after_3_years", "expected", "fund_" + fund, theirs),
                        within(1e-7)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"corrected", "thesis"})
  void theYearlyStrip(String convention) {
    assertThat(
            call(
                    "FLOOR_VALUE",
                    "age=60; years=10; floor=100000; fund=100000",
                    TABLE,
                    "rate=0.02; vol=0.2",
                    "steps_per_year=1; convention=" + convention)
                .at("total", "claims"))
        .isCloseTo(figure("annual_put_strip", "expected", convention), withinPercentage(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"60, 10", "40, 30"})
  void regularPremiums(int age, int years) {
    String id = "regular_premiums_age" + age;
    String policy =
        "fund=10000; floor=10000; premium=10000; age=%d; years=%d".formatted(age, years);
    String basis = BASIS + "vol=0.2; fee=" + yearly(0.0001);
    Answer closed = call("FLOOR_VALUE", policy, TABLE, basis);
    assertThat(closed.at("total", "claims"))
        .isCloseTo(figure(id, "expected", "insurer_leg_conditional"), withinPercentage(1e-7));
    assertThat(closed.at("total", "fees"))
        .isCloseTo(figure(id, "expected", "fee_leg"), withinPercentage(1e-8));
    assertThat(closed.why()).contains("lower bound");
    Answer simulated = call("FLOOR_SIM", policy, TABLE, basis, 100_000);
    assertThat(simulated.at("total", "claims"))
        .isCloseTo(
            figure(id, "expected", "insurer_leg_simulated"),
            within(
                4
                    * Math.hypot(
                        simulated.at("total", "claims_se"),
                        figure(id, "expected", "simulated_standard_error"))));
  }

  private static JsonObject derived(String id) {
    return Shared.json("life-alm.json").getAsJsonArray("derived_checks").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(check -> check.get("id").getAsString().equals(id))
        .findFirst()
        .orElseThrow()
        .getAsJsonObject("expected");
  }

  @Test
  void theAlmStudysPutAndDeterministicReserves() {
    double[] rates =
        Shared.numbers(
            Shared.json("life-alm.json")
                .getAsJsonObject("data")
                .getAsJsonObject("mortality")
                .getAsJsonArray("qx"));
    Grid table =
        Grid.view(
            11,
            2,
            (row, column) ->
                row == 0
                    ? Cell.of(column == 0 ? "age" : "qx")
                    : Cell.of(column == 0 ? 75 + row : rates[row - 1]));
    String policy = "age=76; years=10; fund=100; floor=100";
    String basis = "rate=0.03; vol=0.15; fee=0.0007; fee_deducted=";
    Answer apart = call("FLOOR_VALUE", policy, table, basis + false, "steps_per_year=1");
    Map.of(
            "claims_pv_no_drag",
            apart.at("total", "claims"),
            "reserve_puts_no_drag",
            apart.at("total", "put_reserve"),
            "reserve_deterministic_all_uc_no_drag",
            apart.at("total", "booked_reserve"),
            "reserve_puts_with_drag",
            call("FLOOR_VALUE", policy, table, basis + true, "steps_per_year=1")
                .at("total", "reserve"),
            "fair_fee_no_drag",
            call("FLOOR_FEE", policy, table, basis + false, "steps_per_year=1").column("fee")[0],
            "fair_fee_with_drag",
            call("FLOOR_FEE", policy, table, basis + true, "steps_per_year=1").column("fee")[0])
        .forEach(
            (name, ours) ->
                assertThat(ours)
                    .as(name)
                    .isCloseTo(
                        derived("floor_puts").get(name).getAsDouble(), withinPercentage(3e-6)));
  }

  @ParameterizedTest
  @CsvSource({
    "central, 0.1, 0.0287, 0.3333333333",
    "uc_vol_20, 0.2, 0.0287, 0.3333333333",
    "death_4, 0.1, 0.04, 0.3333333333",
    "uc_50, 0.1, 0.0287, 0.5"
  })
  void theRealWorldMargin(String id, double vol, double deathRate, double units) {
    Grid funds =
        range(
            "weight|drift|vol|management_fee; %1$s|0.03|0|0.009; %1$s|0.03|0.02|0.008; %2$s|0.04|%3$s|0.007"
                .formatted((1 - units) / 2, units, vol));
    for (int correlation = 0; correlation <= 1; correlation++) {
      Answer margin =
          call(
              "FLOOR_MARGIN_SIM",
              funds,
              null,
              "initial_premium=200; premium=600; fee=0.0007; years=5; discount_lag=1; death_rate=%s; correlation=%s"
                  .formatted(deathRate, correlation),
              400_000,
              1,
              null,
              0.032);
      double[] expected =
          Shared.numbers(
              derived("margin_simulation")
                  .getAsJsonObject(correlation == 1 ? "shared_draw" : "independent_draws")
                  .getAsJsonArray(id));
      assertThat(margin.at("mean", "value")).isCloseTo(expected[0], within(0.05));
      assertThat(margin.at("var", "value")).isCloseTo(expected[1], within(0.3));
      assertThat(margin.at("tvar", "value")).isCloseTo(expected[2], within(0.3));
      if (correlation == 1) {
        assertThat(margin.at("mean", "value"))
            .isCloseTo(
                Study.of("life-alm").reproduced("margin_mean_" + id).printed()[0], within(0.3));
      }
    }
  }
}
