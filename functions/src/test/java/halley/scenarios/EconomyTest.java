package halley.scenarios;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.Formulas;
import halley.numerics.Moments;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.catalogue.Calculator;
import halley.simulation.Pool;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EconomyTest {
  private static final Grid CURVE = range("1|-0.004; 5|0.01; 10|0.02; 40|0.03");
  private static final String ASSETS =
      "equity_vol=0.2; equity_dividend=0.03; property_vol=0.1; corr_rate_equity=0.3;"
          + " corr_equity_property=0.5; ";
  private static final String HULL_WHITE = "rate_speed=0.1; rate_vol=0.01; ";
  private static final String G2 =
      "rate_model=G2++; rate_speed=0.5; rate_vol=0.01; rate2_speed=0.05; rate2_vol=0.008;"
          + " corr_rate_rate2=-0.7; corr_rate2_equity=-0.2; ";
  private static final String VASICEK =
      "rate_model=vasicek; r0=0.01; rate_speed=0.2; rate_mean=0.03; rate_vol=0.012; ";
  private static final String CIR =
      "rate_model=cir; r0=0.01; rate_speed=0.2; rate_mean=0.03; rate_vol=0.08; ";

  private static double[] at(
      int year, String assumptions, String variable, int paths, String options) {
    Grid values = call("ESG_SIM", assumptions, CURVE, variable, year, paths, 1, options).grid();
    return IntStream.range(0, paths).mapToDouble(path -> values.number(path, year)).toArray();
  }

  private static double[] logs(double[] values) {
    return Arrays.stream(values).map(Math::log).toArray();
  }

  private static void assertMean(double[] values, double expected) {
    Moments moments = Moments.of(values, values.length);
    assertThat(moments.mean()).isCloseTo(expected, within(4 * moments.standardError()));
  }

  private static double worst(Answer check) {
    return Arrays.stream(check.column("worst_z")).max().orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        HULL_WHITE,
        "rate_vol=0.006;",
        G2,
        VASICEK,
        CIR,
        G2 + "steps_per_year=4; equity_jumps=0.5; equity_jump_mean=-0.1; equity_jump_vol=0.15;",
        G2 + "draws=antithetic;",
        G2 + "draws=sobol;",
        HULL_WHITE + "draws=torus;",
        "rate_model=cir; r0=0.01; rate_speed=0.2; rate_mean=0.03; rate_vol=0.2;",
        CIR + "rate_premium=-0.5; equity_premium=0.04; measure=risk_neutral;",
        VASICEK + "rate_premium=0.3; measure=risk_neutral;"
      })
  void deflatedPricesAreMartingales(String rates) {
    assertThat(worst(call("ESG_CHECK", rates + ASSETS, CURVE, 20, 20_000)))
        .isBetween(0.1, rates.contains("sobol") ? 5.0 : 4.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"equity_premium=0.005", "property_premium=-0.003", "rate_premium=0.05"})
  void theCheckCatchesAWrongDrift(String drift) {
    Answer check = call("ESG_CHECK", HULL_WHITE + ASSETS + drift, CURVE, 20, 20_000);
    assertThat(worst(check)).isGreaterThan(8);
    assertThat(check.why()).contains("real-world paths");
  }

  @Test
  void withNoVolatilityTheCurveIsFittedExactly() {
    double discount = Math.pow(1.02, -10);
    assertClose(at(10, "", "deflator", 2, ""), new double[] {discount, discount}, 1e-14);
    assertClose(
        at(10, "equity_dividend=0.03", "equity_price", 1, ""),
        new double[] {Math.exp(-0.3) / discount},
        1e-14);
    assertClose(
        at(5, "rate_speed=3", "zero", 1, "maturity=5"),
        new double[] {1.02 * 1.02 / 1.01 - 1},
        1e-13);
    assertThat(worst(call("ESG_CHECK", "", CURVE, 30, 10))).isLessThan(0.1);
    Grid opening = call("ESG_SIM", G2, CURVE, "bond", 0, 1, 1, "maturity=40").grid();
    assertThat(opening.number(0, 0)).isCloseTo(Math.pow(1.03, -40), within(1e-15));
  }

  /** One step of a year must have the joint law that the continuous model gives. */
  @Test
  void stepsAreExact() {
    String economy = "rate_speed=1.5; rate_vol=0.02; equity_vol=0.01; corr_rate_equity=0.6";
    double[] rates = at(1, economy, "rate", 100_000, "");
    double[] cash = logs(at(1, economy, "cash", 100_000, ""));
    double[] equity = logs(at(1, economy, "equity", 100_000, ""));
    double span = (1 - Math.exp(-1.5)) / 1.5;
    double twice = (1 - Math.exp(-3)) / 3;
    assertCovariance(rates, rates, 4e-4 * twice);
    assertCovariance(rates, cash, 4e-4 * span * span / 2);
    assertCovariance(cash, cash, 4e-4 * (1 - 2 * span + twice) / 2.25);
    double[] excess =
        IntStream.range(0, cash.length).mapToDouble(i -> equity[i] - cash[i]).toArray();
    assertCovariance(excess, rates, 0.6 * 2e-4 * span);
    assertCovariance(excess, cash, 0.6 * 2e-4 * (1 - span) / 1.5);
  }

  private static void assertCovariance(double[] x, double[] y, double expected) {
    double meanX = Arrays.stream(x).average().orElseThrow();
    double meanY = Arrays.stream(y).average().orElseThrow();
    assertMean(
        IntStream.range(0, x.length).mapToDouble(i -> (x[i] - meanX) * (y[i] - meanY)).toArray(),
        expected);
  }

  @Test
  void simulatedOptionsHaveTheirClosedForms() {
    double[] deflators = at(5, HULL_WHITE, "deflator", 50_000, "");
    double[] bonds = at(5, HULL_WHITE, "bond", 50_000, "maturity=5");
    assertMean(
        IntStream.range(0, bonds.length)
            .mapToDouble(i -> deflators[i] * Math.max(0, 0.86 - bonds[i]))
            .toArray(),
        call("HULL_WHITE_OPTION", CURVE, 0.1, 0.01, 5, 10, 0.86).number());
    double[] funds = call("FUND_SIM", 100, 0.02, 0.2, 1, 50_000, 1, "dividend=0.01").values();
    assertMean(
        IntStream.range(0, 50_000)
            .mapToDouble(path -> Math.exp(-0.02) * Math.max(0, 100 - funds[2 * path + 1]))
            .toArray(),
        call("FLOOR_PUT_BS", 100, 100, 1, 0.02, 0.2, 0.01).number());
  }

  @ParameterizedTest
  @CsvSource({"0.5, -0.1, 0.2", "1500, 0, 0.005"})
  void jumpsHaveTheirMoments(double rate, double mean, double vol) {
    double[] paths =
        call(
                "FUND_SIM",
                1,
                0.05,
                0.1,
                1,
                100_000,
                1,
                "jumps=%s; jump_mean=%s; jump_vol=%s".formatted(rate, mean, vol))
            .values();
    double[] ends = IntStream.range(0, 100_000).mapToDouble(path -> paths[2 * path + 1]).toArray();
    assertMean(ends, Math.exp(0.05));
    assertCovariance(logs(ends), logs(ends), 0.01 + rate * (mean * mean + vol * vol));
  }

  @Test
  void theRealWorldEarnsItsPremiums() {
    String economy = VASICEK + "rate_premium=0.3; equity_vol=0.2; equity_premium=0.04";
    assertMean(at(10, economy, "rate", 20_000, ""), 0.03 - 0.02 * Math.exp(-2));
    assertThat(call("ESG_SIM", economy, null, "bond", 0, 1, 1, "maturity=10").number())
        .isCloseTo(
            call("VASICEK_BOND", 0.01, 0.2, 0.03, 0.012, 10, "risk_premium=0.3").number(),
            within(1e-14));
    double[] cash = at(10, economy, "cash", 20_000, "");
    double[] equity = at(10, economy, "equity", 20_000, "");
    assertMean(
        IntStream.range(0, cash.length).mapToDouble(i -> equity[i] / cash[i]).toArray(),
        Math.exp(0.4));
    call("ESG_SIM", economy, CURVE, "deflator", 1).failsWith(CellError.NUM, "measure=risk_neutral");
  }

  @Test
  void inflationFollowsItsModel() {
    String line = CIR + "inflation_intercept=-0.01; inflation_slope=0.75";
    assertClose(
        at(3, line, "inflation", 5, ""),
        Arrays.stream(at(3, line, "rate", 5, "")).map(rate -> -0.01 + 0.75 * rate).toArray(),
        1e-12);
    assertClose(
        at(3, "inflation_intercept=0.02", "price_index", 1, ""),
        new double[] {Math.pow(1.02, 3)},
        1e-15);
    String wilkie =
        "inflation_model=wilkie; inflation_mean=0.03; inflation_persistence=0.6; inflation_start=0;"
            + " inflation_vol=0.02; steps_per_year=4; equity_vol=0.2; corr_equity_inflation=-0.5";
    double[] forces =
        Arrays.stream(at(2, wilkie, "inflation", 50_000, "")).map(Math::log1p).toArray();
    assertMean(forces, 0.03 * (1 - 0.36));
    assertCovariance(forces, forces, 4e-4 * 1.36);
    assertCovariance(forces, logs(at(2, wilkie, "equity", 50_000, "")), -0.5 * 0.2 * 0.02 * 1.6);
  }

  @Test
  void aSingularMatrixIsValidAndAnImpossibleOneIsExplained() {
    String same =
        HULL_WHITE
            + "equity_vol=0.2; property_vol=0.2; corr_equity_property=1; corr_rate_equity=1;"
            + " corr_rate_property=1";
    assertClose(at(5, same, "property", 20, ""), at(5, same, "equity", 20, ""), 1e-6);
    String twins =
        "rate_model=g2pp; rate_speed=0.1; rate2_speed=0.1; rate_vol=0.01; rate2_vol=0.01;"
            + " corr_rate_rate2=-1";
    assertClose(at(10, twins, "deflator", 1, ""), new double[] {Math.pow(1.02, -10)}, 1e-8);
    call(
            "ESG_SIM",
            "corr_rate_equity=0.9; corr_rate_property=0.9; corr_equity_property=0",
            CURVE,
            "rate",
            1)
        .failsWith(
            CellError.NUM,
            "rate, equity, property cannot hold together",
            "corr_equity_property must be from 0.62 to 1");
    call("ESG_SIM", "corr_rate_equity=20", CURVE, "rate", 1)
        .failsWith(CellError.NUM, "corr_rate_equity: must be from -1 to 1");
  }

  @Test
  void aCirRateIsCorrelatedAsAsked() {
    String economy = CIR + "steps_per_year=250; equity_vol=0.2; corr_rate_equity=0.5";
    Grid rates =
        call("ESG_SIM", economy, null, "rate", 0.004, 50_000, 1, "reports_per_year=250").grid();
    Grid equity =
        call("ESG_SIM", economy, null, "equity", 0.004, 50_000, 1, "reports_per_year=250").grid();
    double[][] steps =
        IntStream.range(0, 50_000)
            .mapToObj(path -> new double[] {rates.number(path, 1), equity.number(path, 1)})
            .toArray(double[][]::new);
    assertThat(new PearsonsCorrelation(steps).getCorrelationMatrix().getEntry(0, 1))
        .isCloseTo(0.5, within(4 * 0.75 / Math.sqrt(50_000)));
  }

  /** Over many seeds, the mean lies as far from the truth as its standard error says. */
  @ParameterizedTest
  @CsvSource({"random, 1.1", "torus, 1.1", "antithetic, 0.4", "sobol, 0.35"})
  void standardErrorsAreHonest(String draws, double shareOfPlain) {
    List<Answer> runs =
        IntStream.range(0, 150)
            .mapToObj(
                seed ->
                    call(
                        "ESG_SIM",
                        HULL_WHITE + "draws=" + draws,
                        CURVE,
                        "deflator",
                        10,
                        1000,
                        seed,
                        "output=summary"))
            .toList();
    double actual =
        Math.sqrt(
            runs.stream()
                .mapToDouble(run -> Math.pow(run.at("10", "mean") - Math.pow(1.02, -10), 2))
                .average()
                .orElseThrow());
    double claimed =
        Math.sqrt(
            runs.stream()
                .mapToDouble(run -> Math.pow(run.at("10", "se"), 2))
                .average()
                .orElseThrow());
    assertThat(actual / claimed).isCloseTo(1, within(4 / Math.sqrt(2 * 150)));
    assertThat(claimed).isLessThan(shareOfPlain * runs.get(0).at("10", "sd") / Math.sqrt(1000));
  }

  @Property(tries = 12, seed = "6")
  void aSeedGivesOneEconomyHoweverItIsAskedFor(
      @ForAll @IntRange(max = 1000) int seed,
      @ForAll @IntRange(min = 1, max = 700) int paths,
      @ForAll @IntRange(max = 2) int draws) {
    String economy =
        G2
            + ASSETS
            + "equity_jumps=1; equity_jump_vol=0.1; steps_per_year=2; draws="
            + List.of("random", "antithetic", "sobol").get(draws);
    Calculator one = new Calculator(Formulas.CALCULATOR.catalogue(), () -> ONE_THREAD);
    Grid small = call(one, "ESG_SIM", economy, CURVE, "equity", 3, paths, seed).grid();
    Grid large =
        call(
                "ESG_SIM",
                economy + "; inflation_vol=0.01",
                CURVE,
                "equity",
                5,
                paths + 300,
                seed,
                "reports_per_year=2")
            .grid();
    assertThat(Grid.view(paths, 4, (path, year) -> large.cell(path, 2 * year))).isEqualTo(small);
    assertThat(call("ESG_SIM", CIR + ASSETS, null, "rate", 2, paths, seed).grid())
        .isEqualTo(call("CIR_SIM", 0.01, 0.2, 0.03, 0.08, 2, paths, seed).grid());
  }

  private static final Pool ONE_THREAD = Pool.of(1);

  @ParameterizedTest
  @ValueSource(strings = {"exact", "euler"})
  void vasicekOnItsOwnHasItsMomentsAndBond(String scheme) {
    Answer summary =
        call(
            "VASICEK_SIM",
            -0.01,
            0.2,
            0.03,
            0.012,
            10,
            20_000,
            1,
            "output=summary; steps_per_year=48; scheme=" + scheme);
    assertThat(summary.at("10", "mean"))
        .isCloseTo(0.03 - 0.04 * Math.exp(-2), within(4 * summary.at("10", "se")));
    double deviation = 0.012 * Math.sqrt((1 - Math.exp(-4)) / 0.4);
    assertThat(summary.at("10", "sd"))
        .isCloseTo(deviation, within(4 * deviation / Math.sqrt(40_000)));
    assertThat(summary.at("10", "discount"))
        .isCloseTo(
            call("VASICEK_BOND", -0.01, 0.2, 0.03, 0.012, 10).number(),
            within(4 * summary.at("10", "discount_se")));
  }

  @Test
  void faultsAreNamed() {
    call("ESG_SIM", "rate_mean=0.03", CURVE, "rate", 1)
        .failsWith(CellError.VALUE, "rate_model=cir or vasicek");
    call("ESG_SIM", "rate_model=g2pp", CURVE, "rate", 1)
        .failsWith(CellError.VALUE, "rate2_speed: is blank");
    call("ESG_SIM", HULL_WHITE, null, "rate", 1).failsWith(CellError.VALUE, "curve: is blank");
    call("ESG_SIM", HULL_WHITE, CURVE, "zero", 1).failsWith(CellError.VALUE, "maturity");
    call("ESG_SIM", HULL_WHITE, CURVE, "rate", 1, 10, 1, "reports_per_year=12")
        .failsWith(CellError.NUM, "steps_per_year");
    call("ESG_SIM", HULL_WHITE, 3, "rate", 1).failsWith(CellError.NUM, "if 3% was meant");
    assertThat(call("ESG_SIM", "equity_vol=20", CURVE, "rate", 1).why())
        .contains("if 20% was meant");
  }

  /** These are not known from outside: they hold the promise that a seed keeps its figures. */
  @ParameterizedTest
  @CsvSource({"random, 90f057de", "antithetic, 452d6f0c", "sobol, 27b864b8", "torus, 55737c94"})
  void aSeedKeepsItsFigures(String draws, String digest) {
    String economy =
        G2
            + ASSETS
            + "equity_jumps=1; equity_jump_vol=0.1; inflation_vol=0.01; corr_equity_inflation=0.1;"
            + " draws="
            + draws;
    double[] figures =
        Stream.of("equity", "property", "price_index")
            .flatMapToDouble(variable -> Arrays.stream(at(3, economy, variable, 300, "")))
            .toArray();
    assertThat(Integer.toHexString(Arrays.hashCode(figures))).isEqualTo(digest);
  }
}
