package halley.alm;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static halley.alm.RandomFund.VOLATILE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import halley.Answer;
import halley.guarantee.BlackScholes;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Future premiums and flows in the middle of the year, against identities and sums worked by hand.
 */
class AlmPremiumTest {
  private static final String NO_SHARING =
      "financial_share=0; technical_share=0; dynamic_lapses=none; ";
  private static final Grid NO_ASSETS = range("type|market_value|book_value;cash|0|0");
  private static final Grid DEATHS =
      range(
          "age|qx;"
              + IntStream.range(50, 100)
                  .mapToObj(age -> age + "|0.05")
                  .collect(Collectors.joining(";")));

  private static Grid cash(double amount) {
    return range("type|market_value|book_value;cash|%s|%1$s".formatted(amount));
  }

  @Property(tries = 40, seed = "1")
  void aGuaranteeAtTheMarketsRateIsWorthPar(@ForAll long seed, @ForAll boolean midYear) {
    Random random = new Random(seed);
    double rate = random.nextDouble(0.06);
    StringBuilder points =
        new StringBuilder("age|seniority|count|euro|fund|years|premium|persistency|unit_share");
    double euro = 0;
    double units = 0;
    for (int i = 0; i < 4; i++) {
      int[] row = {1 + random.nextInt(30), 100 * random.nextInt(50), 100 * random.nextInt(50)};
      euro += row[0] * row[1];
      units += row[0] * row[2];
      points.append(
          ";%d|%d|%d|%d|%d|%d|%d|%s|%s"
              .formatted(
                  30 + random.nextInt(70),
                  random.nextInt(9),
                  row[0],
                  row[1],
                  row[2],
                  1 + random.nextInt(40),
                  random.nextInt(900),
                  random.nextDouble(0.7, 1),
                  random.nextDouble()));
    }
    Answer run =
        call(
            "ALM_RUN",
            range(points.toString()),
            cash(euro),
            NO_SHARING
                + "own_funds=0; horizon=25; guaranteed_rate=%s; timing=%s"
                    .formatted(rate, midYear ? "mid_year" : "year_end"),
            "TH 00-02",
            random.nextDouble(0.3),
            rate,
            1);
    assertThat(run.at("best_estimate", "value")).isCloseTo(euro + units, withinPercentage(1e-9));
  }

  /** At par, the insurer keeps only the charges, less commission, of those who still pay. */
  @ParameterizedTest
  @CsvSource({"year_end, 0", "mid_year, 0.5"})
  void chargesOnPremiumsAreAnAnnuity(String timing, double early) {
    double premiums = 0;
    for (int year = 1; year <= 4; year++) {
      premiums +=
          10
              * 120
              * Math.pow(0.9, year - 1)
              * Math.pow(0.95 * 0.92, year)
              * Math.pow(1.03, early - year);
    }
    Answer run =
        call(
            "ALM_RUN",
            "age=60; seniority=2; count=10; euro=1000; premium=120",
            cash(10_000),
            NO_SHARING
                + "own_funds=0; horizon=8; guaranteed_rate=0.03; premium_years=4; persistency=0.9;"
                + " premium_charge=0.04; premium_commission=0.015; timing="
                + timing,
            DEATHS,
            0.08,
            0.03,
            1);
    assertThat(run.at("premiums", "value")).isCloseTo(premiums, within(1e-9));
    assertThat(run.at("best_estimate", "value")).isCloseTo(10_000 - 0.025 * premiums, within(1e-8));
  }

  @Test
  void costsInTheMiddleOfTheYearHaveHalfAYearsInflationAndDiscount() {
    double costs =
        IntStream.range(0, 6)
            .mapToDouble(t -> 30 * Math.pow(0.95, t) * Math.pow(1.02 / 1.03, t + 0.5))
            .sum();
    assertThat(
            call(
                    "ALM_RUN",
                    "age=60; seniority=2; fund=1000",
                    NO_ASSETS,
                    "own_funds=0; horizon=6; expense=30; inflation_intercept=0.02; timing=mid_year",
                    DEATHS,
                    0,
                    0.03,
                    1)
                .at("expenses", "value"))
        .isCloseTo(costs, within(1e-10));
  }

  @Test
  void netPremiumsRaiseTheFloor() {
    double claims = 0;
    double fund = 100;
    double floor = 100;
    for (int year = 1; year <= 5; year++) {
      fund *= 1.01 * 0.9;
      floor *= 1.02;
      claims += Math.pow(0.95, year - 1) * 0.05 * (floor - fund) / Math.pow(1.01, year);
      fund += 19;
      floor += 19;
    }
    assertThat(
            call(
                    "ALM_RUN",
                    "age=60; seniority=2; fund=100; floor=100; premium=20",
                    NO_ASSETS,
                    "own_funds=0; horizon=5; unit_fee=0.1; index_rate=0.02; premium_charge=0.05",
                    DEATHS,
                    0,
                    0.01,
                    1)
                .at("floor_claims", "value"))
        .isCloseTo(claims, within(1e-12));
  }

  /** Half a year's return is not quite lognormal, which the one per cent allows for. */
  @Test
  void aFloorInTheMiddleOfTheYearIsAStripOfPutsAtHalfYears() {
    double strip =
        IntStream.range(0, 5)
            .mapToDouble(
                t ->
                    Math.pow(0.95, t)
                        * 0.05
                        * BlackScholes.put(100, 100, t + 0.5, Math.log(1.03), 0.2, 0))
            .sum();
    Answer run =
        call(
            "ALM_RUN",
            "age=60; seniority=2; fund=100; floor=100",
            NO_ASSETS,
            "own_funds=0; horizon=5; equity_vol=0.2; draws=sobol; timing=mid_year",
            DEATHS,
            0,
            0.03,
            8192);
    assertThat(run.at("floor_claims", "value")).isCloseTo(strip, withinPercentage(1));
  }

  @Property(tries = 25, seed = "2")
  void assetsAreTheBestEstimateWithProfitsAndTaxOnEveryPath(@ForAll long seed) {
    RandomBook book = new RandomBook(seed);
    Answer checks = book.run(VOLATILE, 256, "output=checks; mass_lapse=0.1; lapse_shock=0.5");
    assertThat(checks.texts("passed").subList(1, 6)).containsOnly("TRUE");
    Answer run = book.run(VOLATILE, 256, "");
    assertThat(run.at("leakage", "value")).isCloseTo(0, within(4 * run.at("leakage", "se")));
    assertThat(
            run.at("best_estimate", "value")
                + run.at("future_profits", "value")
                + run.at("tax", "value"))
        .isCloseTo(run.at("assets", "value"), withinPercentage(1e-7));
  }

  @Property(tries = 15, seed = "3")
  void withNoVolatilityNothingLeaksInAnyShock(@ForAll long seed) {
    Answer scr = new RandomBook(seed).scr("", 1, null);
    assertThat(Arrays.stream(scr.column("leakage")).filter(value -> !Double.isNaN(value)).toArray())
        .containsExactly(new double[17], within(1e-9 * scr.at("assets", "value")));
  }

  @Property(tries = 20, seed = "4")
  void splittingAModelPointChangesNothing(@ForAll long seed) {
    RandomBook book = new RandomBook(seed);
    List<List<String>> split = new ArrayList<>(book.rows.subList(0, 1));
    for (List<String> row : book.rows.subList(1, book.rows.size())) {
      for (double share : new double[] {0.3, 0.7}) {
        List<String> part = new ArrayList<>(row);
        part.set(2, Double.toString(share * Double.parseDouble(row.get(2))));
        split.add(part);
      }
    }
    Answer whole = book.run(VOLATILE, 64, "");
    assertThat(book.run(range(split), VOLATILE, 64, "", null).column("value"))
        .containsExactly(whole.column("value"), within(1e-9 * whole.at("assets", "value")));
  }

  /** A cost of 1e-12 on one row sends the same fund through the accounts by cohort. */
  @Property(tries = 20, seed = "5")
  void theQuickSumsAndTheAccountsByCohortAgree(@ForAll long seed) {
    RandomFund fund = new RandomFund(seed);
    Grid points =
        Grid.view(
            fund.points.rows(),
            fund.points.columns() + 1,
            (row, column) ->
                column < fund.points.columns()
                    ? fund.points.cell(row, column)
                    : row == 0 ? Cell.of("expense") : Cell.of(row == 1 ? 12 + 1e-12 : 12));
    Answer quick = fund.call("ALM_RUN", VOLATILE, 40, "");
    assertThat(
            call(
                    "ALM_RUN",
                    points,
                    fund.assets,
                    fund.assumptions + "; " + VOLATILE,
                    "TH 00-02",
                    range("0.03;0.05;0.08"),
                    fund.curve,
                    40)
                .column("value"))
        .containsExactly(quick.column("value"), within(1e-9 * quick.at("assets", "value")));
  }

  @Test
  void anEmptyFundsFirstPremiumsOpenAccountsThatAreCredited() {
    Answer years =
        call(
            "ALM_RUN",
            "age=60; seniority=0; euro=0; premium=1000",
            cash(100),
            "own_funds=20; ppb=80; horizon=4",
            DEATHS,
            0,
            0.03,
            1,
            1,
            "output=yearly");
    assertThat(years.column("ppb")[1]).isGreaterThan(69.9);
    assertThat(years.column("credited")[2]).isPositive();
    assertThat(years.column("maturities")[2]).isZero();
  }

  @Test
  void aBookWithANegativeBestEstimateStillHasARiskMargin() {
    Answer scr =
        call(
            "ALM_SCR",
            "age=60; seniority=0; fund=10; premium=1000",
            cash(100),
            "own_funds=100; horizon=10; premium_charge=0.04; unit_fee=0.01",
            DEATHS,
            0.05,
            0.03,
            1);
    assertThat(scr.at("best_estimate", "value")).isNegative();
    assertThat(scr.at("mass_lapse", "net"))
        .isCloseTo(0.4 * (10 - scr.at("best_estimate", "value")), within(1e-8));
    assertThat(scr.at("risk_margin", "value")).isPositive();
  }

  @Test
  void modelPointsKeepPremiumsAndLabels() {
    Answer points =
        call(
            "MODEL_POINTS",
            range(
                "age|seniority|count|euro|fund|sex|premium|unit_share|expense;60|3|1|100|0|M|10|0|;61|3|3|200|0|M|30|0.5|;"
                    + "60|3|1|100|0|F|10|0|;60|3|1|100|0|F|0||20"),
            "by=sex");
    assertThat(points.texts("sex")).containsExactly("F", "F", "M");
    assertThat(points.column("premium")).containsExactly(10, 0, 25);
    assertThat(points.column("unit_share")).containsExactly(0, Double.NaN, 0.45);
    assertThat(points.column("expense")).containsExactly(Double.NaN, 20, Double.NaN);
  }

  @ParameterizedTest
  @CsvSource({
    "-5|1|0, column 4 (premium)",
    "5|90|0, column 5 (persistency)",
    "5|1|1.5, column 6 (premium_charge)"
  })
  void aBadTermNamesItsRowAndColumn(String cells, String column) {
    call(
            "ALM_RUN",
            range(
                "age|seniority|fund|premium|persistency|premium_charge;60|1|9|1|1|0;60|1|9|"
                    + cells),
            NO_ASSETS,
            "own_funds=0",
            "TH 00-02",
            0,
            0.03,
            1)
        .failsWith(CellError.NUM, "row 3", column);
  }

  @Test
  void poolingDoesNotMovePremiumsBetweenTheAccounts() {
    Grid policies = range("age|seniority|euro|fund|premium;50|5|99000|0|100;50|5|1000|9000|5000");
    Function<Grid, Double> estimate =
        points ->
            call(
                    "ALM_RUN",
                    points,
                    cash(100_000),
                    "own_funds=0; euro_fee=0.006; unit_fee=0.008; horizon=20",
                    "TH 00-02",
                    0.05,
                    0.03,
                    1)
                .at("best_estimate", "value");
    assertThat(estimate.apply(call("MODEL_POINTS", policies).grid()))
        .isCloseTo(estimate.apply(policies), within(1e-7));
  }

  @ParameterizedTest
  @CsvSource({
    "monthly premium,",
    "Prime mensuelle,",
    "cotisation mensuelle, columns=premium:cotisation mensuelle"
  })
  void aMonthlyPremiumIsPaidTwelveTimes(String header, String options) {
    assertThat(
            call(
                    "ALM_RUN",
                    range("age|seniority|fund|" + header + ";60|1|100|10"),
                    NO_ASSETS,
                    "own_funds=0; horizon=1; abatement=1",
                    DEATHS,
                    0,
                    0,
                    1,
                    1,
                    options)
                .at("premiums", "value"))
        .isCloseTo(120, within(1e-9));
  }
}
