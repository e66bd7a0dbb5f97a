package halley.headless.formula;

import halley.sheet.Grid;
import halley.sheet.SheetException;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Definition;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The workbook as one formula sees it. A method fails with a {@code SheetException} for an error
 * value such as {@code #REF!}, and with {@link Uncalculable}.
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

  /** Returns what a name stands for. */
  Expr name(Expr.Name name);

  /** Returns the cells of a part of a table. */
  Address tablePart(Expr.TablePart part);

  /** Returns the cells that a formula has spilled into. */
  Address spill(Address anchor);

  /** Returns the catalogue's function of this name, if it has one. */
  Optional<Definition> function(String name);

  /** Calls a function of the catalogue. */
  Grid call(Definition function, List<Grid> arguments, @Nullable Address target);

  /** Fails for a function that neither the catalogue nor this engine has. */
  RuntimeException unknownFunction(String name);

  /** Keeps the reason for an error value that did not come from the catalogue. */
  void explain(SheetException failure);
}
