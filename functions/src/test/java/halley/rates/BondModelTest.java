package halley.rates;

import static halley.Formulas.call;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import halley.numerics.Bessel;
import halley.sheet.CellError;
import halley.testing.Shared;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BondModelTest {
  private static Object[] arguments(Map<String, String> row, String... names) {
    return Stream.of(names)
        .map(name -> row.containsKey(name) ? Double.valueOf(row.get(name)) : name)
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "CIR_BOND, cir_bond, r0 speed long_term_mean vol maturity",
    "VASICEK_BOND, vasicek_bond, r0 speed long_term_mean vol maturity",
    "HULL_WHITE_BOND, hull_white_bond, flat_rate speed vol t maturity short_rate_at_t"
        + " compounding=continuous",
    "HULL_WHITE_OPTION, hull_white_bond_put, flat_rate speed vol expiry bond_maturity strike"
        + " compounding=continuous"
  })
  void pricesMatchTheReferences(String function, String file, String names) {
    assertThat(Shared.records("public/rates/" + file + ".csv"))
        .isNotEmpty()
        .allSatisfy(
            row ->
                assertThat(call(function, arguments(row, names.split(" "))).number())
                    .isCloseTo(
                        Double.parseDouble(row.get("exact_price")), withinPercentage(1e-10)));
  }

  /** From the textbook formulas in 120-digit arithmetic, by mpmath. */
  @ParameterizedTest
  @CsvSource({
    "CIR_BOND, 0.03, 0, 0.04, 0.05, 150, 0, 0.4280624714072798",
    "CIR_BOND, 0.03, 1e-09, 0.04, 0.05, 150, 0, 0.42806241339330571",
    "CIR_BOND, 0.03, 20, 0.04, 0.05, 150, 0, 0.0024800383355179602",
    "CIR_BOND, 0.03, 0.15, 0.04, 0, 150, 0, 0.0026496351350648914",
    "CIR_BOND, 0.03, 0.15, 0.04, 1e-08, 150, 0, 0.002649635135064924",
    "CIR_BOND, 0.03, 1e-07, 0.04, 1e-07, 150, 0, 0.011108871565233715",
    "CIR_BOND, 0, 0.1, 0.02, 0.6, 100, 0, 0.6619008557966416",
    "CIR_BOND, 0.03, 20, 0.04, 2, 0.01, 0, 0.99969070001100333",
    "CIR_BOND, 0.03, 0.1, 0.04, 0.1, 30, -0.5, 0.30879187211771812",
    "CIR_BOND, 0.03, 0.1, 0.04, 0.1, 30, -1, 0.20883805483373729",
    "CIR_BOND, 0.03, 0.01, 0.04, 0.1, 50, -2, 0.14240214325002778",
    "CIR_BOND, 0.03, 1e-06, 0.04, 1e-06, 30, -3, 0.40655136420654295",
    "VASICEK_BOND, -0.01, 0, 0.04, 0.005, 150, 0, 5737304.1632412967",
    "VASICEK_BOND, -0.01, 1e-09, 0.04, 0.005, 150, 0, 5737291.8594272175",
    "VASICEK_BOND, -0.01, 0.0001, -0.005, 0.005, 150, 0, 4875832.466905152",
    "VASICEK_BOND, 0.03, 20, 0.04, 0.05, 150, 0, 0.00248115404981805",
    "VASICEK_BOND, 0.03, 0.15, 0.04, 0, 150, 0, 0.0026496351350648914",
    "VASICEK_BOND, 0.03, 0, 0.04, 0.01, 30, 0.2, 0.25924026064589151",
    "VASICEK_BOND, 0.03, 0.007, 0.04, 0.01, 149, 0.2, 363.78605674949198"
  })
  void pricesStayAccurateAtTheLimits(
      String function,
      double r0,
      double speed,
      double mean,
      double vol,
      double maturity,
      double premium,
      double price) {
    assertThat(call(function, r0, speed, mean, vol, maturity, "risk_premium=" + premium).number())
        .isCloseTo(price, withinPercentage(1e-10));
  }

  /** Likewise. */
  @ParameterizedTest
  @CsvSource({
    "-0.005, 0, 0.005, 50, 150, -0.01, 0.0052475183991813843",
    "0.03, 1e-09, 0.005, 50, 150, 0.02, 0.00026125878916872005",
    "0.03, 20, 0.05, 100, 150, 0.5, 0.21794771636951146",
    "0.03, 0.1, 0, 10, 150, 0.01, 0.018315635842738485"
  })
  void hullWhiteStaysAccurateAtTheLimits(
      double flat,
      double speed,
      double vol,
      double time,
      double maturity,
      double rate,
      double price) {
    assertThat(
            call(
                    "HULL_WHITE_BOND",
                    flat,
                    speed,
                    vol,
                    time,
                    maturity,
                    rate,
                    "compounding=continuous")
                .number())
        .isCloseTo(price, withinPercentage(1e-10));
  }

  /** The worked values of the ALM specification. */
  @Test
  void twoFactorsGiveTheirVarianceAndBond() {
    Gaussian model =
        new Gaussian(
            YieldCurve.flat(0.03),
            new Gaussian.Factor(0.5, 0.01),
            new Gaussian.Factor(0.05, 0.008),
            -0.7);
    assertThat(model.integralVariance(10)).isCloseTo(0.008963336111, within(1e-12));
    assertThat(
            Math.exp(
                model.logBond(5, 10)
                    - 0.01 * model.first().loading(10)
                    + 0.005 * model.second().loading(10)))
        .isCloseTo(0.7518819557, within(1e-10));
  }

  @Property(tries = 100, seed = "6")
  void theModelsAgreeWhereTheyMeet(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double speed = Math.pow(10, random.nextDouble(-10, 1.3));
    double maturity = random.nextDouble(1, 150);
    assertThat(call("CIR_BOND", 0.02, speed, 0.05, 0, maturity).number())
        .isCloseTo(
            call("VASICEK_BOND", 0.02, speed, 0.05, 0, maturity).number(), withinPercentage(1e-10));
    Vasicek vasicek = new Vasicek(0.02, speed, 0.05, 0.004);
    Gaussian fitted = Gaussian.hullWhite(vasicek.curve(0.1), speed, 0.004);
    assertThat(
            fitted.logBond(7, maturity)
                - fitted.first().loading(maturity) * (0.01 - fitted.shift(7)))
        .isCloseTo(vasicek.bond(maturity, 0.1).logPrice(0.01), within(1e-11));
    double call =
        call("HULL_WHITE_OPTION", 0.03, speed, 0.01, 1, maturity, 0.5, "type=call").number();
    assertThat(call - call("HULL_WHITE_OPTION", 0.03, speed, 0.01, 1, maturity, 0.5).number())
        .isCloseTo(Math.pow(1.03, -maturity) - 0.5 / 1.03, within(1e-14));
  }

  @Test
  void limitsAreLimits() {
    assertThat(call("CIR_BOND", 0.03, 0, 0.04, 0, 10).number())
        .isCloseTo(Math.exp(-0.3), within(1e-15));
    assertThat(call("CIR_BOND", 0.03, 0.1, 0.04, 0.1, 0, "output=yield").number()).isEqualTo(0.03);
    assertThat(call("HULL_WHITE_OPTION", 0.03, 0.1, 0, 1, 2, 1).number())
        .isCloseTo(1 / 1.03 - 1 / 1.0609, within(1e-15));
    call("CIR_BOND", -0.01, 0.1, 0.04, 0.1, 1).failsWith(CellError.NUM, "r0");
    call("HULL_WHITE_BOND", 0.03, 0.1, 0.01, 5, 3).failsWith(CellError.NUM, "before the time");
  }

  /** From mpmath's besseli, on both sides of the change of method. */
  @ParameterizedTest
  @CsvSource({
    "-0.9, 0.001, 4.5871020618508272", "-0.5, 119, -3.3085002797604374",
        "-0.5, 121, -3.3168338060030433", "0, 5, -1.6953182241774666",
    "3, 1000000.0, -7.8266981871889973", "119, 10, -271.29363026876354",
        "121, 10, -277.66144341134769", "5000, 30000.0, -421.7903605375837"
  })
  void besselsFunctionIsAccurate(double order, double z, double expected) {
    assertThat(Bessel.logScaled(order, z)).isCloseTo(expected, within(1e-10));
  }
}
