package halley.rates;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.sheet.CellError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BondAnalyticsTest {
  private static Answer bonds(String rows) {
    return call("BOND_ANALYTICS", range("id|coupon|maturity|frequency|market_value;" + rows), 0.03);
  }

  /** With one payment left, the yield is (payment / value)^(1 / maturity) - 1. */
  @ParameterizedTest
  @CsvSource({
    "0.08, 0.25, 60",
    "0.08, 0.25, 20",
    "0, 0.1, 300",
    "0.04, 0.01, 95",
    "0.04, 0.5, 101"
  })
  void aShortBondFarFromParHasAYield(double coupon, double maturity, double value) {
    Answer bond = bonds("a|%s|%s|2|%s".formatted(coupon, maturity, value));
    double growth = Math.pow((100 + 50 * coupon) / value, 1 / maturity);
    assertThat(bond.at("a", "yield") + 1).isCloseTo(growth, within(1e-10 * growth));
    assertThat(bond.at("a", "spread") + 1.03).isCloseTo(growth, within(1e-9 * growth));
  }

  @Test
  void aBondThatCannotBeValuedStopsNoOther() {
    Answer all = bonds("a|0.04|5|1|102; b|0.03|4|1|5000");
    assertThat(all.at("a", "yield")).isEqualTo(bonds("a|0.04|5|1|102").at("a", "yield"));
    assertThat(all.cells("yield").get(1)).isEqualTo(CellError.NUM);
    assertThat(all.at("b", "price")).isCloseTo(100, within(1e-9));
    assertThat(all.why()).contains("row 3: market_value: 5000");
  }

  @Test
  void aTotalMissesNoBond() {
    assertThat(bonds("a|0.04|5|1|102; b|0.03|0|1|100").cells("price"))
        .endsWith(CellError.NUM, CellError.NUM);
    bonds("b|0.03|0|1|100").failsWith(CellError.NUM, "row 2: maturity");
  }
}
