package halley.headless;

import halley.headless.book.Book;
import halley.headless.book.Formula;
import halley.headless.builtins.Builtins;
import halley.headless.calc.Calculation;
import halley.headless.calc.Engine;
import halley.headless.calc.Input;
import halley.headless.calc.Result;
import halley.headless.calc.Results;
import halley.headless.files.DataFile;
import halley.headless.files.FileException;
import halley.headless.format.NumberFormat;
import halley.headless.syntax.Expr;
import halley.headless.syntax.Parser;
import halley.headless.xlsx.ChartCaches;
import halley.headless.xlsx.Worksheet;
import halley.headless.xlsx.Xlsx;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Words;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Calculator;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.Selection;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A workbook that is open in memory. Everything in it that Halley does not own is saved as it came.
 */
public final class WorkbookFile {
  private final Path file;
  private final Xlsx xlsx;
  private final Engine engine;
  private final Locator locator;
  private final Editor editor;

  /** Made when needed, and forgotten when the workbook is edited. */
  private @Nullable Calculation calculation;

  private Results results = Results.NONE;

  private WorkbookFile(Path file, Xlsx xlsx, Calculator calculator, int threads) {
    this.file = file;
    this.xlsx = xlsx;
    engine = new Engine(xlsx.book(), Builtins.LIBRARY, calculator, threads);
    locator = new Locator(file, xlsx, this::calculation);
    editor = new Editor(this, file, xlsx, locator, calculator.catalogue());
    xlsx.pivots().addTo(xlsx.book(), locator::find);
    edited();
  }

  /**
   * Opens an .xlsx or .xlsm file, whose what-ifs run on all cores. The file itself is only read.
   */
  public static WorkbookFile open(Path file, Calculator calculator) {
    return open(file, () -> calculator, Runtime.getRuntime()::availableProcessors);
  }

  /**
   * Opens a file whose what-ifs run on so many threads. The two are asked for once the file is
   * read.
   */
  public static WorkbookFile open(Path file, Supplier<Calculator> calculator, IntSupplier threads) {

    try {
      return new WorkbookFile(file, Xlsx.open(file), calculator.get(), threads.getAsInt());
    } catch (OutOfMemoryError e) {
      throw FileException.tooLarge(file);
    }
  }

  /** Opens the content of a workbook that was built in memory. The path is only for messages. */
  public static WorkbookFile of(Path name, byte[] content, Calculator calculator) {
    return new WorkbookFile(
        name, Xlsx.of(name, content), calculator, Runtime.getRuntime().availableProcessors());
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
    load(target, source, Selection.ALL, format);
  }

  /** Loads likewise what the options {@code columns} and {@code where} leave of the data. */
  public void load(String target, DataFile source, Selection selection, TextFormat format) {
    editor.load(target, source, selection, format);
  }

  /** Returns the names of the sheets, in order. */
  public List<String> sheetNames() {
    return xlsx.sheets().stream().map(Worksheet::name).toList();
  }

  /**
   * Calculates every formula, and keeps the results to be saved.
   *
   * @param progress told what share of the work is done
   */
  public Report refresh(DoubleConsumer progress) {
    edited();
    results = calculation().all(progress);
    List<Formula> formulas = calculation().formulas();
    List<Report.Finding> remarks = new ArrayList<>(editor.remarks());
    remarks.addAll(editor.log().idle(calculation(), results, xlsx.book()));
    if (isSigned()) {
      remarks.add(
          new Report.Finding(
              Report.Kind.NOTE,
              locator.origin(),
              null,
              "the workbook's digital signature was left out, since it would no longer match; sign"
                  + " it again in Excel"));
    }
    ChartCaches.renew(xlsx, this::cells);
    return Report.of(remarks, xlsx.book(), formulas, results);
  }

  /** Tells whether the file has a digital signature, which a refreshed copy cannot keep. */
  public boolean isSigned() {
    return xlsx.isSigned();
  }

  /**
   * Returns the notes for a user who prints some results after a refresh: edits that other formulas
   * read but none of these, and figures that their sheet shows in thousands or millions.
   */
  public List<Report.Finding> remarksOnPrinting(List<String> references) {
    Calculation current = calculation();
    current.forgetReached();
    boolean calculated =
        references.stream().map(this::read).toList().stream()
            .allMatch(Result.Calculated.class::isInstance);
    return Stream.concat(
            calculated && !references.isEmpty()
                ? editor
                    .log()
                    .unprinted(input -> current.wasRead(input) && !current.wasReached(input))
                    .stream()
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
                    .flatMap(area -> ShownScale.note(xlsx.book(), area, reference))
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

  /** Returns what the file holds in the first cell of a reference, with nothing calculated. */
  public Optional<Cell> stored(String reference) {
    return locator
        .find(reference)
        .map(area -> xlsx.book().sheet(area.sheet()).stored(area.firstRow(), area.firstColumn()));
  }

  /**
   * Returns the same values as data for another workbook, which know their date system and their
   * dates.
   */
  public DataFile data(String reference, String name) {
    Book book = xlsx.book();
    Optional<Address> area = locator.find(locator.expr(reference));
    Map<String, Boolean> days = new HashMap<>();
    return new DataFile(
        name,
        values(reference),
        Map.of(),
        book.dates(),
        place ->
            area.map(
                    cells ->
                        book.format(
                            book.sheet(cells.sheet()),
                            cells.firstRow() + place.row(),
                            cells.firstColumn() + place.column()))
                .filter(format -> days.computeIfAbsent(format, NumberFormat::showsDay))
                .isPresent());
  }

  /** Fails now, before any long work, if a reference stands for nothing. */
  public void check(String reference) {
    locator.expr(reference);
  }

  /** Returns a way to try other values of some inputs. The workbook itself is not changed. */
  public Sweep sweep(List<String> inputs, List<String> outputs, TextFormat format) {
    List<Field> fields = inputs.stream().map(editor::field).toList();
    List<Input> varied = fields.stream().map(Field::input).distinct().toList();
    if (varied.size() < fields.size()) {
      throw new FileException(file, "an input is varied twice among " + Words.list(inputs));
    }
    return new Sweep(
        this,
        engine.start(Stream.concat(varied.stream(), editor.log().inputs().stream()).toList()),
        fields,
        outputs,
        editor.log(),
        format);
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

  /**
   * Returns the content of the workbook's file, with its edits and the results of its last refresh.
   */
  public byte[] bytes() {
    return xlsx.bytes(results);
  }

  Result read(Expr reference, Calculation from) {
    Optional<Address> area = from.locate(reference, locator.origin().sheet());
    return area.isPresent() ? from.read(area.get()) : from.evaluate(reference, locator.origin());
  }

  /** Returns the values of a reference as the file writes it, if they can be calculated. */
  Optional<Grid> cells(String reference) {
    return locator
        .find(reference)
        .map(calculation()::read)
        .filter(Result.Calculated.class::isInstance)
        .map(result -> ((Result.Calculated) result).values());
  }

  void edited() {
    calculation = null;
  }

  Engine engine() {
    return engine;
  }

  Calculation calculation() {
    if (calculation == null) {
      calculation = engine.start(editor.log().inputs());
    }
    return calculation;
  }
}
