package halley.lapse;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import halley.Answer;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.testing.Shared;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonTest {
  @ParameterizedTest
  @CsvSource({"aml,nonmaintained", "lung,sex"})
  void matchesTheSurvivalPackage(String name, String group) {
    Grid data = range(Shared.lines("public/survival/" + name + ".csv"));
    JsonObject expected = Shared.json("public/survival/" + name + ".expected.json");
    Answer tests = call("LAPSE_TEST", data, "group=" + group);
    Map.of("logrank", "logrank", "peto", "peto_peto")
        .forEach(
            (row, key) -> {
              JsonObject test = expected.getAsJsonObject(key);
              assertClose(
                  new double[] {
                    tests.at(row, "statistic"), tests.at(row, "df"), tests.at(row, "p")
                  },
                  Stream.of("chi_square", "df", "p")
                      .mapToDouble(figure -> test.get(figure).getAsDouble())
                      .toArray(),
                  1e-10);
            });
    assertClose(
        call("LAPSE_TEST", data, "output=groups; group=" + group).column("expected"),
        Shared.numbers(expected.getAsJsonObject("logrank").get("expected")),
        1e-10);
  }

  /**
   * From survdiff of R survival 3.5-3, and with late entry from coxph's score test for exact ties.
   */
  @Test
  void threeGroupsWithCountsMatchR() {
    Answer tests = call("LAPSE_TEST", Book.with("count", "channel"), "group=channel");
    assertThat(tests.at("logrank", "statistic")).isCloseTo(0.5550595274111, within(1e-11));
    assertThat(tests.at("peto", "statistic")).isCloseTo(0.596356662886, within(1e-11));
    assertThat(tests.column("df")).containsOnly(2);
    assertThat(
            call("LAPSE_TEST", Book.with("count", "channel", "entry"), "group=channel")
                .at("logrank", "statistic"))
        .isCloseTo(0.6109094509346, within(1e-11));
  }

  /** The study's totals, whose correct statistics the specification gives as 103.7 and 7,726. */
  @Test
  void constantHazardsAreComparedByTheirClosedForms() {
    Answer tests = call("LAPSE_TEST", totals(4732, 69_890, 14_408, 1_209_870));
    assertThat(tests.at("wald", "statistic")).isCloseTo(103.7, within(0.05));
    assertThat(tests.at("likelihood_ratio", "statistic")).isCloseTo(7726, within(0.5));
    assertThat(tests.at("wald", "p")).isZero();
    // Rates of 0.1 and 0.2 on 10 and 20 lapses: z = ln(1/2) / sqrt(0.15).
    Answer small = call("LAPSE_TEST", totals(10, 100, 20, 100));
    assertThat(small.at("wald", "statistic"))
        .isCloseTo(-Math.log(2) / Math.sqrt(0.15), within(1e-12));
    assertThat(small.at("wald", "p")).isCloseTo(0.0735, within(5e-5));
  }

  static Grid totals(double eventsA, double timeA, double eventsB, double timeB) {
    return range(
        "duration|event|count|group; %s|1|%s|a; %s|1|%s|b"
            .formatted(timeA / eventsA, eventsA, timeB / eventsB, eventsB));
  }

  @Test
  void whatCannotBeComparedIsSaid() {
    call("LAPSE_TEST", range("1|1; 2|0")).failsWith(CellError.VALUE, "no column group");
    call("LAPSE_TEST", range("time|event|group; 1|1|a; 2|0|a"))
        .failsWith(CellError.NUM, "there is 1");
    call("LAPSE_TEST", range("time|event|group; 1|0|a; 2|0|b"))
        .failsWith(CellError.NUM, "no policy lapses");
    Answer quiet = call("LAPSE_TEST", range("time|event|group; 1|1|a; 2|1|a; 3|0|b"));
    assertThat(quiet.cells("p").get(1)).isEqualTo(CellError.NA);
    assertThat(quiet.at("likelihood_ratio", "statistic")).isCloseTo(4 * Math.log(2), within(1e-12));
  }

  @Test
  void aSplitIsByIssueDate() {
    Grid policies =
        range("start_date|exit_date; 2019-12-31|2021-06-30; 2020-01-01|2020-06-30; 2020-05-01");
    Answer groups = call("LAPSE_TEST", policies, "split=2020; as_of=2022-12-31; output=groups");
    assertThat(groups.texts("group")).containsExactly("before 2020", "from 2020");
    assertThat(groups.column("policies")).containsExactly(1, 2);
  }
}
