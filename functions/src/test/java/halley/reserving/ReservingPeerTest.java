package halley.reserving;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import halley.Answer;
import halley.sheet.Grid;
import halley.testing.Shared;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the stochastic methods to R's ChainLadder, and to the study's recomputed figures. */
class ReservingPeerTest {
  private static final double EXACT = 1e-9;

  static Stream<String> names() {
    return Stream.of("raa", "genins", "mw2008", "ukmotor");
  }

  private static Grid triangle(String name) {
    return range(Shared.lines("public/triangles/" + name + ".csv"));
  }

  private static JsonObject expected(String name, String part) {
    return Shared.json("public/triangles/" + name + ".expected.json").getAsJsonObject(part);
  }

  private static void assertColumn(
      Answer table, String column, JsonObject expected, String key, double tolerance) {
    double[] values = Shared.numbers(expected.get(key));
    assertClose(Arrays.copyOf(table.column(column), values.length), values, tolerance);
  }

  private static void assertNear(double actual, JsonObject expected, String key, double tolerance) {
    assertClose(new double[] {actual}, new double[] {expected.get(key).getAsDouble()}, tolerance);
  }

  private static Answer assertErrors(Grid triangle, String options, JsonObject expected) {
    Answer table = call("RESERVE_MACK", triangle, options);
    for (String column : List.of("reserve", "se", "process_se", "parameter_se")) {
      assertColumn(table, column, expected, column, EXACT);
      assertNear(table.at("total", column), expected, "total_" + column, EXACT);
    }
    return table;
  }

  @ParameterizedTest
  @MethodSource("names")
  void mackMatchesUnderEachSigmaRule(String name) {
    for (String rule : List.of("mack", "loglinear", "loglinear_forced")) {
      // Only on UK motor does R give up its log-linear fit, so only there does forcing it differ.
      JsonObject expected =
          expected(
              name, "mack_sigma_" + (name.equals("ukmotor") ? rule : rule.replace("_forced", "")));
      String options = "sigma=" + rule;
      Answer table = assertErrors(triangle(name), options, expected);
      assertColumn(table, "cdr_se", expected, "cdr_se", EXACT);
      assertNear(table.at("total", "cdr_se"), expected, "total_cdr_se", EXACT);
      Answer factors = call("RESERVE_MACK", triangle(name), options + "; output=factors");
      assertColumn(factors, "sigma", expected, "sigma", EXACT);
      assertColumn(factors, "se", expected, "factor_se", EXACT);
      assertColumn(
          call("RESERVE_MACK", triangle(name), options + "; output=runoff"),
          "cdr_se",
          expected,
          "total_cdr_se_by_future_year",
          EXACT);
    }
    assertNear(
        call("RESERVE_MACK", triangle(name), "average=simple").at("total", "se"),
        expected(name, "simple_average"),
        "total_se",
        EXACT);
  }

  @Test
  void mackMatchesWithATail() {
    assertErrors(triangle("raa"), "tail=1.05", expected("raa", "mack_tail_1.05"));
  }

  @ParameterizedTest
  @MethodSource("names")
  void macksTestsMatch(String name) {
    Answer tests = call("RESERVE_MACK", triangle(name), "output=tests");
    JsonObject calendar = expected(name, "calendar_year_test");
    assertNear(tests.at("calendar_year", "statistic"), calendar, "z", EXACT);
    assertNear(tests.at("calendar_year", "expected"), calendar, "expected", EXACT);
    assertNear(tests.at("calendar_year", "variance"), calendar, "variance", EXACT);
    JsonObject correlation = expected(name, "factor_correlation_test");
    assertNear(tests.at("factor_correlation", "statistic"), correlation, "t", EXACT);
    assertNear(tests.at("factor_correlation", "variance"), correlation, "variance", EXACT);
  }

  /** R's glm() refuses the negative increment in the RAA triangle, so it has no reference. */
  @ParameterizedTest
  @ValueSource(strings = {"genins", "mw2008", "ukmotor"})
  void thePoissonModelMatches(String name) {
    JsonObject expected = expected(name, "odp");
    Answer table = call("RESERVE_GLM", triangle(name));
    assertColumn(table, "se", expected, "prediction_error", 1e-6);
    assertNear(table.at("total", "se"), expected, "total_prediction_error", 1e-6);
    assertNear(
        call("RESERVE_GLM", triangle(name), "output=dispersion").number(), expected, "scale", 1e-6);
  }

  @ParameterizedTest
  @MethodSource("names")
  void theBootstrapMatchesWithinSamplingError(String name) {
    JsonObject expected = expected(name, "bootstrap_gamma");
    Answer table = call("RESERVE_BOOTSTRAP", triangle(name), 50_000);
    assertNear(table.at("total", "mean"), expected, "mean", 0.01);
    assertNear(table.at("total", "sd"), expected, "sd", 0.03);
    assertClose(
        Stream.of("p50", "p75", "p95", "p99.5").mapToDouble(p -> table.at("total", p)).toArray(),
        Shared.numbers(expected.get("quantiles")),
        0.05);
  }

  @Test
  void theStudyIsReproduced() {
    JsonObject study = Shared.json("non-life-dfa.json");
    Grid triangle = StudyData.paidTriangle();
    JsonObject derived = study.getAsJsonObject("derived");
    assertThat(call("RESERVE_MACK", triangle).at("total", "se"))
        .isCloseTo(171_212.56, within(0.005));
    for (String model : List.of("poisson", "gamma", "lognormal")) {
      boolean logs = model.equals("lognormal");
      JsonObject expected =
          (logs ? derived : derived.getAsJsonObject("glm")).getAsJsonObject(model);
      assertNear(
          call("RESERVE_GLM", triangle, "model=" + model).at("total", "reserve"),
          expected,
          "reserve",
          1e-6);
      assertNear(
          call("RESERVE_GLM", triangle, "output=dispersion; model=" + model).number(),
          expected,
          logs ? "sigma2" : "pearson_dispersion",
          1e-6);
    }
    Map.of("thesis", "thesis_variant", "standard", "scaled_with_gamma_process_error")
        .forEach(
            (convention, key) -> {
              JsonObject expected = derived.getAsJsonObject("bootstrap").getAsJsonObject(key);
              Answer table =
                  call("RESERVE_BOOTSTRAP", triangle, 20_000, 1, "convention=" + convention);
              assertNear(table.at("total", "p50"), expected, "median", 0.05);
              assertNear(table.at("total", "p95"), expected, "q95", 0.05);
            });
  }
}
