package halley.reserving;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Catalogue;
import halley.simulation.Pool;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Identities, hand calculations and seeded properties, which need nothing outside the project. */
class ReservingMethodsTest {
  private static final Grid FIVE =
      range("520|830|970|1030|1055; 610|910|1100|1155; 580|970|1130; 700|1050; 660");

  /** The factors are 2 and 1.25, so 100%, 80% and 40% have been paid. */
  private static final Grid SMALL = range("origin|1|2|3; 2021|100|200|250; 2022|120|240; 2023|80");

  static double[][] random(long seed, int size) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] rows = new double[size][];
    for (int i = 0; i < size; i++) {
      rows[i] = new double[size - i];
      for (int j = 0; j < size - i; j++) {
        rows[i][j] = (j == 0 ? 0 : rows[i][j - 1]) + random.nextDouble(500, 1500) / (j + 1);
      }
    }
    return rows;
  }

  private static void assertNear(double actual, double expected, double relative) {
    assertClose(new double[] {actual}, new double[] {expected}, relative);
  }

  /** Computed in R 4.2 with glm() and lm(), and England and Verrall's prediction error. */
  @ParameterizedTest
  @CsvSource({
    "poisson, 1064.85546285991, 110.27349205574",
    "gamma, 1056.72344483344, 118.50474580451",
    "lognormal, 1060.79254389136, 117.09723957218"
  })
  void modelsOfTheIncrementsMatchR(String model, double reserve, double error) {
    Answer table = call("RESERVE_GLM", FIVE, "model=" + model);
    assertNear(table.at("total", "reserve"), reserve, 1e-7);
    assertNear(table.at("total", "se"), error, 1e-6);
  }

  @Test
  void identitiesHoldOnRandomTriangles() {
    for (int seed = 0; seed < 40; seed++) {
      double[][] rows = random(seed, 4 + seed % 9);
      Grid triangle = range(rows);
      Answer mack = call("RESERVE_MACK", triangle);
      double error = mack.at("total", "se");
      assertNear(
          Math.hypot(mack.at("total", "process_se"), mack.at("total", "parameter_se")),
          error,
          1e-12);
      assertNear(
          call("RESERVE_MACK", triangle, "output=runoff").at("1", "remaining_se"), error, 1e-9);
      assertThat(mack.at("total", "cdr_se")).isLessThan(error);
      assertNear(mack.at("2", "cdr_se"), mack.at("2", "se"), 1e-9);
      assertClose(call("RESERVE_GLM", triangle).column("reserve"), mack.column("reserve"), 1e-9);

      Grid scaled =
          range(
              Arrays.stream(rows)
                  .map(row -> Arrays.stream(row).map(x -> 1000 * x).toArray())
                  .toArray(double[][]::new));
      assertNear(call("RESERVE_MACK", scaled).at("total", "se"), 1000 * error, 1e-9);
      assertNear(
          call("RESERVE_GLM", scaled, "model=gamma").at("total", "se"),
          1000 * call("RESERVE_GLM", triangle, "model=gamma").at("total", "se"),
          1e-7);
    }
  }

  @Test
  void squaredResidualsAddUpToTheirDegreesOfFreedom() {
    Answer residuals = call("RESERVE_MACK", FIVE, "output=residuals");
    assertNear(Arrays.stream(residuals.column("residual")).map(r -> r * r).sum(), 3 + 2 + 1, 1e-12);
    assertThat(residuals.column("calendar")).containsExactly(2, 3, 4, 5, 3, 4, 5, 4, 5);
  }

  @Test
  void theBootstrapAgreesWithThePoissonFormula() {
    Answer table = call("RESERVE_BOOTSTRAP", FIVE, 40_000);
    assertNear(table.at("total", "mean"), 1064.86, 0.005);
    assertNear(table.at("total", "sd"), 110.27, 0.03);
    Answer oneYear = call("RESERVE_BOOTSTRAP", FIVE, 40_000, 1, "horizon=one_year");
    assertNear(oneYear.at("total", "mean"), 1064.86, 0.005);
    assertThat(oneYear.at("total", "sd")).isLessThan(table.at("total", "sd"));
    // The second origin has one year left, so both horizons measure the same thing.
    assertNear(oneYear.at("2", "sd"), table.at("2", "sd"), 0.03);

    Answer measures =
        call("RISK_MEASURES", call("RESERVE_BOOTSTRAP", FIVE, 40_000, 1, "output=paths").grid());
    assertNear(measures.at("var99.5", "value"), table.at("total", "p99.5"), 1e-12);
  }

  @Test
  void theBootstrapGivesTheSameBitsOnAnyNumberOfThreads() {
    List<Grid> results =
        Stream.of(1, 8)
            .map(
                threads -> {
                  Pool pool = Pool.of(threads);
                  return call(
                          new Calculator(Catalogue.standard(), () -> pool),
                          "RESERVE_BOOTSTRAP",
                          FIVE,
                          5000)
                      .grid();
                })
            .toList();
    assertThat(results.get(0))
        .isEqualTo(results.get(1))
        .isNotEqualTo(call("RESERVE_BOOTSTRAP", FIVE, 5000, 2).grid());
  }

  @Test
  void expectedLossMethodsMatchAHandCalculation() {
    Grid premiums = range("400; 400; 500");
    assertClose(
        call("RESERVE_BF", SMALL, premiums, 0.5).column("reserve"),
        new double[] {0, 40, 150, 190},
        1e-12);
    assertNear(
        call("RESERVE_BF", SMALL, premiums, 0.5, "method=benktander").at("total", "reserve"),
        0.2 * 280 + 0.6 * 230,
        1e-12);
    assertNear(
        call("RESERVE_BF", SMALL, premiums).at("total", "reserve"), 570.0 / 920 * 380, 1e-12);
    assertNear(
        call("RESERVE_BF", SMALL, premiums, range("0.5|0.5|1")).at("total", "reserve"), 340, 1e-12);
  }

  @Test
  void premiumsAreMatchedToOriginsHoweverTheyAreLaidOut() {
    for (String premiums :
        List.of(
            "400|400|500",
            "Premium; 400; 400; 500; ; ",
            "year|premium; 2023|500; 2021|400; 2022|400; Total|1300",
            "2021|2022|2023; 400|'400|500",
            "2020|9; 2021|400; 2022|400; 2023|500")) {
      assertThat(call("RESERVE_BF", SMALL, range(premiums), "50%").at("total", "reserve"))
          .as(premiums)
          .isCloseTo(190, within(1e-9));
    }
    call("RESERVE_BF", SMALL, range("400; 500"), 0.5)
        .failsWith(CellError.VALUE, "2 values", "3 origins");
    call("RESERVE_BF", SMALL, range("2021|400; 2022|400; 2024|500"), 0.5)
        .failsWith(CellError.VALUE, "origin 2023");
    assertThat(call("RESERVE_BF", SMALL, range("400; 400; 500"), 75).why())
        .contains("write 75% as 0.75");
  }

  @Test
  void highAndLowRatiosAreDropped() {
    assertNear(
        call("CHAINLADDER", range("0|500; 100|120; 100|150; 100"), "drop_high=1; output=total")
            .number(),
        35,
        1e-12);
    Grid triangle = range("100|110; 100|120; 100|150; 100|300; 100");
    assertNear(
        call("CHAINLADDER", triangle, "drop_high=1; drop_low=1; output=total").number(), 35, 1e-12);
    assertNear(
        call("CHAINLADDER", triangle, "periods=3; drop_high=1; output=total").number(), 35, 1e-12);
    assertNear(call("CHAINLADDER", triangle, "drop_low=2; output=total").number(), 125, 1e-12);
  }

  @Test
  void cashFlowsAreDiscountedOnACurve() {
    // 140 falls in the first year and 40 in the second.
    assertNear(
        call("CHAINLADDER", SMALL, "curve=2%,3%; timing=end").at("total", "present_value"),
        140 / 1.02 + 40 / (1.03 * 1.03),
        1e-12);
    assertNear(
        call("CHAINLADDER", SMALL, "curve=4%; periods_per_year=4; output=cashflows")
            .at("total", "present_value"),
        140 * Math.pow(1.04, -0.125) + 40 * Math.pow(1.04, -0.375),
        1e-12);
    call("CHAINLADDER", SMALL, "curve=2%; output=total")
        .failsWith(CellError.VALUE, "never discounted");
  }

  @ParameterizedTest
  @CsvSource({
    "2022Q4, 2023Q1, 0.125",
    "T1 2023, T2 2023, 0.125",
    "2023-03, 2023-06, 0.125",
    "2023-01-31, 2023-02-28, 0.0416667",
    "44926, 45291, 0.5",
    "AY2022, AY2023, 0.5",
    "2022, 2023, 0.5"
  })
  void theOriginsSayHowLongAPeriodIs(String first, String second, double time) {
    Grid triangle = range("origin|1|2; " + first + "|100|150; " + second + "|80");
    assertNear(
        call("CHAINLADDER", triangle, "curve=3%; output=cashflows").at("1", "time"), time, 1e-5);
  }

  @Test
  void shorterPeriodsAreNotTakenForYearsWhenSomeLabelsAreUnclear() {
    Grid triangle = range("origin|1|2; Prior|90|140; 2023Q1|100|150; 2023Q2|80");
    assertNear(
        call("CHAINLADDER", triangle, "curve=3%; output=cashflows").at("1", "time"), 0.125, 1e-12);
    for (String rows : List.of("Q1 y3|100|150; Q2 y3|80", "Jan-23|100|150; Feb-23|80")) {
      call("CHAINLADDER", range("origin|1|2; " + rows), "curve=3%")
          .failsWith(CellError.VALUE, "periods_per_year");
    }
  }

  @Test
  void likelySlipsAreSaid() {
    call("CHAINLADDER", range("origin|1|2; 2023.1|100|150; 2023.2|80"), "curve=3%")
        .failsWith(CellError.VALUE, "periods_per_year");
    assertThat(call("RESERVE_BF", SMALL, range("0.4; 0.4; 0.5"), 0.5).why())
        .contains("triangle's units");
    assertThat(call("RESERVE_BF", SMALL, range("400; 400; 0")).why())
        .contains("premium of 0", "2023");
    assertThat(call("RESERVE_BF", SMALL, range("400; 400; 500"), 0.5).why()).isEmpty();
    assertThat(call("CHAINLADDER", SMALL, "factors=2,0.03").why()).contains("as 1.03");
    assertThat(call("CHAINLADDER", SMALL, "drop_high=2").why()).contains("no ratio was dropped");
    assertThat(call("RESERVE_MACK", range("100|150|150|170; 110|168|168; 120|170; 130")).why())
        .contains("extrapolated as 0");
    assertThat(
            call("RESERVE_GLM", range("100|150|150|170; 110|168|180; 120|170; 130"), "model=gamma")
                .why())
        .contains("quasi-likelihood");
  }

  @Test
  void aMonthlyTriangleOfTenYearsWorksInEveryMethod() {
    Grid triangle = range(random(7, 120));
    double reserve = call("CHAINLADDER", triangle, "output=total").number();
    Answer poisson = call("RESERVE_GLM", triangle);
    assertNear(poisson.at("total", "reserve"), reserve, 1e-9);
    assertNear(call("RESERVE_GLM", triangle, "model=gamma").at("total", "reserve"), reserve, 0.05);
    assertNear(
        call("RESERVE_GLM", triangle, "model=lognormal").at("total", "reserve"), reserve, 0.05);
    assertNear(
        call("RESERVE_BF", triangle, Grid.view(120, 1, (row, column) -> Cell.of(7000)))
            .at("total", "reserve"),
        reserve,
        0.05);
    assertNear(
        call("RESERVE_MACK", triangle, "output=runoff").at("1", "remaining_se"),
        call("RESERVE_MACK", triangle).at("total", "se"),
        1e-9);
    assertNear(
        call("RESERVE_BOOTSTRAP", triangle, 1000).at("total", "sd"),
        poisson.at("total", "se"),
        0.1);
  }
}
