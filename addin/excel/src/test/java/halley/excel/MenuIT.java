package halley.excel;

import static halley.excel.ExcelHost.until;
import static org.assertj.core.api.Assertions.assertThat;

import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.catalogue.Catalogue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * The menu and the status bar in the stand-in host. The installer's tests have the templates and
 * the help.
 */
@Timeout(600)
class MenuIT {
  private static ExcelHost host;
  private static Installation addIn;

  @BeforeAll
  static void openExcel(@TempDir Path folder) throws IOException {
    addIn =
        Installation.in(folder.resolve("menu"))
            .withJavaBeside()
            .withProbes()
            .withSettings("threads = 2\nmax_paths = 2,000,000");
    host = new ExcelHost().open(addIn);
    assertThat(host.alerts()).isEmpty();
  }

  @AfterAll
  static void quitExcel() throws InterruptedException {
    host.close();
  }

  private static String state(String job) {
    return host.call(90, "PROBE_STATE", job).first().display();
  }

  @Test
  void whyExplainsTheActiveCellAndALongReasonGoesOverSeveralAlerts() {
    assertThat(host.click("Why this error?")).containsExactly("Select a cell first.");
    host.calculate(3, "FLOOR_PUT_BS", 100, 100, 10, 0.02, -0.2);
    host.send("select", 3, CellError.NUM.code());
    assertThat(host.click("Why this error?"))
        .containsExactly("FLOOR_PUT_BS: vol: must be 0 or more, but is -0.2");
    host.send("select", 4, -1);
    assertThat(host.click("Why this error?"))
        .singleElement()
        .asString()
        .contains("no error or note");

    Grid failed = host.calculate(5, "ESG_SIM", "secret=1");
    host.send("select", 5, CellError.VALUE.code());
    List<String> pages = host.click("Why this error?");
    assertThat(pages).hasSizeGreaterThan(1);
    assertThat(String.join(" ", pages).replace(" (OK for more)", ""))
        .isEqualTo(host.why(5, failed));
  }

  @Test
  void frenchTemplatesHaveTheirOwnMenuAndNoneIsDroppedInSilence(@TempDir Path folder)
      throws Exception {
    Installation many = Installation.in(folder.resolve("many")).withJavaBeside();
    Path templates = Files.createDirectory(many.folder().resolve("templates"));
    Files.createFile(templates.resolve("a.fr.xlsx"));
    for (int k = 100; k < 212; k++) {
      Files.createFile(templates.resolve("t" + k + ".xlsx"));
    }
    try (ExcelHost other = new ExcelHost().open(many)) {
      assertThat(other.menu())
          .containsSubsequence(
              "Halley",
              "New workbook: t208",
              "3 more templates",
              "Help",
              "Halley (français)",
              "Nouveau classeur : a");
      assertThat(other.click("Nouveau classeur : a"))
          .singleElement()
          .asString()
          .endsWith("a.fr.xlsx");
      assertThat(other.click("New workbook: t208"))
          .singleElement()
          .asString()
          .endsWith("t208.xlsx");
      assertThat(String.join(" ", other.click("3 more templates")))
          .contains("no room", "templates");
    }
  }

  @Test
  void aJobShowsItsProgressUntilItIsCancelledAndThenStaysSoForOneCalculation() {
    assertThat(host.click("Running jobs")).containsExactly("No job is running.");
    host.start(1, "PROBE_JOB", "long");
    until(() -> state("long").equals("started"));
    host.send("end", 1);
    assertThat(host.statusBar()).matches("Halley: PROBE_JOB 0% after \\d+ s");
    host.send("timer");
    assertThat(host.click("Running jobs")).singleElement().asString().startsWith("PROBE_JOB 0%");

    host.send("answer", 0);
    host.click("Cancel running jobs");
    assertThat(host.statusBar()).contains("PROBE_JOB");
    host.send("answer", 1);
    assertThat(host.click("Cancel running jobs"))
        .singleElement()
        .asString()
        .startsWith("Cancel 1 job?");
    assertThat(host.statusBar()).isEmpty();
    until(() -> state("long").equals("started cancelled"));

    Grid reissued = host.calculate(1, "PROBE_JOB", "long");
    assertThat(reissued.first()).isEqualTo(CellError.NA);
    assertThat(host.why(1, reissued)).contains("cancelled from the Halley menu");
    host.call(2, "PROBE_RELEASE", "long");
    assertThat(host.calculate(1, "PROBE_JOB", "long").first().display())
        .isEqualTo("started cancelled started");
    host.send("timer");
  }

  @Test
  void aClearedResultIsCalculatedAgain() {
    host.call(2, "PROBE_RELEASE", "short");
    host.calculate(1, "PROBE_JOB", "short");
    assertThat(host.calculate(1, "PROBE_JOB", "short").first().display()).isEqualTo("started");
    assertThat(host.click("Clear the cache")).singleElement().asString().matches("Forgot [1-9].*");
    assertThat(host.calculate(1, "PROBE_JOB", "short").first().display())
        .isEqualTo("started started");
  }

  @Test
  void theSettingsHoldAndTheLogHasNoCellData() {
    assertThat(host.why(7, host.calculate(7, "CIR_SIM", 0.03, 0.15, 0.04, 0.05, 1, 3e6)))
        .contains("limit of 2,000,000");
    host.calculate(8, "PROBE_FAIL", "Mme Dupont");
    assertThat(addIn.folder().resolve("halley.log"))
        .content()
        .contains("started in Excel", "PROBE_FAIL threw java.lang.IndexOutOfBoundsException")
        .doesNotContain("Dupont", "Classeur", "out of bounds");
    assertThat(String.join(" ", host.click("About Halley")))
        .contains(Catalogue.version(), "Java 17", "halley.ini");
    assertThat(host.click("Help")).singleElement().asString().contains("could not open");
  }

  @Test
  void anExitStopsTheTimerAndIfItIsCancelledTheNextCalculationStartsItAgain() {
    host.start(1, "PROBE_JOB", "at exit");
    host.send("end", 1);
    assertThat(host.send("timer")).containsExactly("set");
    assertThat(host.hook("xlAutoClose").statusBar()).isEmpty();
    assertThat(host.send("timer")).isEmpty();
    assertThat(host.menu()).contains("Running jobs");
    host.send("end", 1);
    assertThat(host.send("timer")).containsExactly("set");
    host.call(2, "PROBE_RELEASE", "at exit");
    host.calculate(1, "PROBE_JOB", "at exit");
    host.settle();
  }

  @Test
  void aMenuThatExcelRefusesIsLogged() {
    host.send("refuse", Excel.ADD_MENU, 32);
    assertThat(host.hook("xlAutoOpen").menu()).isEmpty();
    assertThat(addIn.folder().resolve("halley.log"))
        .content()
        .contains("refused to add the menu Halley");
    host.send("refuse", -1, 0);
    assertThat(host.hook("xlAutoOpen").menu()).isNotEmpty();
  }

  @Test
  void removalTakesTheMenuTheTimerAndTheNamesAway() {
    assertThat(host.texts("names")).contains("CHAINLADDER", "Halley_m000");
    host.start(1, "PROBE_JOB", "removed");
    host.send("end", 1);
    host.hook("xlAutoOpen").send("end", 1);
    host.hook("xlAutoRemove").hook("xlAutoClose").send("timer");
    assertThat(host.menu()).isEmpty();
    assertThat(host.texts("names")).isEmpty();
    assertThat(host.statusBar()).isEmpty();
    assertThat(host.hook("xlAutoOpen").menu()).startsWith("Halley", "Why this error?");
    host.call(2, "PROBE_RELEASE", "removed");
    host.calculate(1, "PROBE_JOB", "removed");
  }
}
