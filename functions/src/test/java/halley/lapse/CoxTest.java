package halley.lapse;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import halley.Answer;
import halley.numerics.Decimals;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.testing.Shared;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoxTest {
  private static final String STRATIFIED = "strata=region";

  @ParameterizedTest
  @CsvSource({
    "aml,efron",
    "aml,breslow",
    "lung,efron",
    "lung,breslow",
    "mgus2_age_scale,efron",
    "mgus2_age_scale,breslow"
  })
  void matchesTheSurvivalPackage(String name, String ties) {
    Grid data = range(Shared.lines("public/survival/" + name + ".csv"));
    JsonObject expected =
        Shared.json("public/survival/" + name + ".expected.json").getAsJsonObject("cox_" + ties);
    Answer fit = call("LAPSE_COX", data, "ties=" + ties);
    assertClose(fit.column("coef"), Shared.numbers(expected.get("coef")), 1e-7);
    assertClose(fit.column("se"), Shared.numbers(expected.get("se")), 1e-7);

    Answer tests = call("LAPSE_COX", data, "output=tests; ties=" + ties);
    Map.of(
            "loglik",
            "loglik",
            "loglik_null",
            "loglik_null",
            "score",
            "score_test",
            "wald",
            "wald_test",
            "concordance",
            "concordance",
            "rows",
            "rows_used")
        .forEach(
            (row, key) ->
                assertThat(tests.at(row, "statistic"))
                    .as(row)
                    .isCloseTo(expected.get(key).getAsDouble(), withinPercentage(1e-5)));
    assertClose(
        tests.texts("test").stream()
            .filter(row -> row.startsWith("ph_"))
            .mapToDouble(row -> tests.at(row, "statistic"))
            .toArray(),
        Shared.numbers(expected.get("ph_test_chi_square")),
        1e-6);

    Answer baseline = call("LAPSE_COX", data, "output=baseline; ties=" + ties);
    assertClose(
        Arrays.stream(Shared.numbers(expected.get("baseline_time")))
            .map(time -> baseline.at(Decimals.exact(time), "cumulative_hazard"))
            .toArray(),
        Shared.numbers(expected.get("baseline_cumhaz_at_zero_covariates")),
        1e-7);
  }

  @Test
  void strataMatchTheSurvivalPackage() {
    JsonObject expected =
        Shared.json("public/survival/lung.expected.json").getAsJsonObject("cox_efron_stratified");
    Grid data = range(Shared.lines("public/survival/lung.csv"));
    Answer fit = call("LAPSE_COX", data, "strata=sex");
    assertClose(fit.column("coef"), Shared.numbers(expected.get("coef")), 1e-7);
    assertClose(fit.column("se"), Shared.numbers(expected.get("se")), 1e-7);
    assertThat(fit.why()).contains("1 row left out for having no ph_ecog");
    assertThat(call("LAPSE_COX", data, "strata=sex; output=tests").at("loglik", "statistic"))
        .isCloseTo(expected.get("loglik").getAsDouble(), within(1e-8));
  }

  /** From coxph, cox.zph and basehaz of R survival 3.5-3, with each row repeated count times. */
  @Test
  void wordsCountsStrataAndLateEntryTogetherMatchR() {
    Grid data = Book.with("entry", "count", "x", "channel", "region");
    Answer fit = call("LAPSE_COX", data, STRATIFIED);
    assertThat(fit.texts("term")).containsExactly("x", "channel=bank", "channel=web");
    assertClose(
        fit.column("coef"),
        new double[] {0.01667709933629, 0.36408249699499, 0.188841106913},
        1e-7);
    assertClose(
        fit.column("se"), new double[] {0.0256705966511, 0.3262875055552, 0.3264524959718}, 1e-7);
    Answer tests = call("LAPSE_COX", data, STRATIFIED + "; output=tests");
    assertClose(
        Arrays.copyOf(tests.column("statistic"), 9),
        new double[] {
          2 * (197.1258285792 - 196.2381503466),
          1.7712652117908,
          1.7835315669638,
          0.004678132100631,
          1.315248131993487,
          1.432572817221543,
          0.5347313237221,
          -196.2381503466,
          -197.1258285792
        },
        1e-6);
    assertThat(tests.at("ph_channel", "p")).isCloseTo(0.518080799137, within(1e-7));
    Answer baseline = call("LAPSE_COX", data, STRATIFIED + "; output=baseline");
    double[] hazards = baseline.column("cumulative_hazard");
    assertThat(hazards[baseline.texts("stratum").lastIndexOf("0")])
        .isCloseTo(2.964748850616, within(1e-7));
    assertThat(hazards[hazards.length - 1]).isCloseTo(1.217014064783, within(1e-7));
  }

  @Test
  void anotherReferenceShiftsTheLevels() {
    Grid data = Book.with("channel");
    Answer usual = call("LAPSE_COX", data);
    assertThat(call("LAPSE_COX", data, "reference=channel:Bank").at("channel=agent", "coef"))
        .isCloseTo(-usual.at("channel=bank", "coef"), within(1e-8));
    call("LAPSE_COX", data, "reference=broker")
        .failsWith(CellError.VALUE, "no category has the level \"broker\"");
    assertThat(call("LAPSE_COX", Book.with("region"), "categories=region").texts("term"))
        .containsExactly("region=1");
  }

  @Test
  void aCovariateNear2000GivesTheSameFit() {
    Answer small = call("LAPSE_COX", Book.with("x"));
    Answer large = call("LAPSE_COX", Book.with("year"));
    assertClose(large.column("coef"), small.column("coef"), 1e-10);
    assertClose(large.column("se"), small.column("se"), 1e-10);
    Grid steep =
        range("time|event|year; 1|1|2003; 2|1|2001; 3|1|2002; 4|1|2000; 5|0|2001; 6|1|2000");
    call("LAPSE_COX", steep, "output=baseline").failsWith(CellError.NUM, "baseline_at=mean");
    assertThat(call("LAPSE_COX", steep, "output=baseline; baseline_at=mean").at("1", "survival"))
        .isBetween(0.5, 0.99);
  }

  @Test
  void aConstantOrRedundantCovariateHasNoEstimateAndSpoilsNoOther() {
    Answer fit = call("LAPSE_COX", Book.with("constant", "x", "year"));
    assertThat(fit.cells("coef"))
        .containsExactly(CellError.NA, fit.cells("coef").get(1), CellError.NA);
    assertThat(fit.at("x", "coef"))
        .isCloseTo(call("LAPSE_COX", Book.with("x")).at("x", "coef"), within(1e-12));
    assertThat(fit.why()).contains("constant is constant", "year is constant, or follows");
    call("LAPSE_COX", Book.with("region"), "covariates=region; strata=region")
        .failsWith(CellError.NUM, "region is constant");
  }

  @Test
  void aSeparationByAHairGivesNoFigureWhateverTheRounding() {
    for (int rows = 100; rows <= 500; rows += 7) {
      for (int power = 2; power <= 3; power++) {
        StringBuilder data = new StringBuilder("time|event|x|entry");
        for (int i = 1; i <= rows; i++) {
          data.append(";%d|1|%d|%d".formatted(i, Math.round(Math.pow(i, power)), i / 3));
        }
        Answer fit = call("LAPSE_COX", range(data.toString()));
        assertThat(fit.outcome().value().first()).isEqualTo(CellError.NUM);
        assertThat(fit.why()).containsAnyOf("x is infinite (minus)", "did not converge");
      }
    }
  }

  @Test
  void aCovariateThatSeparatesTheEventsIsSaidToBeInfinite() {
    call("LAPSE_COX", range("time|event|x; 1|1|1; 2|1|1; 3|1|1; 4|0|0; 5|1|0; 6|0|0"))
        .failsWith(CellError.NUM, "x is infinite (plus)");
    String ordered =
        IntStream.rangeClosed(1, 300)
            .mapToObj(i -> i + "|1|" + i * i + "|" + i / 3)
            .collect(Collectors.joining(";"));
    call("LAPSE_COX", range("time|event|x|entry;" + ordered))
        .failsWith(CellError.NUM, "x is infinite (minus)");

    String lapsing =
        "time|event|age|vip; 1|1|30|0; 2|1|45|0; 3|0|35|0; 4|1|32|0; 5|1|60|0; 6|0|50|0";
    Answer fit = call("LAPSE_COX", range(lapsing + "; 3|0|40|1; 7|0|55|1"));
    assertThat(fit.cells("coef").get(1)).isEqualTo(CellError.NUM);
    assertThat(fit.cells("hazard_ratio").get(1)).isEqualTo(CellError.NUM);
    assertThat(fit.why()).contains("vip is infinite (minus)");
    // In the limit those who cannot lapse are not at risk.
    assertThat(fit.at("age", "coef"))
        .isCloseTo(
            call("LAPSE_COX", range(lapsing), "covariates=age").at("age", "coef"), within(1e-7));
  }

  @Test
  void aReferenceLevelWithNoLapseMakesTheOthersInfiniteInALargeBook() {
    Grid data =
        range(
            "time|event|count|channel; 9|0|50000|a; 1|1|20000|b; 5|1|30000|b; 9|0|90000|b;"
                + " 2|1|10000|c; 5|1|40000|c; 9|0|70000|c");
    call("LAPSE_COX", data)
        .failsWith(CellError.NUM, "channel=b is infinite", "channel=c is infinite");
  }

  @Test
  void badDataAreNamed() {
    call("LAPSE_COX", range("time|event|x; 1|0|1; 2|0|2"))
        .failsWith(CellError.NUM, "no policy lapses");
    call("LAPSE_COX", range("id|time|event; 7|1|1; 8|2|0"))
        .failsWith(CellError.VALUE, "no column left");
    call("LAPSE_COX", range("time|event|x; 1|1|1; 2|1|3O; 3|1|2"))
        .failsWith(CellError.VALUE, "row 3, column 3 (x)", "not a number");
    call("LAPSE_COX", Book.with("x"), "covariates=y").failsWith(CellError.VALUE, "has no column y");
  }

  /** Breslow's score, summed policy by policy, is 0 at the estimate. */
  @Property(tries = 40, seed = "5")
  void theEstimateSolvesTheScoreEquation(@ForAll long seed) {
    List<List<String>> rows = Book.random(seed, 80);
    double coefficient = call("LAPSE_COX", range(rows), "ties=breslow").at("x", "coef");
    List<double[]> policies =
        rows.stream()
            .skip(1)
            .map(row -> row.stream().mapToDouble(Double::parseDouble).toArray())
            .toList();
    double score = 0;
    for (double[] lapse : policies) {
      double risk = 0;
      double moment = 0;
      for (double[] other : policies) {
        double weight =
            other[0] < lapse[1] && lapse[1] <= other[1]
                ? other[3] * Math.exp(coefficient * other[4])
                : 0;
        risk += weight;
        moment += weight * other[4];
      }
      score += lapse[2] * lapse[3] * (lapse[4] - moment / risk);
    }
    assertThat(score).isCloseTo(0, within(1e-6));
  }
}
