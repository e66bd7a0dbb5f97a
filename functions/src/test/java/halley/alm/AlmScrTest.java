package halley.alm;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import halley.Answer;
import halley.Formulas;
import halley.Study;
import halley.numerics.Moments;
import halley.sheet.Grid;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Charges that have closed forms, and the reference's checks. */
@Tag("slow")
class AlmScrTest {
  private static final Grid DEATHS =
      range(
          "age|qx;"
              + IntStream.range(50, 110)
                  .mapToObj(age -> age + "|0.03")
                  .collect(Collectors.joining(";")));
  private static final String NO_ASSETS = "type|market_value|book_value;cash|0|0";

  private static Answer scr(Object points, String assets, String assumptions, String options) {
    return call("ALM_SCR", points, range(assets), assumptions, DEATHS, 0.1, 0.03, 1, 1, options);
  }

  /** With no liabilities, each charge is the fall in the assets. */
  @Test
  void marketChargesOfOwnFundsAlone() {
    Answer scr =
        scr(
            "age=60; seniority=1; count=0; euro=0",
            "type|market_value|book_value|nominal|coupon|maturity|rating|foreign;bond|100|100|100|0.03|1|BBB;government|%s|70|100|0|10;equity|100|100|||||0.4;strategic|10|10;other_equity|20|20;infrastructure|10|10;infrastructure_corporate|10|10;property|40|40"
                .formatted(100 * Math.pow(1.03, -10)),
            "own_funds=360",
            "symmetric_adjustment=-0.05");
    double up = 100 - 103 / 1.051 + 100 * (Math.pow(1.03, -10) - Math.pow(1.0426, -10));
    assertThat(
            Stream.of(
                    "rate_up",
                    "rate_down",
                    "equity_type1",
                    "equity_type2",
                    "infrastructure",
                    "infrastructure_corporate",
                    "property",
                    "spread",
                    "currency")
                .mapToDouble(item -> scr.at(item, "value"))
                .toArray())
        .containsExactly(
            new double[] {up, 0, 34 + 2.2, 8.8, 3 - 0.385, 3.6 - 0.46, 10, 2.5, 10}, within(1e-9));
  }

  /** Units pay a fee of 1% at the end of each year, whose value is a geometric sum. */
  @Test
  void lifeChargesOfAStreamOfFees() {
    DoubleBinaryOperator fees =
        (deaths, lapses) ->
            10
                * (1 - Math.pow(0.99 * (1 - deaths) * (1 - lapses), 30))
                / (1 - 0.99 * (1 - deaths) * (1 - lapses));
    double value = fees.applyAsDouble(0.03, 0.1);
    Answer scr =
        scr(
            "age=60; seniority=1; fund=1000",
            NO_ASSETS,
            "own_funds=0; unit_fee=0.01; horizon=30; tax=0.25",
            "unit_expenses=8");
    assertThat(
            Stream.of(
                    "mortality",
                    "longevity",
                    "lapse_up",
                    "lapse_down",
                    "mass_lapse",
                    "catastrophe",
                    "equity_type1")
                .mapToDouble(item -> scr.at(item, "net"))
                .toArray())
        .containsExactly(
            new double[] {
              value - fees.applyAsDouble(0.0345, 0.1),
              0,
              value - fees.applyAsDouble(0.03, 0.15),
              0,
              0.4 * value,
              (value - 10) * 0.0015 / 0.97,
              0.39 * value
            },
            within(1e-9));
    double ownFunds = value - scr.at("risk_margin", "value");
    double beforeTax = scr.at("bscr", "value") + 2;
    assertThat(
            Stream.of("own_funds", "scr", "coverage", "return_on_scr")
                .mapToDouble(item -> scr.at(item, "value"))
                .toArray())
        .containsExactly(
            new double[] {
              0.75 * ownFunds, 0.75 * beforeTax, ownFunds / beforeTax, value / beforeTax
            },
            within(1e-9));

    // The Best Estimate of each later year is that of a like policy with fewer years to go.
    double[] runOff =
        IntStream.range(0, 30)
            .mapToDouble(
                t ->
                    Math.pow(1.03 * 0.99 * 0.873, t)
                        * (1000 - 10 * (1 - Math.pow(0.99 * 0.873, 30 - t)) / (1 - 0.99 * 0.873)))
            .toArray();
    assertThat(scr.at("risk_margin", "value"))
        .isCloseTo(
            call("SII_RISK_MARGIN", scr.at("life", "value") + 2, 0.03, Formulas.column(runOff))
                .number(),
            within(1e-9));
  }

  /** One policy pays fees, and one only costs: neither's gain may offset the other's loss. */
  @Test
  void shocksStrikeOnlyWhereTheyCost() {
    String header = "age|seniority|fund|unit_fee;";
    Function<String, Answer> of =
        rows -> scr(range(header + rows), NO_ASSETS, "own_funds=0; expense=3; horizon=30", "");
    Answer both = of.apply("60|1|1000|0.01;60|1|1000|0");
    for (String item : List.of("mortality", "lapse_up", "mass_lapse", "catastrophe")) {
      assertThat(both.at(item, "value"))
          .isPositive()
          .isCloseTo(of.apply("60|1|1000|0.01").at(item, "value"), within(1e-9));
    }
    for (String item : List.of("longevity", "lapse_down")) {
      assertThat(both.at(item, "value"))
          .isPositive()
          .isCloseTo(of.apply("60|1|1000|0").at(item, "value"), within(1e-9));
    }
    DoubleUnaryOperator costs =
        growth ->
            IntStream.rangeClosed(1, 30)
                .mapToDouble(t -> 6 * Math.pow(0.873, t - 1) * Math.pow(growth / 1.03, t))
                .sum();
    assertThat(both.at("expense", "value"))
        .isCloseTo(1.1 * costs.applyAsDouble(1.01) - costs.applyAsDouble(1), within(1e-9));
  }

  @Test
  void profitSharingAbsorbsPartOfALoss() {
    Answer scr =
        scr(
            "age=60; seniority=1; euro=1000",
            "type|market_value|book_value;equity|300|200;cash|900|900",
            "own_funds=50; ppb=50; equity_dividend=0.03; dynamic_lapses=none",
            "");
    assertThat(scr.at("equity_type1", "value")).isCloseTo(117, within(1e-9));
    assertThat(scr.at("equity_type1", "net")).isBetween(10.0, 60.0);
    assertThat(scr.at("provisions_adjustment", "value"))
        .isCloseTo(scr.at("bscr", "net") - scr.at("bscr", "value"), within(1e-9));
  }

  @Test
  void theErrorOfTheRequirementIsItsSpreadOverSeeds() {
    RandomFund fund = new RandomFund(1);
    List<Answer> runs =
        IntStream.range(0, 30)
            .mapToObj(
                seed ->
                    call(
                        "ALM_SCR",
                        fund.points,
                        fund.assets,
                        fund.assumptions + "; " + RandomFund.VOLATILE,
                        "TH 00-02",
                        0.05,
                        fund.curve,
                        128,
                        seed))
            .toList();
    for (String item : List.of("scr", "coverage")) {
      double spread =
          Moments.of(runs.stream().mapToDouble(run -> run.at(item, "value")).toArray(), 30)
              .standardDeviation();
      // The deviation of 30 draws has an error of 13%.
      assertThat(runs.stream().mapToDouble(run -> run.at(item, "se")).average().orElseThrow())
          .isCloseTo(spread, withinPercentage(39));
    }
  }

  @Test
  void theReferencesPutsAndFairFee() {
    Study study = Study.of("life-alm");
    JsonObject expected =
        study
            .file()
            .getAsJsonArray("derived_checks")
            .get(0)
            .getAsJsonObject()
            .getAsJsonObject("expected");
    double[] rates =
        Study.flat(study.file().getAsJsonObject("data").getAsJsonObject("mortality").get("qx"));
    Grid deaths =
        range(
            "age|qx;"
                + IntStream.range(0, 10)
                    .mapToObj(k -> (76 + k) + "|" + rates[k])
                    .collect(Collectors.joining(";")));
    DoubleFunction<Answer> run =
        fee ->
            call(
                "ALM_RUN",
                "age=76; seniority=0; fund=100; floor=100",
                range(NO_ASSETS),
                "own_funds=0; horizon=10; equity_vol=0.15; draws=sobol; floor_fee=" + fee,
                deaths,
                0,
                Math.expm1(0.03),
                16_384);
    Answer free = run.apply(0);
    assertThat(free.at("guarantee_cost", "value"))
        .isCloseTo(
            expected.get("claims_pv_no_drag").getAsDouble(),
            within(3 * free.at("guarantee_cost", "se")));
    Answer fair = run.apply(expected.get("fair_fee_with_drag").getAsDouble());
    assertThat(fair.at("guarantee_cost", "value"))
        .isCloseTo(0, within(3 * fair.at("guarantee_cost", "se")));
  }
}
