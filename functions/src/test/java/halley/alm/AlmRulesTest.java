package halley.alm;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.lapse.Corridor;
import halley.rates.Bond;
import halley.rates.YieldCurve;
import halley.sheet.Grid;
import halley.solvency.CreditStep;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each rule of the accounts and of trading, on figures that are worked by hand. */
class AlmRulesTest {
  private static final Grid DEATHS =
      range(
          "age|qx;"
              + IntStream.range(50, 110)
                  .mapToObj(age -> age + "|0.03")
                  .collect(Collectors.joining(";")));
  private static final String HEADER = "type|market_value|book_value|nominal|coupon|maturity;";

  private static Answer run(
      String point, String assets, String assumptions, double lapses, double rate, String options) {
    return call(
        "ALM_RUN",
        "age=60; seniority=5; " + point,
        range(HEADER + assets),
        assumptions,
        DEATHS,
        lapses,
        rate,
        1,
        1,
        options);
  }

  private static Answer path(
      String point, String assets, String assumptions, double lapses, double rate) {
    return run(point, assets, assumptions, lapses, rate, "output=path");
  }

  private static void isYear(Answer path, int year, String columns, double... expected) {
    assertThat(
            Stream.of(columns.split(" "))
                .mapToDouble(name -> path.at(Integer.toString(year), name))
                .toArray())
        .as(columns)
        .containsExactly(expected, within(1e-9));
  }

  @Test
  void oneYearByHand() {
    Answer path =
        path(
            "count=10; euro=100; fund=50; floor=180; guaranteed_rate=0.01; credited_rate=0.04",
            "cash|1200|1200",
            "own_funds=120; ppb=80; euro_fee=0.005; unit_fee=0.01; expense=0.3;"
                + " inflation_intercept=0.02; commission=0.2; cap=20; tax=0.25; horizon=2",
            0.1,
            0.04);
    double euro = 1000 * 1.01 * 0.995;
    double units = 500 * 1.04 * 0.99;
    double claims = 0.0285 * 10 * 20;
    double expenses = 3.06 + 0.2 * (5.05 + 5.2);
    double technical = 5.05 - (3.06 * 2 / 3 + 0.2 * 5.05) - claims * euro / (euro + units);
    double sharing = 0.85 * (1080.0 / 1200) * 48 + technical - 10;
    double credited = 0.873 * 1000 * (0.04 - 0.00495);
    double result = 48 + 10.25 - 10 - sharing - claims - expenses;
    isYear(
        path,
        1,
        "deaths lapses floor_claims expenses income",
        0.0285 * (euro + units),
        0.0985 * (euro + units),
        claims,
        expenses,
        48);
    isYear(
        path,
        1,
        "profit_sharing credited ppb euro_reserve unit_reserve credited_rate",
        sharing,
        credited,
        80 + sharing - credited,
        873 * 1.04,
        0.873 * units,
        0.04);
    isYear(path, 1, "tax net_result policies", 0.25 * result, 0.75 * result, 8.73);
    assertThat(
            path.at("1", "technical_result")
                + path.at("1", "financial_result")
                + path.at("1", "expense_result"))
        .isCloseTo(result, within(1e-9));
  }

  @Test
  void exitsMayBeSplitInProportion() {
    isYear(
        path("fund=1", "cash|0|0", "own_funds=0; exits=proportional", 0.1, 0),
        1,
        "deaths lapses",
        0.127 * 3 / 13,
        0.127 * 10 / 13);
  }

  /** Three points under the ten-year rate is halfway up the middle law: 15% more. */
  @Test
  void lapsesFollowTheCorridorUntilItsAge() {
    String point = "euro=100; credited_rate=0.01";
    isYear(path(point, "cash|100|100", "own_funds=0", 0.05, 0.04), 1, "lapses", 100 * 0.2 * 0.985);
    isYear(
        path(point, "cash|100|100", "own_funds=0; dynamic_age=60", 0.05, 0.04),
        1,
        "lapses",
        100 * 0.05 * 0.985);
    double[] gaps = IntStream.range(-80, 60).mapToDouble(k -> k / 1000.0).toArray();
    double[] extras = new double[gaps.length];
    Corridor.UPPER.extras(gaps, 0.01, extras);
    assertThat(extras)
        .containsExactly(
            Arrays.stream(gaps).map(gap -> Corridor.UPPER.extra(gap - 0.01)).toArray(),
            within(1e-15));
  }

  /** At a target of 0 nothing is needed, so each vintage waits its eight years. */
  @Test
  void vintagesAreCreditedWhenTheyFallDue() {
    Answer path =
        path(
            "euro=1000",
            "cash|1036|1036",
            "own_funds=0; ppb=1|2|3|4|5|6|7|8; target_spread=-0.03; dynamic_lapses=none;"
                + " horizon=12",
            0,
            0.03);
    double[] shared = path.column("profit_sharing");
    assertThat(path.column("credited"))
        .containsExactly(
            new double[] {0, 1, 2, 3, 4, 5, 6, 7, 8, shared[1], shared[2], shared[3], shared[4]},
            within(1e-9));
    isYear(
        path(
            "euro=1000",
            "cash|1080|1080",
            "own_funds=0; ppb=80; target_spread=-0.03; ppb_ceiling=0.02",
            0,
            0.03),
        1,
        "ppb_ratio",
        0.02);
  }

  @Test
  void aContractsOwnShareHoldsIfItIsHigher() {
    isYear(
        path(
            "euro=1000; profit_share=0.98; guaranteed_rate=0.01",
            "cash|1100|1100",
            "own_funds=100",
            0,
            0.03),
        1,
        "profit_sharing",
        0.98 * 30 - 10);
  }

  /** Equity that pays nothing leaves a debit of 20 in year 1. */
  @Test
  void gainsAreRealisedToReachTheTargetAndADebitMayBeCarried() {
    String assets = "equity|1500|1000";
    String assumptions = "own_funds=0; least_bonds=0; dynamic_lapses=none; abatement=1; ";
    isYear(
        path("euro=1000; guaranteed_rate=0.02", assets, assumptions, 0, 0.03),
        1,
        "credited_rate net_result",
        0.02,
        -20);
    isYear(
        path("euro=1000; guaranteed_rate=0.02", assets, assumptions + "realise_gains=1", 0, 0.03),
        1,
        "credited_rate realised_gains",
        0.03,
        30 / 0.85);
    isYear(
        path(
            "euro=1000; guaranteed_rate=0.02; years=2",
            assets,
            assumptions + "carry_losses=true",
            0,
            0.03),
        2,
        "profit_sharing",
        path("euro=1000; guaranteed_rate=0.02; years=2", assets, assumptions, 0, 0.03)
                .at("2", "profit_sharing")
            - 20);
  }

  @Test
  void theLiquidityProvisionIsBuiltByThirds() {
    Answer path =
        path(
            "euro=1000",
            "equity|700|1000",
            "own_funds=0; least_bonds=0; abatement=1; dynamic_lapses=none",
            0,
            0);
    isYear(path, 1, "liquidity_provision income", 100, -100);
    isYear(path, 3, "liquidity_provision", 300);
    isYear(path, 4, "liquidity_provision income", 300, 0);
  }

  /** At zero rates a bond with no coupon is worth its nominal, of which a fifth is gain. */
  @Test
  void theCapitalisationReserveTakesGainsOnBonds() {
    Answer path =
        run(
            "euro=990",
            "government|1250|1000|1250|0|10",
            "own_funds=0; capitalisation_reserve=10; abatement=1; dynamic_lapses=none",
            0,
            0,
            "output=path; mass_lapse=0.5");
    isYear(path, 1, "capitalisation_reserve", 10 + 495 * 0.2);
  }

  @Test
  void lossesOnBondsBeyondItReachIncome() {
    Answer path =
        run(
            "euro=990",
            "government|900|1000|1000|0|1",
            "own_funds=0; capitalisation_reserve=10; abatement=1; dynamic_lapses=none",
            0,
            0,
            "output=path; mass_lapse=0.5");
    // 55% is sold at a loss of 55. The rest loses 45 through its risk-neutral coupon.
    isYear(path, 1, "realised_gains capitalisation_reserve income", -55, 0, -45 - 45);
  }

  private static GeneralFund traded(double cash, double leastBonds, AssetLine... lines) {
    MarketYear market = new MarketYear(10);
    market.prices[10] = 0.8;
    market.annuities[10] = 8;
    GeneralFund fund =
        new GeneralFund(
            List.of(lines),
            0,
            new Insurer.Management(
                leastBonds, 10, new Insurer.Sharing(0.85, 0.9, false, 0, 1, 0, 0), 0),
            0,
            0,
            0);
    fund.cash = cash;
    fund.trade(market);
    return fund;
  }

  private static AssetLine bond(double market, double book) {
    YieldCurve flat = YieldCurve.flat(0.02);
    return AssetLine.of(
        new Holding(
            Holding.Kind.BOND, market, book, new Bond(book, 0.02, 5, 1), CreditStep.STEP_1, 0),
        flat,
        flat,
        0);
  }

  private static AssetLine equity(double market, double book) {
    return AssetLine.ofIndex(AssetLine.Group.EQUITY, market, book);
  }

  @Test
  void tradingRules() {
    assertThat(traded(100, 0.5, bond(400, 400), equity(600, 600)).bonds)
        .isCloseTo(500, within(1e-9));
    assertThat(traded(100, 0.5, bond(800, 800), equity(200, 200)).bonds)
        .isCloseTo(880, within(1e-9));

    GeneralFund winnersFirst = traded(-300, 0.5, bond(800, 1000), equity(200, 150));
    assertThat(new double[] {winnersFirst.otherGains, winnersFirst.bondGains, winnersFirst.bonds})
        .containsExactly(new double[] {50, -25, 700}, within(1e-9));
    GeneralFund keepingHalf = traded(-300, 0.5, bond(600, 500), equity(400, 500));
    assertThat(new double[] {keepingHalf.bonds, keepingHalf.otherGains, keepingHalf.cash})
        .containsExactly(new double[] {350, -12.5, 0}, within(1e-9));
    assertThat(traded(-1200, 0.5, bond(600, 500), equity(400, 500)).cash)
        .isCloseTo(-200, within(1e-9));
  }

  /** Six years of coupons of 3 and 100 are worth 105.601 at 2%, so the book value earns 2%. */
  @Test
  void bookValuesAreAmortisedAtTheirYield() {
    double price = 3 * (1 - Math.pow(1.02, -6)) / 0.02 + 100 * Math.pow(1.02, -6);
    isYear(
        path(
            "fund=1",
            "government|100|%s|100|0.03|6".formatted(price),
            "own_funds=" + price,
            0,
            0.03),
        1,
        "income",
        0.02 * price);
  }

  @Test
  void aPathThatRunsOutBorrowsAndIsCounted() {
    Answer run =
        run(
            "euro=1000",
            "equity|1000|1000",
            "own_funds=0",
            0.1,
            0.03,
            "equity_fall=0.9; mass_lapse=0.5");
    assertThat(run.at("overdrawn_paths", "value")).isEqualTo(1);
    assertThat(run.at("future_profits", "value")).isLessThan(-800);
    assertThat(run.at("leakage", "value")).isCloseTo(0, within(1e-9));
    assertThat(run.why()).contains("1 path ran out of assets");
  }

  /** The guaranteed account of 1,000 shrinks by its fee, and is paid whole after two years. */
  @Test
  void guaranteedBenefitsLeaveOutFutureProfitSharing() {
    Answer run =
        run(
            "euro=1000; years=2",
            "cash|1050|1050",
            "own_funds=0; ppb=50; euro_fee=0.01; abatement=1; dynamic_lapses=none",
            0,
            0.03,
            "");
    assertThat(run.at("guaranteed", "value"))
        .isCloseTo(1000 * 0.99 * 0.99 / 1.03 / 1.03, within(1e-9));
    assertThat(run.at("discretionary", "value")).isGreaterThan(50);
  }
}
