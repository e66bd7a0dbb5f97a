package halley.cli;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.templates.kit.EmptyWorkbook;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.util.AreaReference;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.xmlbeans.XmlCursor;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCellFormula;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellFormulaType;

/** Builds small workbooks for tests, writing formulas as files hold them, and reads them back. */
final class Books {
  private static final Map<String, byte[]> TEMPLATES = new HashMap<>();

  private final XSSFWorkbook workbook = EmptyWorkbook.create();
  private XSSFSheet sheet = workbook.createSheet("S");

  XSSFWorkbook poi() {
    return workbook;
  }

  Books sheet(String name) {
    sheet = workbook.getSheet(name) != null ? workbook.getSheet(name) : workbook.createSheet(name);
    return this;
  }

  XSSFCell cell(String address) {
    CellReference at = new CellReference(address.split(":")[0]);
    return (XSSFCell) CellUtil.getCell(CellUtil.getRow(at.getRow(), sheet), at.getCol());
  }

  /**
   * Fills cells from a corner. Rows end with ";" and cells with "|"; "=" starts a plain formula.
   */
  Books put(String corner, String rows) {
    CellReference at = new CellReference(corner);
    String[] lines = rows.split(";");
    for (int row = 0; row < lines.length; row++) {
      String[] items = lines[row].split("\\|");
      for (int column = 0; column < items.length; column++) {
        enter(
            new CellReference(at.getRow() + row, at.getCol() + column).formatAsString(),
            items[column].strip());
      }
    }
    return this;
  }

  Books enter(String address, String item) {
    if (item.startsWith("=")) {
      formula(address, item.substring(1));
    } else if (item.matches("-?[\\d.]+")) {
      cell(address).setCellValue(Double.parseDouble(item));
    } else if (!item.isEmpty()) {
      cell(address).setCellValue(item);
    }
    return this;
  }

  /** The stored value is one that no test expects. */
  CTCellFormula formula(String address, String text) {
    CTCellFormula xml = cell(address).getCTCell().addNewF();
    xml.setStringValue(text);
    cell(address).getCTCell().setV("-777");
    return xml;
  }

  Books array(String area, String text) {
    CTCellFormula xml = formula(area, text);
    xml.setT(STCellFormulaType.ARRAY);
    xml.setRef(area);
    return this;
  }

  Books spill(String area, String text) {
    try (XmlCursor cursor = array(area, text).cell(area).getCTCell().newCursor()) {
      cursor.setAttributeText(new QName("cm"), "1");
    }
    return this;
  }

  Books dataTable(String area, String rowInput, String columnInput) {
    CTCellFormula xml = formula(area, "");
    xml.setT(STCellFormulaType.DATA_TABLE);
    xml.setRef(area);
    xml.setDt2D(rowInput != null && columnInput != null);
    xml.setDtr(rowInput != null);
    xml.setR1(rowInput != null ? rowInput : columnInput);
    if (xml.getDt2D()) {
      xml.setR2(columnInput);
    }
    return this;
  }

  Books name(String name, String formula) {
    XSSFName defined = workbook.createName();
    defined.setNameName(name);
    defined.setRefersToFormula(formula);
    return this;
  }

  Path save(Path file) {
    try (OutputStream out = Files.newOutputStream(file)) {
      workbook.write(out);
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static XSSFWorkbook open(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new XSSFWorkbook(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns what POI finds stored in a cell, with no calculation. */
  static Cell stored(XSSFSheet sheet, int row, int column) {
    XSSFCell cell = sheet.getRow(row) == null ? null : sheet.getRow(row).getCell(column);
    if (cell == null || (!cell.getCTCell().isSetV() && !cell.getCTCell().isSetIs())) {
      return Cell.BLANK;
    }
    return switch (cell.getCTCell().getT().toString()) {
      case "n" ->
          cell.getRawValue().isEmpty()
              ? Cell.BLANK
              : Cell.of(Double.parseDouble(cell.getRawValue()));
      case "b" -> Cell.of(cell.getRawValue().equals("1"));
      case "e" -> CellError.parse(cell.getRawValue()).orElseThrow();
      default -> Cell.of(cell.getRichStringCellValue().getString());
    };
  }

  /** Returns the stored values of "Sheet!A1:B2" in the form that {@link #put} takes. */
  static String stored(Path file, String reference) {
    return stored(
        open(file).getSheet(reference.split("!")[0]),
        CellRangeAddress.valueOf(reference.split("!")[1]));
  }

  private static String stored(XSSFSheet sheet, CellRangeAddress area) {
    return IntStream.rangeClosed(area.getFirstRow(), area.getLastRow())
        .mapToObj(
            row ->
                IntStream.rangeClosed(area.getFirstColumn(), area.getLastColumn())
                    .mapToObj(column -> stored(sheet, row, column).display())
                    .collect(Collectors.joining("|")))
        .collect(Collectors.joining(";"));
  }

  /** Returns the stored values of a defined name, in the form that {@link #put} takes. */
  static String named(XSSFWorkbook book, String name) {
    AreaReference area =
        new AreaReference(book.getName(name).getRefersToFormula(), SpreadsheetVersion.EXCEL2007);
    CellReference first = area.getFirstCell();
    CellReference last = area.getLastCell();
    return stored(
        book.getSheet(first.getSheetName()),
        new CellRangeAddress(first.getRow(), last.getRow(), first.getCol(), last.getCol()));
  }

  /** Returns the same for a name in a file. */
  static String named(Path file, String name) {
    return named(open(file), name);
  }

  /** Writes a template. Each is built once. */
  static Path template(Path folder, String template) {
    Path file = folder.resolve(template + ".xlsx");
    try {
      if (!TEMPLATES.containsKey(template)) {
        Run.of("new", template, "-o", file).done();
        TEMPLATES.put(template, Files.readAllBytes(file));
      }
      return Files.write(file, TEMPLATES.get(template));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Refreshes in place, after it loads each name=file.csv and sets each other name=value. A word
   * with no = is a flag.
   */
  static Run refresh(Path file, String... changes) {
    return Run.of(
        Stream.concat(
                Stream.of("refresh", file, "--in-place"),
                Stream.of(changes)
                    .flatMap(
                        change ->
                            change.contains("=")
                                ? Stream.of(change.endsWith(".csv") ? "--load" : "--set", change)
                                : Stream.of(change)))
            .toArray());
  }

  /** Writes a template and refreshes it with changes, which must leave no ERROR in its status. */
  static Path refreshed(Path folder, String template, String... changes) {
    Path file = template(folder, template);
    refresh(file, changes).done();
    return file;
  }
}
