package halley.templates.kit;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.apache.poi.ss.usermodel.BorderStyle;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.VerticalAlignment;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** The house style. Each combination of role and format is made once. */
final class Styles {
  static final String NAVY = "1F3864";
  static final String GREY = "595959";
  static final String RULE = "D9D9D9";
  static final String WHITE = "FFFFFF";

  /** What a cell is for. */
  enum Role {
    TITLE(18, true, NAVY, ""),
    HEADING(11, true, WHITE, NAVY),
    BODY(10, false, "000000", ""),
    REMARK(9, false, GREY, ""),
    LINK(10, false, "0563C1", ""),
    COLUMN_HEADER(10, true, NAVY, "DDE4F0"),
    INPUT(10, false, "0000FF", "FFF9DB"),
    HEADLINE(11, true, NAVY, "");

    private final int points;
    private final boolean bold;
    private final String ink;
    private final String fill;

    Role(int points, boolean bold, String ink, String fill) {
      this.points = points;
      this.bold = bold;
      this.ink = ink;
      this.fill = fill;
    }
  }

  private record Key(Role role, Format format) {}

  private final XSSFWorkbook workbook;
  private final Map<Key, XSSFCellStyle> made = new HashMap<>();

  Styles(XSSFWorkbook workbook) {
    this.workbook = workbook;
  }

  static byte[] rgb(String hex) {
    return HexFormat.of().parseHex(hex);
  }

  static XSSFColor colour(String hex) {
    return new XSSFColor(rgb("FF" + hex));
  }

  XSSFCellStyle of(Role role, Format format) {
    return made.computeIfAbsent(new Key(role, format), this::make);
  }

  private XSSFCellStyle make(Key key) {
    Role role = key.role();
    XSSFFont font = workbook.createFont();
    font.setFontHeight(role.points);
    font.setBold(role.bold);
    // POI's setter drops the alpha byte, which the schema requires.
    font.getCTFont()
        .setColorArray(
            new org.openxmlformats.schemas.spreadsheetml.x2006.main.CTColor[] {
              colour(role.ink).getCTColor()
            });
    font.setUnderline(role == Role.LINK ? Font.U_SINGLE : Font.U_NONE);

    XSSFCellStyle style = workbook.createCellStyle();
    style.setFont(font);
    style.setDataFormat(workbook.createDataFormat().getFormat(key.format().code()));
    style.setAlignment(
        key.format() == Format.TEXT ? HorizontalAlignment.LEFT : HorizontalAlignment.RIGHT);
    style.setVerticalAlignment(VerticalAlignment.CENTER);

    style.setIndention((short) (role == Role.REMARK ? 1 : 0));
    if (!role.fill.isEmpty()) {
      style.setFillForegroundColor(colour(role.fill));
      style.setFillPattern(FillPatternType.SOLID_FOREGROUND);
    }
    if (role == Role.INPUT || role == Role.COLUMN_HEADER) {
      style.setBorderBottom(BorderStyle.THIN);
      style.setBottomBorderColor(colour(RULE));
    }
    return style;
  }
}
