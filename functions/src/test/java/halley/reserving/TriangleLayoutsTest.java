package halley.reserving;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.read.Dates;
import halley.testing.Shared;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Long triangles and those of reports, against the same amounts as a bare wide triangle. */
class TriangleLayoutsTest {
  /** By column sums: the factors are 318/210 and 1.1. */
  private static final double RESERVE = 168 * 0.1 + 120 * (318.0 / 210 * 1.1 - 1);

  private static double total(String table, String options) {
    return call("CHAINLADDER", range(table), "output=total;" + options).number();
  }

  /** Months into 2000, as the last day of that month. */
  private static LocalDate end(int months) {
    return LocalDate.of(2000, 1, 1).plusMonths(months).minusDays(1);
  }

  @Property(tries = 300, seed = "18")
  void aLongTriangleInAnyOrderIsTheWideOne(@ForAll long seed) {
    Random random = new Random(seed);
    int span = random.nextBoolean() ? 12 : 3;
    int step = random.nextBoolean() ? span : 3;
    int count = 3 + random.nextInt(4);
    int form = random.nextInt(step == 12 ? 5 : 4);
    boolean cumulative = random.nextBoolean();
    double[][] wide = new double[count][];
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      wide[i] = new double[(count - i) * span / step];
      String origin =
          span == 12
              ? "" + (2000 + i)
              : form % 2 == 0
                  ? (2000 + i / 4) + "Q" + (i % 4 + 1)
                  : end(i * span).plusDays(1).toString();
      for (int j = 0; j < wide[i].length; j++) {
        // A database has no row for an increment of 0.
        int paid = i > 0 && j > 0 && random.nextInt(4) == 0 ? 0 : 1 + random.nextInt(900);
        wide[i][j] = paid + (j == 0 ? 0 : wide[i][j - 1]);
        LocalDate valued = end(i * span + (j + 1) * step);
        Object development =
            List.of(
                    step == span ? j : step * (j + 1),
                    step * (j + 1),
                    valued,
                    Dates.FROM_1900.serial(valued),
                    valued.getYear())
                .get(form);
        if (cumulative || paid > 0) {
          rows.add((cumulative ? wide[i][j] : paid) + "|" + development + "|" + origin);
        }
      }
    }
    Collections.shuffle(rows, random);
    assertClose(
        call(
                "CHAINLADDER",
                range("paid|dev|origin;" + String.join(";", rows)),
                "cumulative=" + cumulative)
            .column("reserve"),
        call("CHAINLADDER", range(wide), "labels=none").column("reserve"),
        1e-12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "AY|Valuation date|Paid; 2021|31/12/2021|100; 2021|31/12/2022|150; 2021|31/12/2023|165;"
            + " 2022|31/12/2022|110; 2022|31/12/2023|168; 2023|31/12/2023|120",
        "origin|lag|as of|value; AY9|Dev 1|2024-01-05|100; AY9|Dev 2|2024-01-05|150; AY9|Dev"
            + " 3|2024-01-05|165; AY11|Dev 1|2024-01-05|120; AY10|Dev 1|2024-01-05|110; AY10|Dev"
            + " 2|2024-01-05|168; AY11|Dev 2|2024-01-05|NA",
        "origin|year|value; 2009/10|2009/10|100; 2009/10|2010/11|150; 2009/10|2011/12|165;"
            + " 2010/11|2010/11|110; 2010/11|2011/12|168; 2011/12|2011/12|120",
        "Year|At end of year|One year later|Two years later|Paid to date; 2021|100|150|165|90;"
            + " 2022|110|168||70; 2023|120|||20; Factor||1.51|1.1",
        "Exercice|2021|2022|2023; À la fin de l'exercice|100|110|120; Un an après|150|168; Deux ans"
            + " après|165; Paiements cumulés|90|70|20",
        "|2023|2022|2021; N|120|110|100; N+1||168|150; N+2|||165",
        "||1|2|3; |Years|2021|2022|2023; 1.|Prior|0|5|9; 2.|2021|100|150|165; 3.|2022|XXX|110|168;"
            + " 4.|2023|XXX|XXX|120",
        "Valuation|2021|2022|2023; 2021|100|0|0; 2022|150|110|0; 2023|165|168|120",
        "Year|2021||2022||2023|; 2021|$|100|$|150|$|165; 2022|||110||168; 2023||||||120",
        "AY|CY|value; 21|21|100; 21|22|150; 21|23|165; 22|22|110; 22|23|168; 23|23|120",
        "origin|lag|value; 1Q22|0|110; 1Q22|1|168; 2Q22|0|120; 4Q21|0|100; 4Q21|1|150; 4Q21|2|165",
        "origin|1|2|3; 2nd prior|100|150|165; 1st prior|110|168; Current|120",
        "2021*|100|150|165; 2022|110|168; 2023|120",
        "origin|12|24|36; 2010-2020|900|950|970; 2021|100|150|165; 2022|110|168; 2023|120"
      })
  void everyLayoutGivesTheReserveOfItsAmounts(String table) {
    assertThat(total(table, "")).isCloseTo(RESERVE, within(1e-10));
  }

  @Test
  void twoReadingsAreNeverGuessedBetween() {
    assertThat(total("origin|dev|a|b; 2022|1|1|10; 2022|2|1|20; 2023|1|1|30", "columns=paid:b"))
        .isEqualTo(30);
    call("CHAINLADDER", range("origin|dev|paid|incurred; 2022|1|1|2; 2022|2|3|4; 2023|1|1|2"))
        .failsWith(CellError.VALUE, "(paid, incurred)", "columns=value:paid");
    call(
            "CHAINLADDER",
            range("origin|lag|valuation|value; 2022|1|2023|5; 2022|2|2022|9; 2023|1|2023|1"))
        .failsWith(CellError.VALUE, "give different triangles", "columns=development:");
    call("CHAINLADDER", range("yr|k|amt; 2022|1|10; 2022|2|20; 2023|1|30"))
        .failsWith(CellError.VALUE, "long form", "columns=origin:HEADER|development:HEADER|value:");
    call("CHAINLADDER", range("2022|1|10; 2022|2|20; 2023|1|30"))
        .failsWith(CellError.VALUE, "long form", "head its columns");
    call("CHAINLADDER", range("origin|dev|Incremental paid; 2022|1|10; 2022|2|20; 2023|1|30"))
        .failsWith(CellError.VALUE, "cumulative=false");
    call("CHAINLADDER", range("AY|2022|2023; Gross|10|30; One year later|20"))
        .failsWith(CellError.VALUE, "need labels");
    call(
            "CHAINLADDER",
            range("AY|2021|2022|2023; Gross|10|30|9; One year later|20|40; Two years later|25"))
        .failsWith(CellError.VALUE, "could be the first development period");
    call("CHAINLADDER", range("AY|2022|2023; 1|10|30; 2|20; Net; 1|5|15; 2|10"))
        .failsWith(CellError.VALUE, "stands on row 2 too");
    call("CHAINLADDER", range("AY|2022|2023; 2022|10|20; 2023|30"))
        .failsWith(CellError.VALUE, "before that origin began");
  }

  @Test
  void rowsOfOneCellAreAddedOnlyOnRequest() {
    String two =
        "lob|origin|dev|value; a|2022|1|10; a|2022|2|20; a|2023|1|30; b|2022|1|10; b|2022|2|40;"
            + " b|2023|1|5";
    call("CHAINLADDER", range(two))
        .failsWith(CellError.VALUE, "rows 2 and 5", "where=lob:a", "group=lob", "sum=true");
    assertThat(total(two, "sum=true")).isEqualTo(35 * 2);
    String withAll = two + "; All|2022|1|20; All|2022|2|60; All|2023|1|35";
    call("CHAINLADDER", range(withAll), "sum=true").failsWith(CellError.VALUE, "where=lob:<>All");
    assertThat(total(withAll, "sum=true; where=lob:<>All")).isEqualTo(35 * 2);
    call("CHAINLADDER", range(two.replace("b|2022|2|40;", "")), "sum=true")
        .failsWith(CellError.VALUE, "cannot be added up");
  }

  @Test
  void aFaultNamesTheUsersRow() {
    call("CHAINLADDER", range("origin|dev|value; 2023|1|30; 2022|2|oops; 2022|1|10"))
        .failsWith(CellError.VALUE, "row 3, column 3 (value)");
    call("CHAINLADDER", range("origin|dev|value; 2021|1|1; 2021|3|3; 2022|1|1; 2022|2|2; 2023|1|1"))
        .failsWith(CellError.VALUE, "origin 2021, development 2", "a hole");
  }

  @Test
  void aFullSquareIsCutAtItsValuation() {
    String square = "origin|dev|value|X; 2022|1|10|0; 2022|2|20|0; 2023|1|30|0; 2023|2|99|0";
    call("CHAINLADDER", range(square)).failsWith(CellError.VALUE, "as_of=2023");
    assertThat(total(square, "as_of=2023-12-31")).isEqualTo(30);
    assertThat(total(square, "as_of=2024")).isZero();
    assertThat(
            total(
                "AY|lag|CY|value; 2022|1|2022|10; 2022|2|2023|20; 2023|1|2023|30; 2023|2|2024|99",
                "as_of=2023"))
        .isEqualTo(30);
    assertThat(total(square.replace("X", "PostedReserves2023"), "")).isEqualTo(30);
    assertThat(
            call(
                    "CHAINLADDER",
                    range("origin|6|12|18|24; 2022|5|10|15|20; 2023|7|14|21|28"),
                    "as_of=2023-06-30")
                .column("latest"))
        .containsExactly(15, 7, 22);
    call("CHAINLADDER", range("10|20; 30"), "as_of=2023")
        .failsWith(CellError.VALUE, "calendar years");
  }

  @Test
  void asOfCarriesIncrementsToADiagonalWithNoPayment() {
    String payments = "origin|dev|value; 2021|1|10; 2021|2|10; 2022|1|30";
    assertThat(total(payments, "cumulative=false")).isEqualTo(30);
    assertThat(total(payments, "cumulative=false; as_of=2023")).isZero();
  }

  @Test
  void premiumsBesideAPooledRowStayWithTheirOrigins() {
    assertThat(
            call(
                    "RESERVE_BF",
                    range("origin|1|2; Prior|9|9; 2022|10|20; 2023|30"),
                    range("999; 50; 60"),
                    0.5)
                .at("2023", "reserve"))
        .isEqualTo(0.5 * 60 / 2);
  }

  /** Two origins of one age are one origin of their sum, for the reserve and for its errors. */
  @Test
  void originsOfOneAgeAddUp() {
    String older = "100|180|220|240; 110|190|240; 90|170;";
    Answer apart = call("RESERVE_MACK", range(older + "120; 80"));
    Answer together = call("RESERVE_MACK", range(older + "200"));
    for (String figure : List.of("reserve", "se", "cdr_se")) {
      assertThat(apart.at("total", figure)).isCloseTo(together.at("total", figure), within(1e-9));
    }
    assertThat(apart.why()).contains("of one age");
    call("CHAINLADDER", range("AY|1|2|3; 2020|1|2|3; 2021|1|2; 2022|1|2; 2023|1"))
        .failsWith(CellError.VALUE, "diagonal");
  }

  @Test
  void amountsPaidToDateAreNotTakenForPayments() {
    String rows =
        "; 2021|2021|100; 2021|2022|150; 2021|2023|165; 2022|2022|110; 2022|2023|168;"
            + " 2023|2023|120";
    call(
            "TRIANGLE_BUILD",
            range("accident year|payment year|CumPaid" + rows),
            2023,
            "columns=amount:CumPaid")
        .failsWith(CellError.VALUE, "cumulative");
    assertThat(call("TRIANGLE_BUILD", range("accident year|payment year|paid" + rows), 2023).why())
        .contains("never fall");
    assertThat(total("accident year|payment year|CumPaid" + rows, ""))
        .isCloseTo(RESERVE, within(1e-10));
  }

  /**
   * The textbook formula on each of Meyers's Schedule P triangles, stacked as the CAS publishes
   * them.
   */
  @Test
  void scheduleP() {
    List<List<String>> file =
        new ArrayList<>(
            List.of(
                List.of(
                    "GRCODE",
                    "AccidentYear",
                    "DevelopmentYear",
                    "DevelopmentLag",
                    "CumPaidLoss",
                    "EarnedPremNet",
                    "LOB")));
    Map<String, List<double[]>> triangles = new HashMap<>();
    for (List<String> row : Shared.lines("public/reserving/meyers200-paid.csv").subList(1, 2001)) {
      int year = Integer.parseInt(row.get(2));
      List<String> amounts = row.subList(4, 4 + 1998 - year);
      triangles
          .computeIfAbsent(row.get(1) + "|" + row.get(0), unused -> new ArrayList<>())
          .add(amounts.stream().mapToDouble(Double::parseDouble).toArray());
      IntStream.range(0, amounts.size())
          .forEach(
              j ->
                  file.add(
                      List.of(
                          row.get(1),
                          row.get(2),
                          "" + (year + j),
                          "" + (j + 1),
                          amounts.get(j),
                          row.get(3),
                          row.get(0))));
    }
    Answer answer =
        call(
            "CHAINLADDER",
            range(file),
            "columns=value:CumPaidLoss; group=GRCODE|LOB; output=total");
    assertThat(answer.texts("group")).containsExactlyInAnyOrderElementsOf(triangles.keySet());
    assertThat(answer.column("value"))
        .containsExactly(
            answer.texts("group").stream()
                .map(triangles::get)
                .mapToDouble(TriangleLayoutsTest::textbook)
                .toArray(),
            within(1e-6));
  }

  private static double textbook(List<double[]> rows) {
    double reserve = 0;
    double onward = 1;
    for (int i = 1; i < rows.size(); i++) {
      int j = rows.get(i).length - 1;
      double from = rows.subList(0, i).stream().mapToDouble(row -> row[j]).sum();
      onward *=
          from == 0 ? 1 : rows.subList(0, i).stream().mapToDouble(row -> row[j + 1]).sum() / from;
      reserve += rows.get(i)[j] * (onward - 1);
    }
    return reserve;
  }

  @Test
  void aLineThatStopsBeforeTheOthersMustSayWhenItWasValued() {
    String payments =
        "lob|AY|CY|paid; a|2021|2021|5; a|2021|2023|5; b|2021|2021|10; b|2021|2022|10;"
            + " b|2022|2022|30";
    call("CHAINLADDER", range(payments), "cumulative=false; where=lob:b")
        .failsWith(CellError.VALUE, "no payment after 2022", "as_of=2023", "as_of=2022");
    call(
            "CHAINLADDER",
            range("lob|AY|lag|paid; a|2021|0|5; a|2021|2|5; b|2021|0|10; b|2021|1|10; b|2022|0|30"),
            "cumulative=false; where=lob:b")
        .failsWith(CellError.VALUE, "no payment after 2022");
    assertThat(total(payments, "cumulative=false; where=lob:b; as_of=2022")).isEqualTo(30);
    assertThat(total(payments, "cumulative=false; where=lob:b|CY:<=2022")).isEqualTo(30);
  }

  /**
   * Half is paid in the first year and half in the second, so a year with no payment yet owes half
   * its expected claims.
   */
  @Test
  void aYearWithPremiumsAndNoPaymentKeepsItsReserve() {
    Grid payments =
        range("AY|CY|paid; 2020|2020|10; 2020|2021|10; 2020|2022|0; 2022|2022|10; 2022|2023|10");
    Grid premiums = range("AY|premium; 2020|40; 2021|40; 2022|40; 2023|100");
    assertThat(call("RESERVE_BF", payments, premiums, 0.5, "cumulative=false").why())
        .contains("has no origin 2023");
    assertThat(
            call("RESERVE_BF", payments, premiums, 0.5, "cumulative=false; as_of=2023")
                .column("reserve"))
        .containsExactly(0, 0, 0, 25, 25);
  }

  @Test
  void premiumsAreAddedUpWithTheClaims() {
    Grid lines =
        range(
            "lob|origin|dev|value|premium; a|2022|1|10|50; a|2022|2|20|50; a|2023|1|30|60;"
                + " b|2022|1|10|50; b|2022|2|20|50; b|2023|1|5|60");
    assertThat(call("RESERVE_BF", lines, lines, 0.5, "sum=true").at("total", "reserve"))
        .isEqualTo(0.5 * 120 / 2);
  }

  @Test
  void aHeaderGivesTheLengthOfAPeriod() {
    Grid quarters = range("accident quarter|development quarter|value; 1|1|10; 1|2|20; 2|1|30");
    assertThat(call("CHAINLADDER", quarters, "curve=10%; timing=end").at("total", "present_value"))
        .isCloseTo(30 / Math.pow(1.1, 0.25), within(1e-12));
  }

  @Test
  void aLatestValuationInMidYearIsNamed() {
    String table = "AY|2021-12-31|2022-12-31|2023-06-30; 2021|10|20|22; 2022||30|40; 2023|||5";
    call("CHAINLADDER", range(table)).failsWith(CellError.VALUE, "as_of=2022-12");
    assertThat(total(table, "as_of=2022-12")).isEqualTo(30);
  }

  @Test
  void aSolvencyFormIsReadWithoutItsCodes() {
    String form =
        "Gross Claims Paid (non-cumulative); Year||0|1|2|3 & +||Sum of years;"
            + " ||C0010|C0020|C0030|C0040||C0180; Prior|R0100||||7||7;N-2|R0160|100|50|15|||165;"
            + " N-1|R0170|110|58||||168; N|R0180|120|||||120";
    call("CHAINLADDER", range(form)).failsWith(CellError.VALUE, "cumulative=false");
    assertThat(total(form, "cumulative=false")).isCloseTo(RESERVE, within(1e-10));
  }

  @Test
  void plainTrianglesAreNotTakenForOtherLayouts() {
    assertThat(total("2000|3000|3300; 2000|3000|0; 2100|0|0", ""))
        .isCloseTo(300 + 2100 * 0.65, within(1e-10));
    assertThat(total("origin|1|2; Prior year|10|20; Current year|30", "")).isEqualTo(30);
    assertThat(total("2023|2022|Year; 20|10|2022; 30||2023", "")).isEqualTo(30);
    call("CHAINLADDER", range("Year|2021|2022|2023")).failsWith(CellError.NA, "no rows");
  }
}
