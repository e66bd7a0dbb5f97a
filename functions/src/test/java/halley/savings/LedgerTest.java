package halley.savings;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.read.Dates;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LedgerTest {
  private static final Grid RATES =
      range("year|guaranteed|awarded; 2013|0.03|0.05; 2014|0.02|0.04; 2015|0.01");
  private static final String OPEN = "date|type|amount|consent; 2013-01-01|payment|100000; ";

  private static Answer ledger(String rows, String assumptions, String asOf) {
    return call("SAVINGS_LEDGER", range(OPEN + rows), RATES, assumptions, "as_of=" + asOf);
  }

  @Test
  void aYearIsClosedAtTheAwardedRateLessItsCharges() {
    Answer lines =
        ledger(
            "2013-10-20|versement|50000",
            "entry_fee=0.02; management_fee=0.01; accident_rate=0.001",
            "2014-03-15");
    assertThat(lines.texts("event"))
        .containsExactly(
            "payment",
            "payment",
            "interest",
            "profit_sharing",
            "management_fee",
            "accident_premium",
            "valuation");
    double guaranteed = 98_000 * 1.03 + 49_000 * Math.pow(1.03, 0.2);
    double awarded = 98_000 * 1.05 + 49_000 * Math.pow(1.05, 0.2);
    double closing = 0.99 * awarded - 100;
    assertClose(
        lines.column("account"),
        new double[] {98_000, 147_000, guaranteed, awarded, 0.99 * awarded, closing, closing},
        1e-14);
    assertThat(lines.at("valuation", "accrued"))
        .isCloseTo(closing * (Math.pow(1.02, 0.2) - 1), within(1e-9));
  }

  @Test
  void aSurrenderLosesTheYearsInterestAndADeathDoesNot() {
    assertThat(ledger("2014-03-15|rachat total", "", "").at("surrender", "cash"))
        .isCloseTo(0.98 * 105_000, within(1e-9));
    double account = 105_000 * Math.pow(1.02, 0.2);
    assertThat(ledger("2014-03-15|death", "", "").at("death", "cash"))
        .isCloseTo(account, within(1e-9));
    assertThat(ledger("2014-03-15|accidental death", "", "").at("accidental_death", "cash"))
        .isCloseTo(account + 500_000, within(1e-9));
    assertThat(ledger("2016-01-01|surrender", "", "").at("surrender", "fee")).isZero();
  }

  @Test
  void premiumsComeBackBeforeAnyGainIsTaxed() {
    Answer lines =
        call(
            "SAVINGS_LEDGER",
            range(OPEN + "2014-01-01|partial_surrender|50000; 2014-01-01|surrender"),
            0.5,
            "penalty_years=0");
    assertThat(lines.at("partial_surrender", "income_tax")).isZero();
    assertThat(lines.at("surrender", "income_tax")).isCloseTo(2000, within(1e-9));
    assertThat(ledger("2013-06-01|partial_surrender|50000", "", "").at("partial_surrender", "cash"))
        .isEqualTo(49_000);
  }

  @Test
  void anAdvanceCostsTheLastRatePlusTheSpreadAndIsNettedFromBenefits() {
    assertThat(
            ledger("2014-01-01|advance|10000; 2015-01-01|repayment", "", "")
                .at("repayment", "cash"))
        .isCloseTo(-10_700, within(1e-9));
    assertThat(
            ledger("2014-01-01|advance|10000; 2015-01-01|surrender", "", "")
                .at("surrender", "cash"))
        .isCloseTo(0.98 * 109_200 - 10_700, within(1e-9));
    Answer lines = ledger("2014-01-01|advance|10000", "", "2020-01-01");
    assertThat(lines.at("forced_surrender", "date"))
        .isEqualTo(Dates.FROM_1900.serial(LocalDate.of(2019, 1, 1)));
    assertThat(lines.at("forced_surrender", "change"))
        .isCloseTo(-10_000 * Math.pow(1.07, 1826.0 / 365), within(1e-9));
    assertThat(lines.at("valuation", "advance")).isZero();
  }

  @Test
  void anAdvanceThatOutgrowsTheAccountEndsTheContract() {
    Answer lines = ledger("2013-01-01|advance|80000", "advance_spread=0.2", "2025-01-01");
    assertThat(lines.texts("event")).endsWith("forced_surrender");
    assertThat(lines.at("forced_surrender", "account")).isZero();
    assertThat(lines.at("forced_surrender", "advance")).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "2013-06-01|partial_surrender|50001 ## limit partial_share",
        "2013-06-01|partial|1; 2013-06-02|partial|1; 2013-06-03|partial|1 ## row 5 (2013-06-03),"
            + " type: breaks the limit partial_count",
        "2013-06-01|advance|80001 ## limit advance_share",
        "2013-06-01|advance|100; 2013-07-01|advance|100 ## one advance at a time",
        "2013-06-01|payment|49999 # minimum_payment=50000 # limit minimum_payment",
        "2013-06-01|advance|100|yes; 2013-07-01|surrender # pledged=true # row 4 (2013-07-01),"
            + " type: breaks the limit pledged",
        "2013-06-01|payment|1 # birth_date=1995-01-02 # limit minimum_age",
        "2013-06-01|repayment|5 ## more than is owed",
        "2013-06-01|death; 2013-07-01|payment|5 ## the contract ended on 2013-06-01"
      })
  void limitsAreEnforcedByName(String rows, String assumptions, String reason) {
    ledger(rows, assumptions, "").failsWith(CellError.NUM, reason);
  }

  @Test
  void untidyAndWrongInput() {
    Answer sorted =
        call(
            "SAVINGS_LEDGER",
            range("Date|Opération|Montant; 15/03/2014|Décès; 01/01/2013|Versement|100 000,00"),
            range("Année|Taux garanti (%)|Taux servi (%); 2013|3|5; 2014|2|4"));
    assertClose(sorted.column("cash"), ledger("2014-03-15|death", "", "").column("cash"), 1e-14);
    assertThat(sorted.why()).contains("sorted by date");
    ledger("2013-06-01|surrender|500", "", "").failsWith(CellError.VALUE, "partial_surrender");
    call("SAVINGS_LEDGER", range(OPEN), 3).failsWith(CellError.NUM, "such as 0.04");
    call("SAVINGS_LEDGER", range(OPEN), range("2014|0.03"))
        .failsWith(CellError.NA, "start in 2014");
  }

  @Property(tries = 40, seed = "6")
  void withNoInterestEveryDirhamIsAccountedFor(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder rows = new StringBuilder(OPEN);
    LocalDate date = LocalDate.of(2013, 1, 1);
    for (String type :
        List.of("payment", "advance", "partial", "payment", "partial", "surrender")) {
      date = date.plusDays(random.nextInt(1500));
      rows.append(
          "%s|%s|%s;"
              .formatted(date, type, type.equals("surrender") ? "" : random.nextInt(1, 20_000)));
    }
    Answer lines =
        call("SAVINGS_LEDGER", range(rows.toString()), 0, "entry_fee=0.02; advance_spread=0");
    assertThat(Arrays.stream(lines.column("cash")).sum() + Arrays.stream(lines.column("fee")).sum())
        .isCloseTo(0, within(1e-8));
  }

  @Test
  void theLedgerAgreesWithTheProjectionOverCommonYears() {
    String terms = "entry_fee=0.02; management_fee=0.005; accident_rate=0.001";
    assertThat(
            call(
                    "SAVINGS_LEDGER",
                    range("2013-01-01|payment|1000000; 2016-01-01|surrender"),
                    0.0415,
                    terms)
                .at("surrender", "cash"))
        .isCloseTo(
            call("SAVINGS_PROJECT", terms + "; premium=1000000; rate=0.0415; years=3")
                .at("3", "net"),
            within(1e-7));
  }

  /**
   * The 2013 study withholds 2% of the whole gain, which is free of income tax after eight years.
   */
  @Test
  void theInsurerWithholdsTheSolidarityContribution() {
    for (String exit : List.of("surrender", "death")) {
      Answer ledger =
          call(
              "SAVINGS_LEDGER",
              range("date|type|amount; 2006-01-01|payment|950000; 2014-01-01|" + exit + "|"),
              0.042);
      double account = 950_000 * Math.pow(1.042, 2922 / 365.0);
      assertThat(ledger.at(exit, "cash"))
          .isCloseTo(account - 0.02 * (account - 950_000), within(1e-6))
          .isCloseTo(1_313_164, within(0.5));
    }
    assertThat(call("SAVINGS_PROJECT", "premium=950000; rate=4.2%; years=8").why())
        .contains("before the solidarity contribution");
  }
}
