package halley.solvency;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import halley.Answer;
import halley.Formulas;
import halley.Study;
import halley.numerics.Decimals;
import halley.numerics.Spectrum;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolvencyTest {
  private static JsonObject check(String id) {
    return Study.of("life-alm").file().getAsJsonArray("derived_checks").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(check -> check.get("id").getAsString().equals(id))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void theReferencesShocksAndAggregates() {
    JsonObject shock = check("rate_shock");
    double[] maturities = Study.flat(shock.getAsJsonObject("inputs").get("maturity"));
    double[] rates = Study.flat(shock.getAsJsonObject("inputs").get("rate"));
    Answer curves = call("SII_CURVE_SHOCK", Grid.ofColumns(new double[][] {maturities, rates}));
    assertThat(
            Arrays.stream(maturities)
                .mapToObj(Decimals::exact)
                .flatMapToDouble(
                    row -> DoubleStream.of(curves.at(row, "up"), curves.at(row, "down")))
                .toArray())
        .containsExactly(
            Study.flat(shock.getAsJsonObject("expected").get("up_down")), within(1e-10));

    JsonObject market = check("market_aggregation");
    for (String way : List.of("up", "down")) {
      assertThat(
              call(
                      "SII_AGGREGATE",
                      Formulas.column(Study.flat(market.getAsJsonObject("inputs").get("charges"))),
                      "market_" + way)
                  .number())
          .isCloseTo(
              market.getAsJsonObject("expected").get(way + "_binding").getAsDouble(), within(1e-8));
    }
  }

  @Test
  void theAdjustmentIsNotShocked() {
    Answer curves = call("SII_CURVE_SHOCK", 0.032, "curve_va=0.002; horizon=100");
    assertThat(
            new double[] {
              curves.at("1", "up"),
              curves.at("10", "down"),
              curves.at("55", "down"),
              curves.at("100", "up")
            })
        .containsExactly(new double[] {0.053, 0.0227, 0.03 * 0.755 + 0.002, 0.042}, within(1e-12));
  }

  /** From the table of article 176. */
  @ParameterizedTest
  @CsvSource({
    "AAA, 0.2, 0.009",
    "2, 5, 0.07",
    "Baa1, 7, 0.155",
    "BB-, 12, 0.386",
    "6, 100, 1",
    "unrated, 17, 0.319",
    "sovereign, 30, 0"
  })
  void spreadFactors(String rating, double duration, double factor) {
    assertThat(call("SII_SPREAD_FACTOR", rating, duration).number())
        .isCloseTo(factor, within(1e-12));
  }

  @Property(tries = 100, seed = "1")
  void anAggregateNeverExceedsTheSum(@ForAll long seed) {
    for (int edition : Rulebook.EDITIONS) {
      for (String name : Rulebook.MATRICES) {
        double[][] matrix = Rulebook.of(edition).matrix(name);
        double[] charges = new Random(seed).doubles(matrix.length).toArray();
        assertThat(Spectrum.of(matrix).least()).isPositive();
        assertThat(Aggregation.of(charges, matrix))
            .isLessThanOrEqualTo(Arrays.stream(charges).sum());
      }
    }
  }

  @Test
  void chargesAreMatchedByName() {
    assertThat(call("SII_AGGREGATE", range("Non-life|3;Health|4"), "bscr").number())
        .isCloseTo(5, within(1e-12));
    assertThat(
            call("SII_AGGREGATE", range("b|3;a|4"), range("|a|b|c;a|1;b|0.5|1;c|0|0|1")).number())
        .isCloseTo(Math.sqrt(37), within(1e-12));
    call("SII_AGGREGATE", range("rates|3;equity|4"), "market_up")
        .failsWith(CellError.VALUE, "is not one of interest");
    call("SII_AGGREGATE", range("1;2;3"), range("1|0.9|0.9;0.9|1|-0.9;0.9|-0.9|1"))
        .failsWith(CellError.NUM, "not positive semi-definite");
  }

  /** The rise costs more gross, but the fall costs more net, and so it counts. */
  @Test
  void theTreeByHand() {
    Answer tree =
        call(
            "SII_SCR",
            range(
                "risk|net|gross;rate_up|10|80;rate_down|30|60;equity_type1|40|100;lapse_up|5|50;mass_lapse|20|20"),
            "discretionary=500; provisions=1000; premiums=200; earlier_premiums=100;"
                + " unit_expenses=4; intangibles=5; tax=0.25; deferred_tax=12; own_funds=150");
    double gross = Math.sqrt(19600 + 400 + 0.5 * 140 * 20) + 4;
    double net = Math.sqrt(3700 + 400 + 0.5 * Math.sqrt(3700) * 20) + 4;
    double scr = net + 0.04 * (200 + 80) + 1 - 12;
    assertThat(
            Stream.of(
                    "interest",
                    "market",
                    "lapse",
                    "bscr",
                    "provisions_adjustment",
                    "operational",
                    "tax_adjustment",
                    "scr",
                    "coverage")
                .mapToDouble(item -> tree.at(item, "value"))
                .toArray())
        .containsExactly(
            new double[] {60, 140, 20, gross, net - gross, 12.2, -12, scr, 150 / scr},
            within(1e-10));
    assertThat(
            call("SII_SCR", range("property|100|10"), "discretionary=30; provisions=1e6")
                .at("scr", "value"))
        .isCloseTo(100 - 30 + 30, within(1e-12));
    call("SII_SCR", range("property|100|10")).failsWith(CellError.VALUE, "discretionary");
    call("SII_SCR", "equity=100").failsWith(CellError.VALUE, "equity");
  }

  @Test
  void riskMargins() {
    double margin = 0.06 * (100 / 1.03 + 50 / 1.03 / 1.03);
    assertThat(call("SII_RISK_MARGIN", range("100;50"), 0.03).number())
        .isCloseTo(margin, within(1e-12));
    assertThat(call("SII_RISK_MARGIN", 100, 0.03, range("year|be;0|800;1|400")).number())
        .isCloseTo(margin, within(1e-12));
    assertThat(call("SII_RISK_MARGIN", 100, 0.03, null, 8).number())
        .isCloseTo(48 / 1.03, within(1e-12));
    call("SII_RISK_MARGIN", 100, 0.03, 8).failsWith(CellError.VALUE, "is one number");
    call("SII_RISK_MARGIN", 100, 0.03, null, 2027).failsWith(CellError.NUM, "at most 100 years");
    assertThat(call("SII_RISK_MARGIN", range("2024;100;50"), 0.03).why())
        .contains("looks like a year");
    call("SII_RISK_MARGIN", 100, 0.03).failsWith(CellError.VALUE, "run_off or duration");
    call("SII_RISK_MARGIN", range("year|scr;0|100;5|50"), 0.03)
        .failsWith(CellError.VALUE, "every year");
  }

  @Test
  void rulesCanBeReadChangedAndGivenBack() {
    assertThat(call("SII_SPREAD_FACTOR", "A", 7, call("SII_RULES").grid()).number())
        .isCloseTo(0.084, within(1e-12));
    assertThat(
            call("SII_SPREAD_FACTOR", "A", 7, range("spread_b_2|0.014|0.01|0.005|0.005|0.005"))
                .number())
        .isCloseTo(0.09, within(1e-12));
    assertThat(call("SII_CURVE_SHOCK", 0.03, "", "rate_up=0.5; rate_up_shift=1%").at("7", "up"))
        .isCloseTo(0.055, within(1e-12));
    call("SII_SPREAD_FACTOR", "A", 7, "equity_type1=39")
        .failsWith(CellError.NUM, "equity_type1", "as 0.39 for 39%");
    call("SII_SPREAD_FACTOR", "A", 7, "spread_b_2=0.01|0.02")
        .failsWith(CellError.NUM, "has 2 values; expected 5");
    call("SII_SPREAD_FACTOR", "A", 7, "corr_bscr_life=0.5|0.25|1|0.25|0")
        .failsWith(CellError.NUM, "symmetric");
    call("SII_SPREAD_FACTOR", "A", 7, 2020).failsWith(CellError.NUM, "edition");
  }

  /** From articles 39, 164, 166 and 167 as amended. */
  @Test
  void theRulesOf2027() {
    Answer curves = call("SII_CURVE_SHOCK", 0.02, "horizon=70", 2027);
    assertClose(
        new double[] {curves.at("1", "up"), curves.at("10", "down"), curves.at("70", "down")},
        new double[] {0.02 * 1.61 + 0.0214, 0.02 * 0.6 - 0.0061, 0.02 * (1 - 0.425)},
        1e-12);
    assertThat(curves.why()).contains("not extrapolated again");
    assertThat(call("SII_CURVE_SHOCK", -0.005, "", 2027).at("1", "down")).isEqualTo(-0.0125);
    assertThat(call("SII_AGGREGATE", range("interest|4;spread|2"), "market_down", 2027).number())
        .isCloseTo(Math.sqrt(24), within(1e-12));
    assertThat(call("SII_RISK_MARGIN", range("100;50"), 0.03, null, null, 2027).number())
        .isCloseTo(0.0475 * (100 / 1.03 + 48 / 1.03 / 1.03), within(1e-12));
  }
}
