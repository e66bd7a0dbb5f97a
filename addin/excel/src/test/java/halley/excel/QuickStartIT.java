package halley.excel;

import static halley.excel.ExcelHost.until;
import static org.assertj.core.api.Assertions.assertThat;

import halley.sheet.CellError;
import halley.sheet.catalogue.Catalogue;
import halley.testing.Wine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Excel has the functions before Java has started. */
@Timeout(600)
class QuickStartIT {
  @TempDir private Path folder;

  private Installation addIn() throws IOException {
    return Installation.in(folder).withJavaBeside();
  }

  /** Java waits at its start for as long as a file that it has made is there. */
  private ExcelHost withJavaHeld() {
    return new ExcelHost()
        .set(
            "variable",
            "JAVA_TOOL_OPTIONS",
            "-XX:+UnlockDiagnosticVMOptions -XX:+PauseAtStartup -XX:PauseAtStartupFile="
                + Wine.path(folder.resolve("held")));
  }

  private void releaseJava() throws IOException {
    until(() -> Files.exists(folder.resolve("held")));
    Files.delete(folder.resolve("held"));
  }

  @Test
  void theFirstStartDoesNotWaitForJavaButTheFirstCallDoes() throws Exception {
    try (ExcelHost host = withJavaHeld().openAndGoOn(addIn())) {
      assertThat(host.registered()).hasSameSizeAs(Catalogue.standard().functions());
      assertThat(host.send("timer")).containsExactly("set");
      assertThat(host.menu()).isEmpty();
      host.send("escape", 1);
      assertThat(host.calculate(0, "HALLEY_VERSION").first()).isEqualTo(CellError.NA);
      assertThat(host.calculate(0, "CIR_SIM").first()).isEqualTo(CellError.NA);
      host.send("escape", 0);

      releaseJava();
      assertThat(host.repeat(4, 2, "FLOOR_PUT_BS", 80, 100, 0, 0.02, 0.2).number(0, 0))
          .isEqualTo(20);
      host.send("skip", 10);
      host.send("end", 0);
      assertThat(host.menu()).as("even if the timer is lost").contains("Why this error?");
      assertThat(folder.resolve("functions.bin")).as("the shipped table was right").doesNotExist();
    }
  }

  @Test
  void excelCanQuitWhileJavaStarts() throws Exception {
    try (ExcelHost host = withJavaHeld().openAndGoOn(addIn())) {
      until(() -> Files.exists(folder.resolve("held")));
      host.hook("xlAutoClose").send("unload");
    }
  }

  @Test
  void theTableFollowsTheExtensionsAndNeverCallsTheWrongFunction() throws Exception {
    Installation addIn = addIn().withExtension("ACME_A", "return 1;");
    try (ExcelHost host = new ExcelHost().openAndGoOn(addIn)) {
      assertThat(host.calculate(0, "ACME_A").number(0, 0)).isEqualTo(1);
    }
    Path table = folder.resolve("functions.bin");
    byte[] before = Files.readAllBytes(table);
    addIn.withExtension("ACME_B", "return 2;");
    try (ExcelHost host = new ExcelHost().openAndGoOn(addIn)) {
      assertThat(host.registered()).containsKey("ACME_B").doesNotContainKey("ACME_A");
    }

    // The old rows under the new stamp, as if the jar had changed and kept its size and time.
    byte[] after = Files.readAllBytes(table);
    System.arraycopy(after, 0, before, 0, 2 * Long.BYTES);
    Files.write(table, before);
    try (ExcelHost host = withJavaHeld().openAndGoOn(addIn)) {
      releaseJava();
      assertThat(host.calculate(0, "ACME_A").first()).isEqualTo(CellError.NAME);
      assertThat(table).hasBinaryContent(after);
      assertThat(host.settle().alerts()).singleElement().asString().contains("restart Excel");
    }
  }

  @Test
  void withADamagedTableAndNoTimerItWaitsForJava() throws Exception {
    Installation addIn = addIn();
    byte[] shipped = Files.readAllBytes(folder.resolve("lib/functions.bin"));
    Files.write(folder.resolve("lib/functions.bin"), Arrays.copyOf(shipped, shipped.length / 2));
    try (ExcelHost host = new ExcelHost()) {
      assertThat(host.openAndGoOn(addIn).registered()).containsKey("CHAINLADDER");
      assertThat(folder.resolve("functions.bin")).hasBinaryContent(shipped);
    }
    try (ExcelHost host = new ExcelHost()) {
      host.send("refuse", 0x8094, 32);
      assertThat(host.openAndGoOn(addIn).menu()).contains("Why this error?");
    }
  }
}
