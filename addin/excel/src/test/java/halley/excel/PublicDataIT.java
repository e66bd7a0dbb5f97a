package halley.excel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import halley.headless.files.CsvFile;
import halley.sheet.Grid;
import halley.testing.Shared;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The XLL on public data, against the figures that R and the closed forms give for them. */
@Timeout(600)
class PublicDataIT {
  private static ExcelHost host;

  @BeforeAll
  static void openExcel(@TempDir Path folder) throws IOException {
    host = new ExcelHost().open(Installation.in(folder.resolve("public")).withJavaBeside());
  }

  @AfterAll
  static void quitExcel() throws InterruptedException {
    host.close();
  }

  private static Grid data(String file) {
    return CsvFile.read(Shared.file("public/" + file), note -> {});
  }

  private static double number(Map<String, String> row, String name) {
    return Double.parseDouble(row.get(name));
  }

  private static double[] column(Grid table, String header) {
    int column =
        IntStream.range(0, table.columns())
            .filter(c -> table.cell(0, c).display().equals(header))
            .findFirst()
            .orElseThrow();
    return IntStream.range(1, table.rows()).mapToDouble(row -> table.number(row, column)).toArray();
  }

  @Test
  void putsMatchTheExactPrices() {
    List<Map<String, String>> puts = Shared.records("public/options/black_scholes.csv");
    assertThat(puts).isNotEmpty();
    for (Map<String, String> put : puts) {
      Object[] arguments =
          Stream.of("spot", "strike", "maturity", "rate", "vol", "dividend")
              .map(name -> number(put, name))
              .toArray();
      assertThat(host.calculate(0, "FLOOR_PUT_BS", arguments).number(0, 0))
          .isCloseTo(number(put, "exact_put"), withinPercentage(1e-10));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"aml", "lung", "mgus2_age_scale"})
  void survivalMatchesTheSurvivalPackage(String name) {
    List<Map<String, String>> expected =
        Shared.records("public/survival/" + name + ".km.csv").stream()
            .filter(row -> row.get("group").equals("all"))
            .toList();
    Grid curve = host.calculate(0, "LAPSE_KM", data("survival/" + name + ".csv"));
    double[] events = column(curve, "events");
    for (String header : List.of("time", "at_risk", "events", "survival")) {
      double[] all = column(curve, header);
      assertThat(
              IntStream.range(0, all.length)
                  .filter(k -> events[k] > 0)
                  .mapToDouble(k -> all[k])
                  .toArray())
          .as(header)
          .isNotEmpty()
          .containsExactly(
              expected.stream().mapToDouble(row -> number(row, header)).toArray(), within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"raa", "genins", "mw2008", "ukmotor"})
  void ultimatesMatchTheChainLadderPackage(String name) {
    JsonObject expected =
        Shared.json("public/triangles/" + name + ".expected.json")
            .getAsJsonObject("column_sum_chain_ladder");
    Grid table = host.calculate(0, "CHAINLADDER", data("triangles/" + name + ".csv"));
    int origins = table.rows() - 2;
    assertThat(Arrays.copyOf(column(table, "ultimate"), origins))
        .containsExactly(Shared.numbers(expected.get("ultimate")), within(1e-5));
    assertThat(column(table, "reserve")[origins])
        .isCloseTo(expected.get("total_reserve").getAsDouble(), withinPercentage(1e-10));
  }

  @Test
  void simulatedDiscountFactorsAreWithinFourStandardErrorsOfTheBondPrices() {
    List<Map<String, String>> bonds = Shared.records("public/rates/cir_bond.csv");
    assertThat(bonds).isNotEmpty();
    for (Map<String, String> bond : bonds) {
      Grid summary =
          host.calculate(
              0,
              "CIR_SIM",
              number(bond, "r0"),
              number(bond, "speed"),
              number(bond, "long_term_mean"),
              number(bond, "vol"),
              30,
              10_000,
              1,
              "output=summary; reports_per_year=4");
      int quarter = (int) (4 * number(bond, "maturity"));
      assertThat(column(summary, "discount")[quarter])
          .isCloseTo(
              number(bond, "exact_price"), within(4 * column(summary, "discount_se")[quarter]));
    }
  }
}
