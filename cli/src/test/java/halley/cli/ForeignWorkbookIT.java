package halley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import halley.testing.Parts;
import halley.testing.Processes;
import java.io.IOException;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.DataConsolidateFunction;
import org.apache.poi.ss.util.AreaReference;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFPivotTable;
import org.junit.jupiter.api.Test;

/** What Halley does not own must survive a refresh. */
class ForeignWorkbookIT extends Refreshing {
  private static String python(Object... arguments) {
    return Processes.succeed(
        new ProcessBuilder(
            Stream.concat(Stream.of("/usr/bin/python3"), Stream.of(arguments).map(String::valueOf))
                .toList()));
  }

  @Test
  void aWorkbookFromOpenpyxlKeepsEverythingAndOpenpyxlCanReadItBack() throws IOException {
    python("src/test/resources/finance_workbook.py", book());
    Set<String> before = Parts.of(book()).keySet();
    again(
            "--load",
            "Policies=" + csv("policy,fund\nQ1,50\nQ2,150\nQ3,95\nQ4,99\n"),
            "--set",
            "strike=101")
        .done();

    assertThat(stored("Report!A2:A3") + " " + stored("Report!A5")).isEqualTo("59;394 2025");
    Map<String, String> after = Parts.of(book());
    assertThat(after.keySet()).containsAll(before);
    assertThat(after.get("xl/charts/chart1.xml"))
        .contains("$C$2:$C$5")
        .containsPattern("idx=\"3\"><\\w*:?v>2<");
    String facts =
        """
        import openpyxl, sys
        data, report = openpyxl.load_workbook(sys.argv[1], data_only=True).worksheets
        print(report["A2"].value, report["A1"].comment.text, report["A1"].fill.fgColor.rgb, report["A6"].hyperlink.target,
              report.merged_cells, report.data_validations.dataValidation[0].formula2, len(report._charts),
              data.tables["Policies"].ref, data["B5"].number_format, [str(rule.sqref) for rule in data.conditional_formatting])
        """;
    assertThat(python("-c", facts, book()).strip())
        .isEqualTo(
            "59 Agreed with the auditors 00FFFF00 https://example.org/wording C1:D1 1000 1 A1:C5"
                + " #,##0.00 ['B2:B5']");
  }

  @Test
  void macrosAndUnknownPartsComeThroughByteForByteButNotTheSavedTopicsOfRtd() throws IOException {
    python("src/test/resources/finance_workbook.py", book());
    Map<String, String> parts = Parts.of(book());
    parts.put(
        "xl/vbaProject.bin",
        new Random(1)
            .ints(5000, 0, 256)
            .mapToObj(Character::toString)
            .collect(Collectors.joining()));
    parts.put("xl/volatileDependencies.xml", "<volTypes/>");
    parts.put("customXml/item1.xml", "<label>Confidential</label>");
    parts.put("xl/webextensions/webextension1.xml", "<webextension id=\"an Office.js add-in\"/>");
    parts.compute(
        "[Content_Types].xml",
        (name, xml) ->
            xml.replace(
                    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml",
                    "application/vnd.ms-excel.sheet.macroEnabled.main+xml")
                .replace(
                    "</Types>",
                    "<Default Extension=\"bin\""
                        + " ContentType=\"application/vnd.ms-office.vbaProject\"/></Types>"));
    parts.compute(
        "xl/_rels/workbook.xml.rels",
        (name, xml) ->
            xml.replace(
                "</Relationships>",
                "<Relationship Id=\"vba\""
                    + " Type=\"http://schemas.microsoft.com/office/2006/relationships/vbaProject\""
                    + " Target=\"vbaProject.bin\"/><Relationship Id=\"rtd\""
                    + " Target=\"volatileDependencies.xml\""
                    + " Type=\"http://schemas.openxmlformats.org/officeDocument/2006/relationships/volatileDependencies\"/></Relationships>"));
    Run.of("refresh", Parts.write(folder.resolve("model.xlsm"), parts)).done();

    Map<String, String> after = Parts.of(folder.resolve("model.refreshed.xlsm"));
    Stream.of("xl/vbaProject.bin", "customXml/item1.xml", "xl/webextensions/webextension1.xml")
        .forEach(part -> assertThat(after.get(part)).as(part).isEqualTo(parts.get(part)));
    assertThat(after.get("[Content_Types].xml")).contains("macroEnabled");
    assertThat(after.get("xl/_rels/workbook.xml.rels"))
        .contains("vbaProject.bin")
        .doesNotContain("volatile");
    assertThat(after).doesNotContainKey("xl/volatileDependencies.xml");
  }

  @Test
  void aPivotTableSurvivesAndIsReportedOnceItsSourceChanges() throws IOException {
    Books books =
        new Books()
            .put("A1", "line|paid; motor|10; fire|20")
            .put("E1", "line|Sum; fire|20")
            .put("H1", "=F2*2|5")
            .name("claims", "S!$A$1:$B$3");
    XSSFPivotTable pivot =
        books
            .poi()
            .getSheet("S")
            .createPivotTable(
                new AreaReference("A1:B3", SpreadsheetVersion.EXCEL2007), new CellReference("E1"));
    pivot.addRowLabel(0);
    pivot.addColumnLabel(DataConsolidateFunction.SUM, 1);
    pivot.getPivotCacheDefinition().getCTPivotCacheDefinition().setRefreshOnLoad(false);
    refresh(books, "--set", "S!I1=6").done();
    assertThat(stored("S!E2:F2") + " " + stored("S!H1")).isEqualTo("fire|20 40");

    Run run = again("--load", "claims=" + csv("line,paid\nmotor,1\nfire,2\nfire,3\n"));
    assertThat(run.status()).isOne();
    assertThat(run.err())
        .contains("S!E1:F2: not calculated", "pivot table", "S!H1: not calculated");
    assertThat(Parts.of(book()).get("xl/pivotCache/pivotCacheDefinition1.xml"))
        .contains("refreshOnLoad=\"true\"", "ref=\"A1:B4\"");
  }
}
