package halley.excel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.headless.book.Book;
import halley.headless.builtins.Builtins;
import halley.headless.calc.Engine;
import halley.headless.calc.Result;
import halley.headless.files.CsvFile;
import halley.headless.syntax.Expr;
import halley.headless.syntax.Parser;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Call;
import halley.sheet.catalogue.Catalogue;
import halley.sheet.catalogue.Definition;
import halley.testing.Shared;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The real halley.xll in the stand-in host, with a Windows JVM of 128 MB, in an awkward folder. */
@Timeout(600)
class WorksheetIT {
  private static final Calculator JAVA = Calculator.standard();
  private static ExcelHost host;

  @BeforeAll
  static void openExcel(@TempDir Path folder) throws IOException {
    Installation addIn =
        Installation.in(folder.resolve("Études d'actuaire #1 100%"))
            .withJavaBeside()
            .withSettings("heap = 128m")
            .withProbes();
    host = new ExcelHost().open(addIn);
    assertThat(host.alerts()).isEmpty();
  }

  @AfterAll
  static void quitExcel() throws InterruptedException {
    host.close();
  }

  private static Grid inJava(String function, Object... arguments) {
    List<Grid> grids =
        Arrays.stream(arguments)
            .map(
                a ->
                    a instanceof Grid grid
                        ? grid
                        : Grid.of(
                            a instanceof Number n
                                ? Cell.of(n.doubleValue())
                                : Cell.of(a.toString())))
            .toList();
    Grid value = JAVA.call(JAVA.catalogue().find(function).orElseThrow(), Call.of(grids)).value();
    return value.withBlanksAs(Cell.of(""));
  }

  private static Grid text(String text) {
    return Grid.of(Cell.of(text));
  }

  @Test
  void everyFunctionIsRegisteredWithItsHelp() {
    Map<String, Grid> registered = host.registered();
    for (Definition function : JAVA.catalogue().functions()) {
      Grid row = registered.get(function.name());
      assertThat(row.cell(0, 0).display())
          .endsWith("$")
          .matches(function.kind() == Definition.Kind.BACKGROUND ? ">Q*X\\$" : "Q[QU]*\\$");
      assertThat(row.cell(0, 4).display()).contains(function.category());
      assertThat(row.cell(0, 7).display()).isEqualTo(function.summary());
      for (int i = 0; i < function.arguments().size(); i++) {
        assertThat(row.cell(0, 8 + i).display())
            .startsWith(function.arguments().get(i).help().replace("`", ""));
      }
    }
    assertThat(Tokens.parse(host.send("info").get(0))).isEqualTo(text("Halley"));
  }

  @TestFactory
  Stream<DynamicTest> everyExampleGivesTheSameBitsAsInJava() {
    return JAVA.catalogue().functions().stream()
        .map(
            function ->
                DynamicTest.dynamicTest(
                    function.name(),
                    () -> {
                      Expr example = Parser.parse(function.example());
                      Result inJava =
                          new Engine(new Book(), Builtins.LIBRARY, JAVA, 1)
                              .start()
                              .evaluate(example, Address.of("", 0, 0));
                      assertThat(throughHost(example))
                          .isEqualTo(
                              ((Result.Calculated) inJava).values().withBlanksAs(Cell.of("")));
                      host.send("end", 0);
                    }));
  }

  private static Grid throughHost(Expr expr) {
    if (expr instanceof Expr.Invoke call) {
      return host.call(
          7, call.function(), call.arguments().stream().map(WorksheetIT::throughHost).toArray());
    }
    return expr instanceof Expr.Omitted
        ? Grid.BLANK
        : ((Result.Calculated)
                new Engine(new Book(), Builtins.LIBRARY, JAVA, 1)
                    .start()
                    .evaluate(expr, Address.of("", 0, 0)))
            .values();
  }

  @Test
  void realDataGiveTheSameBitsAsInJava() {
    Grid raa = CsvFile.read(Shared.file("public/triangles/raa.csv"), note -> {});
    Grid wholeColumns =
        Grid.view(
            Grid.SHEET_ROWS,
            raa.columns(),
            raa.rows(),
            (r, c) -> r < raa.rows() ? raa.cell(r, c) : Cell.BLANK);
    Grid truncated = CsvFile.read(Shared.file("public/survival/mgus2_age_scale.csv"), note -> {});

    assertThat(host.calculate(0, "CHAINLADDER", wholeColumns, "output=total").number(0, 0))
        .isCloseTo(52_135.2282612102, within(1e-8));
    assertThat(host.calculate(0, "CHAINLADDER", raa, "tail=exponential"))
        .isEqualTo(inJava("CHAINLADDER", raa, "tail=exponential"));
    assertThat(host.calculate(0, "LAPSE_KM", truncated, "group=male"))
        .isEqualTo(inJava("LAPSE_KM", truncated, "group=male"));
  }

  @ParameterizedTest
  @CsvSource({"0.05,exact", "0.125,exact", "0.2,exact", "0.2,euler", "0.2,milstein"})
  void simulationsGiveTheSameBitsAsInJava(double vol, String scheme) {
    Object[] arguments = {0.03, 0.15, 0.04, vol, 10, 3000, 42, "scheme=" + scheme};
    assertThat(host.calculate(0, "CIR_SIM", arguments)).isEqualTo(inJava("CIR_SIM", arguments));
  }

  @Test
  void everyKindOfCellCrossesBothWays() {
    List<Cell> cells =
        List.of(
            Cell.of(-1e-300),
            Cell.of("é 漢 😀"),
            Cell.of(true),
            Cell.of(false),
            CellError.DIV0,
            Cell.of("x".repeat(32_767)),
            Cell.BLANK,
            Cell.of(""));
    Grid back = host.calculate(0, "PROBE_ECHO", Grid.view(4, 2, (r, c) -> cells.get(2 * r + c)));
    assertThat(back)
        .isEqualTo(Grid.view(4, 2, (r, c) -> r == 3 ? Cell.of("") : cells.get(2 * r + c)));
  }

  @Test
  void whyGivesACellsReasonUntilItIsMended() {
    for (int row : new int[] {10, 11}) {
      Grid failed = host.calculate(row, "FLOOR_PUT_BS", 100, 100, 10, 0.02, -0.2);
      assertThat(failed.first()).isEqualTo(CellError.NUM);
      assertThat(host.why(row, failed))
          .isEqualTo("FLOOR_PUT_BS: vol: must be 0 or more, but is -0.2");
      assertThat(host.calculate(0, "HALLEY_WHY").cell(1, 0).display())
          .isEqualTo("[Classeur1]Données!A" + (row + 1));
      assertThat(host.why(row, host.calculate(row, "FLOOR_PUT_BS", 100, 100, 10, 0.02, 0.2)))
          .isEmpty();
    }
    assertThat(host.why(12, host.calculate(12, "CIR_SIM", 0.03, 0.15, 0.04, 0.05, 5, 1e9)))
        .contains("limit");
    assertThat(host.why(12, host.calculate(12, "CIR_SIM", 0.03, 0.15, 0.04, 0.5, 5, 10)))
        .contains("Feller");
    assertThat(host.calculate(13, "HALLEY_WHY", new Tokens.Reference(12, 0, null)).first())
        .as("uncalculated")
        .isInstanceOf(CellError.class);
  }

  @Test
  void aCallFromVbaHasNoCellAndStillWorks() {
    assertThat(host.calculate(-1, "FLOOR_PUT_BS", 80, 100, 0, 0.02, 0.2).number(0, 0))
        .isEqualTo(20);
  }

  @ParameterizedTest
  @CsvSource({
    "exception,#VALUE!,IndexOutOfBounds",
    "stack,#VALUE!,StackOverflowError",
    "memory,#NUM!,memory",
    "result,#NUM!,memory"
  })
  void nothingThatJavaThrowsBringsExcelDown(String how, String error, String reason) {
    for (String function : List.of("PROBE_FAIL", "PROBE_FAIL_LATER", "PROBE_FAIL_LATER_SYNC")) {
      Grid result = host.calculate(20, function, how);
      assertThat(result.first().display()).isEqualTo(error);
      assertThat(host.why(20, result)).contains(reason);
    }
    assertThat(host.calculate(20, "HALLEY_VERSION")).isEqualTo(text(Catalogue.version()));
  }

  @Test
  void functionsAreCalledFromSeveralThreadsAtOnce() {
    Object[] simulation = {0.03, 0.15, 0.04, 0.05, 3, 300, 9};
    assertThat(host.repeat(8, 2000, "FLOOR_PUT_BS", 90, 100, 10, 0.02, 0.2))
        .isEqualTo(inJava("FLOOR_PUT_BS", 90, 100, 10, 0.02, 0.2));
    assertThat(host.repeat(8, 20, "CIR_SIM", simulation)).isEqualTo(inJava("CIR_SIM", simulation));
    assertThat(host.repeat(8, 20, "CIR_SIM_SYNC", simulation))
        .isEqualTo(inJava("CIR_SIM", simulation));
    host.send("end", 0);
  }

  private static void awaitState(String key, String state) throws InterruptedException {
    while (!host.call(1, "PROBE_STATE", key).equals(text(state))) {
      Thread.sleep(50);
    }
  }

  @Test
  void anInterruptedCalculationIsReissuedAndRejoinsItsJob() throws InterruptedException {
    String first = host.start(30, "PROBE_JOB", "reissued");
    awaitState("reissued", "started");
    host.send("end", 1);
    String second = host.start(30, "PROBE_JOB", "reissued");
    String other = host.start(31, "PROBE_JOB", "reissued");
    assertThat(host.await(second, 100)).isEmpty();
    host.call(1, "PROBE_RELEASE", "reissued");

    assertThat(host.await(second, 60_000)).contains(text("started"));
    assertThat(host.await(other, 60_000)).contains(text("started"));
    assertThat(host.await(first, 0)).isEmpty();
    host.send("end", 0);
  }

  @Test
  void aJobOutlastsThePauseAndIsCancelledIfTheNextCalculationDoesNotAskForIt()
      throws InterruptedException {
    host.start(32, "PROBE_JOB", "dropped");
    awaitState("dropped", "started");
    host.send("end", 1);
    Thread.sleep(6000);
    assertThat(host.calculate(1, "PROBE_STATE", "dropped")).isEqualTo(text("started"));
    awaitState("dropped", "started cancelled");
    host.call(1, "PROBE_RELEASE", "dropped");
    assertThat(host.calculate(32, "PROBE_JOB", "dropped"))
        .isEqualTo(text("started cancelled started"));
  }

  @Test
  void escapeEndsTheWaitForABlockingTwin() {
    host.send("escape", 1);
    Grid result = host.calculate(33, "PROBE_JOB_SYNC", "escaped");
    host.send("escape", 0);
    assertThat(result.first()).isEqualTo(CellError.NA);
    assertThat(host.why(33, result)).contains("interrupted");
    host.calculate(1, "PROBE_RELEASE", "escaped");
  }

  @Test
  void escapeStopsALongQuickFunction() {
    host.send("escape", 1);
    Grid result = host.calculate(35, "PROBE_ENDLESS");
    host.send("escape", 0);
    assertThat(result.first()).isEqualTo(CellError.NA);
    assertThat(host.why(35, result)).contains("interrupted");
  }

  /** Some jobs take a third of the heap each, while others fill it. */
  @Test
  void jobsThatTogetherExceedTheHeapAreAllAnswered() {
    List<String> calls =
        IntStream.range(0, 12)
            .mapToObj(
                k ->
                    host.start(
                        k,
                        k % 3 == 0 ? "PROBE_FAIL_LATER" : "PROBE_LARGE",
                        k % 3 == 0 ? "memory" : "job " + k))
            .toList();
    for (int k = 0; k < calls.size(); k++) {
      assertThat(host.await(calls.get(k), 120_000).orElseThrow().first())
          .isIn(k % 3 == 0 ? List.of(CellError.NUM) : List.of(CellError.NUM, Cell.of("job " + k)));
    }
    host.send("end", 0);
    assertThat(host.calculate(0, "PROBE_LARGE", "afterwards")).isEqualTo(text("afterwards"));
  }

  @Test
  void theFunctionWizardStartsNoJobButOtherDialogsDo() {
    host.calculate(1, "PROBE_RELEASE", "wizard");
    for (String title : List.of("", "Function Arguments", "Аргументы функции", "函数参数")) {
      host.send("dialog", Tokens.text(title), 5, 1);
      assertThat(host.calculate(34, "PROBE_JOB", "wizard").first()).isEqualTo(CellError.NA);
      assertThat(host.calculate(34, "PROBE_JOB_SYNC", "wizard").first()).isEqualTo(CellError.NA);
      assertThat(host.calculate(34, "FLOOR_PUT_BS", 80, 100, 0, 0.02, 0.2).number(0, 0))
          .isEqualTo(20);
    }
    assertThat(host.calculate(1, "PROBE_STATE", "wizard")).isEqualTo(text(""));
    // Goal Seek's status has no box, and Replace has no scroll bar.
    for (int boxes : new int[] {0, 2, 5}) {
      host.calculate(1, "PROBE_RELEASE", "dialog " + boxes);
      host.send("dialog", Tokens.text(boxes == 0 ? "" : "Replace an argument"), boxes, 0);
      assertThat(host.calculate(34, "PROBE_JOB_SYNC", "dialog " + boxes))
          .isEqualTo(text("started"));
    }
    host.send("dialog", Tokens.text("-"), 0, 0);
  }

  /** A leak of one byte a call in C, or eight in Java, would be over these bounds. */
  @Test
  void aMillionCallsLeaveMemoryFlat() {
    Grid triangle = Grid.view(2, 2, (r, c) -> r + c < 2 ? Cell.of(10 + c) : Cell.BLANK);
    IntConsumer calls =
        times -> {
          host.repeat(1, 6 * times, "FLOOR_PUT_BS", 90, 100, 10, 0.02, 0.2);
          host.repeat(1, 3 * times, "FLOOR_PUT_BS", "text", 100, 10, 0.02, 0.2);
          host.repeat(1, times, "CHAINLADDER", triangle);
        };
    calls.accept(10_000);
    long[] before = host.memory();
    calls.accept(100_000);
    long[] after = host.memory();

    assertThat(after[0] - before[0]).as("the C heap's growth").isLessThan(100_000);
    assertThat(after[3] - before[3]).as("the Java heap's growth").isLessThan(4_000_000);
    assertThat(after[1] - before[1])
        .as("the process's growth, which the Java heap bounds")
        .isLessThan(160_000_000);
  }
}
