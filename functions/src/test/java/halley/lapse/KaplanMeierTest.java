package halley.lapse;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import halley.Answer;
import halley.numerics.Decimals;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.testing.Shared;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KaplanMeierTest {
  private static final Grid SMALL = range("1|1; 2|0; 2|1; 3|1; 5|0");
  private static final double NA = Double.NaN;

  @ParameterizedTest
  @CsvSource({"aml,", "aml,nonmaintained", "lung,", "lung,sex", "mgus2_age_scale,"})
  void matchesTheSurvivalPackage(String name, String group) {
    Grid data = range(Shared.lines("public/survival/" + name + ".csv"));
    List<Map<String, String>> expected =
        Shared.records("public/survival/" + name + ".km.csv").stream()
            .filter(row -> row.get("group").equals("all") == (group == null))
            .toList();
    assertThat(expected).isNotEmpty();
    for (String interval : List.of("loglog", "log", "plain")) {
      Answer curve =
          call(
              "LAPSE_KM", data, "interval=" + interval + (group == null ? "" : "; group=" + group));
      double[] events = curve.column("events");
      Map.of(
              "time",
              "time",
              "at_risk",
              "at_risk",
              "events",
              "events",
              "survival",
              "survival",
              "se",
              "greenwood_se",
              "lower",
              interval + "_lower",
              "upper",
              interval + "_upper")
          .forEach(
              (ours, theirs) -> {
                double[] column = curve.column(ours);
                assertClose(
                    IntStream.range(0, events.length)
                        .filter(row -> events[row] > 0)
                        .mapToDouble(row -> column[row])
                        .toArray(),
                    expected.stream()
                        .map(row -> row.get(theirs))
                        .mapToDouble(x -> x.isEmpty() ? NA : Double.parseDouble(x))
                        .toArray(),
                    1e-10);
              });
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"aml", "lung", "mgus2_age_scale"})
  void theSummaryMatchesTheSurvivalPackage(String name) {
    Grid data = range(Shared.lines("public/survival/" + name + ".csv"));
    JsonObject expected = Shared.json("public/survival/" + name + ".expected.json");
    Answer summary = call("LAPSE_KM", data, "output=summary; interval=log");
    assertThat(summary.at("policies", "value")).isEqualTo(expected.get("rows").getAsDouble());
    assertThat(summary.at("events", "value")).isEqualTo(expected.get("events").getAsDouble());
    if (name.equals("aml")) {
      // This band dips under 0.5 at 45 and rises at 48. R's print() says 45 and its quantile() 48.
      expected
          .getAsJsonObject("quantiles")
          .getAsJsonArray("log_upper")
          .set(1, new JsonPrimitive(45));
    }
    Map.of("value", "time", "lower", "log_lower", "upper", "log_upper")
        .forEach(
            (ours, theirs) ->
                assertClose(
                    Stream.of("p25", "median", "p75")
                        .mapToDouble(row -> summary.at(row, ours))
                        .toArray(),
                    Shared.numbers(expected.getAsJsonObject("quantiles").get(theirs)),
                    0));
    if (expected.has("restricted_mean")) {
      JsonObject mean = expected.getAsJsonObject("restricted_mean");
      Answer restricted = call("LAPSE_KM", data, "output=summary; horizon=" + mean.get("horizon"));
      assertThat(restricted.at("restricted_mean", "value"))
          .isCloseTo(mean.get("mean").getAsDouble(), withinPercentage(1e-10));
      assertThat(restricted.at("restricted_mean", "se"))
          .isCloseTo(mean.get("se").getAsDouble(), withinPercentage(1e-10));
    }
  }

  @Test
  void agreesWithAHandCalculation() {
    Answer curve = call("LAPSE_KM", SMALL);
    assertThat(curve.headers())
        .containsExactly(
            "time", "at_risk", "events", "censored", "rate", "survival", "se", "lower", "upper");
    assertThat(curve.column("at_risk")).containsExactly(5, 4, 2, 1);
    assertThat(curve.column("censored")).containsExactly(0, 1, 0, 1);
    assertThat(curve.column("rate")).containsExactly(0.2, 0.25, 0.5, 0);
    assertClose(curve.column("survival"), new double[] {0.8, 0.6, 0.3, 0.3}, 1e-15);
    assertThat(curve.at("2", "se")).isCloseTo(0.6 * Math.sqrt(1.0 / 20 + 1.0 / 12), within(1e-15));
    assertThat(call("LAPSE_KM", SMALL, "output=summary").at("restricted_mean", "value"))
        .isCloseTo(1 + 0.8 + 0.6 + 2 * 0.3, within(1e-14));
    assertThat(
            call("LAPSE_KM", range("1|1; 2|1; 4|1; 8|1"), "output=summary").at("median", "value"))
        .isEqualTo(3);
  }

  @Test
  void aStepReadsTheCurveAtPeriodEndsAndInventsNothingBeyondTheData() {
    Answer stepped = call("LAPSE_KM", SMALL, "step=2");
    assertThat(stepped.column("time")).containsExactly(2, 4, 6);
    assertThat(stepped.column("at_risk")).containsExactly(5, 2, 1);
    assertThat(stepped.column("events")).containsExactly(2, 1, 0);
    assertClose(stepped.column("rate"), new double[] {0.4, 0.5, NA}, 1e-15);
    assertClose(stepped.column("survival"), new double[] {0.6, 0.3, NA}, 1e-15);
    assertThat(stepped.cells("survival")).endsWith(CellError.NA);
    assertThat(stepped.why()).contains("the data end inside the last step");
    assertThat(call("LAPSE_KM", range("0|1; 0.3|1"), "step=0.1").column("time"))
        .containsExactly(0.1, 0.2, 0.3);
    assertThat(call("LAPSE_KM", SMALL, "output=summary; horizon=9").at("restricted_mean", "value"))
        .isNaN();
    call("LAPSE_KM", SMALL, "step=1e-9").failsWith(CellError.NUM, "step", "limit");
    call("LAPSE_KM", SMALL, "step=0").failsWith(CellError.NUM, "step");
  }

  @Test
  void aLateEntrantIsNotAtRiskAtItsEntry() {
    Grid data = range("entry|time|event; 0|2|1; 0|3|0; 2|4|1; 6|8|1; 6|9|0");
    Answer curve = call("LAPSE_KM", data);
    assertThat(curve.column("at_risk")).containsExactly(2, 2, 1, 2, 1);
    assertThat(curve.why()).contains("nobody is at risk from time 4 to 6", "cannot raise it");
    assertThat(call("LAPSE_KM", data, "step=2").column("at_risk")).containsExactly(2, 2, 0, 2, 1);
  }

  @Test
  void edgeCasesHaveTheirLimits() {
    assertThat(
            call("LAPSE_KM", range(new double[][] {{0.1 + 0.2, 0}, {0.3, 1}, {1, 0}}))
                .column("at_risk"))
        .containsExactly(3, 1);
    assertThat(call("LAPSE_KM", range("0|1; 1|0")).column("survival")).containsExactly(0.5, 0.5);
    assertThat(call("LAPSE_KM", range("1|0; 2|0")).column("lower")).containsExactly(1, 1);
    Answer everybody = call("LAPSE_KM", range("1|1|0.1; 2|1|0.2; 3|1|0.3"));
    assertThat(everybody.column("survival")).endsWith(0);
    assertThat(everybody.cells("se")).endsWith(CellError.NA);
  }

  /** Expected values are from survfit() in R survival 3.5-3, on these twelve rows. */
  @Test
  void competingExitsMatchR() {
    Grid data = range("1|1; 2|2; 2|0; 3|1; 4|1; 4|2; 5|0; 6|2; 7|1; 8|0; 8|1; 9|0");
    Answer first = call("LAPSE_KM", data, "output=incidence; event_codes=1");
    assertClose(
        Stream.of("incidence", "se", "lower", "upper")
            .mapToDouble(column -> first.at("8", column))
            .toArray(),
        new double[] {
          0.4907407407407407, 0.1588187154985932, 0.17634895809787846, 0.746764071854440
        },
        1e-12);
    Answer second = call("LAPSE_KM", data, "output=incidence; event_codes=2; step=3");
    assertClose(
        second.column("incidence"),
        new double[] {1.0 / 12, 0.2870370370370370, 0.2870370370370370},
        1e-12);
    assertClose(
        second.column("se"),
        new double[] {0.0797855923130282, 0.1418628781883940, 0.1418628781883940},
        1e-12);
  }

  private static double[][] randomPolicies(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(
            () -> {
              int entry = random.nextBoolean() ? 0 : random.nextInt(10);
              return new double[] {
                entry, entry + 1 + random.nextInt(12), random.nextInt(3), 1 + random.nextInt(4)
              };
            })
        .limit(random.nextInt(5, 400))
        .toArray(double[][]::new);
  }

  private static Grid withHeader(double[][] rows) {
    List<String> names = List.of("entry", "duration", "event", "count");
    return Grid.view(
        rows.length + 1, 4, (r, c) -> r == 0 ? Cell.of(names.get(c)) : Cell.of(rows[r - 1][c]));
  }

  @Property(seed = "5", tries = 100)
  void equalsTheDefinitionCountedPolicyByPolicy(@ForAll long seed) {
    double[][] rows = randomPolicies(seed);
    Answer curve = call("LAPSE_KM", withHeader(rows), "event_codes=1");
    double survival = 1;
    for (double time :
        Arrays.stream(rows).mapToDouble(row -> row[1]).sorted().distinct().toArray()) {
      double atRisk =
          Arrays.stream(rows)
              .filter(row -> row[0] < time && time <= row[1])
              .mapToDouble(row -> row[3])
              .sum();
      survival *=
          1
              - Arrays.stream(rows)
                      .filter(row -> row[1] == time && row[2] == 1)
                      .mapToDouble(row -> row[3])
                      .sum()
                  / atRisk;
      assertThat(curve.at(Decimals.exact(time), "at_risk")).isEqualTo(atRisk);
      assertThat(curve.at(Decimals.exact(time), "survival")).isCloseTo(survival, within(1e-14));
    }
  }

  @Property(seed = "6", tries = 100)
  void incidencesAndSurvivalAddUpToOne(@ForAll long seed) {
    Grid data = withHeader(randomPolicies(seed));
    double[] total = call("LAPSE_KM", data, "event_codes=all").column("survival");
    double[] incidence = call("LAPSE_KM", data, "output=incidence").column("incidence");
    for (int row = 0; row < incidence.length; row++) {
      total[row % total.length] += incidence[row];
    }
    assertThat(Arrays.stream(total).boxed())
        .allSatisfy(sum -> assertThat(sum).isCloseTo(1, within(1e-13)));
  }
}
