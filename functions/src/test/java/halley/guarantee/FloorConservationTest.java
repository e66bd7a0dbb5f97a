package halley.guarantee;

import static halley.Formulas.call;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.Assumptions;
import halley.sheet.CellError;
import halley.sheet.read.Input;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is deducted from an account cannot be worth more than what was paid into it. */
class FloorConservationTest {
  private static final String POLICY = "age=80; fund=30000; floor=100000; years=15";
  private static final String TERMS = "rate=0.02; vol=0.2; risk_charge=1; risk_deducted=true";

  private static Answer simulate(String assumptions, int paths, String options) {
    return call("FLOOR_SIM", POLICY, "TD 88-90", assumptions, paths, 1, options);
  }

  /** A separate simulation of this policy gives fees of 24,410 and a reserve of 53,238 ± 36. */
  @ParameterizedTest
  @ValueSource(strings = {"control=true", "control=false"})
  void aDeductedChargeStopsAtWhatTheFundHolds(String options) {
    Answer run = simulate(TERMS, 2000, options);
    assertThat(run.at("total", "fees")).isCloseTo(24_410, within(3 * run.at("total", "fees_se")));
    assertThat(run.at("total", "reserve"))
        .isCloseTo(53_238, within(3 * Math.hypot(36, run.at("total", "reserve_se"))));
  }

  @Test
  void soNoChargePaysForAFloorFarAboveTheFund() {
    simulate(TERMS, 200, "output=fee; solve=risk_charge")
        .failsWith(CellError.NUM, "no risk_charge balances");
  }

  /** A charge so high that it takes the whole fund in the first step is worth the fund. */
  @Test
  void theHighestChargeTakesTheFundAndNoMore() {
    Answer run = simulate(Assumptions.merged(TERMS, "risk_charge=100000"), 2000, "");
    assertThat(run.at("total", "fees")).isCloseTo(30_000, within(4 * run.at("total", "fees_se")));
    assertThat(run.at("total", "fees_se")).isLessThan(30);
  }

  /** A charge that is billed apart is no part of the account, and a drift is not risk-neutral. */
  @Test
  void forEveryAssumption() {
    int accepted = 0;
    for (Input option : Assumptions.all("FLOOR_SIM", "assumptions")) {
      for (String value : Assumptions.trials(TERMS, option)) {
        String change = option.name() + "=" + value;
        Answer run = simulate(Assumptions.merged(TERMS, "fee=0.01; risk_charge=3", change), 64, "");
        if (!Assumptions.isRefusedOrDoubted(run)
            && !Set.of("risk_deducted", "fee_deducted", "drift").contains(option.name())) {
          accepted++;
          assertThat(run.at("total", "fees"))
              .as(change)
              .isBetween(0.0, 30_000 + 4 * run.at("total", "fees_se") + 1e-6);
        }
      }
    }
    assertThat(accepted).isGreaterThan(40);
  }
}
