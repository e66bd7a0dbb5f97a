package halley.headless;

import halley.headless.book.Book;
import halley.headless.book.DefinedName;
import halley.headless.book.Formula;
import halley.headless.book.Sheet;
import halley.headless.calc.Input;
import halley.headless.calc.Result;
import halley.headless.calc.Results;
import halley.headless.files.DataFile;
import halley.headless.files.FileException;
import halley.headless.syntax.Expr;
import halley.headless.syntax.Parser;
import halley.headless.xlsx.Worksheet;
import halley.headless.xlsx.Xlsx;
import halley.headless.xlsx.load.DataBlock;
import halley.headless.xlsx.load.Loader;
import halley.headless.xlsx.load.NameBlock;
import halley.headless.xlsx.load.NameLoader;
import halley.headless.xlsx.load.Typed;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Catalogue;
import halley.sheet.read.Range;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.Picks;
import halley.sheet.read.internal.Selection;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Sets and loads the inputs of an open workbook, and keeps the notes on what it did. */
final class Editor {
  private final WorkbookFile owner;
  private final Path file;
  private final Xlsx xlsx;
  private final Book book;
  private final Locator locator;
  private final Catalogue catalogue;
  private final List<Report.Finding> remarks = new ArrayList<>();
  private final EditLog edits = new EditLog();

  Editor(WorkbookFile owner, Path file, Xlsx xlsx, Locator locator, Catalogue catalogue) {
    this.owner = owner;
    this.file = file;
    this.xlsx = xlsx;
    book = xlsx.book();
    this.locator = locator;
    this.catalogue = catalogue;
  }

  List<Report.Finding> remarks() {
    return List.copyOf(remarks);
  }

  EditLog log() {
    return edits;
  }

  void set(String target, String written, TextFormat format) {
    Field field = field(target);
    enter(field, field.typed(Cell.of(written), format), written);
    owner.edited();
  }

  private void enter(Field field, Typed typed, String written) {
    Address place = place(field);
    field.doubts(typed.value(), written).forEach(doubt -> remark(place, doubt));
    edits.add(
        field.name() + " was set",
        field.input(),
        place,
        !typed.value().equals(field.old().value()));
    if (field.input() instanceof Input.Named named) {
      Cell value = typed.value();
      xlsx.redefine(
          named.name(),
          value instanceof Cell.Text || value.isBlank()
              ? '"' + value.display().replace("\"", "\"\"") + '"'
              : value.display());
    } else {
      typed.enterIn(xlsx.sheetOf(place), place.firstRow(), place.firstColumn());
      roundAsDisplayed(place);
    }
  }

  /**
   * Returns the cell that a note on an input is filed under. A name that has none takes the first.
   */
  private Address place(Field field) {
    return field.input() instanceof Input.Cells cells ? cells.area() : locator.origin();
  }

  /** Under precision as displayed, Excel rounds what is typed too. */
  private void roundAsDisplayed(Address area) {
    Worksheet sheet = xlsx.sheetOf(area);
    for (int row = area.firstRow(); book.settings().asDisplayed() && row <= area.lastRow(); row++) {
      for (int column = area.firstColumn(); column <= area.lastColumn(); column++) {
        if (sheet.sheet().at(row, column) instanceof Cell.Numeric number) {
          sheet.enter(row, column, owner.engine().asDisplayed(number, area.sheet(), row, column));
        }
      }
    }
  }

  void load(String target, DataFile given, Selection selection, TextFormat format) {
    DataFile source = given.in(book.dates());
    Address range = locator.area(target);
    if (range.isSingle() && isCalculated(range)) {
      throw new FileException(
          file,
          "%s is calculated by a formula in %s, so nothing can be loaded into it; give its inputs with --set, or with halley sweep --scenarios"
              .formatted(target, range));
    }
    Worksheet sheet = xlsx.sheetOf(range);
    Optional<DataBlock> table =
        sheet.tables().stream()
            .map(part -> DataBlock.of(sheet, part))
            .filter(block -> block.area().meets(range))
            .findFirst();
    DataBlock block = table.orElseGet(() -> DataBlock.of(sheet, range));
    if (table.isPresent() && range.columns() != block.area().columns()) {
      throw new FileException(
          file, target + " is part of a table; load the whole table by its name");
    }
    Map<String, Address> names = locator.namedAreas();
    try {
      Optional<NameBlock> named = NameBlock.find(block, range, target, names, catalogue);
      Range data =
          new Range(source.name(), source.cells(), book.dates())
              .showing(source.cells(), Picks.MAIN);
      if (selection != Selection.ALL) {
        Notes notes = new Notes();
        data = selection.extract(data, notes);
        notes.list().forEach(note -> remark(range.corner(), note));
      }
      if (named.isPresent()) {
        loadByName(named.get(), selection == Selection.ALL ? source : source.showing(data), format);
      } else {
        replace(block, target, data, format, names);
      }
    } catch (SheetException e) {
      throw new FileException(file, e.reason());
    }
  }

  private void loadByName(NameBlock block, DataFile source, TextFormat format) {
    Consumer<String> notes = note -> remark(block.area().corner(), note);
    List<NameLoader.Value> values = new NameLoader(block, source, notes).values(format);
    List<Runnable> entries = new ArrayList<>();
    Map<Field, Cell> calculated = new LinkedHashMap<>();
    for (NameLoader.Value value : values) {
      Field field = field(value.name(), new Input.Cells(value.cell()));
      Typed typed = field.typed(value.value(), format);
      if (isCalculated(value.cell())) {
        calculated.put(field, typed.value());
      } else if (!typed.value().equals(field.old().value())) {
        entries.add(() -> enter(field, typed, value.written()));
      }
    }
    entries.forEach(Runnable::run);
    owner.edited();
    // A copy of the same block brings the results of its formulas along.
    calculated.forEach(
        (field, given) -> {
          Address cell = place(field);
          if (!given.isBlank()
              && !(owner.calculation().read(cell) instanceof Result.Calculated result
                  && Results.same(result.values().first(), given))) {
            throw new FileException(
                file,
                "%s is calculated by a formula in %s, so it cannot take %s from %s"
                    .formatted(field.name(), cell, Words.quote(given), source.name()));
          }
        });
  }

  private void replace(
      DataBlock block, String target, Range source, TextFormat format, Map<String, Address> names) {
    Address corner = block.area().corner();
    Address filled =
        Loader.load(block, target, source, format, names, note -> remark(corner, note));
    roundAsDisplayed(filled);
    edits.add(target + " was loaded", new Input.Cells(filled), corner, false);
    owner.edited();
    Optional<DefinedName> name = locator.name(target);
    if (block.table() == null
        && name.isPresent()
        && !locator.area(target).around(filled).equals(locator.area(target))) {
      xlsx.redefine(
          name.get(),
          Parser.quoted(corner.sheet())
              + "!"
              + filled.cells().replaceAll("([A-Z]+)(\\d+)", "\\$$1\\$$2"));
      owner.edited();
    }
  }

  Field field(String target) {
    return field(target, input(target));
  }

  private Field field(String name, Input input) {
    if (input instanceof Input.Cells cells) {
      Address cell = cells.area();
      Worksheet sheet = xlsx.sheetOf(cell);
      return new Field(
          file,
          name,
          input,
          Typed.in(sheet, cell.firstRow(), cell.firstColumn()),
          Validations.of(sheet, cell, owner::cells),
          book.dates());
    }
    return new Field(
        file,
        name,
        input,
        new Typed(owner.values(name).first(), false),
        Validations.NONE,
        book.dates());
  }

  private boolean isCalculated(Address area) {
    Sheet sheet = book.sheet(area.sheet());
    return sheet.formulaAt(area.firstRow(), area.firstColumn()) != null
        || book.arrays().stream().anyMatch(formula -> formula.area().meets(area));
  }

  private static boolean isConstant(Expr definition) {
    if (definition instanceof Expr.Unary signed) {
      return isConstant(signed.operand());
    }
    return definition instanceof Expr.Constant
        || (definition instanceof Expr.Literal literal && !(literal.value() instanceof CellError));
  }

  private Input input(String target) {
    Optional<DefinedName> name = locator.name(target);
    if (name.isPresent() && isConstant(name.get().definition())) {
      return new Input.Named(name.get());
    }
    Address area = locator.area(target);
    boolean merged = book.sheet(area.sheet()).merged().contains(area);
    if (!area.isSingle() && !merged) {
      throw new FileException(
          file, target + " is the range " + area + ", not one cell; --load fills a range");
    }
    if (isCalculated(area)) {
      throw new FileException(
          file,
          target
              + " is calculated by a formula in "
              + book.arrays().stream()
                  .map(Formula::area)
                  .filter(area::meets)
                  .findFirst()
                  .orElse(area)
                  .corner()
              + ", so it is not an input");
    }
    return new Input.Cells(area.corner());
  }

  void remark(Address cell, String note) {
    remarks.add(new Report.Finding(Report.Kind.NOTE, cell, null, note));
  }
}
