package halley.templates;

import static org.assertj.core.api.Assertions.assertThat;

import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Definition;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.xmlbeans.XmlError;
import org.apache.xmlbeans.XmlObject;
import org.apache.xmlbeans.XmlOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTPlotArea;

/** What every template owes its users. */
@Tag("slow")
class TemplatesTest {
  private static final Calculator CALCULATOR = Calculator.standard();

  private static final Map<String, byte[]> BUILT = new HashMap<>();

  static Stream<String> names() {
    return Template.all().stream().map(Template::name);
  }

  private static byte[] bytes(String name) {
    return BUILT.computeIfAbsent(name, TemplatesTest::build);
  }

  private static byte[] build(String name) {
    return Template.all().stream()
        .filter(template -> template.name().equals(name))
        .findFirst()
        .orElseThrow()
        .build(CALCULATOR)
        .bytes();
  }

  private static XSSFWorkbook open(String name) throws IOException {
    return new XSSFWorkbook(new ByteArrayInputStream(bytes(name)));
  }

  private static Stream<XSSFSheet> sheets(XSSFWorkbook workbook) {
    return IntStream.range(0, workbook.getNumberOfSheets()).mapToObj(workbook::getSheetAt);
  }

  private static Stream<XSSFChart> charts(XSSFWorkbook workbook) {
    return sheets(workbook)
        .map(XSSFSheet::getDrawingPatriarch)
        .filter(Objects::nonNull)
        .flatMap(drawing -> drawing.getCharts().stream());
  }

  private static List<XSSFCell> formulas(XSSFWorkbook workbook) {
    List<XSSFCell> cells = new ArrayList<>();
    sheets(workbook)
        .forEach(sheet -> sheet.forEach(row -> row.forEach(cell -> cells.add((XSSFCell) cell))));
    return cells.stream().filter(cell -> cell.getCTCell().isSetF()).toList();
  }

  @ParameterizedTest
  @MethodSource("names")
  void itIsShippedCalculatedWithEveryCheckGreen(String name) throws IOException {
    List<XSSFCell> formulas = formulas(open(name));
    assertThat(formulas).allMatch(cell -> cell.getCTCell().isSetV());
    assertThat(
            formulas.stream()
                .filter(cell -> cell.getCTCell().getF().getStringValue().contains("\"CHECK\""))
                .map(XSSFCell::getRawValue))
        .isNotEmpty()
        .containsOnly("OK");
    assertThat(bytes(name)).isEqualTo(build(name));
  }

  @ParameterizedTest
  @MethodSource("names")
  void itsFormulasWorkInExcelAndInCalc(String name) throws IOException {
    String unprefixed =
        CALCULATOR.catalogue().functions().stream()
            .map(Definition::name)
            .collect(Collectors.joining("|", "(?<![\\w.])(", ")\\("));
    assertThat(formulas(open(name)))
        .extracting(cell -> cell.getCTCell().getF().getStringValue())
        .allSatisfy(
            formula ->
                assertThat(formula)
                    .doesNotContainPattern(unprefixed)
                    .doesNotContain("XLOOKUP", "ANCHORARRAY"));
  }

  @ParameterizedTest
  @MethodSource("names")
  void itsChartsAreLabelledAndHoldTheirFigures(String name) throws IOException {
    assertThat(charts(open(name)))
        .isNotEmpty()
        .allSatisfy(
            chart -> {
              assertThat(chart.getTitleText().getString()).isNotBlank();
              assertThat(chart.getCTChart().getPlotArea().getValAxList())
                  .allMatch(axis -> axis.isSetTitle());
              CTPlotArea plot = chart.getCTChart().getPlotArea();
              assertThat(
                      Stream.concat(
                          plot.getScatterChartList().stream()
                              .flatMap(lines -> lines.getSerList().stream())
                              .map(series -> series.getYVal()),
                          plot.getBarChartList().stream()
                              .flatMap(bars -> bars.getSerList().stream())
                              .map(series -> series.getVal())))
                  .isNotEmpty()
                  .allSatisfy(
                      values ->
                          assertThat(values.getNumRef().getNumCache().getPtList())
                              .hasSizeGreaterThan(2));
            });
  }

  /** Excel repairs a file that breaks the schema, and no spreadsheet here would say so. */
  @ParameterizedTest
  @MethodSource("names")
  void itsXmlFollowsTheSchema(String name) throws IOException {
    XSSFWorkbook workbook = open(name);
    List<XmlError> errors = new ArrayList<>();
    Stream.of(
            Stream.of(workbook.getCTWorkbook(), workbook.getStylesSource().getCTStylesheet()),
            sheets(workbook).map(XSSFSheet::getCTWorksheet),
            charts(workbook).map(XSSFChart::getCTChartSpace))
        .flatMap(parts -> parts)
        .forEach(part -> ((XmlObject) part).validate(new XmlOptions().setErrorListener(errors)));
    assertThat(errors).isEmpty();
  }
}
