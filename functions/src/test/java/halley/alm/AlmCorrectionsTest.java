package halley.alm;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.sheet.CellError;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

/** Funds whose figures come from a separate model or a closed form, and the notes that they get. */
class AlmCorrectionsTest {
  private static final String POLICY = "age|seniority|euro;60|5|1000";
  private static final String ASSETS =
      "type|market_value|book_value|nominal|coupon|maturity|rating;";

  private static Answer run(
      String points, String assets, String assumptions, double rate, String options) {
    return call(
        "ALM_RUN",
        range(points),
        range(ASSETS + assets),
        assumptions,
        "TH 00-02",
        0,
        rate,
        1,
        1,
        options);
  }

  private static double estimate(String rows, int cash) {
    return run(
            "age|seniority|euro|guaranteed_rate|profit_share;" + rows,
            "cash|%d|%1$d".formatted(cash),
            "own_funds=0; horizon=10; dynamic_lapses=none",
            0.025,
            "output=best_estimate")
        .number();
  }

  @Test
  void aContractsShareIsNotNettedAgainstAnothersGuarantee() {
    assertThat(estimate("50|20|1000|0.045|0.9;50|20|1000|0|0.9", 2000))
        .isCloseTo(2182.88, within(0.005));
  }

  /** Cash earns the same whoever owns it, so two such contracts are worth their sum. */
  @Property(tries = 10, seed = "16")
  void twoContractsAreWorthTheirValuesApart(
      @ForAll @DoubleRange(min = 3, max = 6) double guarantee,
      @ForAll @DoubleRange(min = 0.86, max = 0.95) double share) {
    String high = "50|20|700|%s|%s".formatted(guarantee / 100, share);
    String low = "40|10|300|0.005|" + share;
    assertThat(estimate(high + ";" + low, 1000))
        .isCloseTo(estimate(high, 700) + estimate(low, 300), within(1e-9));
  }

  /** With no yearly loss, tax is a quarter of all that shareholders gain on their own funds. */
  @Test
  void gainsLeftAtTheHorizonAreTaxed() {
    Function<Double, Answer> fund =
        share ->
            run(
                "age|seniority|euro;40|5|1000",
                "cash|500|500;equity|1100|600",
                "own_funds=100; tax=0.25; horizon=10; dynamic_lapses=none; terminal_share=" + share,
                0.03,
                "");
    Answer kept = fund.apply(0.0);
    assertThat(kept.at("tax", "value")).isCloseTo(171, within(0.5));
    assertThat(kept.at("future_profits", "value")).isCloseTo(588, within(0.5));
    for (Answer run : new Answer[] {kept, fund.apply(0.85)}) {
      assertThat(run.at("future_profits", "value") - 100 * Math.pow(1.03, -10))
          .isCloseTo(3 * run.at("tax", "value"), within(1e-9));
    }
    double swing = fund.apply(1.0).at("best_estimate", "value") - kept.at("best_estimate", "value");
    assertThat(kept.why()).contains("terminal_share", "worth " + Math.round(swing));
    assertThat(run(POLICY, "cash|1000|1000", "own_funds=0; horizon=10", 0.03, "").why())
        .doesNotContain("terminal_share");
  }

  /** At zero rates, a gain of 250 on bonds is taxed once, however much of it was realised. */
  @Test
  void soAreThoseInTheCapitalisationReserveAndALossIsNot() {
    String assumptions = "own_funds=0; tax=0.2; horizon=2; dynamic_lapses=none; financial_share=0";
    for (String options : new String[] {"", "mass_lapse=0.5"}) {
      assertThat(
              run(POLICY, "government|1250|1000|1250|0|10", assumptions, 0, options)
                  .at("tax", "value"))
          .isCloseTo(50, within(1e-9));
    }
    assertThat(run(POLICY, "equity|700|1000", assumptions, 0, "").at("tax", "value")).isZero();
  }

  private static Answer scr(String more, String options) {
    return call(
        "ALM_SCR",
        range(POLICY),
        range(ASSETS + "bond|1150|1150|1150|0.03|30|BBB"),
        "own_funds=70; ppb=80; euro_fee=0.006; horizon=20" + more,
        "TH 00-02",
        0.05,
        0.025,
        1,
        1,
        options);
  }

  @Test
  void surplusFundsAreOwnFundsOrAbsorbLossesButNotBoth() {
    Answer without = scr("", "");
    Answer with = scr("", "surplus_funds=56");
    assertThat(without.at("scr", "value")).isCloseTo(201.0, within(0.05));
    assertThat(with.at("scr", "value")).isCloseTo(247.6, within(0.05));
    assertThat(with.at("provisions_adjustment", "value"))
        .isCloseTo(56 - with.at("discretionary", "value"), within(1e-9));
    assertThat(with.why()).doesNotContain("surplus_funds");
    assertThat(
            scr("; financial_share=0; technical_share=0; target_spread=-0.025", "surplus_funds=80")
                .why())
        .contains("surplus_funds of 80 are more than the discretionary benefits");
  }

  @Test
  void otherBusinessDoesNotRunOffWithTheFund() {
    Answer alone = scr("", "surplus_funds=56");
    assertThat(alone.at("risk_margin", "value")).isCloseTo(15.7, within(0.05));
    for (String other : new String[] {"non_life=100", "health=100"}) {
      Answer mixed = scr("", "surplus_funds=56; " + other);
      assertThat(mixed.at("risk_margin", "value")).isEqualTo(alone.at("risk_margin", "value"));
      assertThat(mixed.at("scr", "value")).isGreaterThan(alone.at("scr", "value"));
      assertThat(mixed.why()).contains("savings fund's alone");
    }
  }

  @Test
  void costsThatTheExpenseShockDoesNotInflateAreNoted() {
    assertThat(scr("; euro_expense=0.002", "").why()).contains("extra inflation");
    assertThat(scr("; expense=2", "").why()).doesNotContain("extra inflation");
  }

  /** A par bond's coupon is shifted by the gap between it and a flat curve. */
  @Test
  void marketValuesThatDoNotFitTheCurveAreNoted() {
    BiFunction<String, Double, String> why =
        (type, rate) ->
            run(POLICY, type + "|1000|1000|1000|0.03|10|BBB", "own_funds=0; horizon=10", rate, "")
                .why();
    assertThat(why.apply("government", 0.035))
        .contains("shifted up by as much as 50 basis points", "rate_shift");
    assertThat(why.apply("government", 0.025)).contains("shifted down by as much as 50");
    assertThat(why.apply("government", 0.03) + why.apply("bond", 0.02)).doesNotContain("shifted");
  }

  /** With equity at 30%, deflated prices are so skewed that three errors are often passed. */
  @Test
  void chanceLeakageOfSobolsDrawsSeldomRaisesAnAlarm() {
    int[] pastThree = {0};
    int[] alarms = {0};
    IntStream.rangeClosed(1, 60)
        .forEach(
            seed -> {
              Answer run =
                  call(
                      "ALM_RUN",
                      "age=50; seniority=5; fund=1000",
                      range(ASSETS + "cash|0|0"),
                      "own_funds=0; horizon=20; bond_term=1; equity_vol=0.3; draws=sobol",
                      "TH 00-02",
                      0.03,
                      0.03,
                      256,
                      seed);
              pastThree[0] +=
                  Math.abs(run.at("leakage", "value")) > 3 * run.at("leakage", "se") ? 1 : 0;
              alarms[0] += run.why().contains("leakage") ? 1 : 0;
            });
    assertThat(pastThree[0]).isGreaterThan(2);
    assertThat(alarms[0]).isLessThan(2);
  }

  /** Tables of Student's law give 5.239 for 15 degrees of freedom at a two-sided 0.0001. */
  @Test
  void aLeakageThatIsNoChanceStillDoes() {
    assertThat(Leakage.errors(16)).isEqualTo(5.24);
    assertThat(Leakage.errors(1000)).isEqualTo(3);
    assertThat(
            call(
                    "ALM_RUN",
                    "age=50; seniority=5; fund=1000",
                    range(ASSETS + "cash|0|0"),
                    "own_funds=0; horizon=30; equity_vol=3; draws=sobol",
                    "TH 00-02",
                    0,
                    0.03,
                    64)
                .why())
        .contains("that sampling error explains");
  }

  /** Policies guaranteed above the market's rate lapse only when volatile rates pass it. */
  @Test
  void aNegativeTimeValueIsExplained() {
    Function<String, Answer> run =
        vol ->
            call(
                "ALM_RUN",
                "age=40; seniority=5; euro=1000; guaranteed_rate=0.045",
                range(ASSETS + "government|1000|1000|1000|0.03|20"),
                "own_funds=0; horizon=20; financial_share=0; rate_speed=1; rate_vol=" + vol,
                "TH 00-02",
                0.05,
                0.03,
                256);
    assertThat(run.apply("0").why()).doesNotContain("time_value");
    Answer fees =
        call(
            "ALM_RUN",
            "age=40; seniority=5; euro=1000; guaranteed_rate=0.06",
            range(ASSETS + "cash|1000|1000"),
            "own_funds=0; horizon=20; bond_term=1; financial_share=0; rate_speed=0.3;"
                + " rate_vol=0.03; draws=antithetic",
            "TH 00-02",
            0.1,
            0.03,
            1024);
    assertThat(fees.at("time_value", "value")).isNegative();
    assertThat(fees.why()).contains("time_value is negative");
  }

  @Test
  void aReasonGivesTheNameAndValueThatWereTyped() {
    Function<String, Answer> run =
        options -> run(POLICY, "cash|1000|1000", "own_funds=0; horizon=2", 0.03, options);
    run.apply("stress_vol=-1").failsWith(CellError.NUM, "stress_vol", "-1");
    run.apply("lapse_shock=-3").failsWith(CellError.NUM, "lapse_shock", "-3");
    run.apply("mortality_shock=-3").failsWith(CellError.NUM, "mortality_shock", "-3");
    assertThat(run.apply("lapse_shock=50").why()).contains("lapse_shock: 50 means 5000%");
    call("MODEL_POINTS", range("age|seniority|euro;1e10|5|1000"))
        .failsWith(CellError.NUM, "age", "10000000000");
    call("MODEL_POINTS", range("age|seniority|euro;60|1e10|1000"))
        .failsWith(CellError.NUM, "seniority", "10000000000");
  }
}
