package halley.rates;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.column;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.testing.Shared;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Curves as their publishers lay them out. */
class PublishedCurvesTest {
  @Test
  void eiopasSheetGivesEachCountrysPublishedRates() {
    List<List<String>> euro = Shared.lines("public/curves/eiopa_eur_2023-12-31.csv");
    List<List<String>> sweden = Shared.lines("public/curves/eiopa_sek_2022-12-31.csv");
    List<List<String>> sheet =
        new ArrayList<>(
            List.of(
                List.of(""),
                List.of("", "", "Euro", "Sweden"),
                List.of("", "", "EUR_31_12_2023_SWP", "SE_31_12_2022_SWP")));
    Stream.of("Coupon_freq", "LLP", "Convergence", "UFR", "alpha", "CRA", "VA")
        .forEach(name -> sheet.add(List.of("", name, "20", "10")));
    IntStream.rangeClosed(1, 150)
        .forEach(
            year ->
                sheet.add(List.of("", "" + year, euro.get(year).get(1), sweden.get(year).get(1))));
    Answer rates =
        call(
            "CURVE_RATE",
            range(sheet),
            column(IntStream.rangeClosed(1, 150).asDoubleStream().toArray()),
            "column=sweden");
    assertClose(
        rates.values(),
        sweden.stream().skip(1).mapToDouble(row -> Double.parseDouble(row.get(1))).toArray(),
        1e-12);
    assertThat(rates.why()).contains("for Sweden", "volatility adjustment of 10");
  }

  @Test
  void aSheetOfSeveralCurvesListsThem() {
    Grid sheet =
        range("Menu|Euro|Sweden; |EUR|SE; LLP|20|10; UFR|3.3|3.3; VA; 1|0.03|0.04; 2|0.03|x");
    call("CURVE_RATE", sheet, 1).failsWith(CellError.VALUE, "Euro, Sweden", "columns=rate:Euro");
    call("CURVE_RATE", sheet, 1, "column=Sweden").failsWith(CellError.VALUE, "row 7, column 3");
    assertThat(call("CURVE_RATE", sheet, 2, "column=Euro").why())
        .contains("no volatility adjustment");
    call("CURVE_RATE", range("country|maturity|rate; FR|1|0.03; DE|1|0.02"), 1)
        .failsWith(CellError.VALUE, "where=country:FR");
  }

  @Test
  void aColumnMayBeHeadedByADate() {
    assertThat(
            call("CURVE_RATE", range("maturity|44926|45291; 1|0.02|0.03"), 1, "column=2023-12-31")
                .number())
        .isCloseTo(0.03, within(1e-15));
  }

  @Property(tries = 50, seed = "18")
  void everyBondWithSeveralCouponsAYearIsRepricedAtPar(@ForAll long seed) {
    Random random = new Random(seed);
    int frequency = random.nextBoolean() ? 2 : 4;
    double[] maturities = {0.5, 1, 2, 3.5, 7, 10};
    double[] yields = random.doubles(maturities.length, 0.01, 0.04).toArray();
    Grid curve =
        call("CURVE_BOOTSTRAP", column(maturities), column(yields), "frequency=" + frequency)
            .grid();
    for (int i = 0; i < maturities.length; i++) {
      double[] dates =
          IntStream.rangeClosed(1, (int) (maturities[i] * frequency))
              .mapToDouble(k -> (double) k / frequency)
              .toArray();
      double[] discounts = call("CURVE_RATE", curve, column(dates), "output=discount").values();
      assertThat(
              yields[i] / frequency * Arrays.stream(discounts).sum() + discounts[dates.length - 1])
          .isCloseTo(1, within(1e-11));
    }
  }

  @Test
  void aRowForEachDayNeedsItsDayAndItsUnit() {
    Grid days = range("UK spot curve; years:|0.5|1|2; 45293|0.1|0.12|0.15; 45294|1.1|1.2|1.5");
    call("CURVE_RATE", days, 2).failsWith(CellError.VALUE, "where=years:2024-01-02");
    call("CURVE_RATE", days, 2, "where=years:2024-01-05")
        .failsWith(CellError.NA, "2024-01-02, 2024-01-03");
    call("CURVE_RATE", days, 2, "where=years:2024-01-02")
        .failsWith(CellError.VALUE, "percent=true");
    assertThat(call("CURVE_RATE", days, 2, "where=years:2024-01-02; percent=true").number())
        .isCloseTo(0.0015, within(1e-15));
  }

  @Test
  void aHeaderThatSaysContinuousIsHeeded() {
    for (String options : List.of("", "compounding=continuous")) {
      assertThat(
              call(
                      "CURVE_RATE",
                      range("maturity|rate (continuous); 2|0.03"),
                      2,
                      "output=discount;" + options)
                  .number())
          .isCloseTo(Math.exp(-0.06), within(1e-15));
    }
  }

  @Test
  void monthsAreKnownBesideTheirYearOrAsItsDecimals() {
    assertThat(
            call(
                    "FUND_FIT",
                    range(
                        "month|year|price; 12|2019|100; 12|2020|103; 12|2021|101; 12|2022|106;"
                            + " 12|2023|104"))
                .at("periods_per_year", "value"))
        .isEqualTo(1);
    for (String form : List.of("%d.%02d|%s", "%d|%d|%s")) {
      String rows =
          IntStream.range(3, 40)
              .mapToObj(k -> form.formatted(2000 + k / 12, k % 12 + 1, 100 + k % 5))
              .collect(Collectors.joining(";"));
      assertThat(
              call(
                      "FUND_FIT",
                      range((form.contains(".") ? "date|price;" : "year|month|price;") + rows))
                  .at("periods_per_year", "value"))
          .isEqualTo(12);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Date|Tenor|Rate; 2023-12-29|1|0.02; 2023-12-29|2|0.03",
        "maturity|Non-continuous rate; 2|0.03",
        "maturity|Annual rate (from continuous); 2|0.03"
      })
  void aPlainCurveIsNotTakenForAnotherLayout(String curve) {
    assertThat(call("CURVE_RATE", range(curve), 2).number()).isCloseTo(0.03, within(1e-15));
  }
}
