package halley.templates;

import halley.headless.WorkbookFile;
import halley.sheet.catalogue.Calculator;
import halley.templates.kit.Language;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.util.AreaReference;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** The templates as they are shipped, each built once. */
final class Built {
  static final Calculator CALCULATOR = Calculator.standard();

  private static final Map<String, byte[]> FILES = new HashMap<>();

  private Built() {}

  static Template template(String name) {
    return Template.all().stream()
        .filter(template -> template.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  static byte[] bytes(String name, Language language) {
    return FILES.computeIfAbsent(
        name + language, unused -> template(name).build(language, CALCULATOR).bytes());
  }

  static WorkbookFile workbook(byte[] bytes) {
    return WorkbookFile.of(Path.of("template.xlsx"), bytes, CALCULATOR);
  }

  static XSSFWorkbook poi(byte[] bytes) {
    try {
      return new XSSFWorkbook(new ByteArrayInputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the top left cell of a defined name. */
  static XSSFCell cell(XSSFWorkbook workbook, String name) {
    CellReference at =
        new AreaReference(workbook.getName(name).getRefersToFormula(), SpreadsheetVersion.EXCEL2007)
            .getFirstCell();
    return workbook.getSheet(at.getSheetName()).getRow(at.getRow()).getCell(at.getCol());
  }
}
