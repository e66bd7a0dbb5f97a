package halley.headless.xlsx;

import halley.headless.formula.Lifting;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.catalogue.Address;
import halley.sheet.read.Dates;
import java.time.LocalDate;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import javax.xml.namespace.QName;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.xmlbeans.XmlCursor;
import org.jspecify.annotations.Nullable;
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
    String type = typeOf(xml);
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
      case "d" -> isoDate(value, datesOf(cell.getSheet().getWorkbook()));
      default -> Cell.of(Double.parseDouble(value));
    };
  }

  private static String typeOf(CTCell xml) {
    try {
      return xml.getT().toString();
    } catch (org.apache.xmlbeans.impl.values.XmlValueOutOfRangeException e) {
      // The only type that came after POI's schema is an ISO 8601 date.
      return "d";
    }
  }

  private static Cell isoDate(String text, Dates dates) {
    String[] parts = text.replace("Z", "").split("T", 2);
    String time = parts.length > 1 || text.contains(":") ? parts[parts.length - 1] : "00:00";
    double day = parts[0].contains("-") ? dates.serial(LocalDate.parse(parts[0])) : 0;
    return Cell.of(
        day
            + (double) java.time.LocalTime.parse(time).toNanoOfDay()
                / (double) TimeUnit.DAYS.toNanos(1));
  }

  static Dates datesOf(XSSFWorkbook workbook) {
    return workbook.isDate1904() ? Dates.FROM_1904 : Dates.FROM_1900;
  }

  /** Returns the value stored in a cell that may not exist. */
  static Cell read(XSSFSheet sheet, int row, int column) {
    XSSFCell cell = find(sheet, row, column);
    return cell == null ? Cell.BLANK : read(cell);
  }

  /** Returns a copy of the values that are stored in an area. */
  static Grid read(XSSFSheet sheet, Address area) {
    int used = Math.max(0, Math.min(area.rows(), sheet.getLastRowNum() + 1 - area.firstRow()));
    return Lifting.stored(
        Grid.view(
            area.rows(),
            area.columns(),
            used,
            (row, column) -> read(sheet, area.firstRow() + row, area.firstColumn() + column)));
  }

  static @Nullable XSSFCell find(XSSFSheet sheet, int row, int column) {
    XSSFRow line = sheet.getRow(row);
    return line == null ? null : line.getCell(column);
  }

  /** Returns a cell, making it if need be with the style that its column gives empty cells. */
  static XSSFCell make(XSSFSheet sheet, int row, int column) {
    XSSFRow line = sheet.getRow(row) != null ? sheet.getRow(row) : sheet.createRow(row);
    XSSFCell cell = line.getCell(column);
    if (cell == null) {
      cell = line.createCell(column);
      var style = sheet.getColumnStyle(column);
      if (style != null && style.getIndex() != 0) {
        cell.setCellStyle(style);
      }
    }
    return cell;
  }

  /** Enters a constant as typing would, except that a text is never taken for a formula. */
  static void enter(XSSFCell cell, Cell value) {
    write(cell, value instanceof Cell.Text ? Cell.BLANK : value);
    if (value instanceof Cell.Text text) {
      cell.setCellValue(escaped(text.value()));
    }
  }

  private static String escaped(String text) {
    return UNWRITABLE.matcher(text).replaceAll(c -> "_x%04X_".formatted((int) c.group().charAt(0)));
  }

  static Address address(XSSFSheet sheet, String cells) {
    return address(sheet, CellRangeAddress.valueOf(cells));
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
      xml.setV(escaped(text.value()));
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
