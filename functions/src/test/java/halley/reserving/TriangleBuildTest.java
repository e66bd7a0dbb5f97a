package halley.reserving;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.sheet.CellError;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TriangleBuildTest {
  /** The claims start in the middle of 2022. */
  private static final String PAYMENTS =
      "2022-07-15|2022-09-01|100; 2022-07-15|2023-02-10|50; 2022-12-31|2023-01-01|-10;"
          + " 2023-03-02|2023-11-30|80";

  private static Answer build(String payments, Object asOf, String options) {
    return call("TRIANGLE_BUILD", range(payments), asOf, options);
  }

  @Test
  void claimsThatStartMidYearFallInCalendarPeriods() {
    Answer yearly = build(PAYMENTS, "2023-12-31", "");
    assertThat(yearly.texts("origin")).containsExactly("2022", "2023");
    assertThat(yearly.column("1")).containsExactly(100, 80);
    assertThat(yearly.at("2022", "2")).isEqualTo(140);
    assertThat(call("CHAINLADDER", yearly.grid(), "output=total").number())
        .isCloseTo(32, within(1e-9));

    Answer quarterly = build(PAYMENTS, "2023-12-31", "period=quarter; cumulative=false");
    assertThat(quarterly.column("1")).containsExactly(100, 0, 0, 0, 0, 0);
    assertThat(quarterly.column("2")).startsWith(0, -10);
    assertThat(quarterly.column("3")).startsWith(50);
  }

  @Test
  void anUntidyExportGivesTheSameTriangle() {
    String untidy =
        "Paiements||; ; Montant|Date de règlement|Date de survenance; '80,00|30/11/2023|02/03/2023;"
            + " 100|01/09/2022|15/07/2022; ; -10|01/01/2023|31/12/2022; 50|10/02/2023|15/07/2022;"
            + " 7|15/01/2024|15/07/2022; 227|Total";
    Answer answer = build(untidy, 45_291, "");
    assertThat(answer.grid()).isEqualTo(build(PAYMENTS, "2023-12-31", "").grid());
    assertThat(answer.why()).contains("after as_of");
    assertThat(build("2022|2022|100; 2022|2023|40; 2023|2023|80", 2023, "").grid())
        .isEqualTo(answer.grid());
  }

  @Test
  void whatCannotBePlacedIsRefusedOrSaid() {
    build("2022|2022|100", "2023-06-30", "")
        .failsWith(CellError.VALUE, "needs the dates of payment");
    build("2023-03-02|2023-01-01|80", "2023-12-31", "")
        .failsWith(CellError.NUM, "before the claim's origin");
    build("2022|2022|100", 2023, "period=month").failsWith(CellError.VALUE, "need dates");
    assertThat(build(PAYMENTS, "2023-11-30", "").why()).contains("not the end of a period");
  }

  @ParameterizedTest
  @CsvSource({"year, 3", "quarter, 12", "month, 36"})
  void everyPaymentIsInTheLatestDiagonal(String period, int origins) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] rows = new double[5000][];
    Arrays.setAll(
        rows,
        i -> {
          int origin = random.nextInt(44_197, 45_292);
          return new double[] {origin, random.nextInt(origin, 45_292), random.nextInt(1000)};
        });
    Answer reserves =
        call("CHAINLADDER", call("TRIANGLE_BUILD", range(rows), 45_291, "period=" + period).grid());
    assertThat(reserves.column("latest"))
        .hasSize(origins + 1)
        .endsWith(Arrays.stream(rows).mapToDouble(row -> row[2]).sum());
  }
}
