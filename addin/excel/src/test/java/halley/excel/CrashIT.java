package halley.excel;

import static halley.excel.ExcelHost.until;
import static org.assertj.core.api.Assertions.assertThat;

import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.testing.Wine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Excel outlives its Java. */
@Timeout(600)
class CrashIT {
  private static final Grid NO_JAVA = Grid.of(CellError.VALUE);

  @TempDir private Path folder;
  private Installation addIn;

  private ExcelHost open(String settings) throws IOException {
    addIn =
        Installation.in(folder.resolve("100% données"))
            .withJavaBeside()
            .withProbes()
            .withSettings("threads = 4\n" + settings);
    return new ExcelHost().open(addIn);
  }

  private static String messageOf(ExcelHost host) {
    until(() -> !host.texts("messages").isEmpty());
    return assertThat(host.texts("messages")).singleElement().actual();
  }

  private void theCrashIsTold(ExcelHost host) throws IOException {
    String message =
        assertThat(messageOf(host))
            .contains("Java has crashed", "Save your work", Wine.path(addIn.folder()))
            .actual();
    assertThat(addIn.log()).contains("Java crashed in Excel");
    assertThat(addIn.folder()).isDirectoryContaining("glob:**/java-crash-[0-9]*.log");
    for (String function : List.of("FLOOR_PUT_BS", "CIR_SIM", "CIR_SIM_SYNC")) {
      assertThat(host.calculate(9, function, 0.03, 0.15, 0.04, 0.05, 2)).isEqualTo(NO_JAVA);
    }
    assertThat(host.why(9, NO_JAVA)).isEqualTo(message);
    assertThat(String.join(" ", host.settle().click("Running jobs"))).isEqualTo(message);
    assertThat(host.statusBar()).isEmpty();
    host.hook("xlAutoClose");
  }

  @Test
  void aCrashOnExcelsOwnThreadAnswersItAndTheCallsThatWait() throws Exception {
    try (ExcelHost host = open("")) {
      String waiting = host.start(1, "PROBE_JOB", "never");
      assertThat(host.call(2, "PROBE_FAIL", Wine.path(Programs.faultyLibrary())))
          .isEqualTo(NO_JAVA);
      assertThat(host.await(waiting, 60_000)).contains(NO_JAVA);
      theCrashIsTold(host);
    }
  }

  @Test
  void aCrashInAJobFreesTheThreadThatWaitsAndWakesTheTopics() throws Exception {
    try (ExcelHost host = open("rtd = on")) {
      assertThat(host.calculate(1, "PROBE_JOB", "never").first()).isEqualTo(CellError.GETTING_DATA);
      assertThat(host.statusBar()).contains("PROBE_JOB");
      assertThat(host.calculate(2, "PROBE_FAIL_LATER_SYNC", Wine.path(Programs.faultyLibrary())))
          .isEqualTo(NO_JAVA);
      assertThat(host.send("rtd", "idle", 60_000)).containsExactly("woken 1");
      assertThat(host.calculate(1, "PROBE_JOB", "never")).isEqualTo(NO_JAVA);
      theCrashIsTold(host);
    }
  }

  @Test
  void anExtensionCannotEndJava() throws Exception {
    try (ExcelHost host = open("")) {
      for (String function : List.of("PROBE_FAIL", "PROBE_FAIL_LATER", "PROBE_FAIL_LATER_SYNC")) {
        for (String how : List.of("exit", "halt")) {
          assertThat(host.why(1, host.calculate(1, function, how)))
              .contains("System.exit would close Excel");
        }
      }
      assertThat(messageOf(host)).contains("tried to end Java");
      assertThat(addIn.log()).contains("System.exit", "Probes.fail");
      assertThat(host.calculate(1, "FLOOR_PUT_BS", 80, 100, 0, 0.02, 0.2).number(0, 0))
          .isEqualTo(20);
    }
  }
}
