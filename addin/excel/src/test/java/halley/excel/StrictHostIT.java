package halley.excel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import halley.sheet.Cell;
import halley.sheet.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The host is only worth something if it catches what it claims to. */
class StrictHostIT {
  private static void play(ExcelHost host, String fault) {
    host.set("variable", "FAULT", fault).open(Programs.rogue());
    host.calculate(0, "NOW_", 1);
    assertThat(host.calculate(0, "LATER", 1)).isEqualTo(Grid.of(Cell.of("done")));
  }

  @Test
  void anAddInWithNoFaultPasses() throws InterruptedException {
    try (ExcelHost host = new ExcelHost()) {
      play(host, "none");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "type-code, bad type text",
    "macro-and-safe, # excludes $",
    "no-handle, > and X go together",
    "long-text, over 255 characters",
    "cell-name, reads as a cell",
    "missing-export, does not export absent",
    "argument-names, names 2 of its 1",
    "leak, not given to xlFree",
    "foreign-free, not Excel's",
    "own-thread, wrong thread",
    "write-argument, crashed Excel",
    "command-in-function, not allowed in a worksheet function",
    "huge-text, characters",
    "blank-result, shows as 0",
    "static-result, no xlbitDLLFree",
    "callback-in-free, may call only xlFree",
    "flagged-answer, ownership flag",
    "answer-twice, answered twice",
    "wrong-handle, never gave",
    "early-free, before the calculation ended"
  })
  void eachFaultIsCaught(String fault, String verdict) {
    ExcelHost host = new ExcelHost();
    assertThatThrownBy(() -> play(host, fault))
        .isInstanceOf(ExcelHost.Violation.class)
        .hasMessageContaining(verdict);
  }
}
