package halley.templates.kit;

import halley.templates.kit.Styles.Role;
import halley.templates.kit.Styles.Tone;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import javax.xml.namespace.QName;
import org.apache.poi.common.usermodel.HyperlinkType;
import org.apache.poi.ss.usermodel.Hyperlink;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.xmlbeans.XmlCursor;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCellFormula;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellFormulaType;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCfType;

/** Writes into a band of a sheet's columns, which count from the band's left edge. */
record Cells(Kit kit, XSSFSheet sheet, int left) {
  private static final int UNITS_PER_CHARACTER = 256;

  XSSFCell at(int row, int column) {
    return (XSSFCell) CellUtil.getCell(CellUtil.getRow(row, sheet), left + column);
  }

  XSSFCell styled(int row, int column, Role role, Format format) {
    XSSFCell cell = at(row, column);
    cell.setCellStyle(kit.styles().of(role, format));
    return cell;
  }

  /** Writes a number, a date or a text. An empty text leaves the cell blank. */
  void value(int row, int column, Role role, Format format, Object value) {
    XSSFCell cell = styled(row, column, role, format);
    if (value instanceof Number number) {
      cell.setCellValue(number.doubleValue());
    } else if (value instanceof LocalDate date) {
      cell.setCellValue(date);
    } else if (!value.equals("")) {
      cell.setCellValue(value.toString());
    }
  }

  /** Writes a text, as a formula if it names the currency. */
  void text(int row, int column, Role role, String text) {
    if (Money.isNamedIn(text)) {
      formula(row, column, role, Format.TEXT, Money.formulaOf(text));
    } else {
      value(row, column, role, Format.TEXT, text);
    }
  }

  /** Joins some cells, which the text or formula at their top left then fills. */
  void merge(int row, int column, int rows, int columns) {
    if (rows * columns > 1) {
      sheet.addMergedRegionUnsafe(block(row, column, rows, columns).range());
    }
  }

  /** Writes a formula. One in which Excel would show an @ is stored as a dynamic array. */
  Block formula(int row, int column, Role role, Format format, String formula) {
    return write(row, column, role, format, formula, kit.needsArray(formula));
  }

  /** Writes a formula that works on arrays. Calculating the workbook gives it its size. */
  Block array(int row, int column, Role role, Format format, String formula) {
    return write(row, column, role, format, formula, true);
  }

  private Block write(
      int row, int column, Role role, Format format, String formula, boolean isArray) {
    XSSFCell cell = styled(row, column, role, format);
    CTCellFormula xml = cell.getCTCell().addNewF();
    xml.setStringValue(kit.stored(formula));
    if (isArray) {
      xml.setT(STCellFormulaType.ARRAY);
      xml.setRef(cell.getReference());
      try (XmlCursor cursor = cell.getCTCell().newCursor()) {
        cursor.setAttributeText(new QName("cm"), "1");
      }
    }
    Block place = block(row, column, 1, 1);
    kit.precedents().add(place, formula);
    return place;
  }

  void dataTable(Block body, String rowInput, String columnInput) {
    CTCellFormula xml = at(body.row(), body.column()).getCTCell().addNewF();
    xml.setT(STCellFormulaType.DATA_TABLE);
    xml.setRef(body.range().formatAsString());
    xml.setDt2D(true);
    xml.setDtr(true);
    xml.setR1(inputCell(rowInput));
    xml.setR2(inputCell(columnInput));
  }

  private String inputCell(String name) {
    Block cell = kit.input(name).cell();
    if (!sheet.equals(cell.cells().sheet())) {
      throw new IllegalArgumentException("Excel needs " + name + " on the sheet of its Data Table");
    }
    return cell.relative();
  }

  void link(int row, int column, String text, Block target) {
    Hyperlink link = kit.workbook().getCreationHelper().createHyperlink(HyperlinkType.DOCUMENT);
    link.setAddress(target.toString());
    text(row, column, Role.LINK, text);
    at(row, column).setHyperlink(link);
  }

  /** Colours some cells while a formula, written for their top left, is true. */
  void highlight(Block block, String condition, Tone tone) {
    when(List.of(block), Map.of(condition, kit.styles().conditional(tone, "")));
  }

  /** Gives some cells the conditional style of the first formula that is true. */
  void when(List<Block> blocks, Map<String, Integer> styles) {
    var formatting = sheet.getCTWorksheet().addNewConditionalFormatting();
    formatting.setSqref(blocks.stream().map(block -> block.range().formatAsString()).toList());
    styles.forEach(
        (condition, style) -> {
          var rule = formatting.addNewCfRule();
          rule.setType(STCfType.EXPRESSION);
          rule.setDxfId(style);
          rule.setPriority(kit.styles().nextPriority());
          rule.addFormula(condition);
        });
  }

  /**
   * Shows the cells of a block in green for one word, in amber for REVIEW, and in red for another.
   */
  void verdicts(Block block, String good, String bad) {
    Map<Tone, String> words =
        new EnumMap<>(Map.of(Tone.GOOD, good, Tone.DOUBTFUL, "REVIEW", Tone.BAD, bad));
    words.forEach(
        (tone, word) -> highlight(block, block.relative() + "=" + Formula.quoted(word), tone));
  }

  void width(int column, int characters) {
    sheet.setColumnWidth(left + column, characters * UNITS_PER_CHARACTER);
  }

  /** Gives a format to the cells of a column that have none of their own. */
  void formatColumn(int column, Format format) {
    sheet.setDefaultColumnStyle(left + column, kit.styles().of(Role.BODY, format));
  }

  /** Makes a row at least so many points high. */
  void height(int row, float points) {
    var line = CellUtil.getRow(row, sheet);
    if (points > line.getHeightInPoints()) {
      line.setHeightInPoints(points);
    }
  }

  Block block(int row, int column, int rows, int columns) {
    return new Block(this, row, column, rows, columns);
  }
}
