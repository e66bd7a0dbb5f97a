package halley.reserving;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TriangleReaderTest {
  /** By hand, for 1000|1500|1650; 1100|1680; 1200. */
  private static final double RESERVE = 168 + 1200 * (3180.0 / 2100 * 1.1 - 1);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1000|1500|1650; 1100|1680; 1200",
        "origin|1|2|3; 2021|1000|1500|1650; 2022|1100|1680; 2023|1200",
        "|12|24|36; 2021|1000|1500|1650; 2022|1100|1680; 2023|1200",
        "0|1|2; 1000|1500|1650; 1100|1680; 1200",
        "2021|1000|1500|1650; 2022|1100|1680; 2023|1200",
        "1|1000|1500|1650; 2|1100|1680; 3|1200",
        "0|1|2|3; 1|1000|1500|1650; 2|1100|1680; 3|1200",
        "202311|1000|1500|1650; 202312|1100|1680; 202401|1200",
        "44561|1000|1500|1650; 44926|1100|1680; 45291|1200",
        "AY21|1000|1500|1650; AY22|1100|1680; AY23|1200",
        "Motor|1|2|3; AY21|1000|1500|1650; AY22|1100|1680; AY23|1200",
        "Année de survenance|N|N+1|N+2; 2021|1000|1500|1650; 2022|1100|1680; 2023|1200",
        "N|N+1|N+2; 1000|1500|1650; 1100|1680; 1200",
        "origin|1|two|3; 2021|1000|1500|1650; 2022|1100|1680; 2023|1200",
        "dev1|dev2|dev3; 1000|1500|1650; 1100|1680; 1200",
        "Paid claims;; Rows:|3; |Development; origin|1|2|3; |EUR|EUR|EUR; 2021|1000|1500|1650;;"
            + " 2022|1100|1680; 2023|1200; Total|3300|3180|1650; Source: claims system",
        "Paid claims; 1000|1500|1650; 1100|1680; 1200",
        ";||;|1000|1500|1650||; |1100|1680; |1200;;",
        "year|premium|1|2|3|Total; 2021|9000|1000|1500|1650|4150; 2022|9000|1100|1680||2780;"
            + " 2023|9000|1200|||1200",
        "3|2|1|origin; 1650|1500|1000|2021; |1680|1100|2022; ||1200|2023",
        "1200; 1100|1680; 1000|1500|1650",
        "year|1|2|3; 2023|1200|0|0; 2022|1100|1680|0; 2021|1000|1500|1650",
        "1000|1500|1650; 1100|1680|0; 1200|0|0",
        "1000|1500|1650|0; 1100|1680|0|0; 1200|0|0|0; 0|0|0|0",
        "1000|1500|1650; 1100|1680|#N/A; 1200|-|'",
        "origin|1|2|3|4; 2021|1000|1500|1650; 2022|1100|1680; 2023|1200; 2024",
        "1 000|1 500,0|1 650 €; 1 100|1 680; 1 200",
        "1,000|1,500.0|1,650; 1,100|1,680; 1,200",
        "'1.000|1.500,0|'1.650; '1.100|'1.680; '1.200"
      })
  void untidyRangesGiveTheSameReserve(String layout) {
    assertThat(call("CHAINLADDER", range(layout), "output=total").number())
        .isCloseTo(RESERVE, within(1e-9));
  }

  @Test
  void aWholeColumnReferenceIsRead() {
    Grid small = range("1000|1500|1650; 1100|1680; 1200");
    Grid whole =
        Grid.view(
            Grid.SHEET_ROWS, 3, (row, column) -> row < 3 ? small.cell(row, column) : Cell.BLANK);
    assertThat(call("CHAINLADDER", whole, "output=total").number())
        .isCloseTo(RESERVE, within(1e-9));
  }

  @Test
  void smallRoundAmountsAreNotMistakenForLabels() {
    assertThat(call("CHAINLADDER", range("1|2|3; 1|2; 1"), "output=total").number()).isEqualTo(3);
    assertThat(call("CHAINLADDER", range("12|24|36; 12|24; 12"), "output=total").number())
        .isEqualTo(36);
    assertThat(
            call("CHAINLADDER", range("2000|4000|8000; 2001|4002; 2002"), "output=total").number())
        .isEqualTo(4002 + 6006);
  }

  @Test
  void theLabelsOptionOverridesTheGuess() {
    Grid years = range("2000|4000|8000; 2001|4002|8004; 2002|4004");
    assertThat(call("CHAINLADDER", years).why()).contains("column 1: taken as origin labels");
    assertThat(call("CHAINLADDER", years, "labels=none").texts("origin"))
        .containsExactly("1", "2", "3", "total");
    assertThat(
            call("CHAINLADDER", range("7|5|9; 70|10|20; 80|10"), "labels=both").at("80", "reserve"))
        .isEqualTo(10);
  }

  @Test
  void aZeroOnTheDiagonalIsTheLatestAmount() {
    assertThat(call("CHAINLADDER", range("100|150|165; 110|168|0; 0|0|0")).column("latest"))
        .containsExactly(165, 168, 0, 333);
    assertThat(
            call(
                    "CHAINLADDER",
                    range("100|50|15; 110|0|0; 120|0|0"),
                    "cumulative=false; output=factors")
                .column("factor"))
        .containsExactly(260.0 / 210, 1.1);
  }

  @Test
  void faultsAreNamedByCell() {
    String top = "year|1|2|3|4; 2020|10|20|30|40;";
    call("CHAINLADDER", range(top + "2021|10||30; 2022|10|20; 2023|10"))
        .failsWith(
            CellError.VALUE, "triangle, row 3, column 3 (origin 2021, development 2)", "hole");
    call("CHAINLADDER", range(top + "2021|10|20; 2022|10|20; 2023|10"))
        .failsWith(CellError.VALUE, "origin 2021, development 3", "hole");
    call("CHAINLADDER", range(top + "2021; 2022|10|20; 2023|10"))
        .failsWith(CellError.VALUE, "origin 2021, development 1", "hole");
    call("CHAINLADDER", range(top + "2021|10|n/a|30; 2022|10|20; 2023|10"))
        .failsWith(CellError.VALUE, "origin 2021, development 2", "\"n/a\" is not a number");
    call("CHAINLADDER", range(top + "2021|10|#REF!|30; 2022|10|20; 2023|10"))
        .failsWith(CellError.REF, "origin 2021");
    call("CHAINLADDER", range(top + "2021|10|#N/A|30; 2022|10|20; 2023|10"))
        .failsWith(CellError.NA, "origin 2021");
    call("CHAINLADDER", range(top + "2021|10|20|30; 2022|10|20; 2023|10|5"))
        .failsWith(CellError.VALUE, "origin 2023", "past the latest diagonal");
    call("CHAINLADDER", range(top + "2021|10|20|30; 2021|10|20"))
        .failsWith(CellError.VALUE, "two rows");
    call("CHAINLADDER", range("n/a|20|30; 10|20; 10"))
        .failsWith(CellError.VALUE, "row 1, column 1", "not a number");
  }

  @Test
  void whatCannotBeATriangleIsRefused() {
    call("CHAINLADDER", range("line|2021|2022|2023; a|10|11|12; b|20|21; c|30"))
        .failsWith(CellError.VALUE, "TRANSPOSE");
    call("CHAINLADDER", range("|;|")).failsWith(CellError.NA, "empty");
    call("CHAINLADDER", "A1:C3").failsWith(CellError.VALUE, "no amounts");
    call("CHAINLADDER", CellError.NAME).failsWith(CellError.NAME, "triangle");
    call("CHAINLADDER", range("9|19|29|39|49; 9|19|29|39|0; 9|19|0|0|0; 9|0|0|0|0"))
        .failsWith(CellError.VALUE, "fall to 0");
  }

  @Test
  void ambiguousNumbersAskForTheDecimalMark() {
    Grid texts = range("1,000|1,500|1,650; 1,100|1,680; 1,200");
    call("CHAINLADDER", texts)
        .failsWith(CellError.VALUE, "\"1,000\" could be 1000 or 1", "decimal=point");
    assertThat(call("CHAINLADDER", texts, "decimal=point; output=total").number())
        .isCloseTo(RESERVE, within(1e-9));
  }

  @Test
  void doubtfulDataEarnANote() {
    assertThat(call("CHAINLADDER", range("100|50|15; 110|58; 120")).why())
        .contains("cumulative=false");
    assertThat(call("CHAINLADDER", range("10|20|30|40; 10|20|30; 10")).why())
        .contains("an origin is missing");
    assertThat(call("CHAINLADDER", range("10|20; 11|21; Total|41")).why())
        .contains("total row was left out");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "AY|EP 000s|1|2|3; 2021|500|100|50|15; 2022|520|110|58; 2023|540|120",
        "AY|Earned premium 2024|1|2|3; 2021|500|100|50|15; 2022|520|110|58; 2023|540|120",
        "2023.1|100|50|15; 2023.2|110|58; 2023.3|120",
        "20211231|100|50|15; 20221231|110|58; 20231231|120",
        "21|100|50|15; 22|110|58; 23|120"
      })
  void labelsAndPremiumsAreNotTakenForAmounts(String triangle) {
    assertThat(call("CHAINLADDER", range(triangle), "cumulative=false; output=total").number())
        .isEqualTo(
            call("CHAINLADDER", range("100|150|165; 110|168; 120"), "output=total").number());
  }

  @ParameterizedTest
  @ValueSource(strings = {"2023Q1|2023Q2|2023Q3", "AY2021|AY2022|AY2023", "44561|44926|45291"})
  void originsAlongTheTopAreReadAsSuch(String origins) {
    Answer turned =
        call("CHAINLADDER", range("Dev|" + origins + "; 1|100|110|120; 2|150|168; 3|165"));
    assertClose(
        turned.column("reserve"),
        call("CHAINLADDER", range("100|150|165; 110|168; 120")).column("reserve"),
        0);
    assertThat(turned.why()).contains("read as origins");
  }
}
