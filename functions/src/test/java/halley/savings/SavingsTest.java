package halley.savings;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.Study;
import halley.numerics.Decimals;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SavingsTest {
  private static final String LUMP = "premium=1000000; entry_fee=0.02; rate=0.0415; ";
  private static final String REGULAR = "contribution=1000; rate=0.0415; years=10; ";
  private static final Grid TOY = range("age|lx; 60|100; 61|80; 62|40; 63|0");

  private static double[] summary(String assumptions, String... items) {
    Answer summary = call("SAVINGS_PROJECT", assumptions, "output=summary", TOY);
    return Stream.of(items).mapToDouble(item -> summary.at(item, "value")).toArray();
  }

  /** The worked values of the specification. */
  @ParameterizedTest
  @CsvSource({
    "2, 1063027.81, 21260.56, 41767.25, 1176.72, 1040590.52",
    "5, 1200943.14, 0, 200943.14, 51958.39, 1148984.75",
    "8, 1356751.37, 0, 356751.37, 0, 1356751.37"
  })
  void aLumpSum(int years, double gross, double penalty, double gain, double tax, double net) {
    assertThat(summary(LUMP + "years=" + years, "gross", "penalty", "gain", "income_tax", "net"))
        .containsExactly(new double[] {gross, penalty, gain, tax, net}, within(0.0051));
    assertThat(call("SAVINGS_PROJECT", LUMP + "years=9").at(Integer.toString(years), "net"))
        .isCloseTo(net, within(0.0051));
  }

  @Test
  void regularSavings() {
    assertThat(summary(REGULAR + "product=regular", "account", "paid"))
        .containsExactly(new double[] {147_818.71, 120_000}, within(0.0051));
    assertThat(summary(REGULAR + "product=regular; timing=advance", "account")[0])
        .isCloseTo(148_320.45, within(0.0051));
    assertThat(
            summary(
                "product=regular; contribution=100; frequency=1; rate=10%|20%|0; years=4;"
                    + " timing=advance",
                "account")[0])
        .isCloseTo(452, within(1e-10));
  }

  @Property(tries = 50, seed = "6")
  void aTopUpFollowsTheClosedFormAndTheAccountRollsForward(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double years = random.nextInt(1, 80) / 4.0;
    double held = years * random.nextInt(5) / 4;
    String plan = LUMP + "years=%s; top_up=70000; top_up_years=%s; ".formatted(years, held);
    assertThat(summary(plan, "gross")[0])
        .isCloseTo(
            0.98 * (1e6 * Math.pow(1.0415, years) + 7e4 * Math.pow(1.0415, held)), within(1e-7));
    Answer table = call("SAVINGS_PROJECT", plan + "management_fee=0.006; accident_rate=0.001");
    ToDoubleFunction<String> sum = name -> Arrays.stream(table.column(name)).sum();
    assertThat(table.at(Decimals.exact(years), "account"))
        .isCloseTo(
            1_070_000 * 0.98
                + sum.applyAsDouble("interest")
                - sum.applyAsDouble("management_fee")
                - 1000 * years,
            within(1e-7));
  }

  @Test
  void aDistributionIsTaxedThroughItsEighthYear() {
    String plan = LUMP + "product=distribution; years=9; accident_rate=0.001";
    double[] net = call("SAVINGS_PROJECT", plan).column("net_payout");
    assertThat(new double[] {net[0], net[7], net[8]})
        .containsExactly(
            new double[] {40_670 - 1000 - 1067, 40_670 - 1000 - 1067, 40_670 - 1000}, within(1e-7));
    double[] printed = call("SAVINGS_PROJECT", plan, "convention=thesis").column("net_payout");
    assertThat(new double[] {printed[0], printed[7], printed[8]})
        .containsExactly(new double[] {40_670 - 1000 - 1067, 41_500 - 1150, 41_500}, within(1e-7));
    assertThat(summary(plan, "net")[0]).isCloseTo(980_000, within(1e-7));
  }

  @Test
  void annuitiesAreBoughtAndTaxed() {
    String plan =
        "premium=330000; rate=0; years=4; age=56; technical_rate=0; annuity_loading=0.1; ";
    double yearly = 300_000 / (1.2 + 0.375);
    assertThat(
            summary(
                plan + "product=annuity", "annuity_factor", "instalment", "net_instalment", "net"))
        .containsExactly(
            new double[] {1.575, yearly / 4, (yearly - (0.34 * 0.45 * yearly - 17_200)) / 4, 0},
            within(1e-8));
    double capital = 0.5e6 * Math.pow(1.1, 5);
    double instalment = capital * (Math.pow(1.04, 0.25) - 1) / (1 - Math.pow(1.04, -5));
    assertThat(
            summary(
                "premium=1e6; rate=0.1; years=5; exit=annuity_certain; annuity_years=5;"
                    + " technical_rate=0.04; annuity_share=0.5",
                "instalment",
                "net_instalment",
                "gain"))
        .containsExactly(
            new double[] {
              instalment,
              instalment - (0.3 * (4 * instalment - 100_000) - 14_000) / 4,
              capital - 0.5e6
            },
            within(1e-7));
  }

  @Test
  void accidentalDeathIsCappedAndStopsWithItsPremium() {
    Answer years =
        call(
            "SAVINGS_PROJECT",
            "premium=300000; rate=0; years=3; age=63; accident_until_age=65; accident_rate=0.001");
    assertThat(years.column("accidental_death")).containsExactly(1_299_700, 1_299_400, 299_400);
    assertThat(
            call("SAVINGS_PROJECT", "premium=60000; rate=0; years=1").at("1", "accidental_death"))
        .isEqualTo(360_000);
  }

  @Test
  void limitsAreNamed() {
    call("SAVINGS_PROJECT", "premium=40000; rate=0.04; years=8; minimum_payment=50000")
        .failsWith(CellError.NUM, "limit minimum_payment");
    call("SAVINGS_PROJECT", LUMP + "years=3; top_up=1; top_up_years=4")
        .failsWith(CellError.NUM, "longer than the term");
    call("SAVINGS_PROJECT", LUMP + "years=3; age=17").failsWith(CellError.NUM, "limit minimum_age");
    call("SAVINGS_PROJECT", "premium=1; rate=4.15; years=8")
        .failsWith(CellError.NUM, "such as 0.04 or 4%");
    call("SAVINGS_PROJECT", REGULAR).failsWith(CellError.VALUE, "product=regular");
    String annuity = REGULAR + "product=annuity; technical_rate=0.03; ";
    call("SAVINGS_PROJECT", annuity + "age=30", "output=summary", "TV 88-90")
        .failsWith(CellError.NUM, "limit annuity_min_age");
    call("SAVINGS_PROJECT", annuity + "age=101", "output=summary", "TV 88-90")
        .failsWith(CellError.NUM, "nobody in the table reaches 111");
    call("SAVINGS_PROJECT", annuity + "exit=annuity_certain; annuity_years=11", "output=summary")
        .failsWith(CellError.NUM, "limit annuity_max_years");
  }

  /** Against the published quick deductions, and for 2025 the savings reported for monthly pay. */
  @Test
  void scales() {
    Grid bases = range("-5; 30000; 45000; 55000; 70000; 100000; 200000");
    double[] expected = {0, 0, 1500, 3000, 7000, 16_800, 51_600};
    assertThat(call("TAX_SCALE", bases, "ma income 2010").values())
        .containsExactly(expected, within(1e-9));
    assertThat(
            call(
                    "TAX_SCALE",
                    bases,
                    range(
                        "De|À|Taux (%); 180000||38; 0|30000|0; 30000|50000|10; 50000|60000|20;"
                            + " 60000|80000|30; 80000|180000|34"))
                .values())
        .containsExactly(expected, within(1e-9));
    assertThat(
            call("TAX_SCALE", 240_000, "MA income 2010").number()
                - call("TAX_SCALE", 240_000, "MA income 2025").number())
        .isCloseTo(12 * 450, within(1e-9));
    assertThat(
            call(
                    "TAX_SCALE",
                    range("359999; 360000; 600000; 600001; 840000; 900000"),
                    "MA solidarity 2013",
                    "output=rate")
                .values())
        .containsExactly(0, 0.02, 0.02, 0.04, 0.04, 0.06);
    call("TAX_SCALE", 1, range("30000|0; 50000|0.1; 60000|0.2"))
        .failsWith(CellError.VALUE, "upper ends");
    call("TAX_SCALE", 1, range("0|0; 30000|10; 50000|20"))
        .failsWith(CellError.NUM, "if 10% was meant");
  }

  @Test
  void theStudysSolidarityContribution() {
    Study.Case printed = Study.of("savings-contracts").reproduced("solidarity_contribution");
    double rate =
        Math.pow(printed.input("payout") / printed.input("premiums"), 1 / printed.input("years"))
            - 1;
    double[] figures =
        summary(
            "premium=%s; rate=%s; years=%s"
                .formatted(printed.input("premiums"), rate, printed.input("years")),
            "gain",
            "solidarity");
    printed.isMatchedBy(
        Arrays.stream(figures).map(amount -> Math.rint(100 * amount) / 100).toArray());
  }

  @Test
  void whatWouldBeIgnoredOrMisreadIsRefused() {
    call(
            "SAVINGS_PROJECT",
            "product=regular; contribution=1000; rate=4%; years=2; accident_rate=1%")
        .failsWith(CellError.VALUE, "accident_premium");
    call("SAVINGS_PROJECT", "premium=1000; rate=4%; years=2; technical_rate=3%")
        .failsWith(CellError.VALUE, "exit");
    call("TAX_SCALE", 100_000, range("from|rate %; 0|0; 30000|0.5"))
        .failsWith(CellError.VALUE, "could be 0.5%");
    assertThat(call("SAVINGS_PROJECT", "premium=1000; rate=4%; years=2; management_fee=0.5").why())
        .contains("if 0.5% was meant");
    call(
            "SAVINGS_LEDGER",
            range("policy|date|type|amount; A|2013-01-01|payment|5; B|2013-01-01|payment|5"),
            0.03)
        .failsWith(CellError.VALUE, "several accounts");
  }
}
