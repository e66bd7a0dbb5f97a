package halley.lapse;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import halley.Answer;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.testing.Shared;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DurationFitTest {
  @ParameterizedTest
  @ValueSource(strings = {"aml", "lung"})
  void matchesTheSurvivalPackage(String name) {
    Grid data = range(Shared.lines("public/survival/" + name + ".csv"));
    JsonObject expected = Shared.json("public/survival/" + name + ".expected.json");
    for (String law : List.of("exponential", "weibull", "lognormal", "loglogistic")) {
      Answer fit = call("LAPSE_FIT", data, "law=" + law);
      JsonObject rows = expected.getAsJsonObject(law);
      rows.remove("rows_used");
      rows.asMap()
          .forEach(
              (row, value) ->
                  assertThat(fit.at(row, "value"))
                      .as(law + " " + row)
                      .isCloseTo(value.getAsDouble(), withinPercentage(1e-5)));
      assertThat(call("LAPSE_FIT", data, "output=laws").at(law, "aic"))
          .isCloseTo(
              (law.equals("exponential") ? 2 : 4) - 2 * rows.get("loglik").getAsDouble(),
              within(1e-7));
    }
    JsonObject regression = expected.getAsJsonObject("weibull_regression");
    List<String> terms =
        regression.getAsJsonArray("terms").asList().stream().map(JsonElement::getAsString).toList();
    Answer fit =
        call("LAPSE_FIT", data, "covariates=" + String.join(",", terms.subList(1, terms.size())));
    assertClose(
        terms.stream().mapToDouble(term -> fit.at(term, "value")).toArray(),
        Shared.numbers(regression.get("coef")),
        1e-7);
    assertClose(
        DoubleStream.concat(
                terms.stream().mapToDouble(term -> fit.at(term, "se")),
                DoubleStream.of(fit.at("sigma", "se") / fit.at("sigma", "value")))
            .toArray(),
        Shared.numbers(regression.get("se_coef_then_log_sigma")),
        1e-7);
  }

  /** From survreg of R survival 3.5-3, with the counts as weights. */
  @ParameterizedTest
  @CsvSource({
    "weibull, 2.988362271843, -0.009956784948511, 0.5592403806055, 0.1429929551263,"
        + " 0.01445975182318, -254.3427397069",
    "lognormal, 2.751891766478, -0.009041606718733, 0.9263200258885, 0.1978083496535,"
        + " 0.02033693775112, -263.0412786444",
    "loglogistic, 2.79950494064486, -0.01030412974127, 0.48590131848339, 0.17148786443002,"
        + " 0.01769115812469, -259.8259107095875",
    "exponential, 3.19632862713098, -0.01907159215423, 1, 0.25142833547384, 0.02560994069969,"
        + " -266.18223982356335"
  })
  void countsAndACovariateMatchR(
      String law,
      double intercept,
      double slope,
      double sigma,
      double interceptError,
      double slopeError,
      double logLikelihood) {
    Answer fit = call("LAPSE_FIT", Book.with("count", "x"), "covariates=x; law=" + law);
    assertClose(
        new double[] {
          fit.at("intercept", "value"),
          fit.at("x", "value"),
          fit.at("sigma", "value"),
          fit.at("intercept", "se"),
          fit.at("x", "se"),
          fit.at("loglik", "value")
        },
        new double[] {intercept, slope, sigma, interceptError, slopeError, logLikelihood},
        1e-6);
    Answer shifted =
        call(
            "LAPSE_FIT",
            Book.with("count", "year", "constant"),
            "covariates=year,constant; law=" + law);
    assertThat(shifted.at("year", "value")).isCloseTo(slope, within(1e-8));
    assertThat(shifted.why()).contains("constant is constant");
  }

  /** From R's optim on dweibull and pweibull, since survreg has no late entry. */
  @Test
  void lateEntryIsConditionedOn() {
    Answer fit = call("LAPSE_FIT", Book.with("count", "entry"));
    assertClose(
        new double[] {
          fit.at("shape", "value"),
          fit.at("scale", "value"),
          fit.at("loglik", "value"),
          fit.at("shape", "se"),
          fit.at("scale", "se")
        },
        new double[] {
          1.6585870546861, 17.6182963494274, -249.795432025449, 0.1873818884443, 1.3096705361379
        },
        1e-5);
    double survival = Math.exp(-Math.pow(10 / 17.6182963494274, 1.6585870546861));
    Answer curve =
        call("LAPSE_FIT", Book.with("count", "entry"), "output=curve; step=10; horizon=40");
    assertThat(curve.column("time")).containsExactly(10, 20, 30, 40);
    assertThat(curve.at("10", "rate")).isCloseTo(1 - survival, within(1e-6));
  }

  @Test
  void aDurationOfZeroCountsOnlyInTheExponentialLaw() {
    Grid data = range("0|1; 1|1; 2|0; 3|1; 4|0");
    Answer exponential = call("LAPSE_FIT", data, "law=exponential");
    assertThat(exponential.at("rate", "value")).isCloseTo(0.3, within(1e-12));
    assertThat(exponential.at("rate", "se")).isCloseTo(0.3 / Math.sqrt(3), within(1e-9));
    Answer weibull = call("LAPSE_FIT", data);
    assertThat(weibull.why()).contains("1 row left out for a duration of 0");
    assertThat(weibull.at("events", "value")).isEqualTo(2);
  }

  @Test
  void dataThatFixNoLawAreRefused() {
    call("LAPSE_FIT", range("1|0; 2|0")).failsWith(CellError.NUM, "no policy lapses");
    for (String law : List.of("weibull", "lognormal", "loglogistic")) {
      call("LAPSE_FIT", range("3|1; 3|1; 2|0"), "law=" + law)
          .failsWith(CellError.NUM, "did not converge");
    }
    call("LAPSE_FIT", range("time|event|group; 1|0|b; 3|0|c"))
        .failsWith(CellError.NUM, "group \"b\"", "no policy lapses");
    Answer separated =
        call(
            "LAPSE_FIT",
            range("time|event|vip; 1|1|0; 2|1|0; 4|1|0; 3|0|1; 5|0|1"),
            "covariates=vip");
    assertThat(separated.why()).contains("vip is infinite (plus)");
    assertThat(separated.at("scale", "value"))
        .isCloseTo(call("LAPSE_FIT", range("1|1; 2|1; 4|1")).at("scale", "value"), within(1e-6));
  }

  @Property(tries = 30, seed = "5")
  void aChangeOfUnitChangesOnlyTheScale(@ForAll long seed, @ForAll DurationLaw law) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] years =
        IntStream.range(0, 50)
            .mapToObj(i -> new double[] {5 * random.nextExponential(), i % 3 == 0 ? 0 : 1})
            .toArray(double[][]::new);
    double[][] days =
        Arrays.stream(years)
            .map(row -> new double[] {365 * row[0], row[1]})
            .toArray(double[][]::new);
    Answer inYears = call("LAPSE_FIT", range(years), "law=" + law);
    Answer inDays = call("LAPSE_FIT", range(days), "law=" + law);
    assertThat(inDays.at("shape", "value"))
        .isCloseTo(inYears.at("shape", "value"), withinPercentage(1e-5));
    assertThat(inDays.at("scale", "value"))
        .isCloseTo(365 * inYears.at("scale", "value"), withinPercentage(1e-5));
  }

  @Test
  void aGroupThatFixesNoLawStopsNoOther() {
    Answer groups = call("LAPSE_FIT", range("time|event|group; 1|1|a; 2|1|a; 3|0|b"));
    assertThat(groups.at("shape", "value"))
        .isEqualTo(call("LAPSE_FIT", range("1|1; 2|1")).at("shape", "value"));
    assertThat(groups.cells("value")).endsWith(CellError.NUM);
    assertThat(groups.texts("group")).endsWith("a", "b");
    assertThat(groups.why()).contains("group \"b\"", "no policy lapses");
  }
}
