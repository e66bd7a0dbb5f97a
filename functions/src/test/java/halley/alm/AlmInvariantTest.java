package halley.alm;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static halley.alm.RandomFund.VOLATILE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import halley.Answer;
import halley.guarantee.BlackScholes;
import halley.numerics.Moments;
import halley.rates.TermStructure;
import halley.sheet.Grid;
import halley.simulation.Execution;
import halley.simulation.Sample;
import halley.solvency.RateShock;
import halley.solvency.Rulebook;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The ten invariants of the specification, in its order, on random funds. */
@net.jqwik.api.Tag("slow")
@Tag("slow")
class AlmInvariantTest {
  private static final Execution HERE = Execution.sequential();
  private static final Shocks SHOCKS = new Shocks(Rulebook.of(2016), 0.02, 0.002);
  private static final String NO_ASSETS = "type|market_value|book_value;cash|0|0";

  /** Four errors, since the property makes many comparisons. */
  @Property(tries = 8, seed = "1")
  void deflatedPricesAreMartingalesOnAShockedCurveToo(@ForAll long seed, @ForAll RateShock shock) {
    AlmModel plain = new RandomFund(seed).model(VOLATILE);
    TermStructure curve = shock.of(plain.curve(), 0, SHOCKS.rules());
    AlmModel model =
        plain.after(new MarketShock(old -> curve, holding -> 0, 0), LifeShock.NONE, point -> false);
    int years = model.years();
    double[][] values = new double[4][2048];
    List<Scenarios> blocks =
        IntStream.range(0, 8).mapToObj(model.scenarios(2048, seed, HERE)).toList();
    MarketYear market = model.newMarket();
    for (int path = 0; path < 2048; path++) {
      double[] indices = {1, 1};
      for (int year = 0; year <= years; year++) {
        blocks.get(path / 256).read(path % 256, year, market);
        indices = new double[] {indices[0] * market.equity, indices[1] * market.property};
      }
      values[0][path] = market.deflator / curve.discount(years);
      values[1][path] = market.deflator * market.prices[1] / curve.discount(years + 1);
      values[2][path] = market.deflator * indices[0];
      values[3][path] = market.deflator * indices[1];
    }
    for (double[] ratios : values) {
      Moments moments = Moments.of(ratios, ratios.length);
      assertThat(moments.mean()).isCloseTo(1, within(4 * moments.standardError()));
    }
  }

  @Property(tries = 30, seed = "2")
  void bondsRepriceAndNewOnesAreWorthPar(@ForAll long seed) {
    AlmModel model = new RandomFund(seed).model(VOLATILE);
    TermStructure curve = model.curve();
    for (Holding holding : model.insurer().holdings().subList(0, 4)) {
      AssetLine line = AssetLine.of(holding, curve, curve, 0);
      double annuity = IntStream.rangeClosed(1, line.maturity).mapToDouble(curve::discount).sum();
      assertThat(holding.bond().nominal() * (line.coupon * annuity + curve.discount(line.maturity)))
          .isCloseTo(holding.marketValue(), withinPercentage(1e-10));
    }
    MarketYear market = model.newMarket();
    model.scenarios(1, seed, HERE).apply(0).read(7, 3, market);
    int term = model.insurer().management().bondTerm();
    double coupon = AssetLine.atPar(100, market, term).coupon;
    assertThat(coupon * Arrays.stream(market.prices, 1, term + 1).sum() + market.prices[term])
        .isCloseTo(1, within(1e-13));
  }

  private static double[] leakages(Answer scr, String column) {
    return Arrays.stream(scr.column(column)).filter(value -> !Double.isNaN(value)).toArray();
  }

  @Property(tries = 60, seed = "3")
  void withNoVolatilityNothingLeaksInAnyShock(@ForAll long seed) {
    Answer scr =
        new RandomFund(seed).call("ALM_SCR", "", 1, "symmetric_adjustment=0.03; curve_va=0.002");
    assertThat(leakages(scr, "leakage"))
        .containsExactly(new double[17], within(1e-9 * scr.at("assets", "value")));
  }

  @Property(tries = 8, seed = "4")
  void withVolatilityLeakageIsWithinThreeErrorsInEveryShock(@ForAll long seed) {
    Answer scr = new RandomFund(seed).call("ALM_SCR", VOLATILE, 1000, "");
    double[] errors = leakages(scr, "leakage_se");
    assertThat(errors).hasSize(17);
    IntStream.range(0, 17)
        .forEach(k -> assertThat(leakages(scr, "leakage")[k]).isCloseTo(0, within(3 * errors[k])));
  }

  /** The plain mean of all the runs is the yardstick for the controlled mean of each. */
  @Property(tries = 3, seed = "11")
  void controlsLeaveTheMeanAndTheirErrorsAreHonest(@ForAll long seed) {
    AlmModel model = new RandomFund(seed).model(VOLATILE);
    List<AlmPaths> runs =
        IntStream.range(0, 60).mapToObj(k -> model.simulate(512, k, false, HERE)).toList();
    List<Sample> estimates =
        runs.stream().map(run -> run.sample(path -> run.at(Measure.BEST_ESTIMATE, path))).toList();
    Moments plain =
        Moments.of(runs.stream().mapToDouble(run -> run.remainingAfter(-1)).toArray(), 60);
    Moments controlled =
        Moments.of(estimates.stream().mapToDouble(one -> one.moments().mean()).toArray(), 60);
    assertThat(controlled.mean()).isCloseTo(plain.mean(), within(3 * plain.standardError()));
    assertThat(controlled.standardError()).isLessThan(plain.standardError());
    assertThat(estimates.stream().mapToDouble(Sample::standardError).average().orElseThrow())
        .isCloseTo(controlled.standardError() * Math.sqrt(60), withinPercentage(30));
    assertThat(runs).allMatch(run -> run.worstGap(3) < 1e-9 * run.assets());
  }

  @Property(tries = 10, seed = "12")
  void aLifeChargeIsAtLeastThatOfShockingEveryContract(@ForAll long seed) {
    RandomFund fund = new RandomFund(seed);
    Answer scr = fund.call("ALM_SCR", "", 1, "");
    Map.of(
            "mortality",
            "mortality_shock=0.15",
            "lapse_up",
            "lapse_shock=0.5",
            "mass_lapse",
            "mass_lapse=0.4")
        .forEach(
            (charge, stress) ->
                assertThat(scr.at(charge, "net"))
                    .isGreaterThan(
                        fund.call("ALM_RUN", "", 1, "output=best_estimate; " + stress).number()
                            - scr.at("best_estimate", "value")
                            - 1e-6));
  }

  /** Invariants 4 to 6, on every path and in every year, unshocked and under every shock. */
  @Property(tries = 25, seed = "5")
  void theBooksBalanceAndTheReservesKeepTheirRules(@ForAll long seed) {
    AlmModel plain = new RandomFund(seed).model(VOLATILE);
    List<AlmModel> models = new ArrayList<>(List.of(plain));
    SHOCKS
        .market()
        .values()
        .forEach(
            ways ->
                ways.forEach(
                    shock -> models.add(plain.after(shock, LifeShock.NONE, point -> false))));
    SHOCKS
        .life()
        .values()
        .forEach(
            shock -> models.add(plain.after(MarketShock.NONE, shock, point -> point % 2 == 0)));
    for (AlmModel model : models) {
      Scenarios markets = model.scenarios(4, seed, HERE).apply(0);
      for (int path = 0; path < 4; path++) {
        List<YearAccounts> years = new ArrayList<>();
        model.project(
            markets,
            path,
            new Liabilities(model.cohorts),
            PathProjection.Detail.ACCOUNTS,
            (year, projection) -> {
              years.add(projection.accounts);
              assertThat(
                      Math.max(
                          projection.tradeGap, Math.max(projection.balanceGap, projection.rollGap)))
                  .isLessThan(1e-9 * plain.openingAssets());
              assertThat(Math.min(projection.crediting.ofNeed(), projection.crediting.toAll()))
                  .isNotNegative();
            });
        checkAccounts(plain, years);
      }
    }
  }

  private static void checkAccounts(AlmModel plain, List<YearAccounts> years) {
    double rounding = 1e-9 * plain.openingAssets();
    for (int t = 1; t < years.size(); t++) {
      YearAccounts year = years.get(t);
      YearAccounts last = years.get(t - 1);
      assertThat(year.euro + year.ppb + year.capitalisation + year.liquidity + plain.ownFunds)
          .isCloseTo(year.bookValue, within(rounding));
      assertThat(last.units + year.unitGrowth - year.unitFees - year.unitBenefits)
          .isCloseTo(year.units, within(rounding));
      assertThat(year.deaths + year.lapses + year.maturities)
          .isCloseTo(year.benefits(), within(rounding));
      assertThat(
              Math.min(
                  Math.min(year.ppb, year.credited), Math.min(year.capitalisation, year.liquidity)))
          .isNotNegative();
      // With no vintage older than eight years, the reserve is at most what those years put in.
      double recent =
          years.subList(Math.max(0, t - 7), t + 1).stream()
              .mapToDouble(one -> one.profitSharing)
              .sum();
      assertThat(year.ppb)
          .isLessThanOrEqualTo(recent + years.get(0).ppb * Math.max(0, 8 - t) / 8 + rounding);
    }
  }

  private static double claims(Grid points, String assumptions, Object mortality) {
    return call(
            "ALM_RUN",
            points,
            range(NO_ASSETS),
            "own_funds=0; equity_vol=0.2; rate_vol=0.005; horizon=15; " + assumptions,
            mortality,
            0.04,
            0.02,
            256)
        .at("floor_claims", "value");
  }

  @Property(tries = 10, seed = "7")
  void floorClaimsRiseWithTheFloorAndPoolingHidesSome(
      @ForAll @IntRange(min = 40, max = 80) int age,
      @ForAll @IntRange(min = 60, max = 140) int floor) {
    IntFunction<Grid> one =
        amount -> range("age|seniority|fund|floor;%d|2|100|%d".formatted(age, amount));
    assertThat(claims(one.apply(0), "", "TH 00-02")).isZero();
    assertThat(
            claims(
                one.apply(floor),
                "abatement=1",
                range(
                    "age|qx;"
                        + IntStream.range(40, 100)
                            .mapToObj(x -> x + "|0.1")
                            .collect(Collectors.joining(";")))))
        .isZero();
    assertThat(claims(one.apply(floor), "age_limit=" + age, "TH 00-02")).isZero();
    double pooled = claims(one.apply(floor), "", "TH 00-02");
    assertThat(pooled).isPositive().isLessThan(claims(one.apply(floor + 1), "", "TH 00-02"));
    assertThat(
            claims(
                range(
                    "age|seniority|count|fund|floor;%d|2|0.5|70|%d;%1$d|2|0.5|130|%2$d"
                        .formatted(age, floor)),
                "",
                "TH 00-02"))
        .isGreaterThan(pooled);
  }

  /** A is the strip of puts of the specification's 1.2, by Black and Scholes's formula. */
  @Property(tries = 6, seed = "8")
  void aUnitLinkedPointConvergesToAStripOfPuts(
      @ForAll @IntRange(min = 70, max = 130) int floor,
      @ForAll @DoubleRange(min = 0.05, max = 0.3) double vol,
      @ForAll boolean capped) {
    double strip = 0;
    for (int k = 1; k <= 10; k++) {
      double spot = 100 * Math.pow(0.99, k);
      double put =
          BlackScholes.put(spot, floor, k, Math.log(1.03), vol, 0)
              - (capped ? BlackScholes.put(spot, floor - 20, k, Math.log(1.03), vol, 0) : 0);
      strip += Math.pow(0.95 * 0.9, k - 1) * 0.05 * (1 - 0.1 / 2) * put;
    }
    Grid deaths =
        range(
            "age|qx;"
                + IntStream.range(60, 100)
                    .mapToObj(x -> x + "|0.05")
                    .collect(Collectors.joining(";")));
    Answer run =
        call(
            "ALM_RUN",
            "age=75; seniority=0; fund=100; floor=" + floor,
            range(NO_ASSETS),
            "own_funds=0; horizon=20; age_limit=85; unit_fee=0.01; equity_vol="
                + vol
                + (capped ? "; cap=20" : ""),
            deaths,
            0.1,
            0.03,
            20_000);
    assertThat(run.at("floor_claims", "value"))
        .isCloseTo(strip, within(3 * run.at("floor_claims", "se")));
  }

  @Property(tries = 15, seed = "9")
  void bareUnitsAreWorthThemselvesWhateverTheExits(
      @ForAll @IntRange(min = 20, max = 105) int age,
      @ForAll @DoubleRange(max = 1) double lapses,
      @ForAll @DoubleRange(max = 1) double equity) {
    Answer run =
        call(
            "ALM_RUN",
            "age=%d; seniority=3; count=7; fund=100; unit_equity=%s".formatted(age, equity),
            range(NO_ASSETS),
            "own_funds=0; horizon=25; " + VOLATILE,
            "TF 00-02",
            lapses,
            0.025,
            1000,
            1,
            "mass_lapse=0.3");
    assertThat(run.at("certain_estimate", "value")).isCloseTo(700, within(1e-9));
    assertThat(run.at("best_estimate", "value"))
        .isCloseTo(700, within(3 * run.at("best_estimate", "se") + 1e-9));
  }

  @Property(tries = 6, seed = "10")
  void aggregatesAndTheAdjustmentKeepTheirBounds(@ForAll long seed) {
    Answer scr = new RandomFund(seed).call("ALM_SCR", VOLATILE, 100, "");
    ToDoubleFunction<String> sum =
        names ->
            Stream.of(names.split(" ")).mapToDouble(name -> scr.at(name, "value")).sum()
                * (1 + 1e-12);
    assertThat(scr.at("market", "value"))
        .isLessThanOrEqualTo(sum.applyAsDouble("interest equity property spread currency"));
    assertThat(scr.at("life", "value"))
        .isLessThanOrEqualTo(sum.applyAsDouble("mortality longevity expense lapse catastrophe"));
    assertThat(scr.at("bscr", "value")).isLessThanOrEqualTo(sum.applyAsDouble("market life"));
    assertThat(scr.at("provisions_adjustment", "value"))
        .isBetween(-scr.at("discretionary", "value"), 0.0);
  }

  @Property(tries = 3, seed = "11")
  void theOrderOfTheTasksChangesNoBit(@ForAll long seed) {
    Execution backwardsInParallel =
        new Execution() {
          @Override
          public void forEach(int count, IntConsumer task) {
            IntStream.range(0, count).parallel().forEach(k -> task.accept(count - 1 - k));
          }

          @Override
          public void checkCancelled() {}
        };
    AlmModel model = new RandomFund(seed).model(VOLATILE);
    Reruns one = new Reruns(model, SHOCKS, 1100, seed, HERE);
    Reruns many = new Reruns(model, SHOCKS, 1100, seed, backwardsInParallel);
    assertThat(many.central.sums(3)).containsExactly(one.central.sums(3));
    one.shocked.forEach(
        (charge, run) ->
            assertThat(many.shocked.get(charge).sample(many.shocked.get(charge)::leakage))
                .isEqualTo(run.sample(run::leakage)));
  }

  @Test
  void aSeedKeepsItsFigures() {
    Answer scr = new RandomFund(1).call("ALM_SCR", VOLATILE, 300, "");
    assertThat(new double[] {scr.at("best_estimate", "value"), scr.at("scr", "value")})
        .containsExactly(1454122.7131923866, 208211.32415923878);
  }
}
