package halley.dfa;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import halley.Answer;
import halley.Assumptions;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.util.Arrays;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Sweeps, dividends, opening shocks and ratios, on a company that can be worked by hand. */
class DfaCorrectionsTest {
  private static final String COMPANY =
      "business=other; years=1; contracts=500; frequency=0.1; claim_mu=9; claim_sigma=1;"
          + " claims_risk=false; loading=0; triangle_unit=1000; investments=1000000;"
          + " own_funds=100000; cash_weight=1; curve=3%";
  private static final Grid TRIANGLE = range("400|800;400");

  /** A year's claims, which its premiums just pay. Provisions are 400,000, and cash earns 3%. */
  private static final double CLAIMS = 50 * Math.exp(9.5);

  private static Answer run(String changes, String output) {
    return call(
        "DFA_RUN", Assumptions.merged(COMPANY, changes), TRIANGLE, 1, 1, "output=" + output);
  }

  private static Answer sweep(String changes, String name, String values, String indicator) {
    return call(
        "DFA_SWEEP",
        Assumptions.merged(COMPANY, changes),
        TRIANGLE,
        name,
        range(values),
        4,
        1,
        "indicator=" + indicator);
  }

  private static void hasOwnFunds(String name, String values, double... expected) {
    assertThat(sweep("", name, values, "own_funds").column("year_1"))
        .as(name)
        .containsExactly(expected, within(1e-6));
  }

  @Test
  void aSweepOfInflationStrikesTheProvisionsToo() {
    hasOwnFunds("inflation_intercept", "0;0.1", 130_000, 130_000 - 0.1 * (CLAIMS + 400_000));
    assertThat(sweep("", "inflation_intercept", "0;0.1", "own_funds").why())
        .contains("past_inflation is blank, it is held at 0");
  }

  @Test
  void theBalanceSheetTakesASweptChange() {
    hasOwnFunds("tail", "1;1.05", 130_000, 130_000 - 0.05 * 1_600_000);
    hasOwnFunds("reserve_load", "0.1", 130_000 - 0.1 * CLAIMS / 2);
    hasOwnFunds("cession", "0.5", 100_000 + 0.03 * 800_000);
    hasOwnFunds("investments", "900000", 0.03 * 900_000);
    hasOwnFunds("own_funds", "300000", 300_000 + 0.03 * 1_200_000);
    assertThat(sweep("", "own_funds", "300000", "ruin").why())
        .contains("investments change by as much");
    sweep("", "own_funds", "-2000000", "ruin").failsWith(CellError.NUM, "own_funds of -2000000");
  }

  @Test
  void aCompanyThatCannotPayForACessionOwesTheRest() {
    Answer sweep = sweep("investments=100000", "cession", "1", "own_funds");
    assertThat(sweep.column("year_1")).containsExactly(new double[] {100_000}, within(1e-6));
    assertThat(sweep.why()).contains("owed to the reinsurer");
  }

  @Test
  void assumptionsMayLackWhatIsSwept() {
    assertThat(sweep("loading=", "loading", "0;0.1", "own_funds").column("year_1"))
        .containsExactly(new double[] {130_000, 130_000 + 0.1 * CLAIMS}, within(1e-6));
  }

  @Test
  void whatElseASweepMovesOrLeavesIsNoted() {
    assertThat(sweep("", "frequency", "0.1;0.12", "ruin").why()).contains("premiums are a loading");
    assertThat(sweep("loading=; premium=700000", "frequency", "0.12", "ruin").why()).isEmpty();
    assertThat(sweep("loading=; premium=700000", "contracts", "600", "ruin").why())
        .contains("does not follow the swept contracts");
    assertThat(sweep("cash_weight=0; bond_weight=1", "curve", "0.05", "ruin").why())
        .contains("sweep rate_shift");
    assertThat(sweep("", "tax", "0;0.3", "ruin").why()).isEmpty();
  }

  @Test
  void sweptOwnFundsHaveAHeaderOfTheirOwn() {
    Answer sweep = sweep("", "own_funds", "100000;300000", "all");
    assertThat(sweep.headers()).doesNotHaveDuplicates().startsWith("opening_own_funds");
    assertThat(call("TABLE_PICK", sweep.grid(), 300_000, "own_funds").number())
        .isCloseTo(336_000, within(1e-6));
  }

  @Test
  void ownFundsThatTheInvestmentsDidNotFollowAreNoted() {
    assertThat(run("other_liabilities=500000", "accounts").why()).isEmpty();
    assertThat(run("other_liabilities=500000; own_funds=300000", "indicators").why())
        .contains("out by -200,000");
    assertThat(run("own_funds=700000", "indicators").why())
        .contains("exceed the investments by 100,000");
  }

  @Test
  void aDeficitIsMadeGoodBeforeAnyDividend() {
    Answer accounts = run("years=3; loading=0.5; payout=1; own_funds=-100000", "accounts");
    assertThat(accounts.at("1", "dividend")).isCloseTo(263_993, within(0.5));
    assertThat(accounts.column("own_funds"))
        .containsExactly(new double[] {-100_000, 0, 0, 0}, within(1e-6));
  }

  /** Past claims cost 60,000 more in year 1, against a profit of a tenth of the claims a year. */
  @Test
  void soIsAnEarlierYearsLoss() {
    String company = "years=3; curve=0; loading=0.1; reserve_shock=0.25; payout=0.5";
    double profit = 0.1 * CLAIMS;
    assertThat(StudyCompany.years(run(company, "accounts"), "dividend"))
        .containsExactly(
            new double[] {0, 0.5 * (2 * profit - 100_000), 0.5 * profit}, within(1e-6));
    assertThat(run(company + "; dividend_floor=0", "accounts").at("2", "dividend"))
        .isCloseTo(0.5 * profit, within(1e-6));
  }

  @Test
  void openingShocksFallInTheFirstYear() {
    Function<String, double[]> results =
        changes ->
            StudyCompany.years(
                run("years=2; cash_weight=0; " + changes, "assets"), "portfolio_return");
    assertThat(results.apply("bond_weight=1; rate_shift=0.02"))
        .containsExactly(
            new double[] {Math.pow(1.03, 5) / Math.pow(1.05, 4) - 1, 0.05}, within(1e-12));
    assertThat(results.apply("equity_weight=1; equity_fall=0.4"))
        .containsExactly(new double[] {0.6 * 1.03 - 1, 0.03}, within(1e-12));
    String flat =
        "bond_weight=1; curve=; rate_model=vasicek; r0=0.03; rate_mean=0.03; rate_speed=0.3;"
            + " rate_shift=0.02";
    assertThat(results.apply(flat))
        .containsExactly(new double[] {Math.expm1(0.15 - 0.2), Math.expm1(0.05)}, within(1e-12));
    assertThat(run("reserve_shock=0.1", "accounts").at("1", "result"))
        .isCloseTo(30_000 - 40_000, within(1e-6));
    assertThat(run("inflation_slope=1; curve=0; rate_shift=0.02", "accounts").at("1", "technical"))
        .isCloseTo(-Math.log(1.02) * (CLAIMS + 400_000), within(1e-3));
    run("cash_weight=0; " + flat.replace("vasicek", "cir").replace("0.02", "-0.05"), "assets")
        .failsWith(CellError.NUM, "rate_shift: -0.05");
  }

  /** The study's company holds 905 million of five-year bonds, which lose 1 - exp(-0.1) of it. */
  @Test
  void twoPointsMoreCostTheStudysBonds86Million() {
    Function<String, Double> earned =
        changes ->
            StudyCompany.run(StudyCompany.CERTAIN + "; " + changes, 1, "assets")
                .at("1", "bond_return");
    double loss =
        1
            - (1 + earned.apply("rate_shift=0.02"))
                / (1 + earned.apply("r0=0.04974; rate_mean=0.06788"));
    assertThat(loss * 905.45).isCloseTo(86.2, within(0.05));
  }

  @Test
  void ratiosAreTheAccountsOverPremiums() {
    String changes = "loading=0.25; admin_cost=0.1; cession=0.3";
    assertThat(run(changes, "ratios").values())
        .endsWith(
            new double[] {1, 0.8, Double.NaN, 0.9, Double.NaN, 0.8, Double.NaN, 0.9, Double.NaN},
            within(1e-12));
    assertThat(sweep(changes, "loading", "0;0.25", "combined_ratio").column("year_1"))
        .containsExactly(new double[] {1.1, 0.9}, within(1e-12));

    // A cover whose mean recoveries are 100,000 costs 150,000.
    Answer covered =
        run(
            changes
                + "; large_claims=1; large_threshold=100000; large_alpha=2; xl_priority=100000;"
                + " xl_loading=0.5",
            "ratios");
    double premiums = 1.25 * (CLAIMS + 200_000);
    assertThat(covered.at("1", "net_loss_ratio"))
        .isCloseTo((CLAIMS + 100_000) / (premiums - 150_000), within(1e-12));
    assertThat(covered.at("1", "net_combined_ratio"))
        .isCloseTo((CLAIMS + 100_000 + 0.1 * premiums) / (premiums - 150_000), within(1e-12));
    assertThat(Arrays.stream(run("cession=1", "ratios").column("net_loss_ratio")))
        .allMatch(ratio -> ratio.isNaN());
  }

  /** A year's claims have a deviation of sqrt(50) exp(10). */
  @Test
  void aRatiosErrorIsThatOfItsClaims() {
    Answer ratios =
        call(
            "DFA_RUN",
            Assumptions.merged(COMPANY, "claims_risk=true"),
            TRIANGLE,
            10_000,
            1,
            "output=ratios");
    assertThat(ratios.at("1", "loss_ratio_se"))
        .isCloseTo(Math.sqrt(50) * Math.exp(10) / CLAIMS / 100, withinPercentage(4));
    assertThat(ratios.at("1", "loss_ratio"))
        .isCloseTo(1, within(4 * ratios.at("1", "loss_ratio_se")));
  }

  @Test
  void aReasonGivesTheNameAndValueThatWereTyped() {
    Answer refused = run("inflation_intercept=-1", "indicators");
    refused.failsWith(CellError.NUM, "inflation_intercept", "-1");
    assertThat(refused.why()).doesNotContain("past_inflation");
    run("inflation_slope=-40", "indicators").failsWith(CellError.NUM, "inflation_slope", "-40");
  }
}
