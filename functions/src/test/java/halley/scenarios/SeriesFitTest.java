package halley.scenarios;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.column;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import halley.Answer;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.testing.Shared;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesFitTest {
  private static final String PRICES = "100; 103; 101; 106; 104";

  private static Grid autoregression() {
    double[] x = new double[120];
    for (int t = 1; t <= x.length; t++) {
      x[t - 1] = (t * t * 7 % 31 - 15) / 10.0 + (t == 1 ? 0 : 0.7 * x[t - 2]);
    }
    return column(x);
  }

  /** From R's lm, BIC, acf and Box.test. */
  @Test
  void theTestsMatchR() {
    Answer tests = call("SERIES_TESTS", autoregression(), "lags=2");
    assertClose(
        tests.column("statistic"),
        new double[] {
          1.498424002278,
          -6.40500198885,
          -6.4191186574,
          -2.38335301571,
          1.519588128607,
          57.9466872419
        },
        1e-10);
    assertThat(tests.at("jarque_bera", "p"))
        .isCloseTo(Math.exp(-1.498424002278 / 2), within(1e-10));
    assertThat(Arrays.copyOfRange(call("SERIES_TESTS", autoregression()).column("lags"), 1, 4))
        .containsExactly(8, 8, 5);
    assertClose(
        call("SERIES_TESTS", autoregression(), "output=correlogram; max_lag=3")
            .column("autocorrelation"),
        new double[] {0.2377526147441, -0.1648170485299, -0.0791482355424},
        1e-10);
    Answer summary = call("SERIES_TESTS", autoregression(), "output=summary");
    assertClose(
        new double[] {
          summary.at("skewness", "value"),
          summary.at("kurtosis", "value"),
          summary.at("median", "value")
        },
        new double[] {0.225133686132, 2.688641534674, -0.879523499183},
        1e-10);
    Answer regression = call("SERIES_TESTS", autoregression(), "output=regression; lags=2");
    assertThat(regression.at("loglik", "value")).isCloseTo(-124.61992594, within(1e-7));
    assertThat(regression.at("level", "t")).isCloseTo(-6.4191186574, within(1e-9));
    call("SERIES_TESTS", column(1, 1, 1, 1, 1)).failsWith(CellError.NUM, "constant");
  }

  /** On random walks a p-value is uniform, and the critical value is crossed one time in twenty. */
  @ParameterizedTest
  @EnumSource(DickeyFuller.Terms.class)
  void theUnitRootTestHasItsSize(DickeyFuller.Terms terms) {
    SplittableRandom random = new SplittableRandom(6);
    List<DickeyFuller> tests =
        Stream.generate(
                () -> {
                  double[] walk = new double[200];
                  IntStream.range(1, walk.length)
                      .forEach(t -> walk[t] = walk[t - 1] + random.nextGaussian());
                  return DickeyFuller.of(walk, terms, 0).orElseThrow();
                })
            .limit(3000)
            .toList();
    assertThat(tests.stream().filter(test -> test.statistic() < test.critical()).count() / 3000.0)
        .isCloseTo(0.05, within(4 * Math.sqrt(0.05 * 0.95 / 3000)));
    for (double level : new double[] {0.05, 0.5, 0.9}) {
      assertThat(tests.stream().filter(test -> test.p() < level).count() / 3000.0)
          .isCloseTo(level, within(4 * Math.sqrt(level * (1 - level) / 3000)));
    }
  }

  @Test
  void indicesMatchR() {
    Grid data = range(Shared.lines("public/market/eu_stock_indices_daily.csv"));
    JsonObject expected =
        Shared.json("public/market/calibration.expected.json")
            .getAsJsonObject("eu_stock_indices_daily");
    List<String> names = List.of("DAX", "SMI", "CAC", "FTSE");
    for (int k = 0; k < names.size(); k++) {
      Answer fit = call("FUND_FIT", data, "column=" + names.get(k));
      double mean = Shared.numbers(expected.get("mean_log_return"))[k];
      double deviation = Shared.numbers(expected.get("sd_log_return"))[k];
      assertClose(
          new double[] {fit.at("drift", "value"), fit.at("vol", "value")},
          new double[] {250 * (mean + deviation * deviation / 2), Math.sqrt(250) * deviation},
          1e-11);
    }
    // From R's optim on the Poisson mixture of dnorm.
    Answer merton = call("FUND_FIT", data, "column=DAX; model=merton");
    assertThat(merton.at("loglik", "value")).isCloseTo(5977.95125527, within(1e-5));
    assertClose(
        new double[] {
          merton.at("vol", "value"),
          merton.at("jumps", "value"),
          merton.at("jump_vol", "value"),
          merton.at("jumps", "se")
        },
        new double[] {0.090958676365, 164.645814397, 0.0102764417336, 64.3227556416},
        2e-3);
  }

  @Test
  void mertonsFitRecoversASimulatedFund() {
    Grid path =
        call("FUND_SIM", 100, 0.08, 0.15, 20, 1, 6, "reports_per_year=250; jumps=20; jump_vol=0.04")
            .grid();
    Answer fit = call("FUND_FIT", path, "model=merton");
    Map.of("drift", 0.08, "vol", 0.15, "jumps", 20.0, "jump_vol", 0.04)
        .forEach(
            (name, truth) ->
                assertThat(fit.at(name, "value"))
                    .as(name)
                    .isCloseTo(truth, within(4 * fit.at(name, "se"))));
    assertThat(call("FUND_FIT", path, "model=merton; method=moments").at("jump_vol", "value"))
        .isBetween(0.025, 0.06);
    // The closed form of the floor guarantee's specification.
    FundFit.Mixture mixture = FundFit.Mixture.ofMoments(0.00019, 3.513e-7, 1.888935e-9);
    assertClose(
        new double[] {mixture.variance(), mixture.jumps(), mixture.jumpVariance()},
        new double[] {1e-4, 0.1, 9e-4},
        1e-8);
  }

  @Test
  void aFitThatDidNotConvergeSaysSo() {
    Grid thin = column(IntStream.range(0, 200).mapToDouble(t -> 100 + Math.sin(t)).toArray());
    call("FUND_FIT", thin, "model=merton").failsWith(CellError.NUM, "did not converge");
    call("FUND_FIT", thin, "model=merton; method=moments")
        .failsWith(CellError.NUM, "no jumps of mean 0");
    Grid stale =
        column(
            IntStream.range(0, 200)
                .mapToDouble(t -> 100 + 5 * Math.sin(Math.floorDiv(t, 5)))
                .toArray());
    call("FUND_FIT", stale, "model=merton").failsWith(CellError.NUM, "did not converge");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Date|Cours; 31/05/2020|104; 30/04/2020|106; 31/03/2020|101; 29/02/2020|103;"
            + " 31/01/2020|100",
        "Index; ; date|open|close; 2020-03-31|1|101; 2020-01-31|2|100; 2020-02-29|3|103;"
            + " 2020-04-30|4|106; 2020-05-31|5|104",
        "2020-01|100; 2020-02|103; 2020-03|101; 2020-04|106; 2020-05|104; 2020-06|n/a",
        "202005|104; 202004|106; 202003|101; 202002|103; 202001|100",
        "43861|43890|43921|43951|43982; 100|103|101|106|104"
      })
  void datesGiveTheOrderAndTheFrequency(String layout) {
    assertThat(call("FUND_FIT", range(layout)).grid())
        .isEqualTo(call("FUND_FIT", range(PRICES), "periods_per_year=12").grid());
  }

  @Test
  void noReturnIsMeasuredAcrossAGap() {
    double mean = (Math.log(1.03) + Math.log(104.0 / 106) + Math.log(1.01 / 1.03)) / 3;
    for (String layout :
        List.of(
            "100; 103; 101; ; 106; 104",
            "2020-01|100; 2020-02|103; 2020-03|101; 2020-09|106; 2020-10|104",
            "2024-01-04|100; 2024-01-05|103; 2024-01-08|101; 2024-01-22|106; 2024-01-23|104")) {
      Answer fit = call("FUND_FIT", range(layout));
      assertThat(fit.at("mean_return", "value")).isCloseTo(mean, within(1e-15));
      assertThat(fit.why()).contains("no change is measured across that gap");
    }
  }

  @Test
  void whatAHistoryLeavesOpenIsSaid() {
    assertThat(call("FUND_FIT", range(PRICES)).why())
        .contains("taken as oldest first", "taken as daily");
    assertThat(call("FUND_FIT", range("100; 103; 51; 52")).why()).contains("check for a split");
    call("FUND_FIT", range("0.01; -0.02; 0.01"))
        .failsWith(CellError.NUM, "expected prices, not returns");
    call("FUND_FIT", range("date|price; 2020-01-02|100; 2020-01-02|101; 2020-01-03|99"))
        .failsWith(CellError.VALUE, "there twice");
    call("FUND_FIT", range("a|b; 100|50; 99|51; 101|52"))
        .failsWith(CellError.VALUE, "not times in order");
    call("FUND_FIT", range("2020-01|100; 2020-02|103; 2020-03|101"), "periods_per_year=250")
        .failsWith(CellError.NUM, "the dates show 12");
  }

  @Test
  void inflationOnRatesIsTheDfaStudys() {
    JsonObject history =
        Shared.json("non-life-dfa.json")
            .getAsJsonObject("data")
            .getAsJsonObject("rate_inflation_history");
    double[][] columns =
        Stream.of("year", "rate_pct", "inflation_pct")
            .map(name -> Shared.numbers(history.get(name)))
            .toArray(double[][]::new);
    Grid table =
        Grid.view(
            19,
            3,
            (row, k) ->
                row == 0
                    ? Cell.of(List.of("year", "rate_pct", "inflation_pct").get(k))
                    : Cell.of(columns[k][row - 1]));
    assertClose(
        call("INFLATION_FIT", table, table).column("value"),
        new double[] {
          -0.013955783438, 0.755706252067, 0.015397195634, 0.476514196204, 14.564344, 1.683618, 18
        },
        1e-6);
  }

  /** From R's lm. */
  @Test
  void wilkiesModelIsAnAutoregressionOfTheForce() {
    Grid inflation = column(3.3, 6.8, 8, 2.8, 0.7, 1.9, 0.6, 2.8, 1.2, 1.5);
    assertClose(
        Arrays.copyOf(call("INFLATION_FIT", inflation, null, "percent=true").column("value"), 3),
        new double[] {0.0264156883749, 0.5172460599453, 0.0236356498641},
        1e-10);
    call("INFLATION_FIT", inflation).failsWith(CellError.NUM, "if 3.3% was meant");
    call("INFLATION_FIT", column(0.01, 0.02, 0.03, 0.02), column(0.01, 0.02, 0.04))
        .failsWith(CellError.VALUE, "same rows");
    Answer matched =
        call(
            "INFLATION_FIT",
            range("2001|0.01; 2002|0.03; 2003|0.02; 2004|0.09"),
            range("2003|0.04; 2002|0.06; 2001|0.02; 2000|0.07"));
    assertThat(matched.at("slope", "value")).isCloseTo(0.5, within(1e-12));
    assertThat(matched.why()).contains("2 figures with no partner");
  }

  @ParameterizedTest
  @CsvSource({"2, 104", "3, 157"})
  void unevenDatesHaveTheirMeanFrequency(int aWeek, int perYear) {
    Grid prices =
        Grid.view(
            100 * aWeek + 1,
            2,
            (row, column) -> Cell.of(column == 0 ? 45_000 + row * 7 / aWeek : 100 + row % 5));
    assertThat(call("FUND_FIT", prices).at("periods_per_year", "value")).isEqualTo(perYear);
    call("FUND_FIT", prices, "periods_per_year=" + 1.2 * perYear)
        .failsWith(CellError.NUM, "the dates show");
  }
}
