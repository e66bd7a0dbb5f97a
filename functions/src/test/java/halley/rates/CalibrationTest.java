package halley.rates;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.column;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import halley.Answer;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.testing.Shared;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrationTest {
  private static double[] figures(Answer fit, String... rows) {
    return Stream.of(rows).mapToDouble(row -> fit.at(row, "value")).toArray();
  }

  private static double[] figures(JsonObject fit) {
    return Stream.of("speed", "long_term_mean", "vol")
        .mapToDouble(name -> fit.get(name).getAsDouble())
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "us_tbill_quarterly, us_tbill_quarterly, column=tbill_3m_percent",
    "us_zero_yields_monthly, us_zero_yields_monthly_r1, column=r1; percent=true"
  })
  void historiesMatchR(String file, String key, String options) {
    Grid data = range(Shared.lines("public/market/" + file + ".csv"));
    JsonObject expected =
        Shared.json("public/market/calibration.expected.json").getAsJsonObject(key);
    double step = expected.get("dt").getAsDouble();
    Map.of(
            "vasicek_mle",
            "model=vasicek",
            "cir_euler_least_squares",
            "method=least_squares",
            "cir_exact_mle",
            "")
        .forEach(
            (name, method) -> {
              Answer fit = call("RATE_FIT_HISTORY", data, step, options + ";" + method);
              JsonObject peer = expected.getAsJsonObject(name);
              assertClose(
                  figures(fit, "speed", "mean", "vol"),
                  figures(peer),
                  method.isEmpty() ? 1e-4 : 1e-10);
              if (peer.has("loglik")) {
                assertThat(fit.at("loglik", "value"))
                    .isCloseTo(peer.get("loglik").getAsDouble(), within(1e-7));
              }
            });
  }

  /**
   * Over many histories, the estimates scatter as widely as their errors say. Where the rate
   * touches 0 they are skewed, so each one over its own error is not normal.
   */
  @ParameterizedTest
  @CsvSource({
    "cir, likelihood, 0.1",
    "cir, likelihood, 0.35",
    "cir, least_squares, 0.1",
    "vasicek, likelihood, 0.01"
  })
  void standardErrorsAreHonest(String model, String method, double vol) {
    Grid paths =
        call(
                model.toUpperCase(Locale.ROOT) + "_SIM",
                0.04,
                0.8,
                0.04,
                vol,
                60,
                30,
                1,
                "reports_per_year=12")
            .grid();
    List<Answer> fits =
        IntStream.range(0, paths.rows())
            .mapToObj(
                path ->
                    call(
                        "RATE_FIT_HISTORY",
                        Grid.view(paths.columns(), 1, (row, unused) -> paths.cell(path, row)),
                        1.0 / 12,
                        "percent=false; model=" + model + "; method=" + method))
            .toList();
    Map.of("speed", 0.8, "mean", 0.04, "vol", vol)
        .forEach(
            (name, truth) ->
                assertThat(
                        Math.sqrt(
                            fits.stream()
                                    .mapToDouble(fit -> Math.pow(fit.at(name, "value") - truth, 2))
                                    .sum()
                                / fits.stream()
                                    .mapToDouble(fit -> Math.pow(fit.at(name, "se"), 2))
                                    .sum()))
                    .as(name)
                    .isBetween(0.55, method.equals("likelihood") ? 1.5 : 2));
  }

  @Test
  void aHistoryThatFitsNoModelSaysSo() {
    Grid rising =
        column(
            IntStream.range(0, 40)
                .mapToDouble(t -> 0.01 * Math.pow(1.05, t) * (1 + 0.01 * Math.sin(t)))
                .toArray());
    call("RATE_FIT_HISTORY", rising, 0.25, "model=vasicek")
        .failsWith(CellError.NUM, "no mean reversion");
    call("RATE_FIT_HISTORY", rising, 0.25, "method=least_squares")
        .failsWith(CellError.NUM, "no mean reversion");
    assertThat(call("RATE_FIT_HISTORY", rising, 0.25).why())
        .containsAnyOf("no mean reversion", "did not converge");
    Grid alternating =
        column(
            IntStream.range(0, 40)
                .mapToDouble(t -> 0.03 + 0.01 * (t % 2) + 0.001 * Math.sin(t))
                .toArray());
    call("RATE_FIT_HISTORY", alternating, 0.25).failsWith(CellError.NUM, "did not converge");
    call("RATE_FIT_HISTORY", column(0.03, 0.03, 0.03, 0.03, 0.03, 0.03, 0.03), 1)
        .failsWith(CellError.NUM, "constant");
    call("RATE_FIT_HISTORY", column(0.03, -0.001, 0.03), 1)
        .failsWith(CellError.NUM, "row 2", "model=vasicek");
    call("RATE_FIT_HISTORY", column(3, 3.2, 3.1), 1).failsWith(CellError.NUM, "if 3% was meant");
    call("RATE_FIT_HISTORY", range("2020-01|0.03; 2020-02|0.031; 2020-03|0.032"), 1)
        .failsWith(CellError.NUM, "the dates show 12");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cir", "vasicek"})
  void aModelsOwnCurveGivesItBack(String model) {
    double[] years = {0.5, 1, 2, 5, 10, 30};
    double[] zeros =
        call(
                model.toUpperCase(Locale.ROOT) + "_BOND",
                0.01,
                0.3,
                0.05,
                0.02,
                column(years),
                "output=zero")
            .values();
    Answer fit =
        call(
            "RATE_FIT_CURVE",
            Grid.ofColumns(new double[][] {years, zeros}),
            "r0=0.01; vol=0.02; model=" + model);
    assertClose(figures(fit, "speed", "mean"), new double[] {0.3, 0.05}, 1e-6);
    call("RATE_FIT_CURVE", range("1|0.03; 2|0.03; 5|0.03; 9|0.03"), "model=" + model)
        .failsWith(CellError.NUM, "did not converge");
  }

  @Test
  void aCurveThatNeedsANegativeMeanIsNotCirs() {
    call("RATE_FIT_CURVE", range("1|0.01; 2|0.005; 5|-0.002; 9|-0.006; 20|-0.008"))
        .failsWith(CellError.NUM, "model=vasicek");
  }
}
