package halley.headless.formula;

import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.SheetException;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Definition;
import halley.sheet.read.Dates;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The workbook as one formula sees it. A method fails with a {@code SheetException} for an error
 * value such as {@code #REF!}, and with {@link Uncalculable}, as those with a default do.
 */
public interface Scope {
  /** Returns the cell or cells that hold the formula. */
  Address caller();

  /** Returns the names of a run of sheets, as the workbook spells them. */
  List<String> sheets(String first, String last);

  /** Returns a view of cells, which calculates each as it is read. */
  Grid read(Address area);

  /** Returns how many rows hold anything, on the longest sheet. */
  int usedRows();

  /** Returns the workbook's date system. */
  Dates dates();

  /** Tells whether a row is hidden; with {@code byFilterOnly}, only if a filter hides it. */
  default boolean isHidden(Address cell, boolean byFilterOnly) {
    throw new Uncalculable("it depends on hidden rows");
  }

  /** Tells whether a cell's formula uses SUBTOTAL or AGGREGATE. */
  default boolean isSubtotal(Address cell) {
    throw new Uncalculable("it depends on nested subtotals");
  }

  /** Returns a cell's value when other cells hold other values. */
  default Cell whatIf(Address cell, Map<Address, Cell> inputs) {
    throw new Uncalculable("it is a what-if table");
  }

  /** Returns what a name stands for. */
  Expr name(Expr.Name name);

  /** Returns the cells of a part of a table. */
  default Address tablePart(Expr.TablePart part) {
    throw new Uncalculable("it refers to a table");
  }

  /** Returns the cells that a formula has spilled into. */
  default Address spill(Address anchor) {
    throw new Uncalculable("it refers to a spill");
  }

  /** Returns the catalogue's function of this name, if it has one. */
  Optional<Definition> function(String name);

  /** Calls a function of the catalogue. */
  Grid call(Definition function, List<Grid> arguments, @Nullable Address target);

  /** Fails for a function that neither the catalogue nor this engine has. */
  default RuntimeException unknownFunction(String name) {
    return new Uncalculable("it uses the function " + name);
  }

  /** Keeps the reason for an error value that did not come from the catalogue. */
  void explain(SheetException failure);
}
