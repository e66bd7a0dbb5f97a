package halley.headless.xlsx;

import halley.sheet.catalogue.Address;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;

/** Finds number formats that show 303940380 as 303.9, where a heading may say "millions". */
final class ShownScale {
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");

  /** Each comma after the last digit of a format divides by a thousand. */
  private static final Pattern COMMAS = Pattern.compile("[0#?](,{1,3})(?![0#?,])");

  private static final List<String> UNITS = List.of("thousands", "millions", "billions");

  private ShownScale() {}

  /** Returns a note if the sheet shows some figure of a printed area scaled. */
  static Optional<Report.Finding> note(XSSFSheet sheet, Address area, String reference) {
    for (int row = area.firstRow(); row <= Math.min(area.lastRow(), sheet.getLastRowNum()); row++) {
      XSSFRow line = sheet.getRow(row);
      for (int column = area.firstColumn();
          line != null && column <= Math.min(area.lastColumn(), line.getLastCellNum());
          column++) {
        XSSFCell cell = line.getCell(column);
        int commas = cell == null ? 0 : commas(cell.getCellStyle());
        if (commas > 0 && DataBlock.isFilled(sheet, row, column)) {
          return Optional.of(
              new Report.Finding(
                  Report.Kind.NOTE,
                  Address.of(area.sheet(), row, column),
                  null,
                  "%s is printed in full units, although its sheet shows figures in %s, as its headings may say"
                      .formatted(reference, UNITS.get(commas - 1))));
        }
      }
    }
    return Optional.empty();
  }

  private static int commas(CellStyle style) {
    String format = style.getDataFormatString();
    if (format == null || !format.contains(",")) {
      return 0;
    }
    Matcher scale = COMMAS.matcher(LITERALS.matcher(format).replaceAll(""));
    return scale.find() ? scale.group(1).length() : 0;
  }
}
