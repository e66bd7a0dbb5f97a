package halley.templates;

import static org.assertj.core.api.Assertions.assertThat;

import halley.sheet.catalogue.Catalogue;
import halley.sheet.catalogue.Definition;
import halley.templates.kit.Language;
import halley.testing.Processes;
import halley.testing.Shared;
import halley.workbooks.Description;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellType;

/** What every template owes its users. */
@Tag("slow")
class TemplatesTest {
  private static final Catalogue CATALOGUE = Built.CALCULATOR.catalogue();

  /** The self-test tries the add-in's own ways, and is no report. */
  private static final String SELF_TEST = "self-test";

  @TempDir private Path folder;

  static Stream<String> names() {
    return Template.all().stream().map(Template::name);
  }

  static Stream<String> reports() {
    return names().filter(name -> !name.equals(SELF_TEST));
  }

  static Stream<Arguments> files() {
    // The French files differ in their texts alone, so one stands for them.
    return Stream.concat(
        names().map(name -> Arguments.of(name, Language.EN)),
        Stream.of(Arguments.of("claims-reserving", Language.FR)));
  }

  private static final Map<String, XSSFWorkbook> OPEN = new HashMap<>();

  private static XSSFWorkbook open(String name) {
    return OPEN.computeIfAbsent(name, unused -> Built.poi(Built.bytes(name, Language.EN)));
  }

  private static Description description(String name) {
    return Description.of(Built.workbook(Built.bytes(name, Language.EN))).orElseThrow();
  }

  private static Stream<XSSFSheet> sheets(XSSFWorkbook workbook) {
    return IntStream.range(0, workbook.getNumberOfSheets())
        .filter(index -> !workbook.isSheetHidden(index))
        .mapToObj(workbook::getSheetAt);
  }

  private static Stream<XSSFCell> cells(XSSFSheet sheet) {
    List<XSSFCell> cells = new ArrayList<>();
    sheet.forEach(row -> row.forEach(cell -> cells.add((XSSFCell) cell)));
    return cells.stream();
  }

  private static List<XSSFCell> formulaCells(XSSFWorkbook workbook) {
    return sheets(workbook)
        .flatMap(TemplatesTest::cells)
        .filter(cell -> cell.getCTCell().isSetF())
        .toList();
  }

  private static String formula(XSSFCell cell) {
    return cell.getCTCell().getF().getStringValue();
  }

  /** Returns the formulas of the cells and of the names, with their texts emptied. */
  private static List<String> formulas(String name) {
    return Stream.concat(
            formulaCells(open(name)).stream().map(TemplatesTest::formula),
            open(name).getAllNames().stream().map(Name::getRefersToFormula))
        .map(formula -> formula.replaceAll("(\"[^\"]*\")+", "\"\""))
        .distinct()
        .toList();
  }

  @ParameterizedTest
  @MethodSource("reports")
  void itIsShippedCalculatedWithItsStatusAndBasisOnTheFirstSheet(String name) {
    XSSFWorkbook workbook = open(name);
    assertThat(formulaCells(workbook)).allMatch(cell -> cell.getCTCell().isSetV());
    // The sample triangle fails both of Mack's tests.
    assertThat(Built.cell(workbook, "status").getStringCellValue())
        .isEqualTo(name.equals("claims-reserving") ? "REVIEW" : "OK");
    assertThat(
            List.of(
                "status",
                "entity",
                "as_of",
                "currency",
                "basis_confirmed",
                Built.template(name).headlineName()))
        .allSatisfy(
            defined ->
                assertThat(Built.cell(workbook, defined).getSheet())
                    .isSameAs(workbook.getSheetAt(0)));
    assertThat(workbook.getSheetAt(0).getLastRowNum()).isLessThan(40);
    assertThat(workbook.getSheetAt(0).getFitToPage()).isTrue();
    assertThat(workbook.getSheetAt(0).getDrawingPatriarch().getCharts()).hasSize(1);
    assertThat(cells(workbook.getSheetAt(0)))
        .as("Calc would calculate an array formula without the add-in")
        .noneMatch(cell -> cell.getCTCell().isSetCm());
  }

  @ParameterizedTest
  @ValueSource(strings = {"starter", "savings-calculator"})
  void theSameTemplateGivesTheSameBytes(String name) {
    assertThat(Built.template(name).build(Language.FR, Built.CALCULATOR).bytes())
        .isEqualTo(Built.bytes(name, Language.FR));
  }

  @ParameterizedTest
  @MethodSource("reports")
  void noFormulaIsVolatileOrMakesTextOfNumbersOrLeavesAJobInTheBackground(String name) {
    String background =
        CATALOGUE.functions().stream()
            .filter(function -> function.kind() == Definition.Kind.BACKGROUND)
            .map(Definition::name)
            .collect(Collectors.joining("|"));
    Pattern banned =
        Pattern.compile(
            "\\b(OFFSET|INDIRECT|NOW|TODAY|RAND\\w*|CELL|INFO|TEXT\\w*|FIXED|CONCAT\\w*|XLOOKUP|ANCHORARRAY|"
                + background
                + ")\\(");
    // What is joined is a text, a unit, the entity, or what a function said.
    String joinedText =
        "\"\"&IF\\(Workings!|(\"\"|entity|currency|\\w+_unit)&(?=\"|entity|currency|\\w+_unit)";
    assertThat(formulas(name))
        .isNotEmpty()
        .filteredOn(
            formula ->
                banned.matcher(formula).find() || formula.replaceAll(joinedText, "").contains("&"))
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("names")
  void excelShowsNoAtSignAndNoNameHidesAFunction(String name) {
    String any =
        CATALOGUE.functions().stream()
            .map(Definition::name)
            .collect(Collectors.joining("|", "(?<![\\w.])(", ")\\("));
    assertThat(formulas(name))
        .allSatisfy(formula -> assertThat(formula).doesNotContainPattern(any));
    assertThat(formulaCells(open(name)))
        .filteredOn(cell -> formula(cell).matches("(?s).*(_xll\\.|INDEX\\(|ROW\\().*"))
        .isNotEmpty()
        .allMatch(cell -> cell.getCTCell().isSetCm());
    assertThat(open(name).getAllNames())
        .noneMatch(defined -> CATALOGUE.find(defined.getNameName()).isPresent());
  }

  @ParameterizedTest
  @MethodSource("reports")
  void eachTableIsCalculatedOnceFromTheRowsInUseAndHasTheColumnsThatItsHeadingsExpect(String name) {
    XSSFWorkbook workbook = open(name);
    Description description = description(name);
    assertThat(description.template()).isEqualTo(name);
    assertThat(description.items()).allMatch(item -> workbook.getName(item.name()) != null);
    List<Description.Item> tables = description.of(Description.Kind.TABLE);
    assertThat(tables)
        .extracting(table -> formula(Built.cell(workbook, table.name())))
        .isNotEmpty()
        .doesNotHaveDuplicates();
    for (Description.Item table : tables) {
      XSSFCell corner = Built.cell(workbook, table.name());
      String[] keys = table.sample().display().split(" ", -1);
      if (!corner.getStringCellValue().equals("n/a")) {
        assertThat(
                IntStream.range(0, keys.length)
                    .mapToObj(
                        j ->
                            corner
                                .getRow()
                                .getCell(corner.getColumnIndex() + j)
                                .getStringCellValue()))
            .as(table.name())
            .containsExactly(keys);
      }
    }
    String whole =
        description.of(Description.Kind.DATA).stream()
            .map(Description.Item::name)
            .collect(Collectors.joining("|", "(?<!INDEX\\(|COUNT\\()\\b(", ")[,)]"));
    assertThat(formulas(name))
        .filteredOn(formula -> formula.contains("_xll."))
        .allSatisfy(formula -> assertThat(formula).doesNotContainPattern(whole));
  }

  @ParameterizedTest
  @MethodSource("reports")
  void itsSheetsPrintAreFrozenAndShowNoKeyAsALabel(String name) {
    XSSFWorkbook workbook = open(name);
    assertThat(sheets(workbook).skip(1))
        .allSatisfy(
            sheet -> {
              assertThat(workbook.getPrintArea(workbook.getSheetIndex(sheet)))
                  .as(sheet.getSheetName())
                  .isNotBlank();
              assertThat(sheet.getPaneInformation().getHorizontalSplitPosition())
                  .isEqualTo((short) (sheet.getRepeatingRows().getLastRow() + 1));
            });
    Stream<XSSFCell> headings =
        sheets(workbook)
            .filter(sheet -> sheet.getRow(4) != null && sheet.getRow(4).getZeroHeight())
            .flatMap(sheet -> cells(sheet).filter(cell -> cell.getRowIndex() == 3));
    assertThat(
            Stream.concat(cells(workbook.getSheetAt(0)), headings)
                .filter(
                    cell ->
                        cell.getCTCell().getT() == STCellType.STR
                            || cell.getCellType() == CellType.STRING)
                .map(XSSFCell::getStringCellValue))
        .isNotEmpty()
        .noneMatch(text -> text.matches("(?s).*[a-z]_[a-z].*|p\\d.*"));
  }

  @ParameterizedTest
  @MethodSource("names")
  void itsChartsAreLabelledAndHoldTheirFigures(String name) {
    assertThat(
            sheets(open(name))
                .map(XSSFSheet::getDrawingPatriarch)
                .filter(Objects::nonNull)
                .flatMap(drawing -> drawing.getCharts().stream()))
        .isNotEmpty()
        .allSatisfy(
            chart -> {
              assertThat(chart.getTitleText().getString()).isNotBlank();
              assertThat(chart.getCTChart().getPlotArea().getValAxList())
                  .allMatch(axis -> axis.isSetTitle());
              assertThat(
                      Pattern.compile("<(?:\\w+:)?v>([^<]*)")
                          .matcher(chart.getCTChart().xmlText())
                          .results()
                          .map(value -> value.group(1))
                          .filter(value -> value.matches("-?\\d.*"))
                          .distinct())
                  .as(chart.getTitleText().getString())
                  .hasSizeGreaterThan(3);
            });
  }

  @ParameterizedTest
  @MethodSource("names")
  void inFrenchItHasTheSameNamesAndTheSameNumbersInTheSameCells(String name) {
    XSSFWorkbook english = open(name);
    XSSFWorkbook french = Built.poi(Built.bytes(name, Language.FR));
    assertThat(french.getAllNames())
        .extracting(Name::getNameName)
        .containsExactlyElementsOf(english.getAllNames().stream().map(Name::getNameName).toList());
    Function<XSSFWorkbook, List<String>> numbers =
        workbook ->
            sheets(workbook)
                .flatMap(TemplatesTest::cells)
                .filter(
                    cell -> cell.getCTCell().isSetV() && cell.getCTCell().getT() == STCellType.N)
                .map(cell -> cell.getReference() + "=" + cell.getRawValue())
                .toList();
    assertThat(numbers.apply(french)).isNotEmpty().isEqualTo(numbers.apply(english));
    assertThat(french.getSheetName(0)).isNotEqualTo(english.getSheetName(0));
  }

  /** Excel repairs a file that breaks the schema, and no spreadsheet here would say so. */
  @ParameterizedTest
  @MethodSource("files")
  void microsoftsValidatorAcceptsIt(String name, Language language) throws IOException {
    Path file = Files.write(folder.resolve(name + ".xlsx"), Built.bytes(name, language));
    String validator = Shared.projectRoot().resolve(".cache/ooxml-validator").toString();
    assertThat(Processes.run(new ProcessBuilder(validator, file.toString())).out())
        .contains("\"ok\": true");
  }
}
