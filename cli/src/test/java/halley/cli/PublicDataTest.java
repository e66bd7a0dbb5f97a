package halley.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import halley.testing.Shared;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command on public data, against the figures that R and the closed forms give for them. */
class PublicDataTest {
  private static double pick(String file, String formula) {
    return Run.of("eval", "-r", "t=" + Shared.file("public/" + file), formula).number();
  }

  @Test
  void putsMatchTheExactPrices() {
    assertThat(Shared.records("public/options/black_scholes.csv"))
        .isNotEmpty()
        .allSatisfy(
            put ->
                assertThat(
                        Run.of(
                                "eval",
                                Stream.of("spot", "strike", "maturity", "rate", "vol", "dividend")
                                    .map(put::get)
                                    .collect(Collectors.joining(",", "FLOOR_PUT_BS(", ")")))
                            .number())
                    .isCloseTo(Double.parseDouble(put.get("exact_put")), withinPercentage(1e-10)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"aml", "lung", "mgus2_age_scale"})
  void survivalMatchesTheSurvivalPackage(String name) {
    List<Map<String, String>> curve =
        Shared.records("public/survival/" + name + ".km.csv").stream()
            .filter(row -> row.get("group").equals("all"))
            .toList();
    Map<String, String> point = curve.get(curve.size() / 2);
    assertThat(
            pick(
                "survival/" + name + ".csv",
                "TABLE_PICK(LAPSE_KM(t),%s,\"survival\")".formatted(point.get("time"))))
        .isCloseTo(Double.parseDouble(point.get("survival")), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"raa", "genins", "mw2008", "ukmotor"})
  void reservesMatchTheChainLadderPackage(String name) {
    assertThat(
            pick("triangles/" + name + ".csv", "TABLE_PICK(CHAINLADDER(t),\"total\",\"reserve\")"))
        .isCloseTo(
            Shared.json("public/triangles/" + name + ".expected.json")
                .getAsJsonObject("column_sum_chain_ladder")
                .get("total_reserve")
                .getAsDouble(),
            withinPercentage(1e-10));
  }

  @Test
  void simulatedDiscountFactorsAreWithinFourStandardErrorsOfTheBondPrices() {
    assertThat(Shared.records("public/rates/cir_bond.csv"))
        .isNotEmpty()
        .allSatisfy(
            bond -> {
              String formula =
                  Stream.of("r0", "speed", "long_term_mean", "vol")
                      .map(bond::get)
                      .collect(
                          Collectors.joining(
                              ",",
                              "TABLE_PICK(CIR_SIM(",
                              ",30,2000,1,\"output=summary; reports_per_year=4\"),"
                                  + bond.get("maturity")
                                  + ","));
              assertThat(Run.of("eval", formula + "\"discount\")").number())
                  .isCloseTo(
                      Double.parseDouble(bond.get("exact_price")),
                      within(4 * Run.of("eval", formula + "\"discount_se\")").number()));
            });
  }
}
