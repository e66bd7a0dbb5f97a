package halley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.star.sheet.FunctionArgument;
import com.sun.star.table.XCell;
import com.sun.star.text.XText;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Definition;
import halley.templates.Template;
import halley.templates.kit.Language;
import halley.testing.Parts;
import halley.workbooks.Description;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** LibreOffice Calc, with the real extension, must agree with {@code halley refresh}. */
@Timeout(300)
class CalcRefereeIT {
  private static final Calculator CALCULATOR = Calculator.standard();
  private static Calc calc;

  @TempDir private Path folder;

  @BeforeAll
  static void startCalc(@TempDir Path home) throws Exception {
    calc = new Calc(home);
  }

  @AfterAll
  static void stopCalc() throws InterruptedException {
    calc.close();
  }

  private Path refreshed(Path file, String... options) {
    Path target = folder.resolve("refreshed-" + file.getFileName());
    Run run =
        Run.of(
            Stream.concat(Stream.of("refresh", file, "-o", target), Stream.of(options)).toArray());
    assertThat(run.err()).contains(" 0 not calculated");
    return target;
  }

  /** Waits for background results, then requires every cell of every sheet to agree. */
  private static void assertAgrees(Calc.Book book, Path refreshed, double tolerance)
      throws Exception {
    assertAgrees(book, Books.open(refreshed), tolerance);
  }

  private static void assertAgrees(Calc.Book book, XSSFWorkbook ours, double tolerance)
      throws Exception {
    List<String> differences = differences(book, ours, tolerance);
    for (int tries = 0;
        differences.stream().anyMatch(line -> line.contains("#N/A")) && tries < 50;
        tries++) {
      Thread.sleep(200);
      differences = differences(book, ours, tolerance);
    }
    assertThat(differences.stream().limit(20)).isEmpty();
  }

  private static List<String> differences(Calc.Book book, XSSFWorkbook ours, double tolerance)
      throws Exception {
    List<String> differences = new ArrayList<>();
    for (int i = 0; i < ours.getNumberOfSheets(); i++) {
      XSSFSheet sheet = ours.getSheetAt(i);
      int columns =
          IntStream.rangeClosed(0, sheet.getLastRowNum())
              .mapToObj(sheet::getRow)
              .filter(Objects::nonNull)
              .mapToInt(XSSFRow::getLastCellNum)
              .max()
              .orElseThrow();
      Grid theirs = book.read(sheet.getSheetName(), sheet.getLastRowNum() + 1, columns);
      for (int row = 0; row < theirs.rows(); row++) {
        for (int column = 0; column < columns; column++) {
          Cell mine = Books.stored(sheet, row, column);
          Cell comparable =
              mine instanceof Cell.Logical logical ? Cell.of(logical.value() ? 1 : 0) : mine;
          boolean close =
              comparable instanceof Cell.Numeric x
                  && Math.abs(x.value() - theirs.number(row, column))
                      <= tolerance * Math.abs(x.value());
          if (!close && !comparable.display().equals(theirs.cell(row, column).display())) {
            differences.add(
                Address.of(sheet.getSheetName(), row, column)
                    + " ("
                    + Books.stored(sheet, row, 0).display()
                    + "): "
                    + mine.display()
                    + " but Calc has "
                    + theirs.cell(row, column).display());
          }
        }
      }
    }
    return differences;
  }

  @Test
  void everyFunctionIsInTheWizardWithItsHelp() throws Exception {
    Map<String, Map<String, Object>> wizard = calc.wizard();
    for (Definition function : CALCULATOR.catalogue().functions()) {
      assertThat(wizard).containsKey(function.name());
      assertThat(wizard.get(function.name())).containsEntry("Description", function.summary());
      FunctionArgument[] arguments =
          wizard.get(function.name()).get("Arguments") instanceof FunctionArgument[] listed
              ? listed
              : new FunctionArgument[0];
      assertThat(
              Arrays.stream(arguments).map(argument -> argument.Name + ": " + argument.Description))
          .containsExactlyElementsOf(
              function.arguments().stream()
                  .map(input -> input.name() + ": " + input.fullHelp().replace("`", ""))
                  .toList());
    }
  }

  @Test
  void everyExampleGivesTheSameBits() throws Exception {
    Books books = new Books().put("A1", "examples");
    for (Definition function : CALCULATOR.catalogue().functions()) {
      String formula = function.example().substring(1).replaceAll("\\b([A-Z_]{4,})\\(", "_xll.$1(");
      books.sheet(function.name());
      if (function.takesReference()) {
        // Calc passes no error to a function, so there the argument needs a cell of its own.
        books
            .enter("A2", "=" + formula.substring(formula.indexOf('(') + 1, formula.length() - 1))
            .enter("A1", "=_xll." + function.name() + "(A2)");
      } else {
        books.spill("A1", formula);
      }
    }
    Path ours = refreshed(books.save(folder.resolve("examples.xlsx")));
    try (Calc.Book book = calc.open(ours)) {
      assertAgrees(book, ours, 0);
    }
  }

  /**
   * French and German write decimal commas, which break any formula that makes text of a number.
   */
  @TestFactory
  Stream<DynamicTest> everyTemplateGivesTheSameFiguresInEnglishFrenchAndGerman() {
    return Template.all().stream()
        .map(template -> DynamicTest.dynamicTest(template.name(), () -> check(template)));
  }

  private void check(Template template) throws Exception {
    Path blank =
        Files.write(
            folder.resolve(template.name() + ".xlsx"),
            template.uncalculated(Language.EN, CALCULATOR.catalogue()));
    // Fewer paths take the same formulas much less time.
    Path file =
        Books.open(blank).getName("paths") == null
            ? refreshed(blank)
            : refreshed(blank, "--set", "paths=200");
    XSSFWorkbook ours = Books.open(file);
    for (String locale : List.of("fr-FR", "de-DE", "en-US")) {
      calc.useLocale(locale);
      try (Calc.Book book = calc.open(file)) {
        assertAgrees(book, ours, 1e-12);
        XCell half = book.named(Description.NAME);
        half.setFormula("=0.5&\"\"");
        assertThat(Calc.as(XText.class, half).getString())
            .isEqualTo(locale.equals("en-US") ? "0.5" : "0,5");
      } finally {
        calc.useLocale("en-US");
      }
    }
  }

  /** Calc extends no result, so a table has spare rows, and the status tells when they run out. */
  @Test
  void aLongerResultFillsItsSpareRowsAndBeyondThemIsAnError() throws Exception {
    Path file = Books.template(folder, "starter");
    try (Calc.Book book = calc.open(file)) {
      book.named("horizon").setValue(20);
      assertAgrees(book, refreshed(file, "--set", "horizon=20"), 1e-12);
      book.named("horizon").setValue(100);
      assertThat(Calc.as(XText.class, book.named("status_causes")).getString())
          .startsWith("ERROR")
          .contains("outgrown its range");
    }
  }

  @Test
  void changedInputsGiveTheSameFiguresAndReasonsInTheWhatIfTableToo() throws Exception {
    Path file = Books.template(folder, "starter");
    try (Calc.Book book = calc.open(file)) {
      book.named("spot").setValue(80);
      book.named("rate_vol").setValue(0.2);
      book.named("tail").setValue(1.05);
      Path ours =
          refreshed(file, "--set", "spot=80", "--set", "rate_vol=20%", "--set", "tail=1.05");
      assertThat(Books.named(ours, "status_causes") + Books.named(ours, "status_notes"))
          .contains("Feller");
      assertAgrees(book, ours, 1e-12);
    }
  }

  @Test
  void errorsAndDataTablesAgree() throws Exception {
    Path file =
        new Books()
            .put(
                "A1",
                "90|0.2|=_xll.FLOOR_PUT_BS(A1,100,10,0.02,B1)|=C1*2;"
                    + " x|=_xll.FLOOR_PUT_BS(A2,100,1,0,0)|=_xll.HALLEY_WHY(B2)|=_xll.FLOOR_PUT_BS(1,1,-1,0,0)")
            .put("A4", "|=C1|=D1; 0.1; 0.3")
            .dataTable("B5:C6", null, "B1")
            .put(
                "A8",
                "|80|120;"
                    + " =_xll.TABLE_PICK(_xll.CIR_SIM_SYNC(A1/3000,0.1,0.03,0.1,2,100,1,\"output=summary\"),2,\"mean\")")
            .dataTable("B9:C9", "A1", null)
            .put("F1", "90; -1; 110")
            .spill("G1", "_xll.FLOOR_PUT_BS(F1:F3*2,200,1,0,0.1)")
            .enter("H1", "=_xll.TABLE_PICK(F1:G1,5)")
            .save(folder.resolve("tables.xlsx"));
    Path ours = refreshed(file);
    try (Calc.Book book = calc.open(ours)) {
      assertAgrees(book, ours, 0);
    }
  }

  @Test
  void aHeavyFunctionLeavesCalcFreeAndThenFillsItsCell() throws Exception {
    String heavy =
        "TABLE_PICK(CIR_SIM(0.03,0.15,0.04,0.05,50,1000000,1,\"output=summary\"),50,\"discount\")";
    try (Calc.Book book =
        calc.open(new Books().put("A1", "1").save(folder.resolve("empty.xlsx")))) {
      XCell cell = book.sheet("S").getCellByPosition(1, 0);
      cell.setFormula("=" + heavy.replace(",", ";").replaceAll("([A-Z_]{4,})\\(", "_xll.$1("));
      assertThat(Calc.as(XText.class, cell).getString()).isEqualTo("#N/A");
      while (cell.getError() != 0) {
        Thread.sleep(100);
      }
      assertThat(cell.getValue()).isEqualTo(Run.of("eval", heavy).number());
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void excelsOwnFunctionsAgree(boolean dates1904) throws Exception {
    Books books =
        new Books()
            .sheet("D")
            .put(
                "A1",
                "5|a|-1000|43831|2|1; 3|b|300|43922|4.5|0; 8|a|400|44140|5|1; 1|c|500|44400|9|3;"
                    + " 8|B|200|44500|11|2; 2.5|a|50|44501|12|7; =SUBTOTAL(9,A1:A6)|=1/0")
            .sheet("S")
            .name("amounts", "D!$A$1:$A$6");
    books.poi().getSheet("D").getRow(1).setZeroHeight(true);
    books.poi().getCTWorkbook().getWorkbookPr().setDate1904(dates1904);
    List<String> formulas = Files.readAllLines(Path.of("src/test/resources/everyday-formulas.txt"));
    for (int i = 0; i < formulas.size(); i++) {
      books.cell("A" + (i + 1)).setCellValue(formulas.get(i));
      String formula = formulas.get(i).replaceAll("^\\{(.*)}$", "$1");
      if (formula.equals(formulas.get(i))) {
        books.formula("B" + (i + 1), formula);
      } else {
        books.array("B" + (i + 1), formula);
      }
    }
    Path file = books.save(folder.resolve("everyday.xlsx"));
    try (Calc.Book book = calc.open(file)) {
      assertAgrees(book, refreshed(file), 1e-8);
    }
  }

  @Test
  void aWorkbookThatCalcSavedCanBeRefreshed() throws Exception {
    Path file = Books.template(folder, "starter");
    try (Calc.Book book = calc.open(file)) {
      assertAgrees(book, file, 1e-12);
      Path saved = book.export("Calc MS Excel 2007 XML", folder.resolve("by-calc.xlsx"));
      book.named("spot").setValue(70);
      Path ours = refreshed(saved, "--set", "spot=70");
      assertAgrees(book, ours, 1e-12);
      assertThat(Parts.of(ours).keySet()).containsAll(Parts.of(saved).keySet());
    }
  }
}
