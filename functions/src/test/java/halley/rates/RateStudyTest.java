package halley.rates;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import halley.Answer;
import halley.Study;
import halley.numerics.ChiSquare;
import halley.numerics.Regression;
import halley.sheet.Grid;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The printed figures of the 2013 savings study. */
class RateStudyTest {
  private final Study study = Study.of("savings-contracts");

  private Grid curve() {
    Study.Case prices = study.reproduced("market_zero_prices");
    return Grid.ofColumns(new double[][] {prices.inputs("maturity"), prices.inputs("rate")});
  }

  private double[] bond(Study.Case model, Object r0, String output) {
    double mean = model.inputs().has("b") ? model.input("b") : 0;
    return call(
            "CIR_BOND",
            r0,
            model.input("a"),
            mean,
            model.input("sigma"),
            model.inputs().has("maturity") ? column(model.inputs("maturity")) : 5000,
            "output=" + output)
        .values();
  }

  @Test
  void theCurve() {
    Study.Case prices = study.reproduced("market_zero_prices");
    prices.isMatchedBy(
        call(
                "CURVE_RATE",
                curve(),
                column(prices.inputs("maturity")),
                "compounding=continuous; output=discount")
            .values());
    Study.Case fill = study.reproduced("curve_linear_fill");
    fill.isMatchedBy(
        call(
                "CURVE_RATE",
                Grid.ofColumns(new double[][] {fill.inputs("x"), fill.inputs("y")}),
                column(fill.inputs("at")))
            .values());
  }

  @Test
  void theBondsCoefficientsAndPrices() {
    study.reproduced("cir_A").isMatchedBy(bond(study.reproduced("cir_A"), 0, "a"));
    study.reproduced("cir_B").isMatchedBy(bond(study.reproduced("cir_B"), 0, "b"));
    // B tends to 2 / (gamma + speed).
    Study.Case gamma = study.reproduced("cir_gamma");
    gamma.isMatchedBy(2 / bond(gamma, 0, "b")[0] - gamma.input("a"));
    Study.Case prices = study.reproduced("cir_model_prices");
    prices.isMatchedBy(bond(prices, column(prices.inputs("short_rate_per_row")), "price"));
    Study.Case implied = study.reproduced("cir_implied_row_rates");
    double[] a = bond(implied, 0, "a");
    double[] b = bond(implied, 0, "b");
    implied.isMatchedBy(
        IntStream.range(0, a.length)
            .mapToDouble(i -> -Math.log(implied.inputs("price")[i] / a[i]) / b[i])
            .toArray());
  }

  /**
   * The study prices each row at another short rate, so only its market prices and its formula
   * carry over.
   */
  @Test
  void theFitToTheCurve() {
    String options = "compounding=continuous; r0=0.038; vol=0.00334824";
    Answer fit = call("RATE_FIT_CURVE", curve(), options);
    assertClose(
        new double[] {fit.at("speed", "value"), fit.at("mean", "value"), fit.at("sse", "value")},
        new double[] {0.4696, 0.0417681, 1.879e-5},
        3e-4);
    Answer rows = call("RATE_FIT_CURVE", curve(), options + "; output=fit");
    assertThat(Arrays.stream(rows.column("squared_error")).sum())
        .isCloseTo(fit.at("sse", "value"), withinPercentage(1e-8));
    Study.Case errors = study.reproduced("cir_squared_errors");
    errors.isMatchedBy(
        IntStream.range(0, 15)
            .mapToDouble(
                i ->
                    Math.pow(
                        Math.rint(1e8 * rows.column("market_price")[i]) / 1e8
                            - errors.inputs("model")[i],
                        2))
            .toArray());
    assertThat(call("RATE_FIT_CURVE", curve(), "compounding=continuous").at("r0", "value"))
        .isCloseTo(0.03773, within(1e-12));
    assertThat(call("RATE_FIT_CURVE", curve()).at("r0", "value"))
        .isCloseTo(0.037034959, within(1e-9));
  }

  @Test
  void theStatisticsOfItsRegressions() {
    Study.Case criteria = study.reproduced("adf_information_criteria");
    Study.Case fit = study.reproduced("adf_fit_statistics");
    Regression.Goodness goodness =
        new Regression.Goodness(
            (int) fit.input("n_inferred"),
            (int) fit.input("k"),
            fit.input("r2"),
            criteria.input("log_likelihood"));
    criteria.isMatchedBy(goodness.akaike(), goodness.schwarz(), goodness.hannanQuinn());
    fit.isMatchedBy(goodness.adjustedR2(), goodness.f());
    Study.Case point = study.reproduced("chi2_critical");
    point.isMatchedBy(new ChiSquare(0, (int) point.input("df")).critical(1 - point.input("p")));
  }

  /** Its series is not published: this one is made to have the printed coefficient and error. */
  @ParameterizedTest
  @ValueSource(strings = {"adf_trend_t", "adf_constant_t"})
  void itsTRatios(String id) {
    Study.Case printed = study.reproduced(id);
    printed.isMatchedBy(
        IntStream.range(0, printed.printed().length)
            .mapToDouble(
                k -> {
                  double value = printed.inputs("coefficient")[k];
                  double error = printed.inputs("std_error")[k];
                  Regression mean =
                      Regression.fit(
                              new double[] {value - error, value + error},
                              new double[][] {{1}, {1}})
                          .orElseThrow();
                  return mean.coefficient(0) / mean.standardError(0);
                })
            .toArray());
  }
}
