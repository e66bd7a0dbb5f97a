package halley.headless.xlsx;

import halley.headless.book.Calculation;
import halley.headless.book.Formula;
import halley.headless.book.Result;
import halley.headless.files.FileException;
import halley.headless.formula.Parser;
import halley.headless.formula.SyntaxException;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Words;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Calculator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.poi.poifs.filesystem.FileMagic;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** A workbook that is open in memory. Everything in it that is not a result is saved as it came. */
public final class WorkbookFile {
  private final Path file;
  private final XSSFWorkbook workbook;

  private WorkbookFile(Path file, XSSFWorkbook workbook) {
    this.file = file;
    this.workbook = workbook;
  }

  /** Opens an .xlsx or .xlsm file. The file itself is only read. */
  public static WorkbookFile open(Path file) {
    if (Files.isDirectory(file)) {
      throw new FileException(file, "is a folder");
    }
    try (InputStream in = FileMagic.prepareToCheckMagic(Files.newInputStream(file))) {
      if (Files.size(file) == 0 || FileMagic.valueOf(in) != FileMagic.OOXML) {
        throw new FileException(file, "is not an .xlsx workbook");
      }
      return parse(file, in);
    } catch (IOException e) {
      throw FileException.of(file, e);
    }
  }

  private static WorkbookFile parse(Path file, InputStream in) {
    try {
      return new WorkbookFile(file, new XSSFWorkbook(in));
    } catch (IOException | RuntimeException e) {
      throw new FileException(file, "is damaged, or is not an .xlsx workbook", e);
    }
  }

  /** Wraps a workbook that was built in memory. The path is only for messages. */
  public static WorkbookFile of(Path name, XSSFWorkbook workbook) {
    return new WorkbookFile(name, workbook);
  }

  /** Calculates every formula and stores the results. */
  public Report refresh(Calculator calculator) {
    Calculation calculation = new Calculation(BookReader.read(workbook), calculator);
    Map<Formula, Result> results = calculation.all(done -> {});
    new ResultWriter(workbook).write(results);
    ChartCaches.chartsOf(workbook)
        .forEach(new ChartCaches(reference -> series(reference, calculation))::renew);
    return Report.of(results);
  }

  private Optional<List<Cell>> series(String reference, Calculation calculation) {
    return find(reference, calculation)
        .map(calculation::read)
        .filter(Result.Calculated.class::isInstance)
        .map(result -> ((Result.Calculated) result).values())
        .filter(cells -> cells.rows() == 1 || cells.columns() == 1)
        .map(
            cells ->
                IntStream.range(0, cells.rows() * cells.columns())
                    .mapToObj(i -> cells.cell(i / cells.columns(), i % cells.columns()))
                    .toList());
  }

  private Optional<Address> find(String reference, Calculation calculation) {
    try {
      return calculation.locate(Parser.parse(reference), workbook.getSheetName(0));
    } catch (SyntaxException e) {
      return Optional.empty();
    }
  }

  /**
   * Returns the current values of "Sheet!A1:K11", a defined name, a table or a whole sheet; "" is
   * the first sheet. Formulas are calculated, and one that cannot be is an error.
   */
  public Grid read(String reference, Calculator calculator) {
    Calculation calculation = new Calculation(BookReader.read(workbook), calculator);
    Result result = calculation.read(locate(reference, calculation));
    if (result instanceof Result.Stale stale) {
      throw new FileException(
          file,
          reference
              + " needs "
              + stale.cause()
              + ", which cannot be calculated: "
              + stale.reason());
    }
    return ((Result.Calculated) result).values();
  }

  private Address locate(String reference, Calculation calculation) {
    XSSFSheet whole = reference.isEmpty() ? workbook.getSheetAt(0) : workbook.getSheet(reference);
    if (whole != null && workbook.getName(reference) == null) {
      int columns = 1;
      for (var row : whole) {
        columns = Math.max(columns, row.getLastCellNum());
      }
      return Address.of(whole.getSheetName(), 0, 0).resized(Grid.SHEET_ROWS, columns);
    }
    int mark = reference.lastIndexOf('!');
    // A shell eats the quotes around a sheet's name, so they are optional.
    String quoted =
        mark < 0 || reference.startsWith("'")
            ? reference
            : "'"
                + reference.substring(0, mark).replace("'", "''")
                + "'"
                + reference.substring(mark);

    List<String> sheets =
        IntStream.range(0, workbook.getNumberOfSheets()).mapToObj(workbook::getSheetName).toList();
    return find(quoted, calculation)
        .orElseThrow(
            () ->
                new FileException(
                    file, "has no range " + reference + "; its sheets are " + Words.list(sheets)));
  }

  /** Returns the content of the workbook's file, as it now stands. */
  public byte[] bytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      workbook.write(bytes);
    } catch (IOException e) {
      throw FileException.of(file, e);
    }
    return bytes.toByteArray();
  }
}
