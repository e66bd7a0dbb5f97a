package halley.reserving;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.sheet.CellError;
import halley.testing.Shared;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/**
 * A triangle is refused only if an origin with claims needs a factor that grows from a sum of 0.
 */
class SparseTrianglesTest {
  /**
   * The textbook chain ladder, in which 0/0 is 1. It is not finite where the data force a refusal.
   */
  private static double reserve(double[][] rows) {
    double reserve = 0;
    for (double[] row : rows) {
      double latest = row[row.length - 1];
      double ultimate = latest;
      for (int j = row.length; j < rows[0].length && ultimate != 0; j++) {
        int to = j;
        double before =
            Arrays.stream(rows).filter(r -> r.length > to).mapToDouble(r -> r[to - 1]).sum();
        double after = Arrays.stream(rows).filter(r -> r.length > to).mapToDouble(r -> r[to]).sum();
        ultimate *= before == 0 && after == 0 ? 1 : after / before;
      }
      reserve += ultimate - latest;
    }
    return reserve;
  }

  /** Returns whether the triangle has a reserve. */
  private static boolean check(double[][] rows) {
    double expected = reserve(rows);
    for (String function : List.of("CHAINLADDER", "RESERVE_MACK")) {
      Answer answer = call(function, range(rows), "labels=none");
      if (Double.isFinite(expected)) {
        assertThat(answer.at("total", "reserve"))
            .as("%s of %s", function, Arrays.deepToString(rows))
            .isCloseTo(expected, within(1e-9 * (1 + Math.abs(expected))));
      } else {
        answer.failsWith(CellError.NUM, "grow from a sum of 0");
      }
    }
    return Double.isFinite(expected);
  }

  @Test
  void everyScheduleTriangleOfMeyersHasAReserve() {
    Map<String, List<double[]>> triangles = new LinkedHashMap<>();
    Shared.lines("public/reserving/meyers200-paid.csv").stream()
        .skip(1)
        .forEach(
            line ->
                triangles
                    .computeIfAbsent(line.get(0) + line.get(1), unused -> new ArrayList<>())
                    .add(
                        line.subList(4, 14).stream()
                            .filter(cell -> !cell.isEmpty())
                            .mapToDouble(Double::parseDouble)
                            .toArray()));
    assertThat(triangles.values())
        .hasSize(200)
        .allMatch(rows -> check(rows.toArray(double[][]::new)));
  }

  @Test
  void trianglesFullOfZerosHaveAReserveUnlessTheDataForbidOne() {
    SplittableRandom random = new SplittableRandom(16);
    int reserved = 0;
    for (int trial = 0; trial < 1000; trial++) {
      double[][] rows = new double[random.nextInt(2, 11)][];
      double zeros = random.nextDouble(0.4, 1);
      for (int i = 0; i < rows.length; i++) {
        rows[i] = new double[rows.length - i];
        Arrays.setAll(rows[i], j -> random.nextDouble() < zeros ? 0 : random.nextInt(1, 100));
        Arrays.parallelPrefix(rows[i], Double::sum);
      }
      reserved += check(rows) ? 1 : 0;
    }
    assertThat(reserved).isBetween(500, 999);
  }

  @Test
  void aFactorThatMultipliesOnlyZerosIsNoted() {
    Answer answer = call("CHAINLADDER", range("0|10|15; 0|20; 0"));
    assertThat(answer.at("total", "reserve")).isEqualTo(10);
    assertThat(answer.why()).contains("development 1 to 2", "multiplies only zeros");
  }
}
