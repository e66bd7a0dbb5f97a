package halley.mortality;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.sheet.CellError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Life tables as their publishers lay them out. The expected values are products of the cells. */
class PublishedTablesTest {
  private static final String SELECT = "Table # |1; Row\\Column|1|2; 60|0.1|0.15; 61|0.12|0.2;";
  private static final String ULTIMATE = "Table # |2; Row\\Column|1; 61|0.25; 62|0.3; 63|0.4; 64|1";

  private static double survival(String table, double age, double years, String options) {
    return call("MORT_SURVIVAL", range(table), age, years, options).number();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Table Name:|A; Content Type:|CSO/CET; Scaling Factor:|0;" + SELECT + ULTIMATE,
        "Issue age|1|2|Ultimate|Attained age; 60|0.1|0.15|0.3|62; 61|0.12|0.2|0.4|63; 62|||1|64",
        "[x]|q[x]|q[x]+1|qx+2; 60|0.1|0.15|0.3; 61|0.12|0.2|0.4; 62|0.14|0.25|1",
        "Attained age|Duration 0|Duration 1|Durations 2+; 60|0.1; 61|0.12|0.15; 62|0.14|0.2|0.3;"
            + " 63|||0.4; 64|||1"
      })
  void aSelectLifeGoesAlongItsRatesAndThenDownTheUltimateOnes(String table) {
    assertClose(
        call("MORT_SURVIVAL", range(table), range("60; 61"), 3).values(),
        new double[] {0.9 * 0.85 * 0.7, 0.88 * 0.8 * 0.6},
        1e-14);
    assertThat(survival(table, 61, 2, "select_age=60")).isCloseTo(0.85 * 0.7, within(1e-15));
    assertThat(survival(table, 62, 2, "column=ultimate")).isCloseTo(0.7 * 0.6, within(1e-15));
    assertClose(
        call("MORT_TABLE", range(table), "select_age=60").column("qx"),
        new double[] {0.1, 0.15, 0.3, 0.4, 1},
        1e-14);
    call("MORT_TABLE", range(table)).failsWith(CellError.VALUE, "select_age");
    call("MORT_SURVIVAL", range(table), 70, 1)
        .failsWith(CellError.NUM, "no select rates for age 70");
  }

  @Test
  void aBritishTableMustSayWhichAgesItsRowsAre() {
    String table =
        "Age|Duration 0|Duration 1|Durations 2+; 60|0.1|0.2|0.3; 61|0.12|0.15|0.35; 62|0.14|0.25|1";
    call("MORT_SURVIVAL", range(table), 60, 2)
        .failsWith(CellError.VALUE, "columns=issue_age:Age", "columns=attained_age:Age");
    assertThat(survival(table, 60, 2, "columns=issue_age:Age")).isCloseTo(0.9 * 0.8, within(1e-15));
    assertThat(survival(table, 60, 2, "columns=attained_age:Age"))
        .isCloseTo(0.9 * 0.85, within(1e-15));
  }

  @Test
  void anExportOfOtherRatesOrOfSeveralTablesIsNotGuessedAt() {
    call("MORT_TABLE", range("Content Type:|Projection Scale;" + ULTIMATE))
        .failsWith(CellError.VALUE, "Projection Scale");
    call("MORT_TABLE", range("Row, Column (if applicable)->id:|Duration;" + ULTIMATE))
        .failsWith(CellError.VALUE, "by Duration");
    call("MORT_TABLE", range("Scaling Factor:|3;" + ULTIMATE))
        .failsWith(CellError.VALUE, "scaling factor 3");
    String two =
        "Table Description:|Male; Row\\Column|1; 61|0.5; 62|1; Table Description:|Female;"
            + ULTIMATE;
    call("MORT_TABLE", range(two)).failsWith(CellError.VALUE, "1: Male; 2: Female");
    assertThat(survival(two, 61, 1, "column=male")).isEqualTo(0.5);
    assertThat(survival(two, 61, 1, "column=2")).isEqualTo(0.75);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "Males||||Females; age|qx|lx||age|qx|lx; 60|0.5|100||60|0.2|100; 61|1|50||61|1|80 ~"
            + " column=females",
        "Exact age|Male||Female; |Death probability|Life expectancy|Death probability|Life"
            + " expectancy; 60|0.5|1|0.2|1.3; 61|1|0.5|1|0.5 ~ column=Female",
        "|Probability of dying|Number surviving; Age (years)|qx|lx; 60–61|0.2|100000; 61 and"
            + " over|1|80000 ~ ",
        "Year|60|61|62; 1959|0.5|0.5|1; 1960|0.2|0.5|1 ~ generation=1960",
        "age|60|61|62; qx|0.2|0.5|1 ~ ",
        "|Men||Women; Age|Employee|Retiree|Employee|Retiree; 60|0.1|0.3|0.1|0.2; 61|1|1|1|1 ~"
            + " column=Women Retiree",
        "Âge x|Hommes||Femmes; |S(x)|Q(x, x+1)|S(x)|Q(x, x+1); 60|100000|50000|100000|20000;"
            + " 61|50000|100000|80000|100000 ~ column=Femmes",
        "age|qx (‰); 60|200; 61|1000 ~ per=1000",
        "x|q(x)|l(x)|L(x); 60|0.2|100|90; 61|1|80|40 ~ ",
        "age|OBS_VALUE; Y_GE61|1; Y60|0.2 ~ ",
        "issue_age|duration|qx; 59|1|0.1; 59|2|1; 60|1|0.2; 60|2|1 ~ ",
        "Death rates (period 1x1); age|qx; 60|0.2; 61|1 ~ ",
        "Death rates (cohort 1960); age|qx; 60|0.2; 61|1 ~ ",
        "|Basic||Loaded; age|qx(2012)|qy(2012)|qx|qy; 60|0.3|0.2|0.1|0.1; 61|1|1|1|1 ~ column=Basic"
            + " qy",
        "age|lx|Stressed; 60|100|0.2; 61|50|1 ~ columns=qx:Stressed",
        "Row\\Column|1959|1960; 60|0.5|0.2; 61|1|1 ~ generation=1960",
        "sex|age|value; Total|60|0.2; Total|61|1; F|60|0.1; F|61|1 ~ where=sex:Total"
      })
  void oneTableIsPickedFromSeveral(String table, String options) {
    assertThat(survival(table, 60, 1, options)).isCloseTo(0.8, within(1e-15));
  }

  @Test
  void severalTablesNameTheOptionThatPicksOne() {
    call("MORT_TABLE", range("Year|Age|qx; 2022|60|0.2; 2022|61|1; 2023|60|0.1; 2023|61|1"))
        .failsWith(CellError.VALUE, "where=Year:2022", "group=Year");
    call("MORT_TABLE", range("Males||Females; age|qx|age|qx; 60|1|60|1"))
        .failsWith(CellError.VALUE, "column=Males");
    call(
            "MORT_TABLE",
            range("|Men||Women; Age|Employee|Retiree|Employee|Retiree; 60|1|1|1|1"),
            "column=Men")
        .failsWith(CellError.VALUE, "Men Employee, Men Retiree");
    call("MORT_TABLE", range("Age|Duration|vals; 60|1|0.1; 60|2|1"), "column=vals")
        .failsWith(CellError.VALUE, "columns=issue_age:Age|qx:vals");
    call("MORT_TABLE", range("Rates by calendar year; Age|2019|2020; 60|1|1"), "generation=2020")
        .failsWith(CellError.VALUE, "column=2020");
    call("MORT_SURVIVAL", range("age|1|2; 60|0.2|0.1; 61|1|1"), 60, 1)
        .failsWith(CellError.VALUE, "column=2");
    call(
            "MORT_TABLE",
            range("|Basic||Loaded; age|qx(2012)|qy(2012)|qx|qy; 60|1|1|1|1"),
            "column=Basic")
        .failsWith(CellError.VALUE, "Basic qy(2012)");
    call("MORT_TABLE", range("age|qx; 0|0.1; 1-4|0.2")).failsWith(CellError.VALUE, "band of ages");
  }

  /** With deaths spread evenly, m = q / (1 - q / 2): 0.5 is a q of 0.4. */
  @Test
  void centralRatesAreNeverTakenForProbabilities() {
    String rates = "Year|Age|Female|Male|Total; 2023|109|0.5|.|0.5; 2023|110+|3|.|3";
    assertThat(survival("Nowhere, Death rates (period 1x1);" + rates, 109, 1, "column=Female"))
        .isCloseTo(0.6, within(1e-15));
    assertThat(survival(rates, 109, 1, "columns=mx:Female")).isCloseTo(0.6, within(1e-15));
    call("MORT_TABLE", range(rates), "column=Female").failsWith(CellError.VALUE, "columns=mx:");
    call("MORT_TABLE", range("Nowhere, Deaths (period 1x1);" + rates), "column=Female")
        .failsWith(CellError.VALUE, "holds deaths");
  }
}
