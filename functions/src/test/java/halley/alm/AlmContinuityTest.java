package halley.alm;

import static halley.Assumptions.assertContinuous;
import static halley.Assumptions.merged;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Assumptions;
import halley.sheet.read.Input;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Moving an input by 1e-12 moves no result by 1e-4, though round inputs sit on thresholds. */
@net.jqwik.api.Tag("slow")
@Tag("slow")
class AlmContinuityTest {
  private static final String POINTS = "age|seniority|count|euro|fund|floor|years|guaranteed_rate;";
  private static final String ASSETS =
      "type|market_value|book_value|nominal|coupon|maturity|foreign;";
  private static final String PLAIN = "horizon=6; bond_term=3; tax=0.25; ";

  private static Set<String> check(
      String function,
      String points,
      String assets,
      String assumptions,
      double lapses,
      int paths,
      String options) {
    return assertContinuous(
        function,
        range(POINTS + points),
        range(ASSETS + assets),
        merged(PLAIN + assumptions),
        "TH 00-02",
        range(Double.toString(lapses)),
        range("0.03"),
        paths,
        1,
        options);
  }

  @Test
  void aBondAtParIsNotAtAGainHoweverItsPriceRounds() {
    DoubleUnaryOperator estimate =
        rate ->
            call(
                    "ALM_RUN",
                    range("age|seniority|euro;60|5|1000"),
                    range(ASSETS + "government|700|700|700|0.03|10;equity|400|350"),
                    "own_funds=50; horizon=20",
                    "TH 00-02",
                    0.05,
                    rate,
                    1,
                    1,
                    "output=best_estimate")
                .number();
    for (double nudge : new double[] {-1e-12, -1e-13, 1e-13, 1e-12}) {
      assertThat(estimate.applyAsDouble(0.03 + nudge))
          .isCloseTo(estimate.applyAsDouble(0.03), within(1e-7));
    }
  }

  /**
   * In turn: a bond at par; bonds at their least share; no bonds and none required; a guarantee at
   * the target; halves of years and ages at their limits; no general fund; a fund that empties.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          60|5|1|1000|0|0||0 # government|700|700|700|0.03|10|0;equity|400|350 # own_funds=50 # 0.1
          60|5|1|1000|0|0||0 # government|550|550|550|0.03|5;equity|550|550 # own_funds=100; abatement=1; equity_dividend=0.03; least_bonds=0.4929 # 0
          60|5|1|1000|0|0||0 # cash|600|600;equity|500|500 # own_funds=100; least_bonds=0; financial_share=0; realise_gains=1 # 0
          60|5|1|1000|0|0||0.03 # equity|1500|1000 # own_funds=0; realise_gains=1; least_bonds=0; profit_share=0.85 # 0
          67.5|5|1|1000|500|2000|4.5|0;66|3|1|0|800|0||0 # bond|1000|1000|1000|0.03|2.5 # own_funds=0; age_limit=70; floor_fee=0.01; unit_fee=0.01; credited_rate=0 # 0.05
          60|5|1|0|1000|1200||0 # cash|0|0;equity|0|0 # own_funds=0; unit_fee=0.01; expense=5; least_bonds=0 # 0.05
          60|5|1|1000|0|0||0 # equity|1500|1000;government|0.5|0.5|0.5|0.03|9 # own_funds=0.5; terminal_share=1; dynamic_lapses=none # 1
          60|5|1|1000|0|0|2|0;60|5|0|0|0|0||0 # equity|1500|1000 # own_funds=0; terminal_share=1; equity_dividend=0.03 # 0
          60|5|1|0|1000|0||0 # cash|100|100 # own_funds=20; ppb=80; unit_fee=0.01 # 0.05
          """)
  void roundFunds(String points, String assets, String assumptions, double lapses) {
    check("ALM_RUN", points, assets, assumptions, lapses, 1, "floor_within=5");
    check(
        "ALM_RUN", points, assets, assumptions + "; equity_vol=0.2", lapses, 32, "output=summary");
  }

  /**
   * Contracts alike but for their size tie in the ranking, and profit sharing absorbs whole losses.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          60|5|1|700|0|0||0;60|5|1|300|0|0||0;60|5|0|100|0|0||0.04 # government|700|700|700|0.03|4|0;equity|400|350 # own_funds=0; ppb=50; financial_share=1; terminal_share=1
          60|5|1|1000|0|0||0.03;70|5|1|0|500|600||0 # cash|1100|1100 # own_funds=100; unit_fee=0.01; profit_share=0.85
          """)
  void roundFundsUnderEveryShock(String points, String assets, String assumptions) {
    check("ALM_SCR", points, assets, assumptions + "; horizon=3", 0.1, 1, "surplus_funds=0");
  }

  @Test
  void everyAssumptionIsTried() {
    String points = "60|5|1|1000|500|1600|8|0.01";
    String assets = "bond|700|700|700|0.03|5;equity|300|200;property|200|200";
    String all =
        "own_funds=50; ppb=50; ppb_ceiling=0.04; guaranteed_rate=0; profit_share=0.9;"
            + " credited_rate=0.02; euro_fee=0.005; unit_fee=0.01; unit_equity=1; floor_fee=0.001;"
            + " index_rate=0; cap=100; age_limit=63; blend=TF 00-02; blend_share=0.5; horizon=4; ";
    Set<String> moved = new TreeSet<>();
    moved.addAll(
        check(
            "ALM_RUN",
            points,
            assets,
            all + RandomFund.VOLATILE + "; inflation_intercept=0.02; inflation_slope=0.5",
            0.05,
            32,
            "stress_vol=0.2; floor_within=6"));
    moved.addAll(
        check(
            "ALM_RUN",
            points,
            assets,
            all
                + "measure=risk_neutral; inflation_model=wilkie; inflation_mean=0.02;"
                + " inflation_persistence=0.5; inflation_start=0.02; corr_rate_equity=1;"
                + " equity_vol=0.2",
            0.05,
            32,
            "output=yearly"));
    moved.addAll(
        assertContinuous(
            "ALM_RUN",
            range("age|seniority|euro|fund|floor|premium;60|5|1000|500|1600|100"),
            range(ASSETS + assets),
            merged(
                PLAIN
                    + all
                    + "timing=mid_year; premium_years=2.5; premium_charge=0;"
                    + " premium_commission=0.01; persistency=1; unit_share=1"),
            "TH 00-02",
            range("0.05"),
            range("0.03"),
            1,
            1,
            "output=segments"));
    assertThat(
            Stream.of("assumptions", "options")
                .flatMap(argument -> Assumptions.continuous("ALM_RUN", argument).stream())
                .map(Input::name)
                .filter(name -> !moved.contains(name)))
        .as("only those of rate models that a Best Estimate refuses, and those that read a table")
        .containsExactlyInAnyOrder(
            "r0",
            "rate_mean",
            "per",
            "lapses_by",
            "mortality_by",
            "by",
            "columns",
            "where",
            "group");
  }

  @Property(tries = 2, seed = "16", shrinking = ShrinkingMode.OFF)
  void randomFunds(@ForAll long seed) {
    RandomFund fund = new RandomFund(seed);
    assertContinuous(
        "ALM_RUN",
        fund.points,
        fund.assets,
        merged(fund.assumptions, RandomFund.VOLATILE, "horizon=8"),
        "TH 00-02",
        range("0.03;0.05;0.08"),
        fund.curve,
        8,
        1,
        "output=summary");
  }
}
