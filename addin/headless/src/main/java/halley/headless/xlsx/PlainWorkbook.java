package halley.headless.xlsx;

import halley.sheet.Grid;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** Writes cells as a new workbook of one sheet, with a bold, frozen header. */
public final class PlainWorkbook {
  private static final int COLUMN_CHARACTERS = 16;

  private PlainWorkbook() {}

  /** Returns the content of the file. */
  public static byte[] of(String sheetName, Grid cells) {
    try (XSSFWorkbook workbook = new XSSFWorkbook()) {
      XSSFSheet sheet = workbook.createSheet(sheetName);
      sheet.setDefaultColumnWidth(COLUMN_CHARACTERS);
      sheet.createFreezePane(0, 1);
      XSSFFont bold = workbook.createFont();
      bold.setBold(true);
      XSSFCellStyle header = workbook.createCellStyle();
      header.setFont(bold);
      for (int row = 0; row < cells.rows(); row++) {
        for (int column = 0; column < cells.columns(); column++) {
          StoredCells.enter(StoredCells.make(sheet, row, column), cells.cell(row, column));
        }
      }
      sheet.getRow(0).forEach(cell -> cell.setCellStyle(header));
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      workbook.write(bytes);
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
