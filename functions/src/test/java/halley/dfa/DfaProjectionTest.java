package halley.dfa;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static halley.dfa.StudyCompany.CERTAIN;
import static halley.dfa.StudyCompany.LARGE;
import static halley.dfa.StudyCompany.run;
import static halley.dfa.StudyCompany.years;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import halley.Answer;
import halley.sheet.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The projection against a hand-built one, identities, and the models that it is made of. */
class DfaProjectionTest {
  private static final String WILD =
      LARGE
          + "; reserve_risk=true; equity_vol=0.25; equity_premium=0.04; property_vol=0.1;"
          + " rate_vol=0.08; tail=1.05";

  /** Factors of 2 and 1.25: a year's claims are paid 40%, 40%, 20%; 150 then 60 are still owed. */
  @Test
  void withNoRandomnessItIsThisSpreadsheet() {
    String assumptions =
        "business=other; claims_risk=false; years=4; contracts=1000; frequency=0.1; claim_mu=1;"
            + " claim_sigma=0; loading=0.5; new_business=0.15; lapse=0.05; tariff_increase=0.02;"
            + " admin_cost=0.2; cession=0.6; reserve_load=0.05; past_inflation=0.01;"
            + " inflation_intercept=0.08; curve=4%; cash_return=0.01; bond_weight=0.75;"
            + " cash_weight=0.25; investments=400; own_funds=90; investment_fee=0.005; tax=0.3;"
            + " payout=0.4";
    Grid triangle = range("100|200|250;60|120;120");
    Answer accounts = call("DFA_RUN", assumptions, triangle, 3, 1, "output=accounts");
    Answer indicators = call("DFA_RUN", assumptions, triangle, 3);

    double[] owed = {150, 60};
    double bonds = 300;
    double cash = 100;
    double funds = 90;
    double provision = 1.05 * 210;
    List<Double> charges = new ArrayList<>();
    for (int t = 1; t <= 4; t++) {
      double expected = 100 * Math.E * Math.pow(1.1, t);
      double premiums = 1.5 * expected * Math.pow(1.02, t);
      double claims = expected * Math.pow(1.08, t);
      double paid = owed[0] * 1.08 / 1.01 + 0.4 * claims;
      owed = new double[] {owed[1] * 1.08 / 1.01 + 0.4 * claims, 0.2 * claims};
      charges.add(paid + 1.05 * (owed[0] + owed[1]) - provision);
      provision = 1.05 * (owed[0] + owed[1]);
      double fees = 0.005 * (bonds + cash);
      double beforeTax =
          0.4 * (0.8 * premiums - charges.get(t - 1)) + 0.04 * bonds + 0.01 * cash - fees;
      double tax = 0.3 * Math.max(0, beforeTax);
      double dividend = 0.4 * Math.max(0, beforeTax - tax);
      double spread =
          1
              + (0.4 * (0.8 * premiums - paid) - fees - tax - dividend)
                  / (1.04 * bonds + 1.01 * cash);
      bonds *= 1.04 * spread;
      cash *= 1.01 * spread;
      funds += beforeTax - tax - dividend;
      double meanCharge =
          charges.stream().skip(Math.max(0, t - 3)).mapToDouble(x -> x).average().orElseThrow();
      double margin = 0.5 * Math.max(0.2 * premiums, Math.max(0.27 * meanCharge, 0.05 * provision));

      String year = Integer.toString(t);
      assertClose(
          Stream.of("paid", "provisions", "result", "investments", "own_funds")
              .mapToDouble(name -> accounts.at(year, name))
              .toArray(),
          new double[] {paid, provision, beforeTax - tax, bonds + cash, funds},
          1e-11);
      assertClose(
          Stream.of("margin", "coverage", "loss", "own_funds_se")
              .mapToDouble(name -> indicators.at(year, name))
              .toArray(),
          new double[] {margin, funds / margin, beforeTax < 0 ? 1 : 0, 0},
          1e-11);
    }
    assertThat(indicators.column("loss")).contains(0, 1);
  }

  @Property(tries = 25, seed = "8")
  void everyPathsBalanceSheetBalances(
      @ForAll @DoubleRange(max = 1) double cession,
      @ForAll @DoubleRange(max = 1) double payout,
      @ForAll @DoubleRange(min = -0.9, max = 1) double loading,
      @ForAll @IntRange(min = 1, max = 30) int years,
      @ForAll boolean rebalance,
      @ForAll boolean twoLines) {
    String changes =
        "%s; cession=%s; payout=%s; loading=%s; years=%s; rebalance=%s"
            .formatted(WILD, cession, payout, loading, years, rebalance);
    Answer checks =
        run(changes + (twoLines ? "; lines=motor|fire; line_correlation=0.5" : ""), 300, "checks");
    assertThat(checks.column("gap")).hasSize(years).containsOnly(new double[] {0}, within(1e-3));
  }

  @Test
  void pathsThatRunOutAreCountedAndStayFinite() {
    String losing = "loading=-0.9; years=20";
    assertThat(run(losing, 100, "checks").column("overdrawn")).startsWith(0).endsWith(1);
    Answer accounts = run(losing, 100, "accounts");
    assertThat(accounts.at("20", "income"))
        .isCloseTo(0.02 * accounts.at("19", "investments"), within(0.01));
    assertThat(accounts.at("20", "fees")).isZero();
  }

  @Test
  void theEconomyIsThatOfTheGenerator() {
    Answer assets = run("", 1000, "assets");
    Answer rates =
        call("ESG_SIM", StudyCompany.ECONOMY, null, "rate", 5, 1000, 1, "output=summary");
    Answer inflation =
        call("ESG_SIM", StudyCompany.ECONOMY, null, "inflation", 5, 1000, 1, "output=summary");
    Answer equity =
        call("ESG_SIM", StudyCompany.ECONOMY, null, "equity", 5, 1000, 1, "output=summary");
    assertClose(assets.column("short_rate"), rates.column("mean"), 1e-12);
    assertClose(years(assets, "inflation"), years(inflation, "mean"), 1e-12);
    assertThat(1 + assets.at("1", "equity_return"))
        .isCloseTo(equity.at("1", "mean") / equity.at("0", "mean"), within(1e-12));
  }

  @Test
  void ruinIsCountedFromThePathsAndIsNeverUndone() {
    String changes = WILD + "; payout=0";
    Grid paths = run(changes, 2000, "paths").grid();
    double[] ruin =
        IntStream.rangeClosed(1, 5)
            .mapToDouble(
                year ->
                    IntStream.range(0, 2000)
                            .filter(
                                path ->
                                    IntStream.rangeClosed(1, year)
                                        .anyMatch(t -> paths.number(path, t) < 0))
                            .count()
                        / 2000.0)
            .toArray();
    Answer run = run(changes, 2000, "indicators");
    assertThat(run.column("ruin")).containsExactly(ruin);
    assertThat(ruin[4])
        .isGreaterThan(
            IntStream.range(0, 2000).filter(path -> paths.number(path, 5) < 0).count() / 2000.0);
    assertThat(run.at("1", "ruin_se"))
        .isCloseTo(Math.sqrt(ruin[0] * (1 - ruin[0]) / 1999), within(1e-12));
    assertClose(run.column("own_funds_p0.5"), years(run(changes, 2000, "own_funds"), "p0.5"), 0);
  }

  /** Untaxed and with nothing else at risk, the result is minus the reserve's deviation. */
  @Test
  void reserveRiskHasTheBootstrapsSpreadAndTheChainLaddersMean() {
    String bare =
        CERTAIN
            + "; years=1; tax=0; cession=0; reserve_load=0; inflation_intercept=0;"
            + " inflation_slope=0";
    double certain = run(bare, 1, "result").at("1", "mean");
    Answer result = run(bare + "; reserve_risk=true", 40_000, "result");
    Answer reserve = call("RESERVE_BOOTSTRAP", StudyCompany.TRIANGLE, 40_000, 2);
    assertThat(result.at("1", "mean")).isCloseTo(certain, within(result.at("1", "se")));
    assertThat(result.at("1", "sd"))
        .isCloseTo(1000 * reserve.at("total", "sd"), withinPercentage(4));
  }

  /** With factors that never vary there are no residuals, so a replicate is the chain ladder. */
  @Test
  void replicatesArePaidInTheRightYears() {
    String changes = CERTAIN + "; tail=1.2; years=6; triangle_unit=1000000";
    Grid exact = range("100|200|250|275;60|120|150;120|240;80");
    Function<String, double[]> paid =
        more ->
            years(
                call("DFA_RUN", StudyCompany.with(changes + more), exact, 5, 1, "output=accounts"),
                "paid");
    assertClose(paid.apply("; reserve_risk=true"), paid.apply(""), 1e-9);
  }

  @Test
  void coverAtItsExpectedCostLeavesTheMeanAndCutsTheRisk() {
    String bare =
        LARGE + "; tax=0; years=1; reserve_load=0; rate_vol=0; inflation_vol=0; xl_limit=";
    Answer covered = run(bare, 50_000, "result");
    Answer open = run(bare + "; xl_priority=", 50_000, "result");
    assertThat(covered.at("1", "mean"))
        .isCloseTo(open.at("1", "mean"), within(3 * open.at("1", "se")));
    assertThat(covered.at("1", "sd")).isLessThan(0.6 * open.at("1", "sd"));

    double expected =
        call("CLAIMS_SIM", StudyCompany.CLAIMS + "; " + LARGE, 2).at("recovered", "exact_mean");
    Answer priced =
        run(
            CERTAIN
                + "; "
                + LARGE
                + "; xl_loading=0.4; cession=0; reserve_load=0; inflation_intercept=0;"
                + " inflation_slope=0",
            1,
            "lines");
    assertThat(priced.column("reinsurance")[0]).isCloseTo(-0.4 * 1.03 * expected, within(1e-4));
    double retention = 1 - 1.03 * expected / priced.column("claims")[0];
    assertThat(priced.column("margin")[0])
        .isCloseTo(0.3 * priced.column("premiums")[0] * retention, within(1e-4));
  }

  @Test
  void twoHalvesAreTheWhole() {
    Answer whole = run(CERTAIN, 1, "indicators");
    Answer halves =
        run(
            CERTAIN + "; lines=motor|fire; contracts=50272|150816; triangle_unit=250|750",
            1,
            "indicators");
    Stream.of("result", "margin", "coverage")
        .forEach(name -> assertClose(halves.column(name), whole.column(name), 1e-10));
  }

  /** Two equal, nearly normal lines have sqrt(2 + 2 rho) times the deviation of one. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 1})
  void linesAreCorrelated(double rho) {
    for (String risk : List.of("claims_risk=true", "reserve_risk=true")) {
      String bare = CERTAIN + "; years=1; tax=0; " + risk;
      double one = run(bare, 20_000, "result").at("1", "sd");
      double both =
          run(bare + "; lines=motor|fire; line_correlation=" + rho, 20_000, "result").at("1", "sd");
      assertThat(both / one).isCloseTo(Math.sqrt(2 + 2 * rho), withinPercentage(4));
    }
  }

  /** In Hull and White's model with no reversion, a zero's log return has the vol sigma (d - 1). */
  @Test
  void classesHaveTheirClosedFormMoments() {
    Answer returns =
        run(
            "rate_model=; r0=; rate_mean=; curve=3%; rate_speed=0; rate_vol=0.01; bond_term=6;"
                + " years=1; equity_vol=0.2; equity_premium=0.05; property_vol=0.1",
            100_000, "returns");
    assertThat(Math.sqrt(returns.at("bonds", "bonds"))).isCloseTo(1.03 * 0.05, withinPercentage(1));
    assertThat(returns.at("equity", "mean"))
        .isCloseTo(1.03 * Math.exp(0.05) - 1, within(4 * 0.22 / 316));
    assertThat(returns.at("property", "mean")).isCloseTo(0.05, within(4 * 0.105 / 316));
    assertThat(returns.at("property", "property"))
        .isCloseTo(1.05 * 1.05 * Math.expm1(0.01), withinPercentage(2));
    assertThat(returns.column("cash")).containsOnly(0);
  }

  @Test
  void rebalancingKeepsTheWeights() {
    assertThat(run(WILD + "; rebalance=true", 100, "assets").column("equity_weight"))
        .containsOnly(0.25);
  }

  @Test
  void morePathsKeepTheFirstAndTheSeedKeepsItsFigures() {
    // The figures are those of 0.1.0, with no dividend and no reserve risk, which are corrected.
    String changes =
        WILD
            + "; lines=motor|fire; line_correlation=0.3; frequency=0.093|0.002; claim_mu=8.352|12;"
            + " payout=0; reserve_risk=false";
    double[] few = run(changes, 300, "paths").values();
    assertThat(run(changes, 700, "paths").values()).startsWith(few);
    assertThat(new double[] {few[5], run("payout=0", 300, "result").at("5", "mean")})
        .containsExactly(381815251.9459976, 50134106.68749795);
  }
}
