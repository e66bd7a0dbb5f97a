package halley.lapse;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;

import halley.Answer;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LapseReaderTest {
  private static final Grid CLEAN = call("LAPSE_KM", range("1.5|1; 2|0; 2|0; 3|1; 4|0")).grid();
  private static final String POLICIES =
      "id|start_date|exit_date|exit_code; a|2020-03-15|2021-03-15|4; b|2020-03-15|2022-03-15|5;"
          + " c|2020-03-15|2023-03-15|4; d|2020-03-15||0";
  private static final String STUDY = "as_of=2024-03-15; event_codes=4";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5|1|1; 2|0|2; 3|1|1; 4|0|1",
        "Lapses 2024;; |1.5|1|1; |2|0|2; |3|1|1; |4|0|1",
        "STATUS|id|Time ; 1|a|1.5; 0|b|2; 0|c|2;; 1|d|3; 0|e|4;;",
        "Étude;; Exported|2024-01-01; Durée (ans)|Évènement|Nombre; 1,5|oui|1; '2|non|2; 3|OUI|1;"
            + " 4|Non|1; Total|2|5",
        "duration|event|note; 4|FALSE|#REF!; 3|TRUE; 2|FALSE; 2|FALSE; 1.5|TRUE",
        "duration|status; 1.5|Lapsed; 2|In force; 2|active; 3|lapsed; 4|censored",
        "time|duration|event; 9|1.5|1; 9|2|0; 9|2|0; 9|3|1; 9|4|0"
      })
  void untidyRangesGiveTheSameCurve(String layout) {
    assertThat(call("LAPSE_KM", range(layout)).grid()).isEqualTo(CLEAN);
  }

  @Test
  void noRowIsDroppedWithoutANote() {
    Answer answer =
        call(
            "LAPSE_KM",
            range(
                "duration|event|count|entry; 1.5|1|1|0; |1|1|0; 2|0|2|0; 3||1|0; 3|1|1|0; 4|0|1;"
                    + " 5|1||0; 5|1|1|5"));
    assertThat(answer.grid()).isEqualTo(CLEAN);
    assertThat(answer.why())
        .contains(
            "2 rows left out for a blank duration or event (rows 3, 5)",
            "1 row with a blank entry",
            "count that is blank or 0 (row 8)",
            "not being after the entry (row 9)");
  }

  @Test
  void faultsAreNamedByCell() {
    call("LAPSE_KM", range("duration|event; 1|1; -2|0"))
        .failsWith(CellError.NUM, "data, row 3, column 1 (duration): must be 0 or more, but is -2");
    call("LAPSE_KM", range("duration|event; 1|1; two|0"))
        .failsWith(CellError.VALUE, "row 3, column 1", "\"two\" is not a number");
    call("LAPSE_KM", range("abc|1; 2|0")).failsWith(CellError.VALUE, "row 1, column 1", "\"abc\"");
    call("LAPSE_KM", range("1|1; 2|2"))
        .failsWith(CellError.NUM, "row 2, column 2 (event): 2 is not 0 or 1", "event_codes");
    call("LAPSE_KM", range("1|1; 2|maybe")).failsWith(CellError.VALUE, "\"maybe\" is not 0 or 1");
    call("LAPSE_KM", range("1|1|-3")).failsWith(CellError.NUM, "(count)");
    call("LAPSE_KM", range("1|1; 2|#DIV/0!")).failsWith(CellError.DIV0, "row 2, column 2");
    call("LAPSE_KM", range("duration|flag; 1|1")).failsWith(CellError.VALUE, "has no column event");
    call("LAPSE_KM", range("1; 2")).failsWith(CellError.VALUE, "has no column event");
    call("LAPSE_KM", range("1|1|1; 2|0|1|7")).failsWith(CellError.VALUE, "4 columns and no header");
    call("LAPSE_KM", range("duration|event|Event; 1|1|0"))
        .failsWith(CellError.VALUE, "could both be event");
    call("LAPSE_KM", range("duration|event")).failsWith(CellError.NA, "no rows");
    call("LAPSE_KM", range("duration|event; 1|1"), "group=sex")
        .failsWith(CellError.VALUE, "has no column sex; its columns are duration, event");
  }

  @Test
  void groupsComeLastAndInOrder() {
    Answer answer =
        call(
            "LAPSE_KM",
            range(
                "group|duration|event; Total|1|1; épargne|1|0; EPARGNE |2|1; A-|1|1; A+|1|0; |3|0;"
                    + " Total|2|0"));
    assertThat(answer.headers()).endsWith("group");
    assertThat(answer.texts("group"))
        .containsExactly("(blank)", "A+", "A-", "épargne", "épargne", "Total", "Total");
    assertThat(answer.column("at_risk")).containsExactly(1, 1, 1, 2, 1, 2, 1);
  }

  @Test
  void aPolicyFileGivesTheLawInPolicyYears() {
    assertThat(call("LAPSE_KM", range(POLICIES), STUDY).grid())
        .isEqualTo(call("LAPSE_KM", range("1|1; 2|0; 3|1; 4|0")).grid());
    assertThat(call("LAPSE_KM", range(POLICIES), STUDY + "; unit=months").column("time"))
        .containsExactly(12, 24, 36, 48);
    assertThat(call("LAPSE_KM", range(POLICIES), "as_of=45366; event_codes=all").column("events"))
        .containsExactly(1, 1, 1, 0);
    assertThat(
            call("LAPSE_KM", range(POLICIES), "as_of=2024-03-15; output=incidence").texts("cause"))
        .containsOnly("4", "5");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Date d'effet|Date de sortie|Code sortie; 15/03/2020|15/03/2021|'04;"
            + " 15/03/2020|15/03/2022|5; 15-mars-20|15 mars 2023|4; 15.03.2020",
        "Issue date|Exit date|Exit code; 3/15/2020|3/15/2021|4; 3/15/2020|Mar 15, 2022|5;"
            + " 43905|20230315|4; 2020-03-15T00:00:00|0|0"
      })
  void datesAreReadAsPeopleWriteThem(String layout) {
    assertThat(call("LAPSE_KM", range(layout), STUDY).grid())
        .isEqualTo(call("LAPSE_KM", range(POLICIES), STUDY).grid());
  }

  @Test
  void aPolicyFileIsNotGuessedAt() {
    call("LAPSE_KM", range(POLICIES), "event_codes=4").failsWith(CellError.VALUE, "row 5", "as_of");
    call("LAPSE_KM", range(POLICIES), "as_of=2024-03-15")
        .failsWith(CellError.VALUE, "exit codes 4, 5", "event_codes");
    assertThat(call("LAPSE_KM", range(POLICIES), "as_of=2024-03-15; event_codes=44").why())
        .contains("no exit has the code 44; the codes are 4, 5");
    call("LAPSE_KM", range(POLICIES + "; e|2021-02-30"), STUDY)
        .failsWith(CellError.VALUE, "row 6, column 2", "is not a date");
    call("LAPSE_KM", range("1|1"), STUDY).failsWith(CellError.VALUE, "apply to a policy file");

    Grid ambiguous = range("start_date|exit_date; 01/02/2020|01/03/2020");
    call("LAPSE_KM", ambiguous)
        .failsWith(CellError.VALUE, "could be 2020-02-01 or 2020-01-02", "dates=dmy");
    assertThat(call("LAPSE_KM", ambiguous, "dates=dmy; unit=days").column("time"))
        .containsExactly(29);
    assertThat(call("LAPSE_KM", ambiguous, "dates=mdy; unit=days").column("time"))
        .containsExactly(1);
  }

  @Test
  void rejectedPoliciesAreCountedAndNamed() {
    Answer answer =
        call(
            "LAPSE_KM",
            range(
                POLICIES
                    + "; e||2021-01-01|4; f|2021-01-01|2020-01-01|4; g|2025-01-01; h|2021-01-01||4;"
                    + " i|2020-03-15|2024-06-01|4"),
            STUDY);
    assertThat(answer.column("at_risk")).containsExactly(5, 4, 3, 2);
    assertThat(answer.column("events")).containsExactly(1, 0, 1, 0);
    assertThat(answer.why())
        .contains(
            "blank start date (row 6)",
            "exit before the start (row 7)",
            "start after as_of (row 8)",
            "no exit date (row 9)",
            "in force at that date (row 10)");
  }

  @Test
  void serialsThatLookFourYearsTooEarlyEarnANote() {
    Grid serials = range("start_date|exit_date; 42443|43000; 43000");
    assertThat(call("LAPSE_KM", serials, "as_of=2021-12-31").why()).contains("1904");
    assertThat(call("LAPSE_KM", serials, "as_of=2018-12-31").why()).doesNotContain("1904");
  }

  @Test
  void anniversariesOfMonthEndsAreWholePeriods() {
    assertThat(PolicyTime.YEARS.between(LocalDate.of(2020, 2, 29), LocalDate.of(2021, 2, 28)))
        .isEqualTo(1);
    assertThat(PolicyTime.YEARS.between(LocalDate.of(2020, 2, 29), LocalDate.of(2024, 2, 28)))
        .isEqualTo(3 + 365.0 / 366);
    assertThat(PolicyTime.MONTHS.between(LocalDate.of(2021, 1, 31), LocalDate.of(2021, 2, 28)))
        .isEqualTo(1);
    assertThat(PolicyTime.MONTHS.between(LocalDate.of(2021, 1, 31), LocalDate.of(2021, 3, 30)))
        .isEqualTo(1 + 30.0 / 31);
  }

  @Test
  void whatAPolicyFileLeavesOpenIsSaid() {
    String asOf = "as_of=2023-01-01";
    String policies = "; 2020-01-01|2021-01-01|death; 2020-01-01|9999-12-31";
    Answer uncoded = call("LAPSE_KM", range("start_date|exit_date|entry" + policies), asOf);
    assertThat(uncoded.why())
        .contains("every exit was taken as a lapse", "entry was not used", "9999-12-31");
    assertThat(uncoded.at("3", "survival")).isEqualTo(0.5);
    assertThat(call("LAPSE_KM", range("start_date|exit_date|reason" + policies), asOf).why())
        .contains("their code is \"death\"");
    call("LAPSE_KM", range("start_date|exit_date; 2018|2020"))
        .failsWith(CellError.VALUE, "looks like a year");
    call("LAPSE_KM", range("start_date|exit_date; 201801|202001"))
        .failsWith(CellError.VALUE, "or a month");
  }
}
