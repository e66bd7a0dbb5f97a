package halley.reserving;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The triangles on which the usual tools stop or return NaN. */
class AwkwardTrianglesTest {
  private static final List<List<String>> METHODS =
      List.of(
          List.of("CHAINLADDER", ""),
          List.of("CHAINLADDER", "tail=exponential"),
          List.of("CHAINLADDER", "tail=inverse_power"),
          List.of("RESERVE_MACK", ""),
          List.of("RESERVE_MACK", "sigma=loglinear"),
          List.of("RESERVE_MACK", "tail=1.05"),
          List.of("RESERVE_MACK", "output=runoff"),
          List.of("RESERVE_MACK", "output=residuals"),
          List.of("RESERVE_MACK", "output=tests"),
          List.of("RESERVE_GLM", ""),
          List.of("RESERVE_GLM", "model=gamma"),
          List.of("RESERVE_GLM", "model=lognormal"),
          List.of("RESERVE_BOOTSTRAP", ""),
          List.of("RESERVE_BOOTSTRAP", "horizon=one_year"));

  /** Asserts that every method gives figures, or an error that it explains. */
  private static void assertAnswered(Grid triangle) {
    for (List<String> method : METHODS) {
      Answer answer =
          method.get(0).endsWith("BOOTSTRAP")
              ? call(method.get(0), triangle, 200, 1, method.get(1))
              : call(method.get(0), triangle, method.get(1));
      Grid result = answer.outcome().value();
      List<Cell> cells =
          IntStream.range(0, result.rows() * result.columns())
              .mapToObj(i -> result.cell(i / result.columns(), i % result.columns()))
              .toList();
      assertThat(answer.why())
          .as("%s", method)
          .doesNotContain("internal", "NaN", "Infinity", "Exception");
      if (cells.stream().anyMatch(CellError.class::isInstance)) {
        assertThat(answer.why()).as("%s", method).isNotEmpty();
        assertThat(result.isSingle() || !cells.contains(CellError.NUM)).as("%s", method).isTrue();
      }
    }
  }

  private static Answer mack(String triangle) {
    assertAnswered(range(triangle));
    return call("RESERVE_MACK", range(triangle));
  }

  @Test
  void zerosInTheFirstColumn() {
    Answer table = mack("0|50|80|88; 100|150|200; 50|100; 60");
    assertThat(table.at("4", "ultimate")).isCloseTo(60 * 2 * 1.4 * 1.1, within(1e-9));
    assertThat(table.why()).contains("not positive");
  }

  @Test
  void aNewestOriginOfZero() {
    String triangle = "100|150|170|175; 110|168|185; 120|170; 0";
    assertThat(List.of(mack(triangle), call("RESERVE_GLM", range(triangle))))
        .allSatisfy(
            table ->
                assertThat(List.of(table.at("4", "reserve"), table.at("4", "se")))
                    .containsOnly(0.0));
    assertThat(call("RESERVE_BOOTSTRAP", range(triangle)).at("4", "sd")).isZero();
  }

  @Test
  void lateColumnsWithNoMovement() {
    String triangle = "100|150|150|150|150; 110|168|168|168; 120|170|170; 90|140; 95";
    assertThat(mack(triangle).column("se")).startsWith(0, 0, 0, 0);
    assertThat(mack(triangle).at("total", "se")).isPositive();
    assertThat(call("RESERVE_MACK", range(triangle), "output=factors").column("sigma"))
        .endsWith(0, 0, 0);
  }

  @Test
  void oldestOriginsAllZero() {
    Answer table = mack("0|0|0|0|0|0; 0|0|0|0|0; 100|150|170|175; 110|168|185; 120|170; 90");
    assertThat(table.at("total", "reserve"))
        .isCloseTo(
            mack("100|150|170|175; 110|168|185; 120|170; 90").at("total", "reserve"), within(1e-9));
    assertThat(table.why()).isNotEmpty();
  }

  @Test
  void noClaimsAtAll() {
    String triangle = "0|0|0; 0|0; 0";
    assertThat(mack(triangle).column("se")).containsOnly(0);
    assertThat(call("RESERVE_GLM", range(triangle)).column("reserve")).containsOnly(0);
    assertThat(call("RESERVE_BOOTSTRAP", range(triangle)).column("sd")).containsOnly(0);
  }

  @Test
  void factorsBelowOne() {
    String triangle = "100|150|140|133; 110|168|160; 120|170; 90";
    assertThat(mack(triangle).at("2", "reserve")).isCloseTo(-8, within(1e-9));
    assertThat(call("RESERVE_BOOTSTRAP", range(triangle)).at("2", "mean"))
        .isCloseTo(-8, within(0.3));
    call("RESERVE_GLM", range(triangle), "model=lognormal").failsWith(CellError.NUM, "increment");
  }

  @Test
  void aNegativeCumulativeCell() {
    Answer table = mack("100|150|180|198; -10|60|72; 110|190; 50");
    assertThat(table.at("4", "ultimate")).isCloseTo(50 * 2 * 1.2 * 1.1, within(1e-9));
    assertThat(table.at("total", "se")).isPositive();
    assertThat(table.why()).contains("not positive");
  }

  @Test
  void moreOriginsThanLags() {
    // The ratios 1.4, 1.6 and 1.5 give sigma^2 = 1, so the last origin's variance is 100 + 100/3.
    assertThat(mack("100|140; 100|160; 100|150; 100").at("total", "se"))
        .isCloseTo(Math.sqrt(400.0 / 3), within(1e-9));
  }

  @Test
  void theNewestOriginLeftOff() {
    String older = "100|150|170|175; 110|168|185; 120|170";
    assertClose(
        Arrays.copyOf(mack(older).column("se"), 3),
        Arrays.copyOf(mack(older + "; 90").column("se"), 3),
        1e-12);
  }

  @Test
  void anOriginMissingInTheMiddle() {
    String triangle =
        "origin|1|2|3|4|5; 2019|100|150|170|175|176; 2020|110|168|185|192; %s2022|120|170; 2023|90";
    Answer missing = mack(triangle.formatted(""));
    Answer empty = mack(triangle.formatted("2021|0|0|0; "));
    for (String column : List.of("reserve", "se", "cdr_se")) {
      assertThat(missing.at("total", column)).isCloseTo(empty.at("total", column), within(1e-9));
    }
  }

  @Test
  void incrementalDataPassedAsCumulative() {
    assertThat(mack("100|50|20|5; 110|58|17; 120|50; 90").why()).contains("cumulative=false");
  }

  @Test
  void aTailFitWithFactorsAtOrBelowOne() {
    // Only the factors 1.4 and 1.2 can be fitted, and their excess halves each period.
    double tail =
        IntStream.range(4, 104)
            .mapToDouble(k -> 1 + 0.4 * Math.pow(0.5, k))
            .reduce(1, (a, b) -> a * b);
    Answer fitted =
        call(
            "CHAINLADDER",
            range("100|140|168|168|160; 100|140|168|168; 100|140|168; 100|140; 100"),
            "tail=exponential; output=factors");
    assertThat(fitted.at("tail", "factor")).isCloseTo(tail, within(1e-12));
    assertThat(fitted.why()).contains("left out of the fit (2 of 4)");
    call("CHAINLADDER", range("100|100|90; 100|100; 100"), "tail=exponential")
        .failsWith(CellError.NUM, "two factors above 1");
  }

  @Test
  void aTinyFirstColumn() {
    Grid triangle = range("4|900|1900|2300|2400; 9|1400|1800|2500; 2|600|1700; 12|1100; 6");
    assertAnswered(triangle);
    double[] deviations =
        IntStream.rangeClosed(1, 5)
            .mapToDouble(
                seed -> {
                  Answer table = call("RESERVE_BOOTSTRAP", triangle, 10_000, seed);
                  assertThat(table.why()).containsPattern("\\d degenerate replicates drawn again");
                  return table.at("total", "sd");
                })
            .toArray();
    // Without the rule the variance is infinite, and each seed gives another order of magnitude.
    assertThat(Arrays.stream(deviations).max().orElseThrow())
        .isLessThan(1.15 * Arrays.stream(deviations).min().orElseThrow())
        .isLessThan(3 * call("RESERVE_GLM", triangle).at("total", "se"));
  }

  @Test
  void randomSparseTrianglesAreAnswered() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      int size = random.nextInt(1, 8);
      double zeros = random.nextDouble();
      double[][] rows = new double[size][];
      for (int i = 0; i < size; i++) {
        rows[i] = new double[size - i];
        Arrays.setAll(rows[i], j -> random.nextDouble() < zeros ? 0 : random.nextInt(-20, 100));
        Arrays.parallelPrefix(rows[i], Double::sum);
      }
      assertAnswered(range(rows));
    }
  }
}
