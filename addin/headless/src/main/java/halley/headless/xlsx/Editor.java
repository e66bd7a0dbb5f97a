package halley.headless.xlsx;

import halley.headless.book.Influence;
import halley.headless.book.Result;
import halley.headless.files.DataFile;
import halley.headless.files.FileException;
import halley.sheet.Cell;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Catalogue;
import halley.sheet.read.Dates;
import halley.sheet.read.Range;
import halley.sheet.read.TextFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** Sets and loads the inputs of an open workbook, and keeps the notes on what it did. */
final class Editor {
  private final WorkbookFile owner;
  private final Path file;
  private final XSSFWorkbook workbook;
  private final Locator locator;
  private final Pivots pivots;
  private final Catalogue catalogue;
  private final List<Report.Finding> remarks = new ArrayList<>();
  private final EditLog edits = new EditLog();

  Editor(
      WorkbookFile owner,
      Path file,
      XSSFWorkbook workbook,
      Locator locator,
      Pivots pivots,
      Catalogue catalogue) {
    this.owner = owner;
    this.file = file;
    this.workbook = workbook;
    this.locator = locator;
    this.pivots = pivots;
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
    Address place = field.input().place(workbook);
    field.doubts(typed.value(), written).forEach(doubt -> remark(place, doubt));
    edits.add(
        field.name() + " was set",
        field.input().watched(),
        place,
        !typed.value().equals(field.old().value()));
    if (field.input() instanceof InputCell.Named named) {
      Cell value = typed.value();
      StoredNames.define(
          named.name(),
          value instanceof Cell.Text || value.isBlank()
              ? '"' + value.display().replace("\"", "\"\"") + '"'
              : value.display());
    } else {
      typed.enterIn(
          StoredCells.make(
              workbook.getSheet(place.sheet()), place.firstRow(), place.firstColumn()));
    }
  }

  void load(String target, DataFile source, TextFormat format) {
    Address range = locator.area(target);
    if (range.isSingle() && isCalculated(range)) {
      throw new FileException(
          file,
          "%s is calculated by a formula in %s, so nothing can be loaded into it; give its inputs with --set, or with halley sweep --scenarios"
              .formatted(target, range));
    }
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
    IntStream.range(0, workbook.getNumberOfSheets())
        .mapToObj(workbook::getSheetAt)
        .forEach(SheetFormulas::unshare);
    Map<String, Address> names = locator.namedAreas();
    try {
      Optional<NameBlock> named = NameBlock.find(block, range, target, names, catalogue);
      if (named.isPresent()) {
        loadByName(named.get(), source, format);
      } else {
        replace(block, target, source, format, names);
      }
    } catch (SheetException e) {
      throw new FileException(file, e.reason());
    }
  }

  private void loadByName(NameBlock block, DataFile source, TextFormat format) {
    Consumer<String> notes = note -> remark(block.area().corner(), note);
    List<NameLoader.Value> values = new NameLoader(block, source, pivots, notes).values(format);
    List<Runnable> entries = new ArrayList<>();
    Map<Field, Cell> calculated = new LinkedHashMap<>();
    for (NameLoader.Value value : values) {
      Field field = field(value.name(), new InputCell.Placed(value.cell()));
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
          Address cell = field.input().place(workbook);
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
      DataBlock block,
      String target,
      DataFile source,
      TextFormat format,
      Map<String, Address> names) {
    Address corner = block.area().corner();
    Address filled =
        Loader.load(
            block,
            target,
            new Range(source.name(), source.cells(), StoredCells.datesOf(workbook)),
            format,
            pivots,
            names,
            note -> remark(corner, note));
    edits.add(target + " was loaded", Influence.Input.of(filled), corner, false);
    owner.edited();
    Optional<XSSFName> name = locator.name(target);
    if (block.table() == null
        && name.isPresent()
        && !locator.area(target).around(filled).equals(locator.area(target))) {
      StoredNames.define(
          name.get(),
          Locator.quoted(corner.sheet())
              + "!"
              + filled.cells().replaceAll("([A-Z]+)(\\d+)", "\\$$1\\$$2"));
      owner.edited();
    }
  }

  Field field(String target) {
    return field(target, input(target));
  }

  private Field field(String name, InputCell input) {
    Dates dates = StoredCells.datesOf(workbook);
    if (input instanceof InputCell.Placed placed) {
      Address cell = placed.cell();
      XSSFSheet sheet = workbook.getSheet(cell.sheet());
      return new Field(
          file,
          name,
          input,
          Typed.in(StoredCells.find(sheet, cell.firstRow(), cell.firstColumn())),
          Validations.of(sheet, cell, owner::series),
          dates);
    }
    return new Field(
        file, name, input, new Typed(owner.values(name).first(), false), Validations.NONE, dates);
  }

  private boolean isCalculated(Address area) {
    return owner.book().formulas().stream().anyMatch(formula -> formula.area().meets(area));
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
    if (isCalculated(area)) {
      throw new FileException(
          file, target + " is calculated by a formula in " + area + ", so it is not an input");
    }
    return new InputCell.Placed(area.corner());
  }

  void remark(Address cell, String note) {
    remarks.add(new Report.Finding(Report.Kind.NOTE, cell, null, note));
  }
}
