package halley.dfa;

import static halley.Formulas.call;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import halley.Answer;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The far tail of ordinary claims, and a cover that pays on them. */
class ClaimsTailTest {
  private static final String HEAVY = "contracts=35000; frequency=0.1; claim_mu=8; claim_sigma=1.5";
  private static final String COVERED =
      "contracts=50000; frequency=0.1; claim_mu=8.5; claim_sigma=1.6; large_claims=1;"
          + " large_threshold=500000; large_alpha=2.5; xl_priority=500000";

  /**
   * The chances of 4, 5 and 6 deviations above the mean are from a Fourier inversion of the law.
   */
  @Test
  void splitClaimsHaveTheExactTail() {
    int paths = 400_000;
    double mean = 3500 * Math.exp(8 + 1.125);
    double deviation = Math.sqrt(3500) * Math.exp(8 + 2.25);
    double[] totals = call("CLAIMS_SIM", HEAVY, paths, 1, "output=paths; method=split").values();
    double[] exact = {0.00110, 0.00035, 0.00015};
    for (int k = 0; k < exact.length; k++) {
      double far = mean + (4 + k) * deviation;
      assertThat(Arrays.stream(totals).filter(total -> total > far).count() / (double) paths)
          .isCloseTo(exact[k], within(3 * Math.sqrt(exact[k] / paths)));
    }
    assertThat(Arrays.stream(totals).average().orElseThrow())
        .isCloseTo(mean, within(4 * deviation / Math.sqrt(paths)));
  }

  @Test
  void aShiftedGammaThatIsTooThinIsNoted() {
    assertThat(call("CLAIMS_SIM", HEAVY, 2).why()).contains("too thin", "method=split");
    assertThat(StudyCompany.run(HEAVY, 2, "indicators").why()).contains("claims_method=split");
    assertThat(
            Stream.of(
                call("CLAIMS_SIM", HEAVY, 2, 1, "method=split"),
                call("CLAIMS_SIM", StudyCompany.CLAIMS, 2),
                StudyCompany.run(HEAVY + "; claims_method=split", 2, "indicators"),
                StudyCompany.run(HEAVY + "; claims_risk=false", 2, "indicators")))
        .noneMatch(answer -> answer.why().contains("too thin"));
  }

  @Test
  void ordinaryClaimsAboveThePriorityAreNotedOrCovered() {
    Answer large = call("CLAIMS_SIM", COVERED, 2);
    assertThat(large.at("recovered", "exact_mean")).isCloseTo(333_333, within(0.5));
    assertThat(large.why()).contains("would add 3,892,48", "xl_covers=all");
    Answer all = call("CLAIMS_SIM", COVERED + "; xl_covers=all", 2);
    assertThat(all.at("recovered", "exact_mean")).isCloseTo(4_225_814, within(0.5));
    assertThat(all.why()).doesNotContain("would add");
  }

  /** In turn: few claims, many with a high priority, and many of which most reach the cover. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "contracts=40; xl_priority=2; xl_limit=3",
        "contracts=5000; xl_priority=6; xl_limit=4; large_claims=2; large_threshold=5;"
            + " large_alpha=6",
        "contracts=1100; xl_priority=0.5"
      })
  void aCoverOfAllClaimsHasItsExactMoments(String book) {
    Answer law =
        call(
            "CLAIMS_SIM",
            "frequency=1; claim_mu=0; claim_sigma=0.8; xl_covers=all; " + book,
            10_000);
    for (String part : new String[] {"gross", "recovered", "net"}) {
      assertThat(law.at(part, "mean"))
          .isCloseTo(law.at(part, "exact_mean"), within(4 * law.at(part, "se")));
      assertThat(law.at(part, "sd")).isCloseTo(law.at(part, "exact_sd"), withinPercentage(3));
    }
  }

  /** With a priority of 0 the cover takes every claim, whichever path the copula gives it to. */
  @Test
  void recoveriesStayWithTheirClaimsAcrossLines() {
    String ceded =
        StudyCompany.CERTAIN
            + "; claims_risk=true; years=1; contracts=500; xl_priority=0; xl_covers=all;"
            + " lines=motor|fire; line_correlation=0.5";
    assertThat(StudyCompany.run(ceded, 300, "result").at("1", "sd")).isCloseTo(0, within(1e-3));
    assertThat(
            StudyCompany.run(ceded + "; xl_covers=all|; xl_priority=0|", 300, "result")
                .at("1", "sd"))
        .isGreaterThan(1e4);
  }
}
