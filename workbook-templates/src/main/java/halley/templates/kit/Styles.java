package halley.templates.kit;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.apache.poi.ss.usermodel.BorderStyle;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.VerticalAlignment;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.xmlbeans.XmlCursor;
import org.apache.xmlbeans.XmlException;
import org.jspecify.annotations.Nullable;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTDxf;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTFont;

/** The house style. Each combination of role and format is made once. */
final class Styles {
  static final String NAVY = "1F3864";
  static final String GREY = "595959";
  static final String RULE = "D9D9D9";
  static final String WHITE = "FFFFFF";
  static final String PALE = "DDE4F0";

  private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

  /** The number formats of conditional styles are numbered from here, clear of the cells' own. */
  private static final int FIRST_CONDITIONAL_FORMAT = 200;

  /** What a cell is for. */
  enum Role {
    TITLE(16, true, NAVY, "", false),
    HEADING(11, true, WHITE, NAVY, false),
    BODY(10, false, "000000", "", false),
    LABEL(10, false, "000000", "", true),
    PARAGRAPH(10, false, "000000", "", true),
    REMARK(9, false, GREY, "", true),
    CONTEXT(10, true, GREY, "", false),
    LINK(10, false, "0563C1", "", false),
    COLUMN_HEADER(10, true, NAVY, PALE, true),
    SPARE_HEADER(10, true, NAVY, "", true),
    INPUT(10, false, "0000FF", "FFF9DB", false),
    HEADLINE(11, true, NAVY, "", false);

    private final int points;
    private final boolean bold;
    private final String ink;
    private final String fill;
    private final boolean wraps;

    Role(int points, boolean bold, String ink, String fill, boolean wraps) {
      this.points = points;
      this.bold = bold;
      this.ink = ink;
      this.fill = fill;
      this.wraps = wraps;
    }
  }

  /** The colours that a condition gives to a cell. */
  enum Tone {
    GOOD("006100", "C6EFCE"),
    DOUBTFUL("7F4F00", "FFE699"),
    BAD(WHITE, "C00000"),
    TOTAL(NAVY, PALE);

    private final String ink;
    private final String fill;

    Tone(String ink, String fill) {
      this.ink = ink;
      this.fill = fill;
    }
  }

  private record Key(Role role, Format format) {}

  private final XSSFWorkbook workbook;
  private final Map<Key, XSSFCellStyle> made = new HashMap<>();
  private final Map<Role, XSSFFont> fonts = new EnumMap<>(Role.class);
  private final Map<String, Integer> conditional = new HashMap<>();
  private int rules;

  Styles(XSSFWorkbook workbook) {
    this.workbook = workbook;
    // POI writes no named style, and some readers warn of a file that lacks the normal one.
    try (XmlCursor cursor = workbook.getStylesSource().getCTStylesheet().newCursor()) {
      cursor.toEndToken();
      cursor.beginElement("cellStyles", MAIN);
      cursor.beginElement("cellStyle", MAIN);
      cursor.insertAttributeWithValue("name", "Normal");
      cursor.insertAttributeWithValue("xfId", "0");
      cursor.insertAttributeWithValue("builtinId", "0");
    }
  }

  static XSSFColor colour(String hex) {
    return new XSSFColor(HexFormat.of().parseHex("FF" + hex));
  }

  XSSFCellStyle of(Role role, Format format) {
    return made.computeIfAbsent(new Key(role, format), this::make);
  }

  /** Returns the number of the conditional style with a tone, a number format, or both. */
  int conditional(@Nullable Tone tone, String code) {
    return conditional.computeIfAbsent(
        tone + code,
        unused -> {
          String font =
              tone == null ? "" : "<font><b/><color rgb='FF%s'/></font>".formatted(tone.ink);
          String format =
              code.isEmpty()
                  ? ""
                  : "<numFmt numFmtId='%d' formatCode='%s'/>"
                      .formatted(FIRST_CONDITIONAL_FORMAT + conditional.size(), code);
          String fill =
              tone == null
                  ? ""
                  : "<fill><patternFill><bgColor rgb='FF%s'/></patternFill></fill>"
                      .formatted(tone.fill);
          try {
            return workbook
                    .getStylesSource()
                    .putDxf(CTDxf.Factory.parse(fragment(font + format + fill)))
                - 1;
          } catch (XmlException e) {
            throw new IllegalStateException(e);
          }
        });
  }

  /** Returns the rank of a new conditional rule, which comes after all others. */
  int nextPriority() {
    return ++rules;
  }

  private static String fragment(String xml) {
    return "<xml-fragment xmlns:x='"
        + MAIN
        + "'>"
        + xml.replaceAll("<(/?)", "<$1x:")
        + "</xml-fragment>";
  }

  /** POI's setters write a font's properties in an order that Microsoft's validator rejects. */
  private XSSFFont font(Role role) {
    XSSFFont font = workbook.createFont();
    try {
      font.getCTFont()
          .set(
              CTFont.Factory.parse(
                  fragment(
                      "%s%s<sz val='%d'/><color rgb='FF%s'/><name val='Calibri'/><family val='2'/>"
                          .formatted(
                              role.bold ? "<b/>" : "",
                              role == Role.LINK ? "<u/>" : "",
                              role.points,
                              role.ink))));
    } catch (XmlException e) {
      throw new IllegalStateException(e);
    }
    return font;
  }

  private XSSFCellStyle make(Key key) {
    Role role = key.role();
    XSSFCellStyle style = workbook.createCellStyle();
    style.setFont(fonts.computeIfAbsent(role, this::font));
    style.setDataFormat(workbook.createDataFormat().getFormat(key.format().code()));
    style.setAlignment(
        key.format() == Format.TEXT ? HorizontalAlignment.LEFT : HorizontalAlignment.RIGHT);
    style.setVerticalAlignment(
        role == Role.PARAGRAPH ? VerticalAlignment.TOP : VerticalAlignment.CENTER);
    style.setWrapText(role.wraps);
    // A figure that is too wide for its column is drawn smaller, and never as ###.
    style.setShrinkToFit(!role.wraps && (key.format() != Format.TEXT || role != Role.BODY));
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
