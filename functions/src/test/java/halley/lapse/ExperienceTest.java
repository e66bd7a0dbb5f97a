package halley.lapse;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExperienceTest {
  private static final double NA = Double.NaN;
  private static final Grid SMALL = range("0.5|1; 0.75|0; 1|1; 1.5|1; 2|0; 2|0; 2.25|0");
  private static final Grid FIVE_YEARS =
      range("1|1|20; 2|1|8; 3|1|10.8; 4|1|3.06; 5|1|4.6512; 5|0|53.4888");

  @Test
  void eachMethodFollowsItsFormula() {
    assertClose(
        call("LAPSE_TABLE", SMALL).column("rate"),
        new double[] {1 - 6.0 / 7 * 4 / 5, 0.25, NA},
        1e-14);
    assertClose(
        call("LAPSE_TABLE", SMALL, "method=hoem").column("rate"),
        new double[] {2 / 6.75, 0.25, 0},
        1e-14);
    Answer mle = call("LAPSE_TABLE", SMALL, "method=mle");
    assertThat(mle.column("at_risk")).containsExactly(7, 4, 1);
    assertThat(mle.column("exposure")).containsExactly(6.25, 3.5, 0.25);
    assertClose(
        mle.column("rate"),
        new double[] {1 - Math.exp(-2 / 6.25), 1 - Math.exp(-1 / 3.5), 0},
        1e-14);
    assertThat(call("LAPSE_TABLE", SMALL, "method=exponential").at("3", "survival"))
        .isCloseTo(Math.exp(-0.9), within(1e-14));
  }

  /** From pyears of R survival 3.5-3. */
  @Test
  void exposureWithLateEntryMatchesR() {
    Answer table =
        call("LAPSE_TABLE", Book.with("entry", "count"), "unit=months; period=year; method=mle");
    assertClose(table.column("exposure"), new double[] {74.33333333333, 26.66666666667}, 1e-12);
    assertThat(table.column("events")).containsExactly(37, 29);
    assertThat(table.column("at_risk")).containsExactly(108, 58);
  }

  @Test
  void hoemStopsAtTheEndOfTheStudyAndTheActuarialMethodDoesNot() {
    // 2020 has 366 days, of which the study sees 183.
    Grid policies =
        range("start_date|exit_date; 2020-01-01|2020-02-01; 2020-01-01; 2020-01-01; 2020-01-01");
    assertThat(call("LAPSE_TABLE", policies, "as_of=2020-07-02; method=hoem").column("exposure"))
        .containsExactly(new double[] {2}, within(1e-14));
    assertThat(
            call("LAPSE_TABLE", policies, "as_of=2020-07-02; method=actuarial").column("exposure"))
        .containsExactly(new double[] {2.5}, within(1e-14));
  }

  /** The bounds are those of R's prop.test without continuity correction. */
  @Test
  void boundsAreWilsonsAndDoNotVanishWithoutLapses() {
    for (String method : List.of("km", "hoem")) {
      Answer table = call("LAPSE_TABLE", range("1|1|3; 1|0|17"), "expected=0.1; method=" + method);
      assertClose(
          new double[] {table.at("1", "lower"), table.at("1", "upper")},
          new double[] {0.05236874589622, 0.36041886474076},
          1e-9);
      assertThat(table.at("total", "ae")).isCloseTo(1.5, within(1e-12));
      assertThat(table.at("total", "ae_upper")).isCloseTo(3.6041886474076, within(1e-8));
      Answer nobody = call("LAPSE_TABLE", range("1|0|20"), "method=" + method);
      assertThat(nobody.at("1", "upper")).isCloseTo(0.1611251580528, within(1e-9));
      assertThat(nobody.why()).contains("no policy lapses");
      assertThat(call("LAPSE_TABLE", range("1|1|20"), "method=" + method).at("1", "lower"))
          .isCloseTo(1 - 0.1611251580528, within(1e-9));
    }
  }

  @Test
  void expectedRatesRunByPeriodAndTheLastHolds() {
    assertClose(
        call("LAPSE_TABLE", FIVE_YEARS, "expected=20%|10%").column("expected"),
        new double[] {20, 8, 7.2, 6.12, 5.814, 47.134},
        1e-12);
    call("LAPSE_TABLE", FIVE_YEARS, "expected=0,05").failsWith(CellError.NUM, "decimal commas");
    call("LAPSE_TABLE", FIVE_YEARS, "expected=0,5%").failsWith(CellError.NUM, "decimal commas");
    assertThat(call("LAPSE_TABLE", FIVE_YEARS, "expected=0,05|").at("1", "expected"))
        .isCloseTo(5, within(1e-12));
  }

  /** The expected rates solve (W + 3 D'D) q = W y, by R's solve. */
  @Test
  void smoothingSolvesWhittakersSystemAndKeepsTheLapses() {
    Answer table = call("LAPSE_TABLE", FIVE_YEARS, "smooth=3");
    double[] rates = table.column("rate");
    assertClose(
        rates,
        new double[] {
          0.18170876089237, 0.1435480263118, 0.11359685668861, 0.08442846348137, 0.06037987889885
        },
        1e-11);
    assertThat(IntStream.range(0, 5).mapToDouble(k -> rates[k] * table.column("exposure")[k]).sum())
        .isCloseTo(46.5112, within(1e-10));
    assertClose(table.column("crude"), new double[] {0.2, 0.1, 0.15, 0.05, 0.08}, 1e-12);
  }

  @Test
  void aTailPoolsTheLastPeriodsOrIsGiven() {
    double pooled = (3.06 + 4.6512) / (61.2 + 58.14);
    assertClose(
        call("LAPSE_TABLE", FIVE_YEARS, "tail_from=4; periods=6").column("rate"),
        new double[] {0.2, 0.1, 0.15, pooled, pooled, pooled},
        1e-12);
    assertClose(
        call("LAPSE_TABLE", SMALL, "tail_rate=3%").column("rate"),
        new double[] {11.0 / 35, 0.25, 0.03},
        1e-12);
    assertThat(call("LAPSE_TABLE", FIVE_YEARS, "periods=6").cells("rate").get(5))
        .isEqualTo(CellError.NA);
    call("LAPSE_TABLE", FIVE_YEARS, "tail_from=9")
        .failsWith(CellError.NUM, "nobody is at risk from period 9");
  }

  @Test
  void timesThatDifferByRoundingFallInOnePeriod() {
    Grid data = range(new double[][] {{0.1 * 3 * 10, 1}, {3, 1}, {3 - 4e-16, 0}, {4, 0}});
    assertThat(call("LAPSE_TABLE", data).column("events")).containsExactly(0, 0, 2, 0);
    assertThat(call("LAPSE_TABLE", data).at("3", "rate")).isEqualTo(0.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Durée (trimestres)|Rachat|policies; 2|1|1; 6|1|1; 8|0|2",
        "Durée (j)|Rachat; 100|1; 500|1; 730.5|0; 730.5|0",
        "Durée (mois)|Entrée (ans)|Rachat; 6|0|1; 12|0|0; 18|1|1; 24|0|0; 24|0|0"
      })
  void unitsInHeadersAreHeeded(String layout) {
    assertClose(
        call("LAPSE_TABLE", range(layout)).column("rate"), new double[] {0.25, 1.0 / 3}, 1e-14);
    call("LAPSE_TABLE", range(layout), "unit=years")
        .failsWith(CellError.VALUE, "not what the header");
  }

  @Test
  void aDayOfExposureGivesNoRate() {
    Grid policies = range("start_date|exit_date; 2020-01-01|2021-01-01; 2020-01-01");
    assertClose(
        call("LAPSE_TABLE", policies, "as_of=2022-12-31; study_start=2021-01-01; method=hoem")
            .column("survival"),
        new double[] {NA, 1, 1},
        0);
  }

  @Test
  void aDurationOfZeroIsInTheFirstPeriod() {
    assertThat(call("LAPSE_TABLE", range("0|1; 1|0; 1|0; 1|0")).column("rate"))
        .containsExactly(0.25);
  }

  @Test
  void aPeriodWithNobodyAtRiskHasNoRate() {
    Grid data = range("entry|duration|event; 0|0.5|1; 0|1|0; 2|2.5|1; 2|3|0; 3|3|1; 3|2|1");
    for (String method : List.of("km", "hoem")) {
      Answer table = call("LAPSE_TABLE", data, "method=" + method);
      assertClose(table.column("rate"), new double[] {0.5, NA, 0.5}, 1e-14);
      assertClose(table.column("survival"), new double[] {0.5, NA, NA}, 1e-14);
      assertThat(table.why()).contains("2 rows left out as never at risk");
    }
    assertThat(call("LAPSE_TABLE", range("entry|duration|event; 0.9|2|0; 0.9|1.5|1")).cells("rate"))
        .containsExactly(CellError.NA, Cell.of(0.5));
  }

  @Test
  void anniversariesOfLeapDaysAndMonthEndsCloseTheirPeriods() {
    Grid policies =
        range(
            "start_date|exit_date; 2020-02-29|2021-02-28; 2020-02-29|2021-03-01;"
                + " 2021-01-31|2021-02-28; 2021-01-31|2021-03-01");
    assertThat(call("LAPSE_TABLE", policies).column("events")).containsExactly(3, 1);
    assertThat(call("LAPSE_TABLE", policies, "period=month").column("events"))
        .containsExactly(1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1);
  }

  /** From survfit of R survival 3.5-3, with weights and its robust variance. */
  @Test
  void amountsWeighTheCurveButAreNotTakenForPolicies() {
    Answer curve = call("LAPSE_KM", Book.with("entry", "amount"), "weight=amount");
    assertClose(
        Stream.of("3", "10", "20").mapToDouble(time -> curve.at(time, "survival")).toArray(),
        new double[] {0.8385209578635, 0.540270674563, 0.2542902040745},
        1e-11);
    assertClose(
        Stream.of("3", "10", "20").mapToDouble(time -> curve.at(time, "se")).toArray(),
        new double[] {0.05982147798433, 0.07618898044577, 0.06935572063365},
        1e-10);
    Grid equal = range("duration|event|count|reserve; 1|1|3|500; 1|0|17|500");
    for (String column : List.of("rate", "se", "upper", "ae_lower")) {
      assertClose(
          call("LAPSE_TABLE", equal, "weight=reserve; expected=0.1").column(column),
          call("LAPSE_TABLE", equal, "expected=0.1").column(column),
          1e-12);
    }
  }

  @Property(tries = 60, seed = "5")
  void theTableAgreesWithAGridOfPoliciesByPeriod(@ForAll long seed) {
    List<List<String>> rows = Book.random(seed, 40);
    Answer table = call("LAPSE_TABLE", range(rows), "method=mle");
    double[] years = table.column("year");
    for (int k = 0; k < years.length; k++) {
      double exposure = 0;
      for (List<String> row : rows.subList(1, rows.size())) {
        double inside =
            Math.min(years[k], Double.parseDouble(row.get(1)))
                - Math.max(years[k] - 1, Double.parseDouble(row.get(0)));
        exposure += Math.max(0, inside) * Double.parseDouble(row.get(3));
      }
      assertThat(table.column("exposure")[k])
          .isCloseTo(exposure, within(1e-12))
          .isLessThanOrEqualTo(table.column("at_risk")[k]);
    }
    assertThat(table.column("at_risk"))
        .containsExactly(call("LAPSE_KM", range(rows), "step=1").column("at_risk"));
    assertThat(call("LAPSE_TABLE", range(rows)).at("2", "survival"))
        .isCloseTo(call("LAPSE_KM", range(rows), "step=1").at("2", "survival"), within(1e-14));
  }

  @Test
  void theCorridorIsABrokenLine() {
    Grid gaps = range("-0.07; -0.02; 0; 0.01; 0.025; 0.05");
    assertClose(
        call("LAPSE_DYNAMIC", gaps, "Upper").values(),
        new double[] {0.4, 0.2, 0, 0, -0.02, -0.04},
        1e-12);
    assertClose(
        call("LAPSE_DYNAMIC", gaps, "lower", 0.05).values(),
        new double[] {0.25, 0.05, 0.05, 0.05, 0, 0},
        1e-12);
    double[] mid = {0.3, 0.075, 0, 0, -0.0375, -0.05};
    assertClose(call("LAPSE_DYNAMIC", gaps).values(), mid, 1e-12);
    assertClose(
        call("LAPSE_DYNAMIC", gaps, range("-0.05|-0.01|0.01|0.03|-0.05|0.3")).values(), mid, 1e-12);
    assertClose(
        call("LAPSE_DYNAMIC", gaps, "alpha=-5%; beta=-1%; gamma=1%; delta=3%; min=-5%; max=30%")
            .values(),
        mid,
        1e-12);
    call("LAPSE_DYNAMIC", 0, range("-5|-1|1|3|-5|30")).failsWith(CellError.NUM, "as decimals");
    call("LAPSE_DYNAMIC", 0, "highest").failsWith(CellError.VALUE, "upper, lower or mid");
  }
}
