package halley.mortality;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import halley.Answer;
import halley.Study;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.testing.Shared;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MortalityTest {
  private static final String SUSM = "a=0.00022; b=0.0000027; c=1.124";
  private static final Grid TOY = range("age|lx; 60|100; 61|80; 62|40; 63|0");

  @ParameterizedTest
  @CsvSource({
    "TD88_90,td 88-90",
    "TV88_90,Table TV 1988–1990",
    "TH00_02,TH0002",
    "TF00_02, tf 00 02"
  })
  void theBuiltInTablesAreTheLaws(String column, String spelling) {
    double[] expected =
        Shared.records("public/mortality/france_lx.csv").stream()
            .mapToDouble(row -> Double.parseDouble(row.get(column)))
            .filter(lives -> lives > 0)
            .toArray();
    assertThat(call("MORT_TABLE", spelling).column("lx")).containsExactly(expected);
    assertThat(
            call(
                    "MORT_TABLE",
                    range(Shared.lines("public/mortality/france_lx.csv")),
                    "column=" + column)
                .grid())
        .isEqualTo(call("MORT_TABLE", column).grid());
  }

  /** A typing error in one figure shows as a kink in the death rates. */
  @Test
  void theBuiltInTablesRiseSmoothlyThroughAdultLife() {
    for (String name : LifeTable.builtInNames()) {
      LifeTable table = LifeTable.builtIn(name).orElseThrow();
      IntStream.range(32, 95)
          .forEach(
              age ->
                  assertThat(table.deathRate(age + 1) / table.deathRate(age))
                      .as(name + age)
                      .isBetween(0.99, 1.17));
    }
    call("MORT_TABLE", "TGH05").failsWith(CellError.VALUE, "not a built-in table", "TD 88-90");
  }

  /** The Standard Ultimate Survival Model of Dickson, Hardy and Waters, at 5%. */
  @Test
  void factorsMatchTheStandardUltimateLifeTable() {
    Grid table = call("MORT_TABLE", "Makeham", SUSM).grid();
    assertThat(100_000 * call("MORT_SURVIVAL", table, 20, 40).number())
        .isCloseTo(96_634.1, within(0.05));
    assertThat(call("LIFE_ANNUITY", table, 60, 0.05, "timing=advance").number())
        .isCloseTo(14.9041, within(5e-5));
    assertThat(call("LIFE_ANNUITY", table, 60, 0.05, "timing=due; term=10").number())
        .isCloseTo(7.9555, within(5e-5));
    assertThat(call("LIFE_INSURANCE", table, 60, 0.05).number()).isCloseTo(0.29028, within(5e-6));
    assertThat(call("LIFE_INSURANCE", table, 60, 0.05, "type=endowment; term=10").number())
        .isCloseTo(0.62116, within(5e-6));
    assertThat(call("LIFE_INSURANCE", table, 60, 0.05, "type=pure endowment; term=10").number())
        .isCloseTo(0.57864, within(5e-6));
    // The last survivor of two lives of 60: twice the single life, less the joint 13.2497.
    assertThat(
            call("LIFE_ANNUITY", table, 60, 0.05, "timing=advance; reversion=1; spouse_age=60")
                .number())
        .isCloseTo(2 * 14.9041 - 13.2497, within(2e-4));
  }

  @Test
  void aToyTableGivesItsSumsByHand() {
    assertThat(call("MORT_TABLE", TOY).column("ex"))
        .containsExactly(new double[] {1.2, 0.5, 0}, within(1e-15));
    assertThat(call("MORT_SURVIVAL", TOY, 60.5, 1).number()).isCloseTo(60.0 / 90, within(1e-15));
    assertThat(call("MORT_SURVIVAL", TOY, 61, 0.5, "fractional=constant_force").number())
        .isCloseTo(Math.sqrt(0.5), within(1e-15));
    assertThat(call("MORT_SURVIVAL", TOY, 61, 50).number()).isZero();
    assertThat(call("LIFE_ANNUITY", TOY, 60, 0, "growth=0.5").number())
        .isCloseTo(0.8 + 1.5 * 0.4, within(1e-15));
    assertThat(call("LIFE_ANNUITY", TOY, 60, 0, "deferral=1; guaranteed=4").number())
        .isCloseTo(0.8 * 4, within(1e-15));
    assertThat(call("LIFE_ANNUITY", TOY, 61, 0, "reversion=0.5; spouse_gap=-1").number())
        .isCloseTo(0.5 + 0.5 * (0.5 * 0.8 + 0.4), within(1e-15));
    assertThat(call("LIFE_INSURANCE", TOY, 60, 0.21, "term=1; timing=middle").number())
        .isCloseTo(0.2 / 1.1, within(1e-15));
    assertThat(call("LIFE_ANNUITY", TOY, 60, 0.02, "term=0").number()).isZero();
  }

  @Property(tries = 100, seed = "5")
  void factorsKeepTheirIdentities(
      @ForAll @IntRange(min = 0, max = 106) int age,
      @ForAll @Scale(3) @DoubleRange(min = 0.005, max = 0.1) double rate,
      @ForAll @IntRange(min = 1, max = 12) int frequency) {
    String table = "TD 88-90";
    double due = call("LIFE_ANNUITY", table, age, rate, "timing=advance").number();
    double discount = rate / (1 + rate);
    assertThat(call("LIFE_INSURANCE", table, age, rate).number())
        .isCloseTo(1 - discount * due, within(1e-12));
    Answer columns = call("MORT_TABLE", table, "rate=" + rate);
    assertThat(columns.column("nx")[age] / columns.column("dx")[age]).isCloseTo(due, within(1e-10));
    assertThat(columns.column("rx")[age])
        .isCloseTo(
            columns.column("nx")[age] - discount * columns.column("sx")[age],
            withinPercentage(1e-8));
    assertThat(
            call("LIFE_ANNUITY", table, age, rate, "method=woolhouse; frequency=" + frequency)
                .number())
        .isCloseTo(due - 1 + (frequency - 1) / (2.0 * frequency), within(1e-11));
    // With deaths spread evenly, the annuity-due by instalments is alpha(m) times the yearly one,
    // less beta(m).
    double nominal = frequency * (Math.pow(1 + rate, 1.0 / frequency) - 1);
    double nominalDiscount = frequency * (1 - Math.pow(1 + rate, -1.0 / frequency));
    assertThat(
            call("LIFE_ANNUITY", table, age, rate, "timing=advance; frequency=" + frequency)
                .number())
        .isCloseTo(
            (rate * discount * due - (rate - nominal)) / (nominal * nominalDiscount), within(1e-9));
  }

  @Test
  void changesApplyToTheDeathRates() {
    double male = 1 - 84_558.0 / 85_538;
    double female = 1 - 92_892.0 / 93_329;
    Answer mixed =
        call("MORT_TABLE", "TH 00-02", "blend=TF 00-02; blend_share=0.25; abatement=20%");
    assertThat(mixed.at("60", "qx")).isCloseTo(0.8 * (0.75 * male + 0.25 * female), within(1e-14));
    assertThat(mixed.at("112", "qx")).isEqualTo(1);
    assertThat(call("MORT_SURVIVAL", "TH 00-02", 63, 1, "age_shift=-3").number())
        .isCloseTo(1 - male, within(1e-15));
    assertThat(call("MORT_SURVIVAL", "TH 00-02", 57, 1, "age_shift=3").number())
        .isCloseTo(1 - male, within(1e-15));
    call("MORT_TABLE", "TH 00-02", "abatement=20")
        .failsWith(CellError.NUM, "if 20% was meant, type 0.2");
  }

  @Test
  void aFitRecoversMakehamsLaw() {
    assertClose(
        call("MORT_TABLE", call("MORT_TABLE", "makeham", SUSM).grid(), "output=makeham")
            .column("value"),
        new double[] {0.00022, 2.7e-6, 1.124},
        1e-4);
    call("MORT_TABLE", "TD 88-90", "smooth=makeham; fit_from=0; fit_to=8")
        .failsWith(CellError.NUM, "does not fit ages 0 to 8");
  }

  @Test
  void theStudysDeathRatesAreAMakehamLaw() {
    Study study = Study.of("lapse-and-liabilities");
    Study.Case law = study.reproduced("annex2_makeham_fit");
    String given =
        "convention=thesis; a=%s; b=%s; c=%s"
            .formatted(law.input("A"), law.input("B"), law.input("c"));
    law.isMatchedBy(Arrays.copyOfRange(call("MORT_TABLE", "makeham", given).column("qx"), 25, 69));
    law.isMatchedBy(
        Arrays.copyOfRange(
            call("MORT_TABLE", study.table("projection_death_by_age"), "smooth=makeham")
                .column("qx"),
            25,
            69));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "60|100; 61|80; 62|40; 63|0; 64|0",
        "60|0.2; 61|0.5; 62|1",
        "60|1; 61|0.8; 62|0.4; 63|0",
        "Table maison; ; Qx|Âge; 1|62; 50 %|61; 0,2|60",
        "x|Survivants|remark; 59; 60|1 000|a; 61|800; 62|400; 63",
        "age|my table; 60|100; 61|80; 62|40",
        "age|qx (%); 60|20; 61|50; 62|100",
        "Age|mx|qx|lx|Lx; 60|0.22|0.2|100|90; 61|0.67|0.5|80|60; 62+|2|1|40|20",
        "age|lx|qx; 60|100|0.2; 61|80|0.5; 62|40|1"
      })
  void untidyTablesGiveTheSameRates(String layout) {
    assertClose(call("MORT_TABLE", range(layout)).column("qx"), new double[] {0.2, 0.5, 1}, 1e-15);
  }

  @Test
  void aLastLxThatIsPositiveClosesTheTableUnlessItWasCutShort() {
    Answer closed = call("LIFE_INSURANCE", range("age|lx; 60|100; 61|80; 62|40"), 60, 0);
    assertThat(closed.number()).isEqualTo(1);
    assertThat(closed.why()).contains("ends at age 62 with 40% of its lives left");
    Grid cut = range("age|lx; 60|1000; 61|990; 62|979");
    assertThat(call("LIFE_ANNUITY", cut, 60, 0, "term=2").number()).isCloseTo(1.969, within(1e-15));
    call("LIFE_ANNUITY", cut, 60, 0).failsWith(CellError.NUM, "stops at age 62 with lives left");
    assertThat(call("MORT_TABLE", cut).cells("ex")).containsOnly(CellError.NA);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "age|qx; 60|10.5; 61|11.6; 62|12.8",
        "60|10.5; 61|11.6; 62|12.8",
        "age|qx (‰); 20|0.5; 21|0.6",
        "age|1000 qx; 20|0.5; 21|0.6",
        "age|qx; 20|0.5; 21|0.52; 22|0.55; 23|0.6; 24|0.61"
      })
  void ratesPerMilleAreRefusedAsSuch(String layout) {
    call("MORT_TABLE", range(layout)).failsWith(CellError.NUM, "per mille");
  }

  @Test
  void faultsAreNamed() {
    call("MORT_TABLE", range("age|px; 60|0.99; 61|0.98"))
        .failsWith(CellError.VALUE, "px is not survivors");
    call("MORT_TABLE", range("age|ex; 60|21; 61|20"))
        .failsWith(CellError.VALUE, "ex is not survivors");
    call("MORT_TABLE", range("60|0.99; 61|0.98; 62|0.97"))
        .failsWith(CellError.NUM, "rates of survival");
    call("MORT_TABLE", range("age|qx (%); 60|0.5; 61|0.6"))
        .failsWith(CellError.VALUE, "could be 0.6% or 60%");
    call("MORT_TABLE", range("age|lx; 51|90171; 52|59511; 53|88791"))
        .failsWith(CellError.NUM, "row 4", "rise from 59511 at age 52");
    call("MORT_TABLE", range("age|qx; 60|0.1; 65|0.2"))
        .failsWith(CellError.VALUE, "no figure for age 61");
    call("MORT_TABLE", range("age|qx; 60|0.1; 60|0.2"))
        .failsWith(CellError.VALUE, "age 60 is there twice");
    call("MORT_TABLE", range("age|men|women; 60|0.1|0.05; 61|1|1"))
        .failsWith(CellError.VALUE, "option column");
    call("MORT_TABLE", range("age|lx|qx; 60|100000|0.1; 61|80000|0.5; 62|40000|1"))
        .failsWith(CellError.VALUE, "different tables");
    call("LIFE_ANNUITY", "TD 88-90", 107, 0.02)
        .failsWith(CellError.NUM, "nobody in the table reaches 107");
    call("LIFE_ANNUITY", TOY, 59, 0.02).failsWith(CellError.NUM, "before the table's first age");
    call("LIFE_ANNUITY", TOY, 60, 0.02, "reversion=0.6").failsWith(CellError.VALUE, "spouse_age");
    call("LIFE_INSURANCE", TOY, 60, 0.02, "type=endowment").failsWith(CellError.NUM, "term");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "age|1959|1960; 60|0|100; 61|100|80; 62|30|40; 63|0|0",
        "|1959|1960; 60||0.2; 61|0.7|0.5; 62|1|1",
        "génération|âge|qx; 1960|60|0.2; 1960|61|0.5; 1960|62|1; 1959|61|0.7; 1959|62|1"
      })
  void eachLifeReadsItsGeneration(String layout) {
    Grid survival = call("MORT_SURVIVAL", range(layout), range("60; 61"), 1, "year=2020").grid();
    assertClose(
        new double[] {survival.number(0, 0), survival.number(1, 0)},
        new double[] {0.8, 0.3},
        1e-15);
    assertThat(call("MORT_TABLE", range(layout), "generation=1960").at("61", "qx")).isEqualTo(0.5);
    call("MORT_SURVIVAL", range(layout), 60, 1).failsWith(CellError.VALUE, "is generational");
    call("MORT_SURVIVAL", range(layout), 60, 1, "year=2030")
        .failsWith(CellError.NUM, "no generation 1970");
  }
}
