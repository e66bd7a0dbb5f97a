package halley.excel;

import static org.assertj.core.api.Assertions.assertThat;

import halley.sheet.Cell;
import halley.sheet.Grid;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** HALLEY_WHY through the XLL. The host gives even and odd rows the two kinds of reference. */
@Timeout(600)
class ReasonsIT {
  private static final Grid TRIANGLE =
      Grid.view(3, 3, (r, c) -> r + c < 3 ? Cell.of(100 + 50 * c + r) : Cell.BLANK);
  private static ExcelHost host;

  @BeforeAll
  static void openExcel(@TempDir Path folder) throws IOException {
    host = new ExcelHost().open(Installation.in(folder.resolve("reasons")).withJavaBeside());
  }

  @AfterAll
  static void quitExcel() throws InterruptedException {
    host.close();
  }

  /** Evaluates a cell as a macro's calculation does, with no event at its end. */
  private static Grid put(int row, double rate, double vol) {
    return host.call(row, "FLOOR_PUT_BS", 100, 100, 10, rate, vol);
  }

  @Test
  void aCalculationByAMacroOutdatesACellsReasons() {
    put(1, 2, 0.2);
    assertThat(host.why(1, put(1, 0.02, 0.2))).isEmpty();

    put(2, 0.02, -0.2);
    assertThat(host.why(2, put(2, 0.02, -0.3))).contains("-0.3").doesNotContain("-0.2");

    host.call(3, "CIR_SIM", 0.03, 0.15, 0.04, 0.5, 5, 10);
    assertThat(host.why(3, host.call(3, "CIR_SIM", 0.03, 0.15, 0.04, 0.05, 5, 10))).isEmpty();
  }

  @Test
  void twoCallsInOneFormulaBothKeepTheirNotes() {
    double sum = put(4, 0.02, 20).number(0, 0) + put(4, 0.02, 0.2).number(0, 0);
    assertThat(host.why(4, Grid.of(Cell.of(sum)))).contains("vol", "20 means");
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 11})
  void reasonsFollowASheetThroughSaveAs(int row) {
    host.send("sheet", 100 + row, Tokens.text("[Book1]Sheet1"));
    Grid failed = host.calculate(row, "FLOOR_PUT_BS", 100, 100, 10, 0.02, -0.2);

    host.send("sheet", 200 + row, Tokens.text("[Book1]Sheet1"));
    assertThat(host.why(row, failed)).as("another book of the old name").contains("No reason");

    host.send("sheet", 100 + row, Tokens.text("[Saved" + row + ".xlsx]Sheet1"));
    assertThat(host.why(row, failed)).contains("but is -0.2");
    assertThat(host.calculate(0, "HALLEY_WHY").cell(1, 0).display())
        .isEqualTo("[Saved" + row + ".xlsx]Sheet1!A" + (row + 1));
  }

  @Test
  void aResultThatItsRangeCutsIsNoted() {
    Grid whole = host.calculate(20, "CHAINLADDER", TRIANGLE);
    assertThat(host.why(20, whole)).as("one cell may spill").isEmpty();

    host.send("range", 2, whole.columns());
    Grid table = host.calculate(20, "CHAINLADDER", TRIANGLE);
    Grid paths = host.calculate(31, "CIR_SIM", 0.03, 0.15, 0.04, 0.05, 3, 10);
    host.send("range", whole.rows(), whole.columns() + 1);
    host.calculate(40, "CHAINLADDER", TRIANGLE);
    host.send("range", 1, 1);

    assertThat(host.why(20, table))
        .isEqualTo(
            "CHAINLADDER: the result has %s x %s cells, but the formula is entered in only 2 x %s",
            whole.rows(), whole.columns(), whole.columns());
    assertThat(host.why(31, paths)).contains("10 x 4 cells");
    assertThat(host.why(40, whole)).isEmpty();
  }
}
