package halley.templates.kit;

import halley.templates.kit.Styles.Role;
import java.time.LocalDate;
import javax.xml.namespace.QName;
import org.apache.poi.common.usermodel.HyperlinkType;
import org.apache.poi.ss.usermodel.ConditionalFormattingRule;
import org.apache.poi.ss.usermodel.FontFormatting;
import org.apache.poi.ss.usermodel.Hyperlink;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.xmlbeans.XmlCursor;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCellFormula;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellFormulaType;

/** Writes into the cells of a panel. Columns count from the panel's left edge. */
record Cells(Kit kit, XSSFSheet sheet, int left) {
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
    if (value instanceof Number number) {
      styled(row, column, role, format).setCellValue(number.doubleValue());
    } else if (value instanceof LocalDate date) {
      styled(row, column, role, format).setCellValue(date);
    } else if (value.equals("")) {
      styled(row, column, role, format);
    } else {
      styled(row, column, role, format).setCellValue(value.toString());
    }
  }

  void text(int row, int column, Role role, String text) {
    value(row, column, role, Format.TEXT, text);
  }

  CTCellFormula formula(XSSFCell cell, String formula) {
    CTCellFormula xml = cell.getCTCell().addNewF();
    xml.setStringValue(kit.stored(formula));
    return xml;
  }

  /** Writes a formula that spills. Calculating the workbook gives it its size. */
  void spill(XSSFCell cell, String formula) {
    CTCellFormula xml = formula(cell, formula);
    xml.setT(STCellFormulaType.ARRAY);
    xml.setRef(cell.getReference());
    try (XmlCursor cursor = cell.getCTCell().newCursor()) {
      cursor.setAttributeText(new QName("cm"), "1");
    }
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
    CellReference cell = new CellReference(kit.workbook().getName(name).getRefersToFormula());
    if (!sheet.getSheetName().equals(cell.getSheetName())) {
      throw new IllegalArgumentException("Excel needs " + name + " on the sheet of its Data Table");
    }
    return new CellReference(cell.getRow(), cell.getCol()).formatAsString();
  }

  void link(int row, int column, String text, Block target) {
    Hyperlink link = kit.workbook().getCreationHelper().createHyperlink(HyperlinkType.DOCUMENT);
    link.setAddress(target.reference());
    text(row, column, Role.LINK, text);
    at(row, column).setHyperlink(link);
  }

  /** Makes cells bold and coloured while a formula, written for their top left, is true. */
  void highlight(Block block, String condition, String ink, String fill) {
    ConditionalFormattingRule rule =
        sheet.getSheetConditionalFormatting().createConditionalFormattingRule(condition);
    FontFormatting font = rule.createFontFormatting();
    font.setFontStyle(false, true);
    font.setFontColor(Styles.colour(ink));
    // POI drops the alpha byte, which the schema requires.
    var styles = kit.workbook().getStylesSource();
    styles
        .getDxfAt(styles._getDXfsSize() - 1)
        .getFont()
        .setColorArray(0, Styles.colour(ink).getCTColor());
    rule.createPatternFormatting().setFillBackgroundColor(Styles.colour(fill));
    sheet
        .getSheetConditionalFormatting()
        .addConditionalFormatting(new CellRangeAddress[] {block.range()}, rule);
  }

  Block block(int row, int column, int rows, int columns) {
    return new Block(this, row, column, rows, columns);
  }
}
