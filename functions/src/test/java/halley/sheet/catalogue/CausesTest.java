package halley.sheet.catalogue;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;

import halley.sheet.CellError;
import halley.sheet.Grid;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CausesTest {
  private static String of(Grid checks, String output) {
    return call("HALLEY_STATUS", checks, output).grid().first().display();
  }

  @ParameterizedTest
  @CsvSource({
    "a|OK; b|TRUE; c| ok, OK",
    "a|OK; b|REVIEW, REVIEW",
    "a|ERROR; b|REVIEW, ERROR",
    "a|OK; b|, ERROR",
    "a|FALSE, ERROR",
    "a|#NUM!, ERROR",
    "a|1, ERROR"
  })
  void onlyAPassIsAPass(String checks, String status) {
    assertThat(of(range(checks), "status")).isEqualTo(status);
  }

  @Test
  void eachCauseIsListedOnceWithTheErrorsFirst() {
    Grid checks =
        range(
            "Tail|REVIEW|is the sample's; Reserve|REVIEW|CHAINLADDER: 3 cells are negative;"
                + " Rate|REVIEW|is the sample's; Error|REVIEW|RESERVE_MACK: 4 cells are negative;"
                + " Balance|ERROR; Sum|OK|does not add up");
    assertThat(of(checks, "causes").lines())
        .containsExactly(
            "ERROR: Balance",
            "REVIEW: Tail, Rate: is the sample's",
            "REVIEW: Reserve: 3 cells are negative");
  }

  @Test
  void anExpectedNoteNeedsNoReviewAndAnExpectedErrorIsStillOne() {
    Grid checks =
        range(
            List.of(
                List.of(
                    "Law",
                    "REVIEW",
                    "LAPSE_KM: column x is not used | LAPSE_KM: 3 rows are left out",
                    "is not used|other")));
    assertThat(of(checks, "causes")).isEqualTo("REVIEW: Law: 3 rows are left out");
    assertThat(of(checks, "notes")).isEqualTo("Law: column x is not used");
    assertThat(of(range("Law|ERROR|x is not used|is not used"), "status")).isEqualTo("ERROR");
  }

  @Test
  void noChecksAreNoPass() {
    call("HALLEY_STATUS", range("OK;OK")).failsWith(CellError.VALUE, "has one column");
    call("HALLEY_STATUS", range("|;|")).failsWith(CellError.NA, "checks");
  }
}
