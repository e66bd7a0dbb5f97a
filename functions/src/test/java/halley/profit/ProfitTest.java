package halley.profit;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import halley.Answer;
import halley.Formulas;
import halley.guarantee.Checks;
import halley.mortality.LifeTable;
import halley.numerics.Moments;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Catalogue;
import halley.simulation.Pool;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ProfitTest {
  private static final Grid CURVE = range("1|0.01; 5|0.02; 30|0.035");
  private static final Grid POINTS =
      range(
          "age|count|single|regular|exceptional|years|euro_share|equity_share|bond_share|mixed_share;"
              + " 45|100|50000|6000|1000|20|0.3|0.4|0.1|0.2; 68|40|200000|||12|0.1|0.9||");
  private static final String TERMS =
      "tax=0.37; loading=3%|2%; loading_bands=100000; commission=0.8; euro_fee=0.008;"
          + " unit_fee=0.01; retrocession=0.3; profit_share=0.9; penalty=3%|2%|0; floor_fee=0.002;"
          + " floor_rate=0.01; floor_cap=80000; floor_age_limit=75; take_up=0.7; retention=20000;"
          + " limit=40000; ceded_share=0.3; acquisition_cost=900; expense=120; inflation=0.02;"
          + " persistency=0.9; partial_surrenders=0|2%; bond_vol=0.04; correlation=0.2; ";

  private static Answer test(String assumptions, String options) {
    return call("PROFIT_TEST", POINTS, TERMS + assumptions, "TD 88-90", 0.05, CURVE, options);
  }

  private static double presentValue(double[] amounts, double[] discounts, int lag) {
    return IntStream.range(0, discounts.length - 1)
        .mapToDouble(t -> amounts[t] * discounts[Math.max(0, t - lag)])
        .sum();
  }

  @Property(tries = 20, seed = "1")
  void theMarginsAddUpToTheResultAndNothingLeaks(@ForAll long seed, @ForAll boolean central) {
    Random random = new Random(seed);
    String assumptions =
        "equity_vol=%s; lapse_shock=%s; abatement=%s"
            .formatted(
                0.4 * random.nextDouble(), 3 * random.nextDouble() - 1, random.nextDouble() - 0.5);
    String options = "paths=20; scenario=%s; output=".formatted(central ? "central" : "mean");
    Answer statement = test(assumptions, options + "statement");
    assertThat(Arrays.stream(statement.column("gap")).map(Math::abs).max().orElseThrow())
        .isLessThan(1e-7);
    // At risk-neutral returns, premiums are worth what is paid to savers, sellers, staff and
    // shareholders.
    Answer lines = test(assumptions, options + "lines");
    double[] discounts = test(assumptions, options + "capital").column("discount");
    double paid =
        Stream.of(
                    "deaths",
                    "surrenders",
                    "maturities",
                    "floor_claims",
                    "retrocession",
                    "ceded_premium")
                .mapToDouble(line -> presentValue(lines.column(line), discounts, 0))
                .sum()
            + Stream.of("commission", "acquisition_cost", "expenses")
                .mapToDouble(line -> presentValue(lines.column(line), discounts, 1))
                .sum();
    Answer summary = test(assumptions, options + "summary");
    double margins =
        Stream.of("technical", "financial", "management", "acquisition", "guarantee", "reinsurance")
            .mapToDouble(margin -> summary.at(margin, "value"))
            .sum();
    assertThat(paid + margins / 0.63)
        .isCloseTo(
            summary.at("pvep", "value") + presentValue(lines.column("recoveries"), discounts, 0),
            withinPercentage(1e-10));
    assertThat(presentValue(test(assumptions, options + "capital").column("flow"), discounts, 0))
        .isCloseTo(summary.at(central ? "central_nbv" : "nbv", "value"), within(1e-6));
  }

  @Test
  void theTimeValueIsThatOfAStripOfPuts() {
    String terms =
        "years=10; equity_share=1; equity_vol=0.25; unit_fee=0.01; floor_fee=0.004; tax=0;"
            + " margin_risk=0; floor_reserve=";
    Answer strip =
        call(
            "FLOOR_VALUE",
            "age=65; years=10; fund=100; floor=100",
            "TD 88-90",
            "vol=0.25; management_fee=0.01; fee=0.004",
            "steps_per_year=1",
            CURVE,
            0.05);
    // The curve outgrows the fees but in the first year, when the fund ends 0.41% short.
    double intrinsic =
        LifeTable.builtIn("TD 88-90").orElseThrow().deathRate(65) * 100 * (1 / 1.01 - 0.99 * 0.996);
    for (String reserve : List.of("none", "put")) {
      Answer summary =
          call(
              "PROFIT_TEST",
              "age=65; count=1; single=100",
              terms + reserve,
              "TD 88-90",
              0.05,
              CURVE,
              "paths=40000");
      assertThat(summary.at("tvog", "value"))
          .isCloseTo(strip.at("total", "claims") - intrinsic, within(4 * summary.at("tvog", "se")));
      assertThat(summary.at("nbv", "value"))
          .isCloseTo(
              summary.at("central_nbv", "value") - summary.at("tvog", "value"), within(1e-12));
    }
    assertThat(
            call(
                    "PROFIT_TEST",
                    "age=65; count=1; single=100",
                    terms + "put",
                    "TD 88-90",
                    0.05,
                    CURVE,
                    "output=lines")
                .at("0", "floor_reserve"))
        .isPositive()
        .isCloseTo(strip.at("total", "put_reserve"), within(1e-12));
  }

  @Test
  void withAlmostNoVolatilityThePathsAreTheCentralOne() {
    Answer summary =
        call(
            "PROFIT_TEST",
            POINTS,
            TERMS.replace("bond_vol=0.04", "equity_vol=1e-9; equity_drift=-0.05"),
            "TD 88-90",
            0.05,
            CURVE,
            "paths=4");
    assertThat(summary.at("guarantee", "value")).isNegative();
    assertThat(summary.at("tvog", "value")).isCloseTo(0, within(1e-3));
  }

  @Test
  void theIndicatorsHaveTheirDefinitions() {
    Answer summary = test("equity_vol=0.2", "");
    Answer capital = test("equity_vol=0.2", "output=capital; total=false");
    double[] flows = capital.column("flow");
    assertThat(
            IntStream.range(0, flows.length)
                .mapToDouble(t -> flows[t] / Math.pow(1 + summary.at("irr", "value"), t))
                .sum())
        .isCloseTo(0, within(1e-6));
    int payback = (int) summary.at("payback", "value");
    assertThat(capital.column("cumulative")[payback - 1]).isNegative();
    assertThat(capital.column("cumulative")[payback]).isPositive();
    assertThat(summary.at("ape", "value")).isEqualTo(100 * (6000 + 5100) + 40 * 20_000);
    assertThat(summary.at("cost_of_capital", "value"))
        .isCloseTo(
            presentValue(
                test("equity_vol=0.2", "output=capital; scenario=central").column("tax"),
                test("", "output=capital").column("discount"),
                0),
            within(1e-7));
    Answer losing =
        call(
            "PROFIT_TEST",
            "age=40; count=1; single=100",
            "years=5; euro_share=1; tax=0; expense=10",
            "TD 88-90",
            0,
            0.02);
    assertThat(losing.cells("value").subList(11, 13)).containsOnly(CellError.NA);
    assertThat(losing.why()).contains("no irr");
  }

  @Test
  void aStressIsTheShockOfThatSize() {
    Answer stresses = test("equity_vol=0.2", "output=stresses; stress=0.2; paths=100");
    assertThat(stresses.at("both_up", "nbv"))
        .isCloseTo(
            test("equity_vol=0.2; expense_shock=0.2; lapse_shock=0.2", "paths=100")
                .at("nbv", "value"),
            within(1e-6));
    assertThat(stresses.at("lapses_down", "nbv"))
        .isCloseTo(
            call(
                    "PROFIT_TEST",
                    POINTS,
                    TERMS.replace("0|2%;", "0|1.6%;") + "equity_vol=0.2",
                    "TD 88-90",
                    0.04,
                    CURVE,
                    "paths=100")
                .at("nbv", "value"),
            within(1e-6));
    assertThat(stresses.at("expenses_up", "change"))
        .isNegative()
        .isCloseTo(-stresses.at("expenses_down", "change"), within(1e-6));
  }

  @Test
  void aHundredYearsOutlastTheTable() {
    Answer lines =
        call(
            "PROFIT_TEST",
            "age=30; count=10; regular=100",
            "years=100; mixed_share=1; equity_vol=0.2; tax=0.3",
            "TD 88-90",
            0,
            0.02,
            "output=lines; paths=10");
    assertThat(lines.at("100", "policies")).isZero();
    assertThat(lines.at("total", "maturities")).isZero();
    assertThat(lines.at("total", "deaths"))
        .isCloseTo(lines.at("total", "premiums") + lines.at("total", "unit_growth"), within(1e-7));
  }

  @Test
  void theSpecificationsChecks() {
    Capital capital = new Capital(0.05, 0.01, 0.003, 0.5, 0.37, 0);
    assertThat(capital.margin(1e6, 2e6, 3e5, 2e5))
        .isCloseTo(Checks.figure("solvency_margin", "expected", "margin"), within(1e-7));
    assertThat(
            capital.cost(
                new double[] {100, 80, 50, 0},
                IntStream.range(0, 4).mapToDouble(t -> Math.pow(1.03, -t)).toArray()))
        .isCloseTo(Checks.figure("cost_of_capital", "expected", "coc"), within(1e-9));
    // A second year that opens with 1,000, takes in 200 and pays out 50.
    double closing = Checks.figure("dirham_reserve", "expected", "closing");
    Answer lines =
        call(
            "PROFIT_TEST",
            "age=0; count=1; regular=200; single=" + (1000 * (1 - 0.0135) - 200),
            "years=3; euro_share=1; euro_fee=0.01; profit_share=0.9; tax=0",
            range("age|qx; 0|0; 1|0; 2|0; 3|1"),
            range("year|rate; 1|0; 2|" + 50 / (closing + 50)),
            0.03,
            "output=lines; convention=thesis");
    assertThat(
            new double[] {
              lines.at("1", "euro_reserve"),
              lines.at("2", "surrenders"),
              lines.at("2", "euro_reserve"),
              lines.at("2", "profit_sharing")
            })
        .containsExactly(
            new double[] {
              1000, 50, closing, Checks.figure("dirham_reserve", "expected", "profit_sharing")
            },
            within(1e-7));
  }

  @Test
  void faultsAreNamed() {
    Function<Object, Answer> with =
        points ->
            call(
                "PROFIT_TEST", points, "years=10; equity_share=1; tax=0.3", "TD 88-90", 0.05, 0.02);
    with.apply(range("age|count|single; 40|1|100; 50||100"))
        .failsWith(CellError.VALUE, "row 3, column 2 (count)");
    with.apply(range("age|count|single|euro_share; 40|1|100|0; 50|1|100|0.5"))
        .failsWith(CellError.NUM, "row 3", "add up to 1");
    with.apply(range("age|count|premium; 40|1|100"))
        .failsWith(CellError.NUM, "single, regular or exceptional");
    with.apply(range("age|count|single|years; 40|1|100|101"))
        .failsWith(CellError.NUM, "column 4 (years)");
    call("PROFIT_TEST", POINTS, "tax=0.3; retention=5", "TD 88-90", 0.05, 0.02)
        .failsWith(CellError.VALUE, "ceded_share");
    call("PROFIT_TEST", POINTS, "tax=0.3; loading=3%|2%", "TD 88-90", 0.05, 0.02)
        .failsWith(CellError.NUM, "loading_bands");
    call("PROFIT_TEST", POINTS, "tax=37", "TD 88-90", 0.05, 0.02).failsWith(CellError.NUM, "tax");
  }

  /** This is not known from outside: it holds the promise that a seed keeps its figures. */
  @Test
  void aSeedKeepsItsFiguresOnAnyThreads() {
    for (int threads = 1; threads <= 3; threads += 2) {
      Pool pool = Pool.of(threads);
      assertThat(
              call(
                      new Calculator(Catalogue.standard(), () -> pool),
                      "PROFIT_TEST",
                      POINTS,
                      TERMS + "equity_vol=0.2",
                      "TD 88-90",
                      0.05,
                      CURVE,
                      "paths=600")
                  .at("nbv", "value"))
          .isEqualTo(467524.6038845769);
    }
  }

  @Test
  void theValuesOfThePathsHaveTheSummarysMean() {
    Function<String, Answer> run =
        options ->
            Formulas.call(
                "PROFIT_TEST",
                "age=70; count=100; single=100000",
                "years=10; equity_share=1; equity_vol=0.25; unit_fee=0.01; floor_fee=0.002;"
                    + " expense=100; tax=0.3",
                "TD 88-90",
                0.05,
                0.03,
                options);
    double[] values = run.apply("output=paths; paths=600").values();
    Moments moments = Moments.of(values, values.length);
    assertThat(values).hasSize(600);
    assertThat(moments.mean())
        .isCloseTo(run.apply("paths=600").at("nbv", "value"), withinPercentage(1e-9));
    assertThat(moments.standardDeviation()).isPositive();
    run.apply("output=paths; paths=0").failsWith(CellError.NUM, "paths");
  }

  /** With one year, no floor and no cost, the value is the fee on a lognormal fund. */
  @Test
  void theValuesOfThePathsFollowTheFeesToo() {
    double[] values =
        Formulas.call(
                "PROFIT_TEST",
                "age=40; count=1; single=100000; take_up=0",
                "years=1; equity_share=1; equity_vol=0.2; unit_fee=0.01; tax=0",
                "TD 88-90",
                0,
                0.03,
                "output=paths; paths=20000")
            .values();
    assertThat(Moments.of(values, values.length).standardDeviation())
        .isCloseTo(1000 * Math.sqrt(Math.expm1(0.04)), withinPercentage(3));
  }
}
