package halley.guarantee;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static halley.guarantee.Checks.TABLE;
import static halley.guarantee.Checks.survivors;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import halley.Answer;
import halley.numerics.Moments;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Catalogue;
import halley.simulation.Pool;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FloorValueTest {
  private static final String POLICY = "age=70; years=10; fund=100; floor=110; ";
  private static final String BASIS = "rate=0.02; vol=0.2; management_fee=0.01; ";
  private static final Grid CURVE = range("1|0.01; 5|0.02; 30|0.035");
  private static final Grid LAPSES = range("year|rate; 1|0.02; 4|0.1; 9|0.05");

  private static Answer value(Object policies, String assumptions) {
    return call("FLOOR_VALUE", policies, TABLE, BASIS + assumptions);
  }

  /** A random policy of any kind that has a closed form. */
  private static String policy(Random random, boolean regular) {
    return "age=%s; years=%s; seniority=%s; fund=100; floor=%s; euro=%s; maturity_share=%s; age_limit=%s; risk_charge=%s; %s; %s"
        .formatted(
            50 + 25 * random.nextDouble(),
            1 + random.nextInt(15),
            6 * random.nextDouble(),
            90 + random.nextInt(70),
            30 * random.nextInt(2),
            0.6 * random.nextInt(2),
            80 + random.nextInt(10),
            0.3 * random.nextInt(2),
            List.of("type=plain", "type=enhanced; multiple=1.2", "type=indexed; index_rate=0.02")
                .get(random.nextInt(3)),
            regular
                ? "premium=20; unit_share=0.7; frequency=4"
                : "cap=" + (20 + random.nextInt(100)));
  }

  @Test
  void twoYearsByHand() {
    double[] deaths = {
      1 - survivors(71) / survivors(70), 0.9 * (survivors(71) - survivors(72)) / survivors(70)
    };
    double kept = 0.99 * 0.995;
    double claims = 0;
    for (int k = 1; k <= 2; k++) {
      double strike = 130 * Math.pow(1.03, k) - 20 * Math.pow(kept * 1.01, k);
      double fund = 100 * Math.pow(kept, k);
      claims +=
          deaths[k - 1]
              * (BlackScholes.put(fund, strike, k, 0.02, 0.2, 0)
                  - BlackScholes.put(fund, strike - 25, k, 0.02, 0.2, 0));
    }
    Answer value =
        call(
            "FLOOR_VALUE",
            "age=70; years=10; age_limit=72; fund=100; euro=20; floor=130; cap=25; count=3",
            TABLE,
            BASIS + "fee=0.005; type=indexed; index_rate=0.03; euro_rate=0.01",
            "steps_per_year=1",
            null,
            0.1);
    assertThat(value.at("total", "claims")).isCloseTo(3 * claims, within(1e-13));
    assertThat(value.at("total", "fees"))
        .isCloseTo(
            3
                * 0.99
                * 0.005
                * (120 + 0.9 * (1 - deaths[0]) * kept * (100 + 20 * 1.01 * Math.exp(-0.02))),
            within(1e-13));
    assertThat(value.at("total", "sum_at_risk")).isEqualTo(30);
  }

  @Test
  void aMaturityFloorIsOnePutOnTheSurvivorsAndAFloorOnTheFundIgnoresEuros() {
    assertThat(value(POLICY, "maturity_share=0.9; age_limit=70").at("total", "claims"))
        .isCloseTo(
            survivors(80)
                / survivors(70)
                * BlackScholes.put(100 * Math.pow(0.99, 10), 99, 10, 0.02, 0.2, 0),
            within(1e-11));
    assertThat(value(POLICY + "euro=500", "fee=0.01; covers=fund").values())
        .isEqualTo(value(POLICY, "fee=0.01").values());
    assertThat(value(POLICY, "type=enhanced; multiple=2").values())
        .isEqualTo(value(POLICY.replace("110", "220"), "").values());
    assertThat(value(POLICY, "risk_charge=1").at("total", "reserve")).isZero();
  }

  @Property(tries = 40, seed = "1")
  void theReserveIsNilAtTheFairFeeAndTheScheduleAddsUp(@ForAll long seed, @ForAll boolean regular) {
    String policy = policy(new Random(seed), regular);
    double fee = call("FLOOR_FEE", policy, TABLE, "vol=0.2", null, CURVE, LAPSES).column("fee")[0];
    Answer value = call("FLOOR_VALUE", policy, TABLE, "vol=0.2; fee=" + fee, null, CURVE, LAPSES);
    assertThat(value.at("total", "reserve"))
        .isCloseTo(0, within(1e-9 * value.at("total", "claims")));
    Answer schedule =
        call("FLOOR_VALUE", policy, TABLE, "vol=0.2; fee=" + fee, "output=schedule", CURVE, LAPSES);
    for (String leg : List.of("claims", "fees")) {
      assertThat(schedule.at("total", leg))
          .isCloseTo(value.at("total", leg), withinPercentage(1e-9));
    }
  }

  @Property(tries = 30, seed = "2")
  void deltaAndVegaAreTheReservesSlopes(@ForAll long seed, @ForAll boolean regular) {
    String policy = policy(new Random(seed), regular);
    String jumps = regular ? "" : "jumps=0.4; jump_vol=0.1; jump_mean=-0.1; ";
    ToDoubleBiFunction<Double, Double> reserve =
        (fund, vol) ->
            call(
                    "FLOOR_VALUE",
                    policy.replace("fund=100", "fund=" + fund),
                    TABLE,
                    jumps + "rate=0.02; fee=0.004; vol=" + vol)
                .at("total", "reserve");
    Answer value = call("FLOOR_VALUE", policy, TABLE, jumps + "rate=0.02; fee=0.004; vol=0.2");
    assertThat(value.at("total", "delta"))
        .isCloseTo(
            (reserve.applyAsDouble(100.001, 0.2) - reserve.applyAsDouble(99.999, 0.2)) / 2e-5,
            withinPercentage(1e-5));
    assertThat(value.at("total", "vega"))
        .isCloseTo(
            (reserve.applyAsDouble(100.0, 0.20001) - reserve.applyAsDouble(100.0, 0.19999)) / 2e-5,
            within(1e-5));
  }

  @Property(tries = 16, seed = "3")
  void closedFormsAgreeWithSimulation(@ForAll long seed, @ForAll boolean regular) {
    String policy = policy(new Random(seed), regular);
    String basis =
        "vol=0.2; fee=0.004; management_fee=0.01; "
            + (regular ? "" : "jumps=0.4; jump_vol=0.1; jump_mean=-0.1");
    Answer closed = call("FLOOR_VALUE", policy, TABLE, basis, null, CURVE, LAPSES);
    Answer plain =
        call("FLOOR_SIM", policy, TABLE, basis, 20_000, 1, "control=false", CURVE, LAPSES);
    for (String figure : List.of("claims", "fees", "reserve")) {
      assertThat(plain.at("total", figure))
          .isCloseTo(closed.at("total", figure), within(4 * plain.at("total", figure + "_se")));
    }
    if (!regular) {
      Answer controlled = call("FLOOR_SIM", policy, TABLE, basis, 100, 1, null, CURVE, LAPSES);
      assertThat(controlled.at("total", "reserve"))
          .isCloseTo(closed.at("total", "reserve"), within(1e-12));
      assertThat(controlled.at("total", "reserve_se")).isZero();
    }
  }

  private static Answer simulate(String assumptions, int paths, int seed, String options) {
    return call("FLOOR_SIM", POLICY, TABLE, BASIS + assumptions, paths, seed, options);
  }

  @Test
  void aRatchetCostsAtLeastAsMuchAsAPlainFloorAndMoreTheOftenerItClicks() {
    double[] claims =
        Stream.of(
                "type=plain",
                "type=ratchet",
                "type=ratchet; ratchet_frequency=4",
                "type=ratchet; ratchet_frequency=12")
            .mapToDouble(type -> simulate(type, 500, 1, "").at("total", "claims"))
            .toArray();
    assertThat(claims).isSorted().doesNotHaveDuplicates();
  }

  /**
   * With no floor today and one click, the claim is a forward-start put: the fund times a put on 1.
   */
  @Test
  void aRatchetHasTheForwardStartPutsValue() {
    Answer ratchet =
        call(
            "FLOOR_SIM",
            "age=70; years=2; fund=100; floor=0; type=ratchet",
            TABLE,
            "rate=0.02; vol=0.2",
            200_000,
            1,
            "steps_per_year=1");
    assertThat(ratchet.at("total", "claims"))
        .isCloseTo(
            (survivors(71) - survivors(72))
                / survivors(70)
                * BlackScholes.put(100, 100, 1, 0.02, 0.2, 0),
            within(4 * ratchet.at("total", "claims_se")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"type=ratchet; fee=0.01", "risk_charge=1.5; risk_deducted=true; fee=0.001"})
  void theControlIsUnbiasedAndTheErrorsAreHonest(String terms) {
    Answer plain = simulate(terms, 100_000, 0, "control=false");
    List<Answer> runs =
        IntStream.rangeClosed(1, 100).mapToObj(seed -> simulate(terms, 512, seed, "")).toList();
    Moments reserves =
        Moments.of(
            runs.stream().mapToDouble(run -> run.at("total", "reserve")).toArray(), runs.size());
    assertThat(reserves.mean())
        .isCloseTo(
            plain.at("total", "reserve"),
            within(4 * Math.hypot(reserves.standardError(), plain.at("total", "reserve_se"))));
    assertThat(
            runs.stream().mapToDouble(run -> run.at("total", "reserve_se")).average().orElseThrow())
        .isCloseTo(reserves.standardDeviation(), withinPercentage(28));
  }

  @Test
  void theSimulatedFeeBalancesItsOwnPaths() {
    Answer price = simulate("type=ratchet", 2000, 1, "output=fee");
    assertThat(
            simulate("type=ratchet; fee=" + price.column("fee")[0], 2000, 1, "")
                .at("total", "reserve"))
        .isCloseTo(0, within(1e-10));
    Answer plain = simulate("", 20_000, 1, "output=fee; control=false");
    assertThat(plain.column("fee")[0])
        .isCloseTo(
            call("FLOOR_FEE", POLICY, TABLE, BASIS).column("fee")[0],
            within(4 * plain.column("se")[0]));
    assertThat(
            call("FLOOR_FEE", POLICY, TABLE, BASIS, "solve=risk_charge").column("risk_charge")[0])
        .isCloseTo(1, within(1e-12));
  }

  @Test
  void aPooledFeeBalancesTheBookAndNoFeeIsAnError() {
    Grid book = range("age|fund|floor|years|count; 50|100|100|20|7; 80|60|100|10|2");
    double fee = call("FLOOR_FEE", book, TABLE, BASIS, "output=pooled").at("all", "fee");
    Answer value = value(book, "fee=" + fee);
    assertThat(value.at("total", "reserve")).isCloseTo(0, within(1e-10));
    assertThat(value.at("total", "put_reserve")).isEqualTo(value.column("reserve")[1]).isPositive();
    call("FLOOR_FEE", "age=90; years=20; fund=10; floor=100", TABLE, BASIS)
        .failsWith(CellError.NUM, "no fee balances");
    Answer some =
        call("FLOOR_FEE", range("age|fund|floor|years; 50|100|100|20; 90|10|100|20"), TABLE, BASIS);
    assertThat(some.cells("fee").get(1)).isEqualTo(CellError.NUM);
    assertThat(some.why()).contains("row 3: no fee balances");
  }

  @Test
  void theFiguresDoNotDependOnTheThreads() {
    Grid book =
        Grid.view(
            700,
            4,
            (row, column) ->
                row == 0
                    ? Cell.of(List.of("age", "fund", "floor", "years").get(column))
                    : Cell.of(new double[] {40 + row / 20.0, row, 300, row % 7}[column]));
    for (String function : List.of("FLOOR_VALUE", "FLOOR_SIM")) {
      Object[] arguments =
          function.equals("FLOOR_SIM")
              ? new Object[] {book, TABLE, BASIS + "type=ratchet", 600}
              : new Object[] {book, TABLE, BASIS};
      assertThat(
              call(new Calculator(Catalogue.standard(), () -> Pool.of(1)), function, arguments)
                  .values())
          .isEqualTo(
              call(new Calculator(Catalogue.standard(), () -> Pool.of(3)), function, arguments)
                  .values());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Portefeuille; Durée restante (mois)|Plancher|Âge|PM UC|Frais de garantie (%); 120|'110,00"
            + " €|70|100|'0,4; Total|110||100|",
        "age|70; fund|100; floor|110; years|10; fee|0.004",
        "name|value|unit; age|70|years; fund|100|EUR; floor|110|EUR; years|10|; fee|0.004|a year"
      })
  void untidyPoliciesAreTheSame(String layout) {
    assertClose(
        value(range(layout), "").column("reserve"),
        value(POLICY, "fee=0.004").column("reserve"),
        1e-14);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "age|fund|floor|years; 60|100|100|5; 60||100|5 ~ row 3, column 2 (fund): is blank",
        "age|fund|floor|years; 60|100|100|5; 60|100|-1|5 ~ row 3, column 3 (floor): must be 0 or"
            + " more",
        "age|fund|floor|years; 60|100|100|5; 60|abc|1|5 ~ row 3, column 2 (fund)",
        "age|fund|floor|years; 1961|100|100|5 ~ row 2, column 1 (age): must be at most 130",
        "age|fund|floor|years|fee; 60|100|100|5|0.01; 60|100|100|5| ~ row 3, column 5 (fee): is"
            + " blank",
        "age|fund|floor|years|fee; 60|100|100|5|1.5 ~ row 2, column 5 (fee): must be a decimal",
        "age|fund|floor|years|cap; 60|100|100|5|0 ~ column 5 (cap): must be more than 0",
        "age|fund|floor|years|type; 60|100|100|5|plain; 60|100|100|5|cliquet ~ row 3, column 5"
            + " (type): a ratchet has no closed form; use FLOOR_SIM",
        "age|fund|floor|years|premium|cap; 60|100|100|5|10|50 ~ use FLOOR_SIM",
        "age|fund|floor|years|multiple; 60|100|100|5|1.5 ~ (multiple): is for type=enhanced",
        "age|fund|floor|years|type; 60|100|100|5|indexed ~ index_rate: is blank",
        "age|fund|floor|years|fee (monthly); 60|100|100|5|0.001 ~ must be a yearly",
        "age|fund|floor|years|fee (bp); 60|100|100|5|20 ~ must be a yearly",
        "age|fund|floor|years|euro (%); 60|100|100|5|30 ~ must be amounts",
        "age|fund|floor|years; 60|100|'100%|5 ~ must be amounts",
        "age|fund|floor|years|cap; 60|10000|10000|5|0.3 ~ must be an amount",
        "age|fund (k€)|floor (€)|years; 60|100|100000|5 ~ one unit",
        "age|fund|floor|years|management_fee (%)|fee (%); 60|100|100|5|0.8|0.02 ~ could be decimals"
            + " or per cent",
        "age|60; fund|100; floor|x; years|5 ~ row 3, column 2 (floor)"
      })
  void aBadRowIsNamedAndSpoilsTheTotal(String policies, String reason) {
    Answer answer = value(range(policies), "");
    assertThat(answer.outcome().value().cell(0, 0)).isInstanceOf(CellError.class);
    assertThat(answer.why()).contains(reason);
  }

  @Test
  void whatWasAssumedIsSaid() {
    assertThat(value(POLICY + "managment_fee=0.02", "").why())
        .contains("no use was made of managment_fee");
    assertThat(value(POLICY, "age_limit=65").why()).contains("no cover left");
    assertThat(value(POLICY, "fee=0.5").why()).contains("if 0.5% was meant");
    call("FLOOR_VALUE", POLICY, TABLE, BASIS, null, null, LAPSES)
        .failsWith(CellError.NUM, "seniority");
    call("FLOOR_VALUE", POLICY, TABLE, BASIS, null, CURVE).failsWith(CellError.VALUE, "either");
    value(POLICY, "index_rate=0.02").failsWith(CellError.VALUE, "type=indexed");
  }

  @Test
  void theMarginOfOneFundHasAClosedMean() {
    Answer margin =
        call(
            "FLOOR_MARGIN_SIM",
            "weight=1; drift=0.04; vol=0.2",
            TABLE,
            "age=80; years=1; initial_premium=100; fee=0.01; rate=0.02",
            100_000);
    assertThat(margin.at("mean", "value"))
        .isCloseTo(
            Math.exp(0.02)
                - (1 - survivors(81) / survivors(80))
                    * BlackScholes.put(100, 100, 1, 0.02, 0.2, 0, 0.04),
            within(4 * margin.at("mean", "se")));
    assertThat(
            call(
                    "FLOOR_MARGIN_SIM",
                    "weight=1; drift=0.04; vol=0.2",
                    TABLE,
                    "age=80; age_limit=81; years=3; initial_premium=100; fee=0.01; rate=0.02",
                    100_000)
                .values())
        .isEqualTo(margin.values());
    call(
            "FLOOR_MARGIN_SIM",
            "weight=0.9; drift=0.04; vol=0.2",
            TABLE,
            "age=80; years=1; premium=100; fee=0.01; rate=0.02")
        .failsWith(CellError.NUM, "add up to 1");
  }

  /** These are not known from outside: they hold the promise that a seed keeps its figures. */
  @Test
  void aSeedKeepsItsFigures() {
    assertThat(
            new double[] {
              simulate("type=ratchet; jumps=1; jump_vol=0.1", 300, 1, "").at("total", "claims"),
              call(
                      "FLOOR_MARGIN_SIM",
                      range("weight|drift|vol; 0.5|0.03|0.1; 0.5|0.04|0.2"),
                      "TH 00-02",
                      "age=80; years=3; premium=100; fee=0.01; rate=0.02; correlation=0.5",
                      300)
                  .at("mean", "value")
            })
        .containsExactly(5.277288169978558, 4.077827155761422);
  }
}
