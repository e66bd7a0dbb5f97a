package halley.headless.xlsx;

import halley.headless.book.Calculation;
import halley.headless.files.FileException;
import halley.headless.formula.Expr;
import halley.headless.formula.Parser;
import halley.headless.formula.SyntaxException;
import halley.sheet.Words;
import halley.sheet.catalogue.Address;
import halley.sheet.read.Scalars;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFTable;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** Finds what a command line means by a name, a table, "Sheet!A1:K11" or a sheet. */
final class Locator {
  private final Path file;
  private final XSSFWorkbook workbook;
  private final Supplier<Calculation> calculation;

  Locator(Path file, XSSFWorkbook workbook, Supplier<Calculation> calculation) {
    this.file = file;
    this.workbook = workbook;
    this.calculation = calculation;
  }

  /**
   * Returns the defined name: the workbook's, that of the sheet given, or the only one of any
   * sheet.
   */
  Optional<XSSFName> name(String text) {
    int mark = text.lastIndexOf('!');
    List<XSSFName> named = workbook.getNames(text.substring(mark + 1));
    if (mark >= 0) {
      int sheet = workbook.getSheetIndex(sheetOf(text));
      return named.stream().filter(name -> sheet >= 0 && name.getSheetIndex() == sheet).findFirst();
    }
    Optional<XSSFName> global = named.stream().filter(name -> name.getSheetIndex() < 0).findFirst();
    if (global.isEmpty() && named.size() > 1) {
      throw new FileException(
          file, "several sheets define " + text + "; write it as Sheet!" + text);
    }
    return global.or(() -> named.stream().findFirst());
  }

  /** Returns the cells of each name that a user defined as a plain reference. */
  Map<String, Address> namedAreas() {
    Map<String, Address> areas = new LinkedHashMap<>();
    for (XSSFName name : workbook.getAllNames()) {
      if (!name.getNameName().startsWith("_xl")) {
        parse(Objects.requireNonNullElse(name.getRefersToFormula(), ""))
            .filter(expr -> expr instanceof Expr.Cells cells && cells.top().fixed())
            .flatMap(this::find)
            .ifPresent(
                area ->
                    areas.put(
                        areas.containsKey(name.getNameName())
                            ? area.sheet() + "!" + name.getNameName()
                            : name.getNameName(),
                        area));
      }
    }
    return areas;
  }

  Optional<XSSFTable> table(String text) {
    return tables().filter(table -> table.getDisplayName().equalsIgnoreCase(text)).findFirst();
  }

  Stream<XSSFTable> tables() {
    return IntStream.range(0, workbook.getNumberOfSheets())
        .mapToObj(workbook::getSheetAt)
        .flatMap(sheet -> sheet.getTables().stream());
  }

  /** Returns the expression for a text. A table is taken with its header, and a sheet whole. */
  Expr expr(String text) {
    Optional<XSSFName> name = name(text);
    if (name.isPresent()) {
      return new Expr.Name(
          name.get().getSheetIndex() < 0 ? null : workbook.getSheetName(name.get().getSheetIndex()),
          name.get().getNameName());
    }
    if (table(text).isPresent()) {
      return new Expr.TablePart(text, Set.of("#headers", "#data"), List.of());
    }
    XSSFSheet whole = text.isEmpty() ? workbook.getSheetAt(0) : workbook.getSheet(text);
    if (whole != null) {
      int columns = 1;
      for (var row : whole) {
        columns = Math.max(columns, row.getLastCellNum());
      }
      return Parser.parse(quoted(whole.getSheetName()) + "!A:" + Address.columnName(columns - 1));
    }
    int mark = text.lastIndexOf('!');
    // Without a sheet, "Q3" is likelier to be a misspelt name than a cell.
    boolean placed = mark > 0 || text.contains("[") || workbook.getNumberOfSheets() == 1;
    return parse(mark > 0 ? quoted(sheetOf(text)) + text.substring(mark) : text)
        .filter(expr -> placed && find(expr).isPresent())
        .orElseThrow(() -> unknown(text));
  }

  /** Returns the cells that a text stands for. */
  Address area(String text) {
    return find(expr(text))
        .orElseThrow(() -> new FileException(file, text + " does not refer to cells"));
  }

  /** Returns the cells of a reference as the file itself writes it. */
  Optional<Address> find(String reference) {
    return parse(reference).flatMap(this::find);
  }

  Optional<Address> find(Expr reference) {
    return calculation.get().locate(reference, workbook.getSheetName(0));
  }

  static Optional<Expr> parse(String formula) {
    try {
      return Optional.of(Parser.parse(formula));
    } catch (SyntaxException e) {
      return Optional.empty();
    }
  }

  /** A shell eats the quotes around a sheet's name, so they are optional. */
  private static String sheetOf(String text) {
    String sheet = text.substring(0, text.lastIndexOf('!'));
    return sheet.matches("'.*'")
        ? sheet.substring(1, sheet.length() - 1).replace("''", "'")
        : sheet;
  }

  static String quoted(String sheet) {
    return "'" + sheet.replace("'", "''") + "'";
  }

  private FileException unknown(String text) {
    List<String> names =
        Stream.concat(
                workbook.getAllNames().stream().map(XSSFName::getNameName),
                tables().map(XSSFTable::getDisplayName))
            .filter(name -> !name.startsWith("_xl"))
            .toList();
    List<String> sheets =
        IntStream.range(0, workbook.getNumberOfSheets()).mapToObj(workbook::getSheetName).toList();
    String hint = Scalars.suggestion(text, names);
    return new FileException(
        file,
        "has no range or name "
            + text
            + (hint.isEmpty()
                ? "; use a defined name or Sheet!A1. Its sheets are " + Words.list(sheets)
                : hint));
  }
}
