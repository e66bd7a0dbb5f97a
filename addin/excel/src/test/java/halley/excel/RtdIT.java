package halley.excel;

import static halley.excel.ExcelHost.until;
import static org.assertj.core.api.Assertions.assertThat;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Background calls through RTD, with Wine's COM between the stand-in and the XLL. */
@Timeout(600)
class RtdIT {
  private static final Grid WAITING = Grid.of(CellError.GETTING_DATA);
  private static final Grid RAN_ONCE = Grid.of(Cell.of("started"));
  private static final int RTD = 379;

  private static ExcelHost host;
  private static Installation addIn;

  @BeforeAll
  static void openExcel(@TempDir Path folder) throws IOException {
    addIn =
        Installation.in(folder)
            .withJavaBeside()
            .withProbes()
            .withSettings("RTD = On\nthreads = 8\nheap = 256m");
    host = new ExcelHost().open(addIn);
    assertThat(host.alerts()).isEmpty();
  }

  @AfterAll
  static void quitExcel() throws InterruptedException {
    host.close();
  }

  @AfterEach
  void nothingIsLeftConnected() {
    assertThat(List.of(count("uses"), count("references"))).containsOnly(0);
    host.send("rtd", "route", 0);
    host.send("rtd", "hive", 0);
  }

  private static int count(String what) {
    return host.send("rtd", "count").stream()
        .filter(line -> line.startsWith(what))
        .mapToInt(line -> Integer.parseInt(line.split(" ")[1]))
        .sum();
  }

  private static void waits(int row, String key) {
    assertThat(host.calculate(row, "PROBE_JOB", key)).isEqualTo(WAITING);
  }

  private static void release(String key) {
    host.calculate(3000, "PROBE_RELEASE", key);
  }

  private static List<String> woken() {
    return host.send("rtd", "idle", 60_000);
  }

  private static void finishes(int row, String key) {
    release(key);
    assertThat(woken()).containsExactly("woken " + row);
    assertThat(host.calculate(row, "PROBE_JOB", key)).isEqualTo(RAN_ONCE);
  }

  private static void clear(int row, int rows) {
    host.send("rtd", "clear", row, rows);
    host.send("end", 0);
  }

  /** A new seed makes a new job. */
  private static Grid simulation(String function, int row, int seed) {
    return host.calculate(
        row, function, 0.03, 0.15, 0.04, 0.05, 30, 20_000, seed, "output=summary");
  }

  @ParameterizedTest(name = "route {0}: by place, by name, or by name with the strings by value")
  @ValueSource(ints = {0, 1, 2})
  void theCellWaitsWhileExcelGoesOnAndThenHasItsResult(int route) {
    host.send("rtd", "route", route);
    String key = "route " + route;
    waits(1, key);
    waits(2, key);
    assertThat(host.why(1, WAITING)).contains("calculated in the background");
    assertThat(host.statusBar()).contains("PROBE_JOB");
    assertThat(host.calculate(3, "TABLE_PICK", WAITING, 1))
        .as("what depends on it")
        .isEqualTo(WAITING);
    host.send("rtd", "heartbeat");
    assertThat(host.send("rtd", "idle", 50)).isEmpty();
    waits(1, key);

    release(key);
    assertThat(woken()).containsExactlyInAnyOrder("woken 1", "woken 2");
    assertThat(List.of(host.calculate(1, "PROBE_JOB", key), host.calculate(2, "PROBE_JOB", key)))
        .containsOnly(RAN_ONCE);
    assertThat(host.why(1, RAN_ONCE)).isEmpty();
  }

  @Test
  void aTableArrivesWithItsTwinsBitsAndItsNotes() {
    assertThat(host.registered().get("CIR_SIM").first().display()).matches("Q+");
    assertThat(host.registered().get("CIR_SIM_SYNC").first().display()).matches("Q+\\$");
    Object[] arguments = {0.03, 0.15, 0.04, 0.5, 30, 50_000, 1, "output=summary"};
    assertThat(host.calculate(1, "CIR_SIM", arguments)).isEqualTo(WAITING);
    Grid twins = host.calculate(2, "CIR_SIM_SYNC", arguments);
    assertThat(twins.rows()).isEqualTo(32);
    assertThat(woken()).containsExactly("woken 1");
    assertThat(host.calculate(1, "CIR_SIM", arguments)).isEqualTo(twins);
    assertThat(host.why(1, twins)).contains("Feller").doesNotContain("background");
    assertThat(host.why(1, host.calculate(1, "CIR_SIM", 0.03, 0.15, 0.04, -1, 1)))
        .contains("vol: must be");
  }

  @Test
  void anArrayFormulaACallFromCodeAndTheWizardGetNoTopic() {
    int servers = count("servers");
    host.send("range", 32, 11);
    assertThat(simulation("CIR_SIM", 1, 11).rows()).isEqualTo(32);
    host.send("range", 1, 1);
    assertThat(simulation("CIR_SIM", -1, 12).rows()).isEqualTo(32);
    host.send("dialog", Tokens.text(""), 5, 1);
    assertThat(simulation("CIR_SIM", 1, 13).first()).isEqualTo(CellError.NA);
    host.send("dialog", Tokens.text("-"), 0, 0);
    assertThat(count("servers")).isEqualTo(servers);
  }

  @Test
  void anUncalculatedStatusLeavesNoTrace() {
    host.send("refuse", RTD, 64);
    assertThat(simulation("CIR_SIM", 1, 14).rows()).isEqualTo(32);
    host.send("refuse", -1, 0);
    waits(1, "after 64");
    finishes(1, "after 64");
  }

  /**
   * No cache keeps an error, so the inner job would start again each time that the outer one ends.
   */
  @Test
  void nestedCallsSettleEvenIfTheInnerOneFailsAndTheCacheIsCleared() {
    waits(1, "fail inside");
    release("fail inside");
    woken();
    assertThat(host.call(1, "PROBE_JOB", "fail inside").first()).isEqualTo(CellError.VALUE);
    waits(1, "outer");
    assertThat(count("uses")).isEqualTo(1);
    host.click("Clear the cache");
    release("outer");
    woken();
    assertThat(host.call(1, "PROBE_JOB", "fail inside").first()).isEqualTo(CellError.VALUE);
    assertThat(host.calculate(1, "PROBE_JOB", "outer")).isEqualTo(RAN_ONCE);
  }

  @Test
  void aCancelledJobIsNotRestartedByAnotherInItsFormula() {
    waits(1, "first choice");
    host.click("Cancel running jobs");
    woken();
    assertThat(host.call(1, "PROBE_JOB", "first choice").first()).isEqualTo(CellError.NA);
    waits(1, "fallback");
    release("fallback");
    woken();
    assertThat(host.call(1, "PROBE_JOB", "first choice").first()).isEqualTo(CellError.NA);
    assertThat(host.calculate(1, "PROBE_JOB", "fallback")).isEqualTo(RAN_ONCE);
  }

  @Test
  void aCellWithAVolatileInputSettles() {
    waits(50, "volatile 1");
    release("volatile 1");
    woken();
    for (String next : List.of("volatile 2", "volatile 3")) {
      release(next);
      assertThat(host.calculate(50, "PROBE_JOB", next)).isEqualTo(RAN_ONCE);
    }
  }

  @Test
  void anEditedCellDropsItsJobAndTheMenuCancelsOne() {
    waits(1, "edited");
    waits(1, "cancelled");
    until(
        () ->
            host.calculate(3000, "PROBE_STATE", "edited")
                .first()
                .display()
                .equals("started cancelled"));
    host.click("Cancel running jobs");
    assertThat(woken()).containsExactly("woken 1");
    assertThat(host.why(1, host.calculate(1, "PROBE_JOB", "cancelled")))
        .contains("cancelled from the Halley menu");
    waits(1, "cancelled");
    release("cancelled");
    clear(1, 1);
    assertThat(host.send("rtd", "idle", 200))
        .as("a notice after the server's end would be a violation")
        .isEmpty();
  }

  @Test
  void aNoticeThatIsRefusedIsRepeatedAndOneThatIsLostComesWithTheHeartbeat() {
    host.send("rtd", "busy", 1);
    waits(1, "refused");
    finishes(1, "refused");

    host.send("rtd", "lose", 1);
    waits(1, "lost");
    release("lost");
    until(() -> host.send("rtd", "idle", 10).isEmpty() && count("losing") == 0);
    host.send("rtd", "heartbeat");
    finishes(1, "lost");
  }

  /**
   * As in manual calculation, under Lotus's rules, or in a build of Excel whose updates are broken.
   */
  @Test
  void aTopicThatExcelNeverFetchesStillGivesItsResultAtTheNextCalculation() {
    waits(1, "stalled");
    release("stalled");
    until(() -> host.calculate(1, "PROBE_JOB", "stalled").equals(RAN_ONCE));
  }

  @Test
  void aSavedTopicHasItsCellCalculatedAgain() {
    waits(1, "live");
    host.send("rtd", "saved", 7, Tokens.text("987654321"));
    assertThat(woken()).containsExactly("woken 7");
    clear(7, 1);
    finishes(1, "live");
  }

  @Test
  void anElevatedExcelFindsTheServerAmongTheMachinesClasses() {
    host.send("rtd", "hive", 1);
    waits(1, "elevated");
    finishes(1, "elevated");
  }

  @Test
  void theCallbackOutlivesACancelledExitButNotExcelsLastWindowOrARemoval() {
    host.send("window", 1);
    waits(1, "exit cancelled");
    host.hook("xlAutoClose");
    waits(2, "exit");
    finishes(1, "exit cancelled");
    host.send("window", 0);
    until(() -> host.send("rtd", "idle", 50).isEmpty() && count("references") == 0);
    release("exit");
    host.send("end", 0);

    host.send("window", 1);
    waits(1, "removed");
    host.hook("xlAutoRemove").hook("xlAutoClose");
    assertThat(count("references")).isZero();
    host.send("end", 0);
    host.hook("xlAutoOpen");
    release("removed");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void ifExcelRefusesTheCallOrFindsNoServerTheCellStillGetsItsResult(boolean refuses)
      throws IOException {
    host.send("refuse", refuses ? RTD : -1, 32);
    host.send("rtd", "hive", refuses ? 0 : 2);
    assertThat(simulation("CIR_SIM", 1, refuses ? 15 : 16).rows()).isEqualTo(32);
    assertThat(addIn.log())
        .contains("did not connect to the RTD server (status " + (refuses ? 32 : 0));
    host.send("refuse", -1, 0);
    host.hook("xlAutoOpen");
  }

  @Test
  void withNoRightToTheRegistryTheFunctionsAreAsynchronousAsWithoutTheSetting() throws Exception {
    try (ExcelHost locked = new ExcelHost()) {
      locked.send("lock");
      assertThat(locked.open(addIn).registered().get("CIR_SIM").first().display())
          .matches(">Q+X\\$");
      assertThat(locked.calculate(1, "CIR_SIM", 0.03, 0.15, 0.04, 0.05, 2, 10).rows())
          .isEqualTo(10);
      assertThat(addIn.log()).contains("as with rtd = off");
    }
  }

  private static Grid fill(int first) {
    Grid last =
        Tokens.parse(host.send("fill", 1000, ExcelHost.formula("PROBE_NUMBER", first)).get(0));
    host.send("end", 0);
    return last;
  }

  /** A leak of 16 bytes a topic in C, 300 in Java, or any in COM would be over these bounds. */
  @Test
  void aThousandTopicsAreDroppedOrCompletedWithNoLeak() {
    host.send("rtd", "route", 1);
    assertThat(fill(0)).isEqualTo(WAITING);
    clear(0, 1000);
    long[] before = settledMemory();
    assertThat(fill(1000)).isEqualTo(WAITING);
    assertThat(count("uses")).isEqualTo(1000);
    assertThat(fill(2000)).isEqualTo(WAITING);
    assertThat(count("uses")).isEqualTo(1000);

    int notices = count("notices");
    release("numbers");
    Set<String> cells = new HashSet<>();
    until(() -> cells.addAll(woken()) && cells.size() == 1000);
    assertThat(count("notices") - notices).as("notices are merged").isLessThan(500);
    assertThat(fill(2000).number(0, 0)).isEqualTo(2999);
    long[] after = settledMemory();
    assertThat(after[0] - before[0]).as("the C heap's growth").isLessThan(32_000);
    assertThat(after[2] - before[2])
        .as("COM's new blocks, of which it keeps a few texts")
        .isLessThan(50);
    assertThat(after[3] - before[3]).as("the Java heap's growth").isLessThan(600_000);
  }

  private static long[] settledMemory() {
    host.settle().click("Clear the cache");
    return host.memory();
  }
}
