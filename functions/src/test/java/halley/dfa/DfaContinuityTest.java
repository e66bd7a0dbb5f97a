package halley.dfa;

import static halley.Assumptions.assertContinuous;
import static halley.Formulas.range;
import static halley.dfa.RoundCompany.TRIANGLE;
import static org.assertj.core.api.Assertions.assertThat;

import halley.Assumptions;
import halley.sheet.read.Input;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Moving an input by 1e-12 moves no result by 1e-4, though round inputs sit on thresholds. */
@net.jqwik.api.Tag("slow")
@Tag("slow")
class DfaContinuityTest {
  /**
   * In turn: a result of 0; own funds of 0; own funds at the margin; 1,000 claims; a tail of 1 and
   * a last factor of 1 under the bootstrap; claims that are split.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "curve=0",
        "curve=0; own_funds=0; payout=1",
        "curve=0; claim_mu=0; claim_sigma=0; frequency=1",
        "claims_risk=true; contracts=10000; claim_mu=-1; years=1",
        "reserve_risk=true; cash_weight=0; bond_weight=1; bond_term=1",
        "claims_risk=true; contracts=20000; claim_mu=-2; claims_method=split; years=1"
      })
  void roundCompanies(String changes) {
    assertContinuous("DFA_RUN", RoundCompany.with(changes), TRIANGLE, 64);
  }

  @Test
  void twoLinesThatAreAlike() {
    String rows = "200|400|500|500;210|430|520;190|370;220";
    assertContinuous(
        "DFA_RUN",
        RoundCompany.with(
            "lines=motor|fire; line_correlation=1; reserve_risk=true; claims_risk=true; years=1"),
        range("motor;" + rows + ";fire;" + rows),
        64);
  }

  @Test
  void everyAssumptionIsTried() {
    Set<String> moved = new TreeSet<>();
    RoundCompany.VARIED.forEach(
        company -> moved.addAll(assertContinuous("DFA_RUN", company, TRIANGLE, 64)));
    assertThat(
            Assumptions.continuous("DFA_RUN", "assumptions").stream()
                .map(Input::name)
                .filter(name -> !moved.contains(name)))
        .as("only those that are words")
        .containsExactlyInAnyOrder("lines", "business", "xl_covers");
  }

  @Property(tries = 2, seed = "16", shrinking = ShrinkingMode.OFF)
  void randomCompanies(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] paid =
        IntStream.range(0, 5)
            .mapToObj(
                i ->
                    IntStream.range(0, 5 - i)
                        .mapToDouble(j -> 100 * (j + random.nextDouble(0.8, 1.5)))
                        .toArray())
            .toArray(double[][]::new);
    String changes =
        "payout=%s; cession=%s; tail=%s; own_funds=%s; claim_sigma=%s; years=2"
            .formatted(
                random.nextDouble(),
                random.nextDouble(),
                random.nextDouble(1, 1.2),
                random.nextDouble(300),
                random.nextDouble(1.5));
    assertContinuous(
        "DFA_RUN",
        Assumptions.merged(RoundCompany.VARIED.get(random.nextInt(2)), changes),
        range(paid),
        64);
  }
}
