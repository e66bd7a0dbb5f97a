package halley.lapse;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;

import halley.Answer;
import halley.sheet.CellError;
import halley.sheet.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyFileTest {
  private static final double NA = Double.NaN;
  private static final Grid POLICIES =
      range(
          "Police|Date d'effet|Date de sortie|Motif; A1|2018-01-01|2019-01-01|4; ;"
              + " A2|2018-01-01|2020-01-01|4; A3|2018-01-01|2021-01-01|5; ; A4||2021-01-01|4;"
              + " A5|2020-01-01|2020-01-01|4; A6|2020-01-01|2024-01-01|4;"
              + " A7|2021-01-01|2020-01-01|4; A8|1900-12-01");

  @Test
  void everyPolicyHasItsDurationOrItsReason() {
    Answer table =
        call("LAPSE_DURATIONS", POLICIES, "2022-01-01", "event_codes=4; earliest=1978-01-01");
    assertThat(table.texts("id")).containsExactly("A1", "A2", "A3", "A4", "A5", "A6", "A7", "A8");
    assertClose(table.column("duration"), new double[] {1, 2, 3, NA, 0, 2, NA, NA}, 0);
    assertClose(table.column("event"), new double[] {1, 1, 0, NA, 1, 0, NA, NA}, 0);
    assertThat(table.texts("note").subList(5, 8))
        .containsExactly(
            "with an exit after as_of, taken as in force at that date",
            "left out for an exit before the start",
            "left out for a start before the earliest date");
    // The two blank rows are not policies.
    Answer counts =
        call(
            "LAPSE_DURATIONS",
            POLICIES,
            "2022-01-01",
            "event_codes=4; earliest=1978-01-01; output=cleaning");
    assertThat(counts.column("rows")).startsWith(8, 5, 3);
    assertThat(call("LAPSE_KM", table.grid()).grid())
        .isEqualTo(
            call("LAPSE_KM", POLICIES, "as_of=2022-01-01; event_codes=4; earliest=1978-01-01")
                .grid());
  }

  @Test
  void aStudyThatStartsLateCountsExitsFromItsFirstDay() {
    Answer table =
        call(
            "LAPSE_DURATIONS",
            POLICIES,
            "2022-01-01",
            "event_codes=4; earliest=1978-01-01; study_start=2020-01-01; unit=days");
    assertClose(table.column("entry"), new double[] {NA, 729, 729, NA, NA, 0, NA, NA}, 0);
    assertClose(table.column("duration"), new double[] {NA, 730, 1096, NA, 0, 731, NA, NA}, 0);
    Grid migrated =
        range(
            "start_date|entry_date|exit_date; 2010-01-01|2015-01-01|2017-01-01;"
                + " 2010-01-01|2015-01-01|2015-01-01");
    Answer own = call("LAPSE_DURATIONS", migrated, "2022-01-01");
    assertClose(own.column("entry"), new double[] {5, NA}, 0);
    assertThat(own.why()).contains("never at risk");
  }

  @Test
  void premiumsStopAfterAGap() {
    Grid payments =
        range(
            "first_payment|last_payment|exit_date; 2020-01-01|2021-01-01; 2020-01-01|2021-01-02;"
                + " 2020-01-01|2020-03-01|2020-04-01; 2020-01-01|2019-01-01;"
                + " 2020-01-01|2022-01-01");
    Answer table = call("LAPSE_DURATIONS", payments, "2021-06-30", "unit=days");
    assertClose(table.column("gap"), new double[] {180, 179, 31, NA, 0}, 0);
    assertClose(table.column("event"), new double[] {1, 0, 0, NA, 0}, 0);
    assertClose(table.column("duration"), new double[] {366, 367, 60, NA, 546}, 0);
    assertThat(call("LAPSE_KM", payments, "as_of=2021-06-30; gap_days=30").column("events"))
        .containsExactly(1, 1, 1, 0);
    call("LAPSE_KM", POLICIES, "as_of=2022-01-01; study=premiums")
        .failsWith(CellError.VALUE, "no column last_payment");
  }

  @Test
  void theStockRollsForward() {
    Answer stock =
        call("POLICY_STOCK", POLICIES, "as_of=2022-01-01; event_codes=4; earliest=1978-01-01");
    assertThat(stock.texts("year"))
        .containsExactly("2018", "2019", "2020", "2021", "2022", "total");
    assertClose(stock.column("closing"), new double[] {3, 2, 2, 1, 1, NA}, 0);
    assertThat(stock.column("lapses")).containsExactly(0, 1, 2, 0, 0, 3);
    assertThat(call("POLICY_STOCK", POLICIES, "output=codes").column("share"))
        .containsExactly(0.8, 0.2, 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "NULL",
        "00/00/0000",
        "0000-00-00",
        "1900-01-01",
        "0001-01-01 00:00:00",
        "2099-12-31",
        "2022-01-01|In force"
      })
  void whatStandsForNoExitIsNone(String exit) {
    Grid policies =
        range("start_date|exit_date|exit_code; 2020-01-01|2021-01-01|lapsed; 2020-01-01|" + exit);
    assertThat(call("LAPSE_KM", policies, "as_of=2022-01-01").column("survival"))
        .containsExactly(0.5, 0.5);
    assertThat(call("POLICY_STOCK", policies).at("total", "exits")).isEqualTo(1);
  }

  @Test
  void aContractsTermIsNotTakenForItsDuration() {
    Answer curve =
        call(
            "LAPSE_KM",
            range("Date d'effet|Date de sortie|Durée|Rachat; 15/01/2020|15/01/2021|8|1"));
    assertThat(curve.column("time")).containsExactly(1);
    assertThat(curve.why()).contains("the dates were used");
  }

  @Test
  void aYearIsNotTakenForADayOf1905() {
    call("LAPSE_DURATIONS", POLICIES, 2022)
        .failsWith(CellError.VALUE, "as_of", "looks like a year");
    call("LAPSE_KM", POLICIES, "as_of=2022-01-01; study_start=2019")
        .failsWith(CellError.VALUE, "study_start", "looks like a year");
  }
}
