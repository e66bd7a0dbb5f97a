package halley.headless.xlsx;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.catalogue.Address;
import java.util.regex.Pattern;
import javax.xml.namespace.QName;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.xmlbeans.XmlCursor;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCell;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellType;

/** Converts between our cells and those of a file. */
final class StoredCells {
  private static final Pattern UNWRITABLE =
      Pattern.compile("[\\x00-\\x08\\x0B-\\x1F\\x{FFFE}\\x{FFFF}]|_(?=x\\p{XDigit}{4}_)");
  private static final QName VALUE_METADATA = new QName("vm");
  private static final QName CELL_METADATA = new QName("cm");

  private StoredCells() {}

  static Address address(XSSFSheet sheet, CellRangeAddress range) {
    return new Address(
        sheet.getSheetName(),
        range.getFirstRow(),
        range.getFirstColumn(),
        range.getLastRow(),
        range.getLastColumn());
  }

  /** Returns a cell's value; for a formula, the one that was stored with it. */
  static Cell read(XSSFCell cell) {
    CTCell xml = cell.getCTCell();
    if (!xml.isSetV() && !xml.isSetIs()) {
      return Cell.BLANK;
    }
    String type = xml.getT().toString();
    if (type.equals("s") || type.equals("str") || type.equals("inlineStr")) {
      return Cell.of(cell.getRichStringCellValue().getString());
    }
    String value = xml.getV().strip();
    if (value.isEmpty()) {
      return Cell.BLANK;
    }
    return switch (type) {
      case "b" -> Cell.of(value.equals("1") || value.equalsIgnoreCase("true"));
      case "e" -> CellError.parse(value).orElse(CellError.VALUE);
      default -> Cell.of(Double.parseDouble(value));
    };
  }

  /** Tells whether an array formula is one that spills, which files mark by cell metadata. */
  static boolean isDynamic(CTCell xml) {
    try (XmlCursor cursor = xml.newCursor()) {
      String index = cursor.getAttributeText(CELL_METADATA);
      return index != null && !index.equals("0");
    }
  }

  /** Stores a calculated value, and leaves the cell's formula and style alone. */
  static void write(XSSFCell cell, Cell value) {
    CTCell xml = cell.getCTCell();
    if (xml.isSetIs()) {
      xml.unsetIs();
    }
    if (xml.isSetT()) {
      xml.unsetT();
      // Excel hangs the details of its newer errors on the old value.
      try (XmlCursor cursor = xml.newCursor()) {
        cursor.removeAttribute(VALUE_METADATA);
      }
    }
    if (value instanceof Cell.Blank) {
      if (xml.isSetV()) {
        xml.unsetV();
      }
    } else if (value instanceof Cell.Text text) {
      xml.setT(STCellType.STR);
      xml.setV(
          UNWRITABLE
              .matcher(text.value())
              .replaceAll(c -> "_x%04X_".formatted((int) c.group().charAt(0))));
    } else if (value instanceof Cell.Logical logical) {
      xml.setT(STCellType.B);
      xml.setV(logical.value() ? "1" : "0");
    } else {
      if (value instanceof CellError) {
        xml.setT(STCellType.E);
      }
      xml.setV(value.display());
    }
  }
}
