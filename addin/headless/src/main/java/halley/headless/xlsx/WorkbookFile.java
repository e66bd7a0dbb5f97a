package halley.headless.xlsx;

import halley.headless.book.Book;
import halley.headless.book.Calculation;
import halley.headless.book.Formula;
import halley.headless.book.Result;
import halley.headless.files.FileException;
import halley.headless.formula.Expr;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Calculator;
import halley.sheet.read.Range;
import halley.sheet.read.TextFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;

/**
 * A workbook that is open in memory. Everything in it that Halley does not own is saved as it came.
 */
public final class WorkbookFile {
  private final Path file;
  private final XSSFWorkbook workbook;
  private final Calculator calculator;
  private final Locator locator;
  private final Pivots pivots;
  private final List<Report.Finding> remarks = new ArrayList<>();

  /** These two are made when needed, and forgotten when the workbook is edited. */
  private @Nullable Book book;

  private @Nullable Calculation calculation;

  private WorkbookFile(Path file, XSSFWorkbook workbook, Calculator calculator) {
    this.file = file;
    this.workbook = workbook;
    this.calculator = calculator;
    locator = new Locator(file, workbook, this::calculation);
    pivots = new Pivots();
    pivots.findIn(workbook, locator::find);
    edited();
  }

  /** Opens an .xlsx or .xlsm file. The file itself is only read. */
  public static WorkbookFile open(Path file, Calculator calculator) {
    try {
      return new WorkbookFile(file, WorkbookOpener.open(file), calculator);
    } catch (OutOfMemoryError e) {
      throw WorkbookOpener.tooLarge(file);
    }
  }

  /** Wraps a workbook that was built in memory. The path is only for messages. */
  public static WorkbookFile of(Path name, XSSFWorkbook workbook, Calculator calculator) {
    return new WorkbookFile(name, workbook, calculator);
  }

  /**
   * Types a value into an input: a defined name or "Sheet!A1".
   *
   * @param written a number, a percentage, a date, TRUE or FALSE, or else a text
   */
  public void set(String target, String written, TextFormat format) {
    InputCell input = input(target);
    Typed typed = typed(input, target, Cell.of(written), format);
    if (input instanceof InputCell.Named named) {
      Cell value = typed.value();
      StoredNames.define(
          named.name(),
          value instanceof Cell.Text || value.isBlank()
              ? '"' + value.display().replace("\"", "\"\"") + '"'
              : value.display());
    } else if (input instanceof InputCell.Placed placed) {
      Address cell = placed.cell();
      XSSFSheet sheet = workbook.getSheet(cell.sheet());
      Validations.broken(sheet, cell, typed.value())
          .ifPresent(
              wanted ->
                  remark(
                      cell,
                      target
                          + " was set to "
                          + Words.quote(typed.value())
                          + ", but its cell asks for "
                          + wanted));
      typed.enterIn(StoredCells.make(sheet, cell.firstRow(), cell.firstColumn()));
    }
    edited();
  }

  /** Replaces the data of a range or table, which grows or shrinks to fit. */
  public void load(String target, String source, Grid cells, TextFormat format) {
    Address range = locator.area(target);
    XSSFSheet sheet = workbook.getSheet(range.sheet());
    Optional<DataBlock> table =
        sheet.getTables().stream()
            .map(DataBlock::of)
            .filter(block -> block.area().meets(range))
            .findFirst();
    DataBlock block = table.orElseGet(() -> DataBlock.of(sheet, range));
    if (table.isPresent() && range.columns() != block.area().columns()) {
      throw new FileException(
          file, target + " is part of a table; load the whole table by its name");
    }
    try {
      Address filled =
          Loader.load(
              block,
              target,
              new Range(source, cells, StoredCells.datesOf(workbook)),
              format,
              pivots,
              note -> remark(range.corner(), note));
      edited();
      Optional<XSSFName> name = locator.name(target);
      if (table.isEmpty()
          && name.isPresent()
          && !locator.area(target).around(filled).equals(locator.area(target))) {
        StoredNames.define(
            name.get(),
            Locator.quoted(range.sheet())
                + "!"
                + filled.cells().replaceAll("([A-Z]+)(\\d+)", "\\$$1\\$$2"));
        edited();
      }
    } catch (SheetException e) {
      throw new FileException(file, e.reason());
    }
  }

  /**
   * Calculates every formula, and stores the results.
   *
   * @param progress told what share of the work is done
   */
  public Report refresh(java.util.function.DoubleConsumer progress) {
    int formulas = book().formulas().size();
    Map<Formula, Result> results =
        calculation().all(done -> progress.accept((double) done / formulas));
    new ResultWriter(workbook).write(results);
    ChartCaches.chartsOf(workbook).forEach(new ChartCaches(this::series)::renew);
    results.forEach(
        (formula, result) -> {
          if (result instanceof Result.Stale) {
            // What could not be calculated here must not stay stale once Excel has the file.
            workbook.setForceFormulaRecalculation(true);
            pivots.refreshOnLoad(formula.area());
          }
        });
    if (!results.isEmpty()
        && workbook.getCTWorkbook().isSetCalcPr()
        && !workbook.getCTWorkbook().getCalcPr().getFullPrecision()) {
      remark(
          book().formulas().get(0).area(),
          "the workbook is set to precision as displayed, but was calculated at full precision");
    }
    return Report.of(remarks, results);
  }

  /** Returns the current values of a defined name, a table, "Sheet!A1:K11" or a sheet. */
  public Result read(String reference) {
    return read(locator.expr(reference), calculation());
  }

  /** Returns the same values, and fails if one of them cannot be calculated. */
  public Grid values(String reference) {
    Result result = read(reference);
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

  /** Fails now, before any long work, if a reference stands for nothing. */
  public void check(String reference) {
    locator.expr(reference);
  }

  /** Returns a way to try other values of some inputs. The workbook itself is not changed. */
  public Sweep sweep(List<String> inputs, List<String> outputs, TextFormat format) {
    Book own = BookReader.read(workbook, pivots.asFormulas());
    List<InputCell> cells = inputs.stream().map(this::input).toList();
    if (new HashSet<>(cells).size() < cells.size()) {
      throw new FileException(file, "an input is varied twice among " + Words.list(inputs));
    }
    return new Sweep(
        this,
        own,
        new Calculation(own, calculator),
        inputs,
        cells,
        outputs.stream().map(locator::expr).toList(),
        format);
  }

  /** Returns the notes on what was set and loaded. */
  public List<Report.Finding> remarks() {
    return List.copyOf(remarks);
  }

  /** Tells whether a text names something in the workbook. */
  public boolean defines(String name) {
    return locator.name(name).isPresent();
  }

  /** Returns the content of the workbook's file, as it now stands. */
  public byte[] bytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    // With no time stamps, the same workbook is always the same bytes.
    try (ZipArchiveOutputStream zip =
        new ZipArchiveOutputStream(bytes) {
          @Override
          public void putArchiveEntry(ZipArchiveEntry part) throws IOException {
            part.setTimeLocal(java.time.LocalDateTime.of(2026, 1, 1, 0, 0));
            super.putArchiveEntry(part);
          }
        }) {
      workbook.write(zip);
    } catch (IOException e) {
      throw FileException.of(file, e);
    }
    return bytes.toByteArray();
  }

  Result read(Expr reference, Calculation from) {
    Optional<Address> area = from.locate(reference, workbook.getSheetName(0));
    return area.isPresent()
        ? from.read(area.get())
        : from.evaluate(reference, Address.of(workbook.getSheetName(0), 0, 0));
  }

  Typed typed(InputCell input, String target, Cell written, TextFormat format) {
    Typed old =
        input instanceof InputCell.Placed placed
            ? Typed.in(
                StoredCells.find(
                    workbook.getSheet(placed.cell().sheet()),
                    placed.cell().firstRow(),
                    placed.cell().firstColumn()))
            : Typed.in(null);
    try {
      return Typed.replacing(old, target, written, format, StoredCells.datesOf(workbook));
    } catch (SheetException e) {
      throw new FileException(file, e.reason());
    }
  }

  private InputCell input(String target) {
    Optional<XSSFName> name = locator.name(target);
    if (name.isPresent()
        && Locator.parse(name.get().getRefersToFormula())
            .filter(InputCell::isConstant)
            .isPresent()) {
      return new InputCell.Named(
          name.get(),
          name.get().getSheetIndex() < 0
              ? null
              : workbook.getSheetName(name.get().getSheetIndex()));
    }
    Address area = locator.area(target);
    boolean merged =
        workbook.getSheet(area.sheet()).getMergedRegions().stream()
            .anyMatch(region -> region.formatAsString().equals(area.cells()));
    if (!area.isSingle() && !merged) {
      throw new FileException(
          file, target + " is the range " + area + ", not one cell; --load fills a range");
    }
    if (book().formulas().stream().anyMatch(formula -> formula.area().meets(area))) {
      throw new FileException(
          file, target + " is calculated by a formula in " + area + ", so it is not an input");
    }
    return new InputCell.Placed(area.corner());
  }

  private Optional<List<Cell>> series(String reference) {
    return locator
        .find(reference)
        .map(calculation()::read)
        .filter(Result.Calculated.class::isInstance)
        .map(result -> ((Result.Calculated) result).values())
        .filter(cells -> cells.rows() == 1 || cells.columns() == 1)
        .map(
            cells ->
                IntStream.range(0, cells.rows() * cells.columns())
                    .mapToObj(i -> cells.cell(i / cells.columns(), i % cells.columns()))
                    .toList());
  }

  private void remark(Address cell, String note) {
    remarks.add(new Report.Finding(Report.Kind.NOTE, cell, null, note));
  }

  private void edited() {
    book = null;
    calculation = null;
  }

  private Book book() {
    if (book == null) {
      try {
        book = BookReader.read(workbook, pivots.asFormulas());
      } catch (IllegalArgumentException
          | IllegalStateException
          | IndexOutOfBoundsException
          | DateTimeException e) {
        throw new FileException(file, "is damaged: " + e.getMessage(), e);
      }
    }
    return book;
  }

  private Calculation calculation() {
    if (calculation == null) {
      calculation = new Calculation(book(), calculator);
    }
    return calculation;
  }
}
