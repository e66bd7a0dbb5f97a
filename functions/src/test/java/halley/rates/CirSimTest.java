package halley.rates;

import static halley.Formulas.call;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.Formulas;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.simulation.Execution;
import halley.simulation.Pool;
import halley.simulation.RandomStream;
import halley.simulation.TimeGrid;
import halley.testing.Shared;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CirSimTest {
  /** A right estimate is this many standard errors out about once in 16,000 seeds. */
  private static final double ERRORS = 4;

  @ParameterizedTest
  @ValueSource(strings = {"exact", "euler", "milstein"})
  void discountFactorsMatchTheReferenceBondPrices(String scheme) {
    List<Map<String, String>> bonds = Shared.records("public/rates/cir_bond.csv");
    assertThat(bonds).hasSize(15);
    for (Map<String, String> bond : bonds) {
      Answer summary =
          call(
              "CIR_SIM",
              bond.get("r0"),
              bond.get("speed"),
              bond.get("long_term_mean"),
              bond.get("vol"),
              30,
              10_000,
              1,
              "output=summary; reports_per_year=4; scheme="
                  + scheme
                  + (scheme.equals("exact") ? "" : "; steps_per_year=240"));
      assertThat(summary.at(bond.get("maturity"), "discount"))
          .isCloseTo(
              Double.parseDouble(bond.get("exact_price")),
              within(ERRORS * summary.at(bond.get("maturity"), "discount_se")));
    }
  }

  /**
   * The degrees of freedom are 9.6, 1.5, 1, 0.6, 0.04 and 0: all but the first break Feller's
   * condition.
   */
  @ParameterizedTest
  @CsvSource({
    "0.15,0.04,0.05",
    "0.15,0.04,0.125",
    "0.25,0.0625,0.25",
    "0.15,0.04,0.2",
    "0.1,0.025,0.5",
    "0,0.04,0.1"
  })
  void momentsAndBondPricesMatchTheClosedForms(double speed, double mean, double vol) {
    Answer summary = call("CIR_SIM", 0.03, speed, mean, vol, 20, 50_000, 7, "output=summary");
    for (String time : List.of("1", "5", "20")) {
      double t = Double.parseDouble(time);
      assertThat(summary.at(time, "mean"))
          .isCloseTo(
              mean + (0.03 - mean) * Math.exp(-speed * t), within(ERRORS * summary.at(time, "se")));
      assertThat(summary.at(time, "discount"))
          .isCloseTo(bond(speed, mean, vol, t), within(ERRORS * summary.at(time, "discount_se")));
    }
    assertThat(summary.why().contains("Feller")).isEqualTo(vol != 0.05);
  }

  /** Cox, Ingersoll and Ross (1985), equation 23, from a rate of 3%. */
  private static double bond(double speed, double mean, double vol, double t) {
    double gamma = Math.sqrt(speed * speed + 2 * vol * vol);
    double d = (gamma + speed) * Math.expm1(gamma * t) + 2 * gamma;
    return Math.pow(
            2 * gamma * Math.exp((gamma + speed) * t / 2) / d, 2 * speed * mean / (vol * vol))
        * Math.exp(-0.03 * 2 * Math.expm1(gamma * t) / d);
  }

  /** Kolmogorov's test against the noncentral chi-square, at the 0.1% level. */
  @ParameterizedTest
  @CsvSource({"0.05,1", "0.125,1", "0.2,1", "0.5,1", "0.05,12", "0.2,12"})
  void theExactSchemeHasTheTransitionLaw(double vol, int steps) {
    int paths = 40_000;
    double[] rates =
        new CirSimulation(
                new Cir(0.03, 0.15, 0.04, vol), Scheme.EXACT, TimeGrid.of(1, 1, steps), paths, 3)
            .rates(Execution.sequential())[1];
    Arrays.sort(rates);
    double scale = vol * vol * -Math.expm1(-0.15) / (4 * 0.15);
    PoissonDistribution mixing = new PoissonDistribution(0.03 * Math.exp(-0.15) / scale / 2);
    for (int i = 199; i < paths; i += 200) {
      double half = rates[i] / scale / 2;
      double expected =
          IntStream.range(0, 100)
              .mapToDouble(
                  n ->
                      mixing.probability(n)
                          * Gamma.regularizedGammaP(2 * 0.006 / (vol * vol) + n, half))
              .sum();
      assertThat((i + 0.5) / paths).isCloseTo(expected, within(1.95 / Math.sqrt(paths)));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"EULER", "MILSTEIN"})
  void theSchemesFollowTheirFormulaWithFullTruncation(Scheme scheme) {
    double[][] rates =
        new CirSimulation(new Cir(0.01, 0.3, 0.02, 0.4), scheme, TimeGrid.of(2, 4, 4), 256, 5)
            .rates(Execution.sequential());
    RandomStream shocks = RandomStream.of(5, 0, "rate");
    double[] z = new double[256];
    double[] state = new double[256];
    Arrays.fill(state, 0.01);
    for (int step = 1; step <= 8; step++) {
      shocks.normals(z);
      for (int i = 0; i < 256; i++) {
        double r = Math.max(state[i], 0);
        state[i] +=
            0.3 * (0.02 - r) / 4
                + 0.4 * Math.sqrt(r / 4) * z[i]
                + (scheme == Scheme.MILSTEIN ? 0.16 / 4 * (z[i] * z[i] - 1) / 4 : 0);
        assertThat(rates[step][i]).isCloseTo(Math.max(state[i], 0), within(1e-13));
      }
    }
    assertThat(rates[8]).contains(0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-200, 1e-15})
  void withNoVolatilityThePathAndItsDiscountAreTheDeterministicOnes(double vol) {
    Answer summary =
        call("CIR_SIM", 0.01, 0.5, 0.05, vol, 10, 300, 1, "output=summary; steps_per_year=1");
    assertThat(summary.at("10", "p99.5")).isCloseTo(0.05 - 0.04 * Math.exp(-5), within(1e-14));
    assertThat(summary.at("10", "sd")).isCloseTo(0, within(1e-15));
    assertThat(summary.at("10", "discount"))
        .isCloseTo(Math.exp(-0.5 + 0.04 * -Math.expm1(-5) / 0.5), within(1e-14));
  }

  @Test
  void theDefaultIsABareMatrixOfAThousandPathsFromSeedOne() {
    Grid paths = call("CIR_SIM", 0.03, 0.15, 0.04, 0.05, 5).grid();
    assertThat(List.of(paths.rows(), paths.columns())).containsExactly(1000, 6);
    assertThat(paths.number(999, 0)).isEqualTo(0.03);
    assertThat(
            call(
                    "CIR_SIM_SYNC",
                    0.03,
                    0.15,
                    0.04,
                    0.05,
                    5,
                    1000,
                    1,
                    "scheme=exact; steps_per_year=12")
                .grid())
        .isEqualTo(paths);
    assertThat(call("CIR_SIM", 0.03, 0.15, 0.04, 0.05, 5, 1000, 2).grid()).isNotEqualTo(paths);
    assertThat(call("CIR_SIM", 0.03, 0.15, 0.04, 0.05, 0, 1).number()).isEqualTo(0.03);
    assertThat(
            call("CIR_SIM", 0.03, 0.15, 0.04, 0.05, 0.5, 2, 1, "reports_per_year=52")
                .grid()
                .columns())
        .isEqualTo(27);
  }

  @Test
  void theSummaryDescribesTheVeryPathsOfTheMatrix() {
    Grid paths = call("CIR_SIM", 0.03, 0.15, 0.04, 0.2, 70, 601).grid();
    Answer summary = call("CIR_SIM", 0.03, 0.15, 0.04, 0.2, 70, 601, 1, "output=summary");
    double[] last =
        IntStream.range(0, 601).mapToDouble(path -> paths.number(path, 70)).sorted().toArray();
    double mean = Arrays.stream(last).sum() / 601;
    double sd = Math.sqrt(Arrays.stream(last).map(x -> (x - mean) * (x - mean)).sum() / 600);

    assertThat(summary.headers())
        .containsExactly(
            "time",
            "mean",
            "sd",
            "se",
            "p0.5",
            "p5",
            "p50",
            "p95",
            "p99.5",
            "discount",
            "discount_se");
    Answer.assertClose(
        summary.headers().subList(1, 9).stream()
            .mapToDouble(column -> summary.at("70", column))
            .toArray(),
        new double[] {
          mean, sd, sd / Math.sqrt(601), last[3], last[30], last[300], last[570], last[597]
        },
        1e-11);
    assertThat(summary.at("0", "discount")).isEqualTo(1);
  }

  @Property(seed = "7", tries = 25)
  void theBitsDependOnNeitherThreadsNorPathsNorHorizon(
      @ForAll Scheme scheme,
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 2500) int paths,
      @ForAll @IntRange(min = 1, max = 30) int vol) {
    Cir model = new Cir(0.03, 0.15, 0.04, vol / 100.0);
    CirSimulation small = new CirSimulation(model, scheme, TimeGrid.of(3, 1, 12), paths, seed);
    CirSimulation large =
        new CirSimulation(model, scheme, TimeGrid.of(5, 2, 12), paths + 300, seed);
    Execution eight = Pool.of(8).execution();

    assertThat(small.pathSet().summary(List.of(0, 1), eight))
        .isEqualTo(small.pathSet().summary(List.of(0, 1), Execution.sequential()));
    assertThat(Arrays.copyOf(large.rates(eight)[6], paths))
        .isEqualTo(small.rates(Execution.sequential())[3]);
  }

  @Test
  void aSmallChangeOfInputMovesTheEstimateFarLessThanItsError() {
    Answer base = call("CIR_SIM", 0.03, 0.15, 0.04, 0.05, 10, 2000, 1, "output=summary");
    Answer bumped = call("CIR_SIM", 0.03, 0.15, 0.04, 0.05001, 10, 2000, 1, "output=summary");
    assertThat(bumped.at("10", "discount"))
        .isCloseTo(base.at("10", "discount"), within(base.at("10", "discount_se") / 20));
  }

  @Test
  void badInputAndLimitsAreRefused() {
    call("CIR_SIM", 0.03, 0.15, 0.04, -0.05, 5).failsWith(CellError.NUM, "vol");
    call("CIR_SIM", -0.01, 0.15, 0.04, 0.05, 5).failsWith(CellError.NUM, "r0");
    call("CIR_SIM", 0.03, 0.15, 0.04, 0.05, 2.5)
        .failsWith(CellError.NUM, "years", "reports_per_year");
    call("CIR_SIM", 0.03, 0.15, 0.04, 0.05, 5, 0).failsWith(CellError.NUM, "paths");
    call("CIR_SIM", 0.03, 0.15, 0.04, 0.05, 5, 10.5)
        .failsWith(CellError.NUM, "paths: must be a whole number");
    call("CIR_SIM", 0.03, 0.15, 0.04, 0.05, 5, 1e9)
        .failsWith(CellError.NUM, "paths: 1,000,000,000 paths is past the limit of 10,000,000");
    call("CIR_SIM", 0.03, 0.15, 0.04, 0.05, 5, 1e12).failsWith(CellError.NUM, "paths", "limit");
    call("CIR_SIM", 0.03, 0.15, 0.04, 0.05, 30, 1e6)
        .failsWith(CellError.NUM, "cells returned", "output=summary");
    call("CIR_SIM", 0.03, 0.15, 0.04, 0.05, 1e9, 10).failsWith(CellError.NUM, "years", "limit");
    call("CIR_SIM", 0.03, 0.15, 0.04, 0.05, 100, 1e6, 1, "output=summary; steps_per_year=365")
        .failsWith(CellError.NUM, "path-steps");
    call("CIR_SIM", 0.03, 0.15, 0.04, 0.05, 5, 10, 1, "reports_per_year=5; steps_per_year=12")
        .failsWith(CellError.NUM, "multiple");
    call("CIR_SIM", 0.03, 30, 0.04, 0.05, 5, 10, 1, "scheme=euler")
        .failsWith(CellError.NUM, "diverges");
    call("CIR_SIM", 0.03, 0.15, 0.04, 1e200, 5, 10).failsWith(CellError.NUM, "vol");
    call("CIR_SIM", Formulas.range("0.01; 0.02"), 0.15, 0.04, 0.05, 5)
        .failsWith(CellError.VALUE, "r0 has 2 x 1 cells");
  }
}
