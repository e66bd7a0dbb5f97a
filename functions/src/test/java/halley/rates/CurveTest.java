package halley.rates;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.column;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import halley.Answer;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.testing.Shared;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CurveTest {
  private static final Grid CURVE = range("1|0.02; 5|0.03");

  @ParameterizedTest
  @ValueSource(strings = {"eur_2023-12-31", "eur_2020-12-31", "sek_2022-12-31"})
  void smithWilsonGivesEiopasCurves(String name) {
    JsonObject published = Shared.json("public/curves/eiopa_" + name + ".json");
    List<Map<String, String>> rows = Shared.records("public/curves/eiopa_" + name + ".csv");
    Grid maturities = column(Shared.numbers(published.get("recovered_swap_maturities")));
    Grid swaps =
        column(
            Arrays.stream(Shared.numbers(published.get("recovered_swap_rates_after_cra")))
                .map(rate -> rate + 0.001)
                .toArray());
    double ufr = published.get("ufr").getAsDouble();
    String options = "quote=swap; cra=0.001" + (name.startsWith("sek") ? "; convergence=20" : "");
    assertThat(
            call("CURVE_SMITH_WILSON", maturities, swaps, ufr, options + "; output=parameters")
                .at("alpha", "value"))
        .isEqualTo(published.get("alpha").getAsDouble());
    double[] spots =
        rows.stream().mapToDouble(row -> Double.parseDouble(row.get("published_spot"))).toArray();
    assertThat(call("CURVE_SMITH_WILSON", maturities, swaps, ufr, options).column("zero"))
        .containsExactly(spots, within(5e-6));

    double[] exact =
        rows.stream().mapToDouble(row -> Double.parseDouble(row.get("spot_from_qb"))).toArray();
    String fromZeros =
        "llp=%s; convergence=%s"
            .formatted(published.get("last_liquid_point"), published.get("convergence_point"));
    assertThat(
            call(
                    "CURVE_SMITH_WILSON",
                    column(IntStream.rangeClosed(1, 150).asDoubleStream().toArray()),
                    column(exact),
                    ufr,
                    fromZeros)
                .column("zero"))
        .containsExactly(spots, within(5e-6));
  }

  @Property(tries = 30, seed = "6")
  void everyCurveRepricesItsQuotes(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double level = random.nextDouble(-0.01, 0.06);
    double[] years = {1, 2, 3, 5, 10, 20};
    double[] rates =
        Arrays.stream(years)
            .map(year -> level + 0.003 * Math.log(year) + random.nextDouble(5e-4))
            .toArray();
    Answer wilson = call("CURVE_SMITH_WILSON", column(years), column(rates), 0.033, "quote=swap");
    for (Answer curve : List.of(wilson, call("CURVE_BOOTSTRAP", column(years), column(rates)))) {
      assertThat(call("CURVE_RATE", curve.grid(), column(years), "output=par").values())
          .containsExactly(rates, within(1e-11));
    }
    assertThat(wilson.at("61", "forward")).isCloseTo(0.033, within(1.04e-4));
    Answer adjusted =
        call("CURVE_SMITH_WILSON", column(years), column(rates), 0.033, "quote=swap; va=0.002");
    assertThat(adjusted.at("15", "zero")).isCloseTo(wilson.at("15", "zero") + 0.002, within(1e-11));
  }

  /** The figures of the floor guarantee's specification. */
  @Test
  void theBootstrapConvertsOnlyShortQuotes() {
    Answer curve =
        call(
            "CURVE_BOOTSTRAP",
            range("5Y; 13 semaines; 1; 3 ans"),
            range("0.028; 0.0233; 0.024; 0.026"),
            "horizon=6");
    assertThat(curve.column("maturity"))
        .containsExactly(new double[] {91.0 / 365, 1, 2, 3, 4, 5, 6}, within(1e-15));
    assertThat(curve.column("zero"))
        .containsExactly(
            new double[] {
              0.0238339085857,
              0.024,
              0.0250125124361,
              0.0260349623108,
              0.0270686468196,
              0.0281149597691,
              0.0281149597691
            },
            within(1e-12));
    assertThat(curve.at("5", "forward")).isCloseTo(0.0323108816098, within(1e-12));
    call("CURVE_BOOTSTRAP", range("1; 30"), range("0.01; 0.25"))
        .failsWith(CellError.NUM, "no positive discount factor");
  }

  @Test
  void ratesConvertByTheirDefinitions() {
    assertThat(call("RATE_CONVERT", 0.0233, "money market", "actuarial", 91).number())
        .isCloseTo(0.0238339085857, within(1e-12));
    assertThat(call("RATE_CONVERT", 0.06, "semiannual", "annual").number())
        .isCloseTo(0.0609, within(1e-15));
    assertThat(call("RATE_CONVERT", 0.05, "annual", "continuous").number())
        .isCloseTo(Math.log(1.05), within(1e-15));
    assertThat(call("RATE_CONVERT", 0.04, "discount", "money_market", 90).number())
        .isCloseTo(0.04 / 0.99, within(1e-15));
    call("RATE_CONVERT", 0.04, "money_market", "annual").failsWith(CellError.VALUE, "days");
    assertThat(call("RATE_CONVERT", 3, "annual", "continuous").why()).contains("if 3% was meant");
  }

  @Test
  void theFloorStudysConversionsAreThoseOfAFortnight() {
    JsonObject figure =
        Shared.json("floor-guarantee.json").getAsJsonArray("thesis_cases").get(0).getAsJsonObject();
    assertThat(figure.getAsJsonArray("rows").asList())
        .hasSize(21)
        .allSatisfy(
            row ->
                assertThat(
                        call(
                                "RATE_CONVERT",
                                row.getAsJsonObject().get("quoted_rate").getAsDouble(),
                                "money_market",
                                "annual",
                                14)
                            .number())
                    .isCloseTo(
                        row.getAsJsonObject().get("printed_actuarial_rate").getAsDouble(),
                        within(1e-4)));
  }

  @Test
  void aCurveIsReadBetweenAndBeyondItsMaturities() {
    Answer zeros = call("CURVE_RATE", CURVE, range("0; 2; 9"));
    assertClose(zeros.values(), new double[] {0.02, 0.0225, 0.03}, 1e-13);
    assertThat(zeros.why()).contains("the curve ends at 5 years");
    double forward = Math.pow(Math.pow(1.03, 5) / 1.02, 0.25) - 1;
    assertThat(call("CURVE_RATE", CURVE, 5, "output=forward; from=1").number())
        .isCloseTo(forward, within(1e-15));
    assertThat(call("CURVE_RATE", CURVE, 3, "output=forward; interpolation=forward").number())
        .isCloseTo(forward, within(1e-15));
    assertThat(call("CURVE_RATE", 0.03, 2, "output=discount").number())
        .isCloseTo(1 / 1.0609, within(1e-15));
    for (Interpolation way : Interpolation.values()) {
      YieldCurve curve =
          new YieldCurve(
              Quotes.of(new double[] {1, 5}, new double[] {0.02, 0.03}), Compounding.ANNUAL, way);
      assertThat(curve.instantForward(2.5))
          .isCloseTo(curve.continuousRate(2.4999, 2.5001), within(1e-10));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "5|0.03; 1|0.02; 5|0.03",
        "1|5|5; 0.02|0.03|0.03",
        "Courbe; ; Taux|Maturité|Source; 2 %|1 an|x; 3,00 %|60 mois|y",
        "maturity (months)|rate (%); 12|2; 36; 60|3",
        "tenor|1Y|3Y|5Y; spot|0.02|0.025|0.03",
        "0.02; 0.0225; 0.025",
        "maturity|discount; 0|1; 1|0.9803921568627451; 5|0.8626087843841639"
      })
  void untidyCurvesAreTheSame(String layout) {
    assertThat(call("CURVE_RATE", range(layout), 2).number()).isCloseTo(0.0225, within(1e-14));
  }

  @Test
  void faultsAreNamed() {
    call("CURVE_RATE", range("1|2; 5|3"), 2)
        .failsWith(CellError.NUM, "row 1, column 2", "if 2% was meant");
    call("CURVE_RATE", range("1|-0.62; 5|-0.56"), 2).failsWith(CellError.NUM, "means -62%");
    call("CURVE_RATE", 3, 2).failsWith(CellError.NUM, "if 3% was meant");
    assertThat(call("CURVE_RATE", range("1|2; 5|3"), 2, "percent=true").number())
        .isCloseTo(0.0225, within(1e-15));
    call("CURVE_RATE", range("1|0.02; 1|0.03"), 2)
        .failsWith(CellError.VALUE, "maturity 1 is on row 1 too");
    call("CURVE_RATE", range("365|0.02; 730|0.03"), 2)
        .failsWith(CellError.NUM, "not a maturity in years");
    call("CURVE_BOOTSTRAP", range("1; 2; 3"), range("0.02; 0.03"))
        .failsWith(CellError.VALUE, "has 3 cells, but quotes has 2");
    call("CURVE_SMITH_WILSON", range("1; 2"), range("0.02; 0.03"), 3.3)
        .failsWith(CellError.NUM, "if 3.3% was meant");
    call("CURVE_SMITH_WILSON", range("1; 2"), range("0.02; 0.03"), 0.033, "cra=10")
        .failsWith(CellError.NUM, "basis points");
    call("CURVE_SMITH_WILSON", range("1; 20"), range("0.02; 0.03"), 0.033, "convergence=10")
        .failsWith(CellError.NUM, "after the last quote");
    call("CURVE_SMITH_WILSON", range("5; 10"), range("0.1; 0.2"), 0.033, "alpha=0.05")
        .failsWith(CellError.NUM, "negative discount factor");
  }

  private static double hump(double x) {
    return (1 - Math.exp(-x)) / x - Math.exp(-x);
  }

  @Test
  void nelsonSiegelAndSvenssonRecoverTheirParameters() {
    double[] years = {0.25, 0.5, 1, 2, 3, 5, 7, 10, 15, 20, 30};
    double[] plain =
        Arrays.stream(years)
            .map(t -> 0.04 - 0.02 * (1 - Math.exp(-t / 1.5)) / (t / 1.5) + 0.03 * hump(t / 1.5))
            .toArray();
    assertThat(
            call("CURVE_NELSON_SIEGEL", column(years), column(plain), "output=parameters")
                .column("value"))
        .containsExactly(new double[] {0.04, -0.02, 0.03, 1.5, 0}, within(1e-6));
    double[] humped =
        IntStream.range(0, years.length)
            .mapToDouble(i -> plain[i] - 0.025 * hump(years[i] / 9))
            .toArray();
    assertThat(
            call(
                    "CURVE_NELSON_SIEGEL",
                    column(years),
                    column(humped),
                    "svensson=true; output=parameters")
                .column("value"))
        .containsExactly(new double[] {0.04, -0.02, 0.03, -0.025, 1.5, 9, 0}, within(1e-4));
    assertThat(
            call("CURVE_NELSON_SIEGEL", column(years), column(plain), "compounding=continuous")
                .at("10", "discount"))
        .isCloseTo(Math.exp(-10 * plain[7]), within(1e-8));
    assertThat(
            call(
                    "CURVE_NELSON_SIEGEL",
                    column(years),
                    column(Arrays.stream(years).map(t -> 0.01 + 0.001 * t).toArray()))
                .why())
        .contains("did not converge");
  }

  @Test
  void bondsHaveTheirTextbookFigures() {
    Answer bonds =
        call(
            "BOND_ANALYTICS",
            range(
                "id|nominal|coupon|maturity|frequency|market_value; par|100|0.05|10|1;"
                    + " zero|1000|0|4|1|800; half|100|0.06|0.75|2|103"),
            0.05);
    assertThat(bonds.at("par", "price")).isCloseTo(100, within(1e-11));
    assertThat(bonds.at("par", "duration"))
        .isCloseTo(21 * (1 - Math.pow(1.05, -10)), within(1e-11));
    double rate = Math.pow(1.25, 0.25) - 1;
    assertClose(
        Stream.of("yield", "modified_duration", "convexity", "spread", "coupon_shift")
            .mapToDouble(name -> bonds.at("zero", name))
            .toArray(),
        new double[] {
          rate,
          4 / (1 + rate),
          20 / Math.pow(1 + rate, 2),
          rate - 0.05,
          (0.8 - Math.pow(1.05, -4)) * 0.05 / (1 - Math.pow(1.05, -4))
        },
        1e-10);
    assertThat(bonds.at("half", "price"))
        .isCloseTo(3 * Math.pow(1.05, -0.25) + 103 * Math.pow(1.05, -0.75), within(1e-12));
    assertThat(bonds.at("half", "accrued")).isCloseTo(1.5, within(1e-12));
    call("BOND_ANALYTICS", range("coupon|maturity; 4|5"), 0.03)
        .failsWith(CellError.NUM, "if 4% was meant");
    call("BOND_ANALYTICS", range("nominal|coupon|maturity|market_value; 1e6|0.04|5|102"), 0.03)
        .failsWith(CellError.NUM, "row 2", "whole nominal");
  }

  @Test
  void quotesBetweenWholeYearsAreKeptOrNoted() {
    Grid wilson =
        call(
                "CURVE_SMITH_WILSON",
                range("3M; 6M; 1Y; 5Y"),
                range("0.01; 0.02; 0.03; 0.035"),
                0.0345)
            .grid();
    assertClose(
        call("CURVE_RATE", wilson, range("0.25; 0.5")).values(), new double[] {0.01, 0.02}, 1e-9);
    assertThat(call("CURVE_BOOTSTRAP", range("12M; 18M; 2Y"), range("0.025; 0.04; 0.029")).why())
        .contains("not repriced");
    call("CURVE_RATE", range("maturity|forward rate; 1|0.02; 2|0.04"), 2)
        .failsWith(CellError.VALUE, "not zero rates");
  }
}
