package halley.sheet.read;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The options columns, where and group. UntidyTablesTest tries them on every function. */
class SelectionTest {
  private static final Grid SALES =
      range(
          "Extract; ; id|line|sold|band|amount; 1|Motor|2022-03-31|<25|10;"
              + " 2|home|2023-01-15|25+|20; 3|MOTOR|2023-12-31|25+|40; 4||2024-02-01|<25|80;"
              + " Total||||150");
  private static final String LIVES = "age|qx|sex; 60|0.1|F; 60|0.2|M; 61|1|F; 61|1|M";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "line:motor; 1 3", "line:motor|line:home; 1 2 3", "line:motor, band:25+; 3",
            "line:(blank); 4", "line:<>motor; 2 4", "band:<25; 1 4",
        "amount:>=20|amount:<80; 2 3", "amount>10; 2 3 4", "sold:2023; 2 3",
            "sold:<=31/12/2023; 1 2 3", "sold:2023-01-15; 2", "id:Total; Total"
      })
  void whereKeepsTheRowsThatMatch(String where, String ids) {
    assertThat(call("TABLE_SELECT", SALES, range(List.of(List.of("where", where)))).texts("id"))
        .containsExactly(ids.split(" "));
  }

  @Test
  void aFilterThatCannotBeMetSaysWhatIsThere() {
    call("TABLE_SELECT", SALES, "where=line:marine")
        .failsWith(CellError.NA, "no row has line marine", "(blank), home, Motor");
    call("TABLE_SELECT", SALES, "where=line:motor|line:hmoe")
        .failsWith(CellError.NA, "no row has line hmoe");
    call("TABLE_SELECT", SALES, "where=lien:motor")
        .failsWith(
            CellError.VALUE, "its columns are id, line, sold, band, amount", "did you mean line?");
    call("TABLE_SELECT", SALES, "where=line:>3")
        .failsWith(CellError.VALUE, "row 4, column 2", "cannot be compared");
    call("TABLE_SELECT", SALES, "where=motor").failsWith(CellError.VALUE, "header:value");
    call("TABLE_SELECT", range("k|v; a|1; #REF!|2"), "where=k:a").failsWith(CellError.REF, "row 3");
    assertThat(call("TABLE_SELECT", SALES, "where=line:home").why())
        .contains("1 row with a blank line left out", "row 8: the total row");
  }

  @Test
  void columnsRenamesKeepsUnitsAndBeatsOtherHeaders() {
    Grid data = range("months|duration|gone; 6|20|1; 18|20|1; 30|20|0");
    assertThat(call("TABLE_SELECT", data, "columns=duration:months|event:gone").headers())
        .containsExactly("duration (months)", "other duration", "event");
    assertThat(call("TABLE_SELECT", data, "columns=event:gone|months").headers())
        .containsExactly("event", "months");
    assertThat(call("LAPSE_TABLE", data, "columns=duration:months|event:gone").values())
        .containsExactly(call("LAPSE_TABLE", range("0.5|1; 1.5|1; 2.5|0")).values());
    Grid curve = range("maturity|zero|stressed; 1|0.02|0.03");
    assertThat(call("CURVE_RATE", curve, 1, "columns=rate:stressed").number())
        .isCloseTo(0.03, within(1e-15));
    assertThat(
            call("CURVE_RATE", call("TABLE_SELECT", curve, "columns=rate:stressed").grid(), 1)
                .number())
        .isCloseTo(0.03, within(1e-15));
  }

  @Test
  void aPartThatIsUnknownOrUnusedIsNotPassedOver() {
    Grid data = range("t|gone|n; 1|1|5; 2|0|5");
    call("LAPSE_KM", data, "columns=duration:t|event:gone|cuont:n")
        .failsWith(CellError.VALUE, "did you mean count?");
    call("LAPSE_KM", data, "columns=cuont:count").failsWith(CellError.VALUE, "did you mean count?");
    call("LAPSE_KM", data, "columns=t:duration").failsWith(CellError.VALUE, "the part comes first");
    assertThat(call("LAPSE_KM", data, "columns=duration:t|event:gone|coupon:n").why())
        .contains("coupon:n was not used");
    assertThat(call("LAPSE_KM", data, "columns=duration:t|event:gone|count:n").why()).isEmpty();
  }

  @Test
  void aMissingColumnGivesTheTextToType() {
    call("LAPSE_KM", range("t|lapse flag; 1|1"), "columns=duration:t")
        .failsWith(
            CellError.VALUE,
            "its columns are t, lapse flag",
            "the option columns=duration:t|event:lapse flag");
    call(
            "PENSION_RESERVE",
            range("id|age; a|60"),
            "TV 88-90",
            "rate=3%",
            "as_of=2023-12-31",
            range("id|year|paid in; a|2020|5"))
        .failsWith(CellError.VALUE, "TABLE_SELECT(..., \"columns=amount:HEADER\")");
  }

  @Test
  void messagesKeepTheUsersRowsAndHeaders() {
    Grid data = range("Title; k|t|gone; a|1|1; b|2|1; a|3|1; b|oops|0; b||1");
    call("LAPSE_KM", data, "columns=duration:t|event:gone; where=k:b")
        .failsWith(CellError.VALUE, "row 6, column 2 (t)");
    assertThat(
            call("LAPSE_KM", range("k|time|event; a|1|1; b|2|1; a|3|1; b||1"), "where=k:b").why())
        .contains("(row 5)");
  }

  @Test
  void aHeaderThatComesAgainIsNoRowAfterRenaming() {
    assertThat(
            call("LAPSE_KM", range("t|gone; 1|1; t|gone; 2|0"), "columns=duration:t|event:gone")
                .column("at_risk"))
        .containsExactly(2, 1);
  }

  @Test
  void aGroupThatFailsStopsNoOther() {
    Grid data = range("lob|origin|1|2; b|2022|10|20; b|2023|30; a|2022|10|x; a|2023|5; c|2023|7");
    Answer answer = call("CHAINLADDER", data, "group=lob");
    assertThat(answer.texts("group")).containsExactly("a", "b", "b", "b", "c", "c");
    assertThat(answer.texts("reserve")).containsExactly("#VALUE!", "0", "30", "30", "0", "0");
    assertThat(answer.why()).contains("group \"a\": triangle, row 4, column 4");
    assertThat(call("TABLE_PICK", answer.grid(), "total", "reserve", "B").number()).isEqualTo(30);
    call("TABLE_PICK", answer.grid(), "total", "reserve", "a")
        .failsWith(CellError.VALUE, "has no result");
    call("TABLE_PICK", answer.grid(), "total", "reserve", "z")
        .failsWith(CellError.NA, "it has a, b, c");
    call("TABLE_PICK", answer.grid(), "total", "reserve").failsWith(CellError.VALUE, "which group");
    assertThat(call("CHAINLADDER", data, "group=lob; output=triangle").texts("2"))
        .containsExactly("#VALUE!", "20", "60", "");
    assertThat(call("CHAINLADDER", data, "group=lob; total=false; header=false").grid().rows())
        .isEqualTo(4);
    call("RESERVE_BOOTSTRAP", data, 5, 1, "group=lob; where=lob:a")
        .failsWith(CellError.VALUE, "row 4, column 4");
  }

  @Test
  void singleValuesAreStackedUnderAHeader() {
    Answer answer = call("MORT_SURVIVAL", range(LIVES), 60, 1, "group=sex");
    assertThat(answer.headers()).containsExactly("value", "group");
    assertClose(answer.column("value"), new double[] {0.9, 0.8}, 1e-15);
    assertThat(call("TABLE_PICK", answer.grid(), "M").number()).isCloseTo(0.8, within(1e-15));
  }

  @Test
  void anotherTableWithTheColumnIsDividedToo() {
    Grid policies = range("sex|age|fund|floor|years; M|60|50|100|1; F|60|50|100|1");
    double[] claims =
        call("FLOOR_VALUE", policies, range(LIVES), "rate=0; vol=0", "group=sex; total=false")
            .column("claims");
    assertClose(claims, new double[] {0.1 * 50, 0.2 * 50}, 1e-12);
    assertThat(
            call(
                    "FLOOR_VALUE",
                    policies,
                    range("age|qx; 60|0.1; 61|1"),
                    "rate=0; vol=0",
                    "group=age")
                .why())
        .contains("every group took all of it");
  }

  @Test
  void aLabelThatAReportWritesOnceHoldsBelow() {
    Grid report = range("line|origin|1|2; motor|2022|10|20; |2023|30; home|2022|10|30; |2023|5");
    assertThat(call("CHAINLADDER", report, "group=line; output=total").column("value"))
        .containsExactly(10, 30);
    assertThat(call("TABLE_SELECT", range("code|id; x|1; |2; x|3; |4"), "where=code:x").texts("id"))
        .containsExactly("1", "3");
  }

  @Test
  void theLapseFunctionsKeepTheirOwnGroup() {
    Grid data = range("duration|event|group|sex; 1|1|a|F; 2|1|b|F; 3|0|a|M");
    assertThat(call("LAPSE_KM", data, "where=sex:F").texts("group")).containsExactly("a", "b");
    assertThat(call("LAPSE_KM", data, "group=sex; fill_down=true").why())
        .contains("fill_down: was not used");
    assertThat(call("LAPSE_KM", data, "group=none").headers()).doesNotContain("group");
  }

  @Test
  void groupsCostOnePassOverTheTable() {
    assertThat(cellsRead(160)).isLessThan((long) (8.4 * cellsRead(20)));
  }

  private static long cellsRead(int groups) {
    Grid data =
        range(
            "k|origin|dev|value;"
                + IntStream.range(0, groups)
                    .mapToObj("%1$d|2022|1|10; %1$d|2022|2|20; %1$d|2023|1|30"::formatted)
                    .collect(Collectors.joining(";")));
    AtomicLong reads = new AtomicLong();
    Grid counted =
        Grid.view(
            data.rows(),
            data.columns(),
            (row, column) -> {
              reads.incrementAndGet();
              return data.cell(row, column);
            });
    assertThat(call("CHAINLADDER", counted, "group=k; output=total").column("value"))
        .hasSize(groups)
        .containsOnly(30);
    return reads.get();
  }

  @Test
  void whatTheWholeColumnShowsHoldsForEachPart() {
    Grid curves = range("currency|maturity|Spot (%); USD|1|4; JPY|1|0.15");
    assertClose(
        call("CURVE_RATE", curves, 1, "group=currency").column("value"),
        new double[] {0.0015, 0.04},
        1e-12);
    call(
            "CURVE_RATE",
            range("currency|maturity|spot; USD|1|4; JPY|1|0.15"),
            1,
            "where=currency:JPY")
        .failsWith(CellError.NUM, "percent=true");
    assertThat(
            call(
                    "BOND_ANALYTICS",
                    range("fund|Coupon (%)|maturity; x|4|1; y|0.25|1"),
                    0,
                    "where=fund:y")
                .at("total", "price"))
        .isCloseTo(100.25, within(1e-12));
    Grid policies = range("line|start_date|exit_date; a|01/02/2020|01/02/2021; b|25/03/2020|");
    assertThat(call("POLICY_STOCK", policies, "where=line:a").values())
        .containsExactly(
            call("POLICY_STOCK", range("start_date|exit_date; 2020-02-01|2021-02-01")).values());
  }

  @Test
  void aHeaderThatContradictsItsPartIsQuestioned() {
    call("LAPSE_KM", range("time|censored; 1|1; 2|0"), "columns=event:censored")
        .failsWith(CellError.VALUE, "event_codes=0");
    assertThat(
            call(
                    "LAPSE_KM",
                    range("time|censored; 1|1; 2|0"),
                    "columns=event:censored; event_codes=0")
                .column("events"))
        .containsExactly(0, 1);
    assertThat(call("LAPSE_KM", range("time|cens; 1|1; 2|0"), "columns=event:cens").why())
        .contains("1 under cens was taken as a lapse");
    call("LAPSE_KM", range("start|stop|event; 0|5|1; 6|9|0"), "columns=duration:stop")
        .failsWith(CellError.VALUE, "entry:start");
    call("LAPSE_KM", range("time|Lapse count; 1|51"), "columns=event:Lapse count; event_codes=all")
        .failsWith(CellError.VALUE, "numbers of lapses");
    assertThat(call("LAPSE_KM", range("time|event|lives; 1|1|5"), "columns=time|event").why())
        .contains("and not \"lives\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "motor||60; motor|a|10; motor|b|50; home||7; home|c|3; home|d|4; Grand Total||67",
        "motor||60; |a|10; |b|50; home||7; |c|3; |d|4",
        "motor; |a|10; |b|50; home; |c|3; |d|4",
        "motor|a|10; |b|50; motor Total||60; home|c|3; |d|4; home Total||7"
      })
  void everyStyleOfPivotTableGivesItsGroupsRows(String rows) {
    assertThat(
            call("TABLE_SELECT", range("line|id|loss;" + rows), "where=line:motor").column("loss"))
        .containsExactly(10, 50);
  }

  @Test
  void aSparseColumnMayOrMayNotBeAnOutline() {
    Grid members = range("status|id; disabled|1; |2; |4; deferred|7; |9");
    call("TABLE_SELECT", members, "where=status:disabled")
        .failsWith(CellError.VALUE, "fill_down=true", "fill_down=false");
    assertThat(call("TABLE_SELECT", members, "where=status:disabled; fill_down=false").texts("id"))
        .containsExactly("1");
    assertThat(
            call("RISK_MEASURES", members, 0.5, "where=status:disabled; fill_down=true")
                .at("count", "value"))
        .isEqualTo(3);
    for (String rows : List.of("motor|60; |10; |50; home|7; |3; |4", "A; |10; |50; B; |3; |4")) {
      assertThat(
              call("TABLE_SELECT", range("line|loss;" + rows), "where=line:<>home|line:<>B")
                  .column("loss"))
          .containsExactly(10, 50);
    }
  }

  @Test
  void aYearIsNeverComparedWithASerialNumber() {
    Grid members = range("id|joined; 1|43900; 2|44500");
    call("TABLE_SELECT", members, "where=joined:>=2021")
        .failsWith(CellError.VALUE, "2021-01-01", "2021.0");
    assertThat(call("TABLE_SELECT", members, "where=joined:>=2021-01-01").texts("id"))
        .containsExactly("2");
    assertThat(call("TABLE_SELECT", members, "where=joined:>=2021.0").texts("id"))
        .containsExactly("1", "2");
    assertThat(
            call("TABLE_SELECT", range("id|issue date; 1|43900; 2|44500"), "where=issue date:2021")
                .texts("id"))
        .containsExactly("2");
  }
}
