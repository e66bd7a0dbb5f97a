package halley.templates.alm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleFundTest {
  /** The study's printed totals, in thousands: of recent policies, and of all. */
  @ParameterizedTest
  @CsvSource({
    "3, 17905, 51, 221417, 266084, 8752, 35660",
    "99, 203594, 54, 3240306, 1156776, 182015, 667221"
  })
  void theBookHasTheStudysTotals(
      int years, int policies, int age, int euro, int units, int losses, int gains) {
    List<double[]> rows =
        SampleFund.policies().stream()
            .skip(1)
            .map(row -> row.stream().mapToDouble(cell -> ((Number) cell).doubleValue()).toArray())
            .filter(row -> row[1] < years)
            .toList();
    assertThat(
            Stream.<ToDoubleFunction<double[]>>of(
                    row -> 1,
                    row -> row[0] / policies,
                    row -> row[3] / 1000,
                    row -> row[4] / 1000,
                    row -> Math.max(0, row[5] - row[3] - row[4]) / 1000,
                    row -> Math.max(0, row[3] + row[4] - row[5]) / 1000)
                .map(
                    figure ->
                        (int)
                            Math.round(
                                rows.stream()
                                    .mapToDouble(row -> row[2] * figure.applyAsDouble(row))
                                    .sum())))
        .containsExactly(policies, age, euro, units, losses, gains);
  }
}
