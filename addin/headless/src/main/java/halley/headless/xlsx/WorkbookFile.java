package halley.headless.xlsx;

import halley.headless.book.Book;
import halley.headless.book.Calculation;
import halley.headless.book.Formula;
import halley.headless.book.Influence;
import halley.headless.book.Result;
import halley.headless.files.DataFile;
import halley.headless.files.FileException;
import halley.headless.formula.Expr;
import halley.headless.formula.Parser;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Words;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Calculator;
import halley.sheet.read.TextFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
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
  private final Editor editor;

  /** These two are made when needed, and forgotten when the workbook is edited. */
  private @Nullable Book book;

  private @Nullable Calculation calculation;

  /** Where the edits went in the last refresh. */
  private Influence influence = new Influence(List.of());

  private WorkbookFile(Path file, XSSFWorkbook workbook, Calculator calculator) {
    this.file = file;
    this.workbook = workbook;
    this.calculator = calculator;
    locator = new Locator(file, workbook, this::calculation);
    pivots = new Pivots();
    editor = new Editor(this, file, workbook, locator, pivots, calculator.catalogue());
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
    editor.set(target, written, format);
  }

  /**
   * Loads a range or table. A block of names and values takes each value by its name, in place. Any
   * other data are replaced, and grow or shrink to fit.
   */
  public void load(String target, DataFile source, TextFormat format) {
    editor.load(target, source, format);
  }

  /**
   * Calculates every formula, and stores the results.
   *
   * @param progress told what share of the work is done
   */
  public Report refresh(java.util.function.DoubleConsumer progress) {
    int formulas = book().formulas().size();
    calculation = null;
    influence = editor.log().follow(calculation());
    Map<Formula, Result> results =
        calculation().all(done -> progress.accept((double) done / formulas));
    List<Report.Finding> idle = editor.log().idle(influence, results, workbook);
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
      editor.remark(
          book().formulas().get(0).area(),
          "the workbook is set to precision as displayed, but was calculated at full precision");
    }
    return Report.of(Stream.concat(editor.remarks().stream(), idle.stream()).toList(), results);
  }

  /**
   * Returns the notes for a user who prints some results after a refresh: edits that other formulas
   * read but none of these, and figures that their sheet shows in thousands or millions.
   */
  public List<Report.Finding> remarksOnPrinting(List<String> references) {
    influence.forgetDirectReads();
    boolean calculated =
        references.stream().map(this::read).toList().stream()
            .allMatch(Result.Calculated.class::isInstance);
    return Stream.concat(
            calculated && !references.isEmpty()
                ? editor.log().unprinted(influence, influence.ofFormulas()::get).stream()
                : Stream.empty(),
            scales(references).stream())
        .toList();
  }

  List<Report.Finding> scales(List<String> references) {
    return references.stream()
        .flatMap(
            reference ->
                locator
                    .find(locator.expr(reference))
                    .flatMap(
                        area -> ShownScale.note(workbook.getSheet(area.sheet()), area, reference))
                    .stream())
        .toList();
  }

  /** Returns a note on a result if a test, written as a formula, is TRUE. */
  public Optional<Report.Finding> remarkIf(String test, String result, String note) {
    Address cell = locator.area(result).corner();
    return calculation().evaluate(Parser.parse(test), cell) instanceof Result.Calculated answer
            && answer.values().first().equals(Cell.of(true))
        ? Optional.of(new Report.Finding(Report.Kind.NOTE, cell, null, note))
        : Optional.empty();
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
    List<Field> fields = inputs.stream().map(editor::field).toList();
    if (fields.stream().map(Field::input).distinct().count() < fields.size()) {
      throw new FileException(file, "an input is varied twice among " + Words.list(inputs));
    }
    return new Sweep(
        this, own, new Calculation(own, calculator), fields, outputs, editor.log(), format);
  }

  Expr expr(String reference) {
    return locator.expr(reference);
  }

  /**
   * Tells whether a column of a file of cases holds values for the input of its name. It does not
   * if there is no such input, or if it holds words that the input cannot take.
   */
  public boolean takes(String name, List<Cell> column) {
    if (!defines(name)) {
      return false;
    }
    try {
      return column.stream().allMatch(editor.field(name)::couldTake);
    } catch (FileException notAnInput) {
      return false;
    }
  }

  /** Returns the notes on what was set and loaded. */
  public List<Report.Finding> remarks() {
    return editor.remarks();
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

  Optional<List<Cell>> series(String reference) {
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

  void edited() {
    book = null;
    calculation = null;
  }

  Book book() {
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

  Calculation calculation() {
    if (calculation == null) {
      calculation = new Calculation(book(), calculator);
    }
    return calculation;
  }
}
