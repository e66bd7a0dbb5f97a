package halley.profit;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.Assumptions;
import halley.sheet.read.Input;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A profit test conserves money and is continuous, in every assumption. */
class ProfitInvariantTest {
  private static final String POINT = "age|count|single|regular;55.5|10|100000|1000";
  private static final String PRODUCT =
      "years=6; euro_share=0.4; equity_share=0.6; equity_vol=0.2; euro_fee=0.008; unit_fee=0.01;"
          + " floor_fee=0.002; acquisition_cost=800; expense=100; tax=0.37; loading=0.03;"
          + " penalty=0.02";

  private static Answer run(String assumptions, String options) {
    return call("PROFIT_TEST", range(POINT), assumptions, "TD 88-90", 0.05, 0.03, options);
  }

  /**
   * In turn: the usual product; one with no flow at all; a loss for ever; a premium on a band's
   * edge.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        PRODUCT,
        "years=12; equity_share=1; tax=0; margin_euro=0; margin_unit=0; margin_risk=0",
        "years=12; euro_share=1; tax=0.25; acquisition_cost=800; profit_share=1; margin_euro=0",
        "years=1; equity_share=1; tax=0; unit_fee=0.01; loading=0.04|0.02; loading_bands=100000;"
            + " floor_cap=1; take_up=1"
      })
  void resultsAreContinuous(String assumptions) {
    for (String options : List.of("paths=0", "paths=16")) {
      assertThat(
              Assumptions.assertContinuous(
                  "PROFIT_TEST",
                  range(POINT),
                  assumptions,
                  "TD 88-90",
                  range("0.05"),
                  range("0.03"),
                  options))
          .contains("tax", "expense", "model_points, row 2, column 3");
    }
  }

  @Test
  void theLastDeathRateOfATableIsNotShockedHoweverItRounds() {
    assertThat(
            Assumptions.assertContinuous(
                "PROFIT_TEST",
                range("age|count|single;60|1|1000"),
                "years=4; equity_share=1; unit_fee=0.01; tax=0; mortality_shock=-0.2",
                range("age|qx;60|0.1;61|0.2;62|1;63|1"),
                range("0"),
                range("0.03"),
                "paths=0"))
        .contains("mortality, row 4, column 2");
  }

  @Test
  void theAccountsBalanceAndNothingIsOverdrawnForEveryAssumption() {
    Set<String> accepted = new TreeSet<>();
    for (Input option : Assumptions.all("PROFIT_TEST", "assumptions")) {
      for (String value : Assumptions.trials(PRODUCT, option)) {
        String change = option.name() + "=" + value;
        Answer lines = run(Assumptions.merged(PRODUCT, change), "paths=0; output=lines");
        if (!Assumptions.isRefusedOrDoubted(lines)) {
          accepted.add(option.name());
          Stream.of(
                  "euro_reserve",
                  "unit_reserve",
                  "floor_reserve",
                  "policies",
                  "deaths",
                  "surrenders",
                  "maturities")
              .forEach(
                  name ->
                      assertThat(Arrays.stream(lines.column(name)).filter(x -> x < -1e-6))
                          .as("%s: %s", change, name)
                          .isEmpty());
          assertThat(lines.at("total", "loadings"))
              .as(change)
              .isBetween(0.0, lines.at("total", "premiums") + 1e-6);
          assertThat(lines.at("total", "recoveries"))
              .as(change)
              .isBetween(0.0, lines.at("total", "floor_claims") + 1e-6);
          assertThat(
                  run(Assumptions.merged(PRODUCT, change), "paths=0; output=statement")
                      .column("gap"))
              .as(change)
              .containsOnly(
                  new double[] {0},
                  within(
                      1e-12
                          * (lines.at("total", "premiums")
                              + Math.abs(lines.at("total", "unit_growth")))));
        }
      }
    }
    assertThat(accepted).hasSizeGreaterThan(25).contains("unit_fee", "loading", "penalty");
  }

  @Test
  void aRunningTotalThatTurnsNegativeAgainIsNoted() {
    Function<String, Answer> run =
        options ->
            call(
                "PROFIT_TEST",
                "age=40; count=1; single=20000",
                "years=40; equity_share=1; unit_fee=0.01; acquisition_cost=300; expense=100;"
                    + " inflation=0.06; tax=0",
                "TD 88-90",
                0,
                0.01,
                options);
    double[] total = run.apply("output=capital").column("cumulative");
    int year = IntStream.range(8, 41).filter(t -> total[t] < 0).findFirst().orElseThrow();
    assertThat(run.apply("").at("payback", "value")).isEqualTo(7);
    assertThat(run.apply("").why()).contains("turns negative again in year " + year);
    assertThat(run(PRODUCT, "paths=0").why()).doesNotContain("negative again");
  }
}
