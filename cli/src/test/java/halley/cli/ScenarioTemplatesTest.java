package halley.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The scenario and savings templates, given other inputs than their samples. */
@Tag("slow")
class ScenarioTemplatesTest {
  @TempDir private Path folder;

  private static double figure(Path file, String name) {
    return Run.of("refresh", file, "--print", name).number();
  }

  @ParameterizedTest
  @CsvSource({
    "cir, curve, merton, bootstrap",
    "g2pp, history, typed, smith_wilson_zeros",
    "vasicek, typed, black_scholes, nelson_siegel_zeros"
  })
  void everyChoiceOfModelPassesItsChecks(String model, String source, String equity, String curve) {
    Path file =
        Books.refreshed(
            folder,
            "economic-scenarios",
            "rate_model=" + model,
            "rate_source=" + source,
            "equity_source=" + equity,
            "curve_method=" + curve,
            "paths=1000",
            "measure=real_world",
            "variable=equity");
    assertThat(Books.named(file, "check_martingales")).isEqualTo("OK");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Maturité;Taux\n10Y;4 %\n1Y;4 %\n30Y;4 %\n", "maturity,rate (%)\n1,4\n30,4\n"})
  void flatParYieldsGiveAFlatCurve(String file) throws IOException {
    Path quotes = Files.writeString(folder.resolve("quotes.csv"), file);
    assertThat(
            figure(
                Books.refreshed(
                    folder,
                    "economic-scenarios",
                    "quotes=" + quotes,
                    "curve_method=bootstrap",
                    "paths=200"),
                "ten_year_rate"))
        .isCloseTo(0.04, within(1e-14));
  }

  @Test
  void moreQuotesThanTheSamplesAreEachComparedWithTheCurve() throws IOException {
    Path quotes =
        Files.writeString(
            folder.resolve("quotes.csv"),
            IntStream.rangeClosed(1, 30)
                .mapToObj(years -> years + ",0.03\n")
                .collect(Collectors.joining("", "maturity,rate\n", "")));
    Path file = Books.template(folder, "economic-scenarios");
    assertThat(Books.refresh(file, "quotes=" + quotes, "paths=200").err())
        .contains("Wrote")
        .doesNotContain("still ends");
    assertThat(Double.parseDouble(Books.stored(file, "Market!D34"))).isCloseTo(0, within(1e-6));
  }

  @Test
  void aLumpSumWithNoChargesCompounds() {
    Path file =
        Books.refreshed(
            folder,
            "savings-calculator",
            "entry_fee=0",
            "management_fee=0",
            "accident_rate=0",
            "lump_sum_top_up=0",
            "lump_sum_years=5",
            "income_tax=own");
    double gain = 500_000 * (Math.pow(1.0415, 5) - 1);
    // By the scale of 2025: 10%, 20% and 30% of 20,000 each, and 34% of what is above 100,000.
    assertThat(figure(file, "lump_sum_capital"))
        .isCloseTo(500_000 + gain - 12_000 - 0.34 * (gain - 100_000), within(1e-6));
  }

  @Test
  void aBrokenLimitIsNamedAndTurnsTheLedgersCheckRed() {
    Path file = Books.template(folder, "savings-calculator");
    Run run = Books.refresh(file, "advance_share=0.1");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("advance_share");
    assertThat(Books.named(file, "check_ledger_adds_up")).isNotEqualTo("OK");
    assertThat(Books.named(file, "check_lump_sum_adds_up")).isEqualTo("OK");
  }

  @Test
  void aTypedVolatilityThatTheHistoryOverridesIsPointedOut() {
    Path file = Books.refreshed(folder, "economic-scenarios", "equity_vol=0.4", "paths=400");
    assertThat(Books.named(file, "status_causes"))
        .contains("REVIEW")
        .containsIgnoringCase("volatility");
  }
}
