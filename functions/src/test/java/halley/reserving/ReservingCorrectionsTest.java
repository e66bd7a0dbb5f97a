package halley.reserving;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.testing.Shared;
import java.util.Arrays;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Rounding, odd headers, tails and quarters give no wrong reserve, and what is left out is named.
 */
class ReservingCorrectionsTest {
  private static final String SMALL = "100|150|165; 110|168|; 120||";

  private static Grid workersCompensation86() {
    return range(
        Shared.lines("public/reserving/meyers200-paid.csv").stream()
            .filter(line -> line.get(0).equals("WC") && line.get(1).equals("86"))
            .map(line -> line.subList(4, 14))
            .toList());
  }

  private static Grid quarterly() {
    return range(Shared.lines("public/reserving/quarterly-paid.csv"));
  }

  @Test
  void aReserveThatIsOnlyRoundingIsZeroWithNoCoefficientOfVariation() {
    Answer mack = call("RESERVE_MACK", range("10|40|1098|1100|1098; 12|45|1300; 14|50; 15"));
    assertThat(mack.at("2", "reserve")).isZero();
    assertThat(mack.cells("cv").get(1)).isEqualTo(Cell.BLANK);
  }

  @ParameterizedTest
  @ValueSource(strings = {"n/a", "NaN", "inf", "first"})
  void aFirstColumnOfAmountsIsADevelopmentPeriodWhateverItsHeader(String header) {
    assertThat(
            call(
                    "CHAINLADDER",
                    range("origin|" + header + "|2|3; 2021|10|20|30; 2022|10|25; 2023|12"))
                .at("total", "reserve"))
        .isCloseTo(25 * 0.5 + 12 * (2.25 * 1.5 - 1), within(1e-12));
  }

  @Test
  void aRatioFromZeroIsNamed() {
    assertThat(
            call(
                    "RESERVE_MACK",
                    range(
                        "origin|1|2|3|4; 2020|520|830|970|1030; 2021|0|910|1100; 2022|580|970;"
                            + " 2023|700"))
                .why())
        .contains("origin 2021");
  }

  @Test
  void negativePathsAreCounted() {
    Grid triangle = range("100|300|310|312|313; 20|400|405|420; 150|200|260; 60|350; 10");
    assertThat(
            Arrays.stream(call("RESERVE_BOOTSTRAP", triangle, 5000, 1, "output=paths").values())
                .filter(total -> total < 0))
        .hasSize(1287);
    assertThat(call("RESERVE_BOOTSTRAP", triangle, 5000, 1).why()).contains("1,287", "negative");
  }

  /** A separate model that pays the tail along its curve gives 343,136. */
  @Test
  void aFittedTailIsPaidAlongItsCurve() {
    assertThat(
            call("CHAINLADDER", workersCompensation86(), "tail=inverse_power; curve=4%")
                .at("total", "present_value"))
        .isCloseTo(343_136, within(0.5));
  }

  /** The oldest origin owes only the tail, 10% of 165, paid in the middle of each period. */
  @Test
  void aTypedTailIsPaidInEqualPartsOrElseNoted() {
    Answer spread = call("CHAINLADDER", range(SMALL), "tail=1.1; tail_payments=2; curve=4%");
    assertThat(spread.at("1", "present_value"))
        .isCloseTo(8.25 * (Math.pow(1.04, -0.5) + Math.pow(1.04, -1.5)), within(1e-9));
    assertThat(spread.why()).doesNotContain("tail_payments");
    assertThat(call("CHAINLADDER", range(SMALL), "tail=1.1; curve=4%").why())
        .contains("tail_payments");
  }

  /** Separate models give these, with four periods a year. */
  @Test
  void quartersAreNotTakenForYears() {
    assertThat(call("CHAINLADDER", quarterly(), "curve=3%").at("total", "present_value"))
        .isCloseTo(3025.04, within(0.005));
    assertThat(call("RESERVE_MACK", quarterly()).at("total", "cdr_se")).isCloseTo(726, within(0.5));
    assertThat(call("RESERVE_MACK", quarterly(), "periods_per_year=1").at("total", "cdr_se"))
        .isCloseTo(594, within(0.5));
  }

  @ParameterizedTest
  @CsvSource({
    "3|6|9, a|b|c, 4",
    "Quarter 1|Quarter 2|Quarter 3, 1|2|3, 4",
    "Trimestre 1|Trimestre 2|Trimestre 3, 1|2|3, 4",
    "Month 1|Month 2|Month 3, 1|2|3, 12",
    "0.25|0.5|0.75, 1|2|3, 4",
    "6|12|18, 2022H1|2022H2|2023H1, 2",
    "1|2|3, S2 2022|S1 2023|S2 2023, 2",
    "12|24|36, 1|2|3, 1"
  })
  void labelsGiveTheFrequency(String headers, String origins, int periods) {
    Grid triangle =
        range(
            ("origin|" + headers + "; %s|100|150|165; %s|110|168; %s|120")
                .formatted((Object[]) origins.split("\\|", -1)));
    assertThat(call("CHAINLADDER", triangle, "curve=3%").column("present_value"))
        .containsExactly(
            call("CHAINLADDER", range(SMALL), "curve=3%; periods_per_year=" + periods)
                .column("present_value"));
  }

  @Test
  void aRowOfAllYearsIsNoOrigin() {
    assertThat(
            call(
                    "CHAINLADDER",
                    range(
                        "origin|1|2|3; All years|330|318|165; 2020|100|150|165; 2021|110|168;"
                            + " 2022|120"))
                .at("total", "reserve"))
        .isEqualTo(call("CHAINLADDER", range(SMALL)).at("total", "reserve"));
  }

  @Test
  void aYearAheadCoversAllThatIsPaidWithinIt() {
    Grid triangle = range("520|830|970|1030; 610|910|1100; 580|970; 700");
    Answer mack = call("RESERVE_MACK", triangle, "periods_per_year=4");
    assertThat(mack.at("total", "cdr_se")).isCloseTo(mack.at("total", "se"), within(1e-9));
    Function<String, Double> deviation =
        options -> call("RESERVE_BOOTSTRAP", triangle, 4000, 1, options).at("total", "sd");
    assertThat(deviation.apply("horizon=one_year; periods_per_year=4") / deviation.apply(""))
        .isCloseTo(1, within(4 / Math.sqrt(4000)));
  }
}
