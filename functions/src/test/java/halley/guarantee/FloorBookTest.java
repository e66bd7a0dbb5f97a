package halley.guarantee;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.util.Arrays;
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

/** A whole book of floors: its Greeks, its segments, dynamic lapses and scenarios of its own. */
class FloorBookTest {
  private static final List<String> GREEKS =
      List.of("reserve", "delta", "gamma", "vega", "rho", "theta");
  private static final String HEADER = "policy|age|seniority|fund|floor|years|type|index|sex;";
  private static final String PLAIN = "a|60|2|100|110|8|plain|CAC|M;b|72|0|300|250|5|plain|DAX|F";
  private static final Grid BOOK = range(HEADER + PLAIN + ";c|65|3.5|200|210|6.5|ratchet|CAC|F");
  private static final String BASIS =
      "vol=0.2; fee=0.003; management_fee=0.01; maturity_share=0.9; rate=";

  @Property(tries = 20, seed = "1")
  void aFloorAtTheTermAloneHasThePutsGreeks(
      @ForAll @IntRange(min = 70, max = 140) int fund,
      @ForAll @IntRange(min = 2, max = 20) int years,
      @ForAll @DoubleRange(min = 0.1, max = 0.4) double vol) {
    Answer book =
        call(
            "FLOOR_GREEKS",
            "age=40; floor=100; count=3; fund=%d; years=%d".formatted(fund, years),
            "TH 00-02",
            "rate=0.02; abatement=1; maturity_share=1; vol=" + vol,
            4,
            1,
            "steps_per_year=360");
    Greeks put = Greeks.of(fund, 100, years, 0.02, vol, 0);
    assertThat(GREEKS.stream().mapToDouble(name -> book.at("total", name) / 3).limit(5).toArray())
        .containsExactly(
            new double[] {
              put.price(), fund * put.delta(), fund * fund * put.gamma(), put.vega(), put.rho()
            },
            within(2e-3));
    assertThat(book.at("total", "theta") / 3).isCloseTo(put.theta(), within(3e-3));
    assertThat(book.at("total", "gamma_se")).isZero();
  }

  @Test
  void aBookInClosedFormHasTheFiguresOfFloorValue() {
    Answer greeks =
        call(
            "FLOOR_GREEKS",
            range(HEADER + PLAIN),
            "TH 00-02",
            BASIS + 0.02,
            4,
            1,
            "output=policies");
    Answer values = call("FLOOR_VALUE", range(HEADER + PLAIN), "TH 00-02", BASIS + 0.02);
    for (String name :
        List.of(
            "reserve",
            "delta",
            "vega",
            "claims",
            "fees",
            "put_reserve",
            "deterministic_reserve",
            "booked_reserve")) {
      Answer.assertClose(greeks.column(name), values.column(name), 1e-12);
    }
  }

  /**
   * Lapses that are dynamic with no slope are fixed, but send every policy through the simulation.
   */
  @Test
  void simulatedGreeksAreThoseOfTheClosedForm() {
    Function<String, Answer> greeks =
        more ->
            call(
                "FLOOR_GREEKS",
                range(HEADER + PLAIN),
                "TH 00-02",
                BASIS + "0.02; " + more,
                64,
                1,
                null,
                null,
                0.05);
    Answer simulated = greeks.apply("dynamic_lapses=ratio; dynamic_slope=0");
    for (String name :
        Stream.concat(GREEKS.stream(), Stream.of("deterministic_reserve")).toList()) {
      Answer.assertClose(simulated.column(name), greeks.apply("").column(name), 1e-3);
    }
  }

  /**
   * After its one click a ratchet is a put at the money, so its value is an integral over the first
   * year's return.
   */
  private static double ratchet(double fund, double vol, double rate, double first) {
    double sum = 0;
    for (double z = -8; z <= 8; z += 0.002) {
      double level = fund * Math.exp((rate - vol * vol / 2) * first + vol * Math.sqrt(first) * z);
      sum +=
          0.002
              * Math.exp(-z * z / 2)
              / Math.sqrt(2 * Math.PI)
              * BlackScholes.put(level, Math.max(100, level), 1, rate, vol, 0);
    }
    return Math.exp(-rate * first) * sum;
  }

  @Test
  void aRatchetThatClicksOnceHasTheGreeksOfItsIntegral() {
    Answer greeks =
        call(
            "FLOOR_GREEKS",
            "age=40; fund=105; floor=100; years=2",
            "TH 00-02",
            "rate=0.02; vol=0.2; abatement=1; maturity_share=1; type=ratchet",
            40_000);
    double base = ratchet(105, 0.2, 0.02, 1);
    double up = ratchet(105 * 1.01, 0.2, 0.02, 1);
    double down = ratchet(105 * 0.99, 0.2, 0.02, 1);
    double[] expected = {
      base,
      (up - down) / 0.02,
      (up + down - 2 * base) / 1e-4,
      (ratchet(105, 0.201, 0.02, 1) - ratchet(105, 0.199, 0.02, 1)) / 0.002,
      (ratchet(105, 0.2, 0.021, 1) - ratchet(105, 0.2, 0.019, 1)) / 0.002,
      12 * (ratchet(105, 0.2, 0.02, 11.0 / 12) - base)
    };
    for (int k = 0; k < expected.length; k++) {
      double error = greeks.at("total", GREEKS.get(k) + "_se");
      assertThat(error).isBetween(1e-9, 0.2 * Math.abs(expected[k]));
      assertThat(greeks.at("total", GREEKS.get(k)))
          .as(GREEKS.get(k))
          .isCloseTo(expected[k], within(4 * error));
    }
  }

  @Test
  void oneRatchetLeavesTheOtherIndexExactAndTheRowsAddUp() {
    Answer greeks = call("FLOOR_GREEKS", BOOK, "TH 00-02", BASIS + 0.02, 1000);
    assertThat(greeks.texts("index")).containsExactly("CAC", "DAX", "total");
    for (String name : GREEKS) {
      double[] rows = greeks.column(name);
      assertThat(rows[0] + rows[1]).isCloseTo(rows[2], within(1e-9));
      assertThat(greeks.column(name + "_se"))
          .containsExactly(greeks.at("CAC", name + "_se"), 0, greeks.at("CAC", name + "_se"));
    }
    Answer simulated = call("FLOOR_SIM", BOOK, "TH 00-02", BASIS + 0.02, 1000);
    assertThat(greeks.at("total", "reserve"))
        .isCloseTo(simulated.at("total", "reserve"), within(1e-9));
    assertThat(greeks.at("total", "reserve_se"))
        .isCloseTo(simulated.at("total", "reserve_se"), within(1e-9));
  }

  @Test
  void eachPolicyTakesItsOwnSegmentsAssumptions() {
    Object[] arguments = {
      range(HEADER + PLAIN),
      "M=TH 00-02; F=TF 00-02",
      "rate=0.02; fee=0.002; lapses_by=index; mortality_by=sex",
      null,
      null,
      range("index|rate;CAC|0.02;DAX|0.1"),
      range("index|vol|fee;CAC|0.15|;DAX|0.3|0.004")
    };
    Answer book = call("FLOOR_VALUE", arguments);
    String[] rows = PLAIN.split(";", -1);
    assertThat(book.at("a", "reserve"))
        .isEqualTo(
            call(
                    "FLOOR_VALUE",
                    range(HEADER + rows[0]),
                    "TH 00-02",
                    "rate=0.02; vol=0.15; fee=0.002",
                    null,
                    null,
                    0.02)
                .at("a", "reserve"));
    assertThat(book.at("b", "reserve"))
        .isEqualTo(
            call(
                    "FLOOR_VALUE",
                    range(HEADER + rows[1]),
                    "TF 00-02",
                    "rate=0.02; vol=0.3; fee=0.004",
                    null,
                    null,
                    0.1)
                .at("b", "reserve"));
    arguments[3] = "group=sex; output=total";
    assertThat(Arrays.stream(call("FLOOR_VALUE", arguments).column("reserve")).sum())
        .isCloseTo(book.at("total", "reserve"), within(1e-12));
  }

  @Test
  void dynamicLapsesWithNoVolatilityAreWorkedByHand() {
    double staying = 1;
    for (int year = 1; year <= 3; year++) {
      staying *= 1 - 0.1 * Math.max(0.65, 1 + 2 * (80 * Math.exp(0.02 * year) / 100 - 1));
    }
    String assumptions =
        "rate=0.02; vol=0; abatement=1; maturity_share=1; dynamic_lapses=ratio; dynamic_slope=2;"
            + " dynamic_min=0.65";
    String policy = "age=40; fund=80; floor=100; years=3";
    assertThat(
            call("FLOOR_SIM", policy, "TH 00-02", assumptions, 4, 1, "steps_per_year=1", null, 0.1)
                .at("total", "claims"))
        .isCloseTo(staying * (100 * Math.exp(-0.06) - 80), within(1e-11));
    call("FLOOR_VALUE", policy, "TH 00-02", assumptions, null, null, 0.1)
        .failsWith(CellError.NUM, "dynamic_lapses", "FLOOR_SIM");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 12})
  void aLognormalTableGivesTheLognormalValues(int steps) {
    Grid table =
        call("ESG_SIM", "equity_vol=0.2", 0.02, null, 8, 10_001, 7, "output=table; maturity=1")
            .grid();
    Grid book = range(HEADER + PLAIN + ";c|65|3|200|210|6|ratchet|CAC|F");
    String basis = "fee=0.003; maturity_share=0.9";
    Answer fed =
        call(
            "FLOOR_GREEKS",
            book,
            "TH 00-02",
            basis,
            4,
            1,
            "steps_per_year=" + steps,
            0.02,
            0.05,
            table);
    Answer own =
        call(
            "FLOOR_GREEKS",
            book,
            "TH 00-02",
            basis + "; vol=0.2",
            4000,
            1,
            "steps_per_year=" + steps,
            0.02,
            0.05);
    for (String name : List.of("reserve", "delta", "rho")) {
      assertThat(fed.at("total", name))
          .as(name)
          .isCloseTo(
              own.at("total", name),
              within(4 * Math.hypot(fed.at("total", name + "_se"), own.at("total", name + "_se"))));
    }
    assertThat(fed.at("total", "vega")).isNaN();
  }

  @Test
  void aFloorAtTheTermIsItsDeflatedPayoffOnTheTablesPaths() {
    Answer table =
        call(
            "ESG_SIM",
            "equity_vol=0.2; rate_vol=0.015; corr_rate_equity=0.5",
            0.02,
            null,
            5,
            301,
            3,
            "output=table; maturity=1");
    double[] deflators = table.column("deflator");
    double[] equity = table.column("equity");
    double mean =
        IntStream.range(0, 301)
            .map(path -> 6 * path + 5)
            .mapToDouble(row -> deflators[row] * Math.max(0, 100 - 90 * equity[row]))
            .average()
            .orElseThrow();
    String policy = "age=40; fund=90; floor=100; years=";
    String basis = "abatement=1; maturity_share=1";
    assertThat(
            call(
                    "FLOOR_SIM",
                    policy + 5,
                    "TH 00-02",
                    basis,
                    null,
                    1,
                    null,
                    0.02,
                    null,
                    table.grid())
                .at("total", "claims"))
        .isCloseTo(mean, within(1e-9));
    call("FLOOR_SIM", policy + 5.5, "TH 00-02", basis, null, 1, null, 0.02, null, table.grid())
        .failsWith(CellError.NUM, "too short");
  }
}
