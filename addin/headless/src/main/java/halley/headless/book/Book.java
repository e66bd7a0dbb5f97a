package halley.headless.book;

import halley.headless.formula.Expr;
import halley.headless.formula.Parser;
import halley.headless.formula.SyntaxException;
import halley.headless.formula.Uncalculable;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.SheetException;
import halley.sheet.catalogue.Address;
import halley.sheet.read.Dates;
import halley.sheet.read.Scalars;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a calculation needs of a workbook. Names of every kind match in any case. */
public final class Book {
  private final Map<String, Sheet> sheets = new LinkedHashMap<>();
  private final Map<String, Sheet> sheetsAsSpelled = new HashMap<>();
  private final List<Formula> formulas = new ArrayList<>();
  private final Map<String, Supplier<Expr>> names = new HashMap<>();
  private final Map<String, ListTable> tables = new HashMap<>();
  private final List<Formula> spills = new ArrayList<>();
  private final Dates dates;

  /** Starts an empty workbook with the usual dates. */
  public Book() {
    this(Dates.FROM_1900);
  }

  /** Starts an empty workbook. */
  public Book(Dates dates) {
    this.dates = dates;
  }

  /** Adds a sheet after the others. */
  public Sheet addSheet(String name) {
    Sheet sheet = new Sheet(name);
    sheets.put(key(name), sheet);
    sheetsAsSpelled.put(name, sheet);
    return sheet;
  }

  /** Adds a formula. */
  public void add(Formula formula) {
    formulas.add(formula);
    if (formula.kind() == Formula.Kind.SPILL) {
      spills.add(formula);
    }
    sheet(formula.area().sheet())
        .put(formula.area().firstRow(), formula.area().firstColumn(), formula);
  }

  /** Adds a table. */
  public void add(ListTable table) {
    tables.put(key(table.name()), table);
    sheet(table.area().sheet()).addBarrier(table.area());
  }

  /** Defines a name for one sheet, or with no sheet for the workbook. */
  public void define(@Nullable String sheet, String name, String formula) {
    names.put(
        key(sheet, name),
        () -> {
          Expr parsed = parse(formula);
          names.put(key(sheet, name), () -> parsed);
          return parsed;
        });
  }

  /** Makes a name stand for values that lie on no sheet. */
  public void define(@Nullable String sheet, String name, Grid values) {
    names.put(key(sheet, name), () -> new Expr.Constant(values));
  }

  /** Returns the formulas, sheet by sheet and row by row. */
  public List<Formula> formulas() {
    return Collections.unmodifiableList(formulas);
  }

  /** Tells whether the workbook as a whole has this name. */
  public boolean defines(String name) {
    return names.containsKey(key(null, name));
  }

  Dates dates() {
    return dates;
  }

  List<Formula> spills() {
    return spills;
  }

  Sheet sheet(String name) {
    Sheet sheet = sheetsAsSpelled.get(name);
    sheet = sheet != null ? sheet : sheets.get(key(name));
    if (sheet == null) {
      throw new SheetException(
          CellError.REF,
          sheets.isEmpty()
              ? "there are no cells to refer to; give a file a name, and use that name"
              : "there is no sheet " + name);
    }
    return sheet;
  }

  List<String> sheets(String first, String last) {
    if (first.equals(last)) {
      return List.of(sheet(first).name());
    }
    List<String> all = sheets.values().stream().map(Sheet::name).toList();
    int from = all.indexOf(sheet(first).name());
    int to = all.indexOf(sheet(last).name());
    return all.subList(Math.min(from, to), Math.max(from, to) + 1);
  }

  int usedRows() {
    return sheets.values().stream().mapToInt(Sheet::usedRows).max().orElse(0);
  }

  Expr name(Expr.Name name, String callerSheet) {
    Supplier<Expr> local =
        names.get(key(Objects.requireNonNullElse(name.sheet(), callerSheet), name.name()));
    Supplier<Expr> found = local != null ? local : names.get(key(null, name.name()));
    if (found != null) {
      return found.get();
    }
    if (tables.containsKey(key(name.name()))) {
      return new Expr.TablePart(name.name(), Set.of(), List.of());
    }
    List<String> known =
        Stream.concat(names.keySet().stream(), tables.keySet().stream())
            .filter(key -> !key.contains("!"))
            .sorted()
            .toList();
    throw new SheetException(
        CellError.NAME, "there is no name " + name.name() + Scalars.suggestion(name.name(), known));
  }

  Address tablePart(Expr.TablePart part, Address caller) {
    return tables.values().stream()
        .filter(
            table ->
                part.table().isEmpty()
                    ? table.area().meets(caller)
                    : table.name().equalsIgnoreCase(part.table()))
        .findFirst()
        .orElseThrow(() -> new SheetException(CellError.REF, "there is no table " + part.table()))
        .part(part, caller);
  }

  static Expr parse(String formula) {
    try {
      return Parser.parse(formula);
    } catch (SyntaxException e) {
      throw new Uncalculable("its formula could not be read (" + e.getMessage() + ")");
    }
  }

  private static String key(@Nullable String sheet, String name) {
    return key(sheet == null ? name : sheet + "!" + name);
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
