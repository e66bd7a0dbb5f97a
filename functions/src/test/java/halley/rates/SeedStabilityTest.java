package halley.rates;

import static halley.Formulas.call;
import static org.assertj.core.api.Assertions.assertThat;

import halley.Formulas;
import halley.sheet.Grid;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A seed must give the same figures in every release. These were recorded from this code, so they
 * prove no correctness, only that nothing has moved. Never update them to make a change pass.
 */
class SeedStabilityTest {
  @ParameterizedTest
  @CsvSource({
    "0.05, exact, 0.050873029712676,0.7111642251139517",
    "0.125, exact, 0.055261281444338096,0.7298177049541712",
    "0.2, exact, 0.03499917476437142,0.7557688154180437",
    "0.2, euler, 0.022293209854598005,0.7500762408675813",
    "0.2, milstein, 0.0483708905960695,0.756567278795423",
  })
  void cirSimulation(double vol, String scheme, double lastRate, double discount) {
    assertThat(
            call("CIR_SIM", 0.03, 0.15, 0.04, vol, 10, 300, 1, "scheme=" + scheme)
                .grid()
                .number(299, 10))
        .isEqualTo(lastRate);
    assertThat(
            call("CIR_SIM", 0.03, 0.15, 0.04, vol, 10, 300, 1, "output=summary; scheme=" + scheme)
                .at("10", "discount"))
        .isEqualTo(discount);
  }

  @ParameterizedTest
  @CsvSource({
    "horizon=ultimate, 923.7895897257596",
    "horizon=one_year, 966.850368333864",
    "convention=thesis, 942.949631032041"
  })
  void reserveBootstrap(String options, double lastPath) {
    Grid triangle =
        Formulas.range("520|830|970|1030|1055; 610|910|1100|1155; 580|970|1130; 700|1050; 660");
    assertThat(
            call("RESERVE_BOOTSTRAP", triangle, 300, 1, options + "; output=paths")
                .grid()
                .number(299, 0))
        .isEqualTo(lastPath);
  }
}
