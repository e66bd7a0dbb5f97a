package halley.reserving;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import halley.Answer;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.testing.Shared;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChainLadderTest {
  /** By hand: f1 = 318/210, f2 = 1.1, so the reserves are 16.8 and 120 (f1 f2 - 1). */
  private static final Grid SMALL = range("100|150|165; 110|168; 120");

  private static final double F1 = 318.0 / 210;

  @ParameterizedTest
  @ValueSource(strings = {"raa", "genins", "mw2008", "ukmotor"})
  void matchesTheChainLadderPackage(String name) {
    Grid triangle = range(Shared.lines("public/triangles/" + name + ".csv"));
    JsonObject expected = Shared.json("public/triangles/" + name + ".expected.json");
    JsonObject sums = expected.getAsJsonObject("column_sum_chain_ladder");
    Answer table = call("CHAINLADDER", triangle);
    int origins = triangle.rows() - 1;

    assertThat(table.why()).isEmpty();
    assertClose(
        Arrays.copyOf(table.column("latest"), origins), Shared.numbers(expected.get("latest")), 0);
    assertClose(
        Arrays.copyOf(table.column("ultimate"), origins),
        Shared.numbers(sums.get("ultimate")),
        1e-12);
    assertFit(triangle, "", sums);
    assertFit(triangle, "average=simple", expected.getAsJsonObject("simple_average"));
  }

  private static void assertFit(Grid triangle, String options, JsonObject expected) {
    assertClose(
        call("CHAINLADDER", triangle, options + ";output=factors").column("factor"),
        Shared.numbers(expected.get("factors")),
        1e-12);
    assertThat(call("CHAINLADDER", triangle, options + ";output=total").number())
        .isCloseTo(expected.get("total_reserve").getAsDouble(), withinPercentage(1e-10));
  }

  /**
   * The fitted tails were computed in R 4.2 with lm() on the package's factors, over 100 periods.
   */
  @Test
  void tailsMatchR() {
    Grid raa = range(Shared.lines("public/triangles/raa.csv"));
    JsonObject expected =
        Shared.json("public/triangles/raa.expected.json").getAsJsonObject("mack_tail_1.05");
    assertClose(
        Arrays.copyOf(call("CHAINLADDER", raa, "tail=1.05").column("reserve"), 10),
        Shared.numbers(expected.get("reserve")),
        1e-11);
    assertThat(call("CHAINLADDER", raa, "tail=exponential; output=factors").at("tail", "factor"))
        .isCloseTo(1.00943575158123, within(1e-12));
    assertThat(call("CHAINLADDER", raa, "tail=Inverse power; output=factors").at("tail", "factor"))
        .isCloseTo(1.10148211811814, within(1e-12));
  }

  @Test
  void reproducesTheStudy() {
    JsonObject study = Shared.json("non-life-dfa.json");
    Grid triangle = StudyData.paidTriangle();
    JsonObject expected = study.getAsJsonObject("derived").getAsJsonObject("chain_ladder");

    assertThat(call("CHAINLADDER", triangle).at("total", "reserve"))
        .isCloseTo(1_021_593.17, within(0.005));
    assertClose(
        Arrays.copyOf(call("CHAINLADDER", triangle, "output=cashflows").column("cashflow"), 9),
        Shared.numbers(expected.get("calendar_payments")),
        1e-8);
    assertClose(
        call("CHAINLADDER", triangle, "output=pattern").column("incremental"),
        Shared.numbers(expected.get("incremental_pattern")),
        1e-7);
  }

  @Test
  void everyOutputAgreesWithAHandCalculation() {
    Answer table = call("CHAINLADDER", SMALL);
    double last = 120 * F1 * 1.1;
    assertThat(table.headers())
        .containsExactly("origin", "latest", "factor", "ultimate", "reserve");
    assertThat(table.texts("origin")).containsExactly("1", "2", "3", "total");
    assertClose(
        table.column("factor"), new double[] {1, 1.1, F1 * 1.1, (165 + 184.8 + last) / 453}, 1e-14);
    assertClose(table.column("reserve"), new double[] {0, 16.8, last - 120, last - 103.2}, 1e-13);
    assertClose(
        call("CHAINLADDER", SMALL, "output=triangle").column("2"),
        new double[] {150, 168, 120 * F1},
        1e-14);
    assertClose(
        call("CHAINLADDER", SMALL, "output=pattern; tail=1.25").column("cumulative"),
        new double[] {0.8 / 1.1 / F1, 0.8 / 1.1, 0.8, 1},
        1e-14);
    assertClose(
        Arrays.copyOf(
            call("CHAINLADDER", SMALL, "output=cashflows; tail=1.25").column("cashflow"), 3),
        new double[] {165 * 0.25 + 16.8 + 120 * (F1 - 1), 184.8 * 0.25 + 12 * F1, last * 0.25},
        1e-13);
  }

  @Test
  void optionsChooseTheFactors() {
    assertThat(firstFactor("average=simple")).isCloseTo((1.5 + 168.0 / 110) / 2, within(1e-15));
    assertThat(firstFactor("average=regression"))
        .isCloseTo((100.0 * 150 + 110 * 168) / (100 * 100 + 110 * 110), within(1e-15));
    assertThat(firstFactor("periods=1")).isEqualTo(168.0 / 110);
    assertThat(call("CHAINLADDER", SMALL, "factors=auto,1.2; output=factors").column("factor"))
        .containsExactly(F1, 1.2);
    assertThat(call("CHAINLADDER", SMALL, range("factors|2|1.5; output|total")).number())
        .isEqualTo(84 + 240);
    call("CHAINLADDER", SMALL, "factors=1.5").failsWith(CellError.NUM, "needs 2, but 1");
    call("CHAINLADDER", SMALL, "periods=0").failsWith(CellError.NUM, "periods");
    call("CHAINLADDER", SMALL, "tail=0").failsWith(CellError.NUM, "tail");
    call("CHAINLADDER", SMALL, "tail=exponentiel")
        .failsWith(CellError.VALUE, "did you mean exponential?");
  }

  private static double firstFactor(String options) {
    return call("CHAINLADDER", SMALL, options + "; output=factors").column("factor")[0];
  }

  @Test
  void aFittedTailContinuesFactorsThatLieOnItsCurve() {
    Grid halving = range("64|96|120|135; 64|96|120; 64|96; 64");
    assertThat(
            call("CHAINLADDER", halving, "tail=exponential; tail_periods=2; output=factors")
                .at("tail", "factor"))
        .isCloseTo(1.0625 * 1.03125, within(1e-13));
    call("CHAINLADDER", range("10|11|15; 10|11; 10"), "tail=exponential")
        .failsWith(CellError.NUM, "do not fall");
    call("CHAINLADDER", range("10|11|11; 10|11; 10"), "tail=exponential")
        .failsWith(CellError.NUM, "two factors above 1");
  }

  @Test
  void zerosAreData() {
    assertThat(
            call("CHAINLADDER", range("0|50|60; 100|150; 100"), "output=factors").column("factor"))
        .containsExactly(2, 1.2);
    Answer simple =
        call("CHAINLADDER", range("0|50|60; 100|150; 100"), "output=factors; average=simple");
    assertThat(simple.column("factor")).containsExactly(1.5, 1.2);
    assertThat(simple.why()).contains("ratios from 0 were left out (origin 1)");

    Answer none = call("CHAINLADDER", range("0|0|0; 0|0; 0"), "output=total");
    assertThat(none.number()).isZero();
    assertThat(none.why()).contains("0/0 was taken as a factor of 1");
    assertThat(call("CHAINLADDER", range("100|150|165; 110|168; 0")).why())
        .contains("origin 3 has a latest amount of 0");
    call("CHAINLADDER", range("0|50|60; 0|70; 10"))
        .failsWith(CellError.NUM, "sum of 0 over development 1 to 2");
  }

  @Property(seed = "4", tries = 200)
  void recoversAMultiplicativeTriangleOfAnyShape(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 14) int origins,
      @ForAll @IntRange(min = 2, max = 14) int lags,
      @ForAll @IntRange(min = 0, max = 3) int extra) {
    SplittableRandom random = new SplittableRandom(seed);
    int width = Math.min(lags, origins + extra);
    double[] sizes = random.doubles(origins, 100, 1e6).toArray();
    double[] shares = random.doubles(width, -0.05, 1).toArray();
    shares[0] = 1;
    double[][] increments = new double[origins][];
    double future = 0;
    for (int i = 0; i < origins; i++) {
      double size = sizes[i];
      int known = Math.min(width, origins + extra - i);
      increments[i] = Arrays.stream(shares, 0, known).map(share -> share * size).toArray();
      future += size * Arrays.stream(shares, known, width).sum();
    }
    double[] flows =
        call("CHAINLADDER", range(increments), "cumulative=false; output=cashflows")
            .column("cashflow");
    assertThat(flows[flows.length - 1]).isCloseTo(future, within(1e-6));
    assertThat(Arrays.stream(flows, 0, flows.length - 1).sum()).isCloseTo(future, within(1e-6));
  }
}
