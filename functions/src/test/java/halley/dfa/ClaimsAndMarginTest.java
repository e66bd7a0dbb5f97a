package halley.dfa;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import halley.Answer;
import halley.sheet.CellError;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClaimsAndMarginTest {
  @Property(tries = 20, seed = "3")
  void totalsHaveTheMomentsOfACompoundPoissonSum(
      @ForAll @IntRange(min = 1, max = 3000) int contracts,
      @ForAll @DoubleRange(max = 1) double sigma,
      @ForAll boolean many) {
    double count = many ? 100.0 * contracts : 0.02 * contracts;
    Answer law =
        call(
            "CLAIMS_SIM",
            "contracts=1; claim_mu=5; claim_sigma=" + sigma + "; frequency=" + count,
            20_000);
    double variance = count * Math.exp(10 + 2 * sigma * sigma);
    assertThat(law.at("gross", "mean"))
        .isCloseTo(count * Math.exp(5 + sigma * sigma / 2), within(4 * law.at("gross", "se")));
    double fourth = count * Math.exp(20 + 8 * sigma * sigma);
    assertThat(Math.pow(law.at("gross", "sd"), 2))
        .isCloseTo(variance, within(5 * Math.sqrt((fourth + 2 * variance * variance) / 20_000)));
  }

  @Test
  void theShortcutHasTheSkewnessAndPercentilesOfTheShiftedGamma() {
    String skewed = "contracts=1100; frequency=1; claim_mu=0; claim_sigma=1.35";
    double skewness = Math.exp(1.5 * 1.35 * 1.35) / Math.sqrt(1100);
    double[] totals = call("CLAIMS_SIM", skewed, 400_000, 1, "output=paths").values();
    assertThat(new Skewness().evaluate(totals)).isCloseTo(skewness, within(0.02));

    Answer quick = call("CLAIMS_SIM", skewed, 400_000);
    double shape = 4 / (skewness * skewness);
    double gamma =
        quick.at("gross", "exact_mean")
            + quick.at("gross", "exact_sd")
                * (new GammaDistribution(shape, 1).inverseCumulativeProbability(0.995) - shape)
                / Math.sqrt(shape);
    assertThat(quick.at("gross", "p99.5"))
        .isCloseTo(gamma, within(0.04 * quick.at("gross", "exact_sd")));
    assertThat(call("CLAIMS_SIM", skewed, 10_000, 1, "method=exact").at("gross", "p95"))
        .isCloseTo(quick.at("gross", "p95"), within(0.12 * quick.at("gross", "exact_sd")));
  }

  /** The moments of a layer, by quadrature over the claim's exponential draw. */
  @ParameterizedTest
  @CsvSource({"1,3,4", "2,0.5,2", "1.4,10,1000", "3.5,2,5"})
  void largeClaimsAndTheirCover(double alpha, double priority, double limit) {
    Answer law =
        call(
            "CLAIMS_SIM",
            "contracts=0; frequency=0; claim_mu=0; claim_sigma=0; large_claims=3; large_threshold=1; large_cap=50; large_alpha=%s; xl_priority=%s; xl_limit=%s"
                .formatted(alpha, priority, limit),
            100_000);
    DoubleUnaryOperator recovered = claim -> Math.min(limit, Math.max(0, claim - priority));
    Map.<String, DoubleUnaryOperator>of(
            "large",
            claim -> claim,
            "recovered",
            recovered,
            "net",
            claim -> claim - recovered.applyAsDouble(claim))
        .forEach(
            (part, amount) -> {
              IntToDoubleFunction moment =
                  order ->
                      3
                          * new IterativeLegendreGaussIntegrator(16, 1e-8, 1e-10)
                              .integrate(
                                  10_000_000,
                                  e ->
                                      Math.exp(-e)
                                          * Math.pow(
                                              amount.applyAsDouble(
                                                  Math.min(50, Math.exp(e / alpha))),
                                              order),
                                  0,
                                  40);
              assertThat(law.at(part, "exact_mean"))
                  .isCloseTo(moment.applyAsDouble(1), withinPercentage(0.01));
              assertThat(law.at(part, "exact_sd"))
                  .isCloseTo(Math.sqrt(moment.applyAsDouble(2)), withinPercentage(0.01));
              assertThat(law.at(part, "mean"))
                  .isCloseTo(moment.applyAsDouble(1), within(4 * law.at(part, "se")));
            });
  }

  @Test
  void anEndlessVarianceIsSaidSo() {
    Answer law =
        call(
            "CLAIMS_SIM",
            StudyCompany.CLAIMS
                + "; large_claims=2; large_threshold=1e6; large_alpha=1.5; xl_priority=4e6",
            100);
    assertThat(law.at("large", "exact_mean")).isCloseTo(6e6, within(1e-6));
    assertThat(law.texts("exact_sd").stream().map(String::isEmpty))
        .containsExactly(false, true, true, true, false);
    assertThat(law.why()).contains("no variance");
  }

  /** Worked by hand from the rule; the first is the study's corrected figure. */
  @ParameterizedTest
  @CsvSource({
    "motor, 246050000, 142783000, 1123752000, 0.9, 66433500",
    "RC auto, 100, 100, 0, 0.2, 28.35",
    "workers_comp, 100, 0, 1000, 1, 77",
    "other, 100, 0, 0, 0.2, 10",
    "credit, 100, 100, 0, 0.8, 21.6"
  })
  void theMarginIsTheLargestOfThree(
      String business,
      double premiums,
      double claims,
      double provisions,
      double retention,
      double required) {
    assertThat(
            call(
                    "SOLVENCY_MARGIN_MA",
                    business,
                    premiums,
                    claims,
                    provisions,
                    retention,
                    "unearned=20")
                .at("required", "value"))
        .isCloseTo(required, withinPercentage(1e-10));
  }

  @Test
  void claimsAreAveragedOverTheLegalYears() {
    assertThat(
            call("SOLVENCY_MARGIN_MA", "other", 0, range("year|claims;2011|90;2012|80;2013|130"), 0)
                .at("required", "value"))
        .isCloseTo(27, within(1e-12));
    call("SOLVENCY_MARGIN_MA", "other", 0, range("1|2|3|4"), 0)
        .failsWith(CellError.VALUE, "only the last 3");
    call("SOLVENCY_MARGIN_MA", "other", 1, 1, 1, 90).failsWith(CellError.NUM, "retention");
  }
}
