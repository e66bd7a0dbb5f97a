package halley.headless;

import halley.headless.book.Book;
import halley.headless.book.DefinedName;
import halley.headless.book.Formula;
import halley.headless.book.ListTable;
import halley.headless.book.Sheet;
import halley.headless.calc.Calculation;
import halley.headless.files.FileException;
import halley.headless.syntax.Expr;
import halley.headless.syntax.FormulaText;
import halley.headless.syntax.Parser;
import halley.headless.xlsx.Worksheet;
import halley.headless.xlsx.Xlsx;
import halley.sheet.Words;
import halley.sheet.catalogue.Address;
import halley.sheet.read.Scalars;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Finds what a command line means by a name, a table, "Sheet!A1:K11" or a sheet. */
final class Locator {
  private final Path file;
  private final Xlsx xlsx;
  private final Book book;
  private final Supplier<Calculation> calculation;

  Locator(Path file, Xlsx xlsx, Supplier<Calculation> calculation) {
    this.file = file;
    this.xlsx = xlsx;
    this.calculation = calculation;
    book = xlsx.book();
  }

  /** Returns the top-left cell of the first sheet, from which a reference is seen. */
  Address origin() {
    return Address.of(xlsx.sheets().get(0).name(), 0, 0);
  }

  /**
   * Returns the defined name: the workbook's, that of the sheet given, or the only one of any
   * sheet.
   */
  Optional<DefinedName> name(String text) {
    int mark = text.lastIndexOf('!');
    String bare = text.substring(mark + 1);
    // A template's name that a function has too ends in "_", which a command line may leave out.
    boolean taken =
        !book.names(bare).isEmpty() || book.table(bare).isPresent() || book.findSheet(bare) != null;
    List<DefinedName> named = book.names(taken ? bare : bare + "_");
    if (mark >= 0) {
      return named.stream()
          .filter(name -> sheetOf(text).equalsIgnoreCase(name.sheet()))
          .findFirst();
    }
    Optional<DefinedName> global = named.stream().filter(name -> name.sheet() == null).findFirst();
    if (global.isEmpty() && named.size() > 1) {
      throw new FileException(
          file, "several sheets define " + text + "; write it as Sheet!" + text);
    }
    return global.or(() -> named.stream().findFirst());
  }

  /** Returns the cells of each name that a user defined as a plain reference. */
  Map<String, Address> namedAreas() {
    Map<String, Address> areas = new LinkedHashMap<>();
    for (DefinedName name : book.names()) {
      if (!name.isBuiltIn()
          && name.definition() instanceof Expr.Cells cells
          && cells.top().fixed()) {
        find(cells)
            .ifPresent(
                area ->
                    areas.put(
                        areas.containsKey(name.name())
                            ? area.sheet() + "!" + name.name()
                            : name.name(),
                        area));
      }
    }
    return areas;
  }

  /** Returns the expression for a text. A table is taken with its header, and a sheet whole. */
  Expr expr(String text) {
    Optional<DefinedName> name = name(text);
    if (name.isPresent()) {
      return new Expr.Name(name.get().sheet(), name.get().name());
    }
    if (book.table(text).isPresent()) {
      return new Expr.TablePart(text, Set.of("#headers", "#data"), List.of());
    }
    Sheet whole = book.findSheet(text.isEmpty() ? origin().sheet() : text);
    if (whole != null) {
      Stream<Address> spilled =
          book.arrays().stream()
              .filter(
                  formula ->
                      formula.kind() == Formula.Kind.SPILL
                          && formula.area().sheet().equals(whole.name()))
              .flatMap(formula -> calculation.get().known(formula).stream());
      return Parser.parse(
          Parser.quoted(whole.name())
              + "!A:"
              + Address.columnName(
                  spilled
                      .mapToInt(Address::lastColumn)
                      .reduce(Math.max(0, whole.usedColumns() - 1), Math::max)));
    }
    int mark = text.lastIndexOf('!');
    // Without a sheet, "Q3" is likelier to be a misspelt name than a cell.
    boolean placed = mark > 0 || text.contains("[") || book.sheets().size() == 1;
    Expr expr =
        FormulaText.of(mark > 0 ? Parser.quoted(sheetOf(text)) + text.substring(mark) : text)
            .expr();
    if (!placed || find(expr).isEmpty()) {
      throw unknown(text);
    }
    return expr;
  }

  /** Returns the cells that a text stands for. */
  Address area(String text) {
    return find(expr(text))
        .orElseThrow(() -> new FileException(file, text + " does not refer to cells"));
  }

  /** Returns the cells of a reference as the file itself writes it. */
  Optional<Address> find(String reference) {
    return find(FormulaText.of(reference).expr());
  }

  Optional<Address> find(Expr reference) {
    return calculation.get().locate(reference, origin().sheet());
  }

  /** A shell eats the quotes around a sheet's name, so they are optional. */
  private static String sheetOf(String text) {
    String sheet = text.substring(0, text.lastIndexOf('!'));
    return sheet.matches("'.*'")
        ? sheet.substring(1, sheet.length() - 1).replace("''", "'")
        : sheet;
  }

  private FileException unknown(String text) {
    List<String> names =
        Stream.concat(
                book.names().stream().filter(name -> !name.isBuiltIn()).map(DefinedName::name),
                book.tables().stream().map(ListTable::name))
            .toList();
    String hint = Scalars.suggestion(text, names);
    return new FileException(
        file,
        "has no range or name "
            + text
            + (hint.isEmpty()
                ? "; use a defined name or Sheet!A1. Its sheets are "
                    + Words.list(xlsx.sheets().stream().map(Worksheet::name).toList())
                : hint));
  }
}
