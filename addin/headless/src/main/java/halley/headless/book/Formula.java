package halley.headless.book;

import static java.util.Objects.requireNonNull;

import halley.headless.formula.Expr;
import halley.headless.formula.Interpreter;
import halley.headless.formula.Scope;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.catalogue.Address;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A formula and the cells that it fills. Formulas are equal only to themselves.
 *
 * <p>Its text is parsed when first needed, and once for all the copies that share it.
 */
public final class Formula {
  /** How a formula's result is laid out. */
  public enum Kind {
    /** One cell. */
    PLAIN,
    /** A fixed block, entered with Ctrl+Shift+Enter. */
    ARRAY,
    /** As many cells as the result needs. */
    SPILL,
    /** A what-if table. */
    DATA_TABLE,
    /** A pivot table, whose formula is its source. It can be checked here, but not refreshed. */
    PIVOT
  }

  /**
   * The input cells of a Data Table: one or both.
   *
   * @param rowInput takes the values along the table's top
   * @param columnInput takes the values down its left side
   */
  public record Inputs(@Nullable Address rowInput, @Nullable Address columnInput) {}

  private static final Pattern SUBTOTAL = Pattern.compile("(?i)(SUBTOTAL|AGGREGATE)\\(");

  private final Kind kind;
  private final Address area;
  private final String text;
  private final Inputs inputs;
  private final @Nullable Formula original;
  private @Nullable Expr parsed;
  private @Nullable Pivot pivot;

  private Formula(Kind kind, Address area, String text, Inputs inputs, @Nullable Formula original) {
    this.kind = kind;
    this.area = area;
    this.text = text;
    this.inputs = inputs;
    this.original = original;
  }

  /** Returns a formula that fills an area, or for a spill last filled it. */
  public static Formula of(Kind kind, Address area, String text) {
    return new Formula(kind, area, text, new Inputs(null, null), null);
  }

  /** Returns a Data Table. Its values and formulas lie just above and to the left of the area. */
  public static Formula dataTable(Address area, Inputs inputs) {
    return new Formula(Kind.DATA_TABLE, area, "", inputs, null);
  }

  /** Returns a pivot table that fills an area from the cells that a reference names. */
  public static Formula pivot(Address area, String source, Pivot stored) {
    Formula formula = of(Kind.PIVOT, area, source);
    formula.pivot = stored;
    return formula;
  }

  /** Returns this formula as copied to another cell. */
  public Formula copiedTo(Address cell) {
    return new Formula(kind, cell, text, inputs, this);
  }

  /** Returns how its result is laid out. */
  public Kind kind() {
    return kind;
  }

  /** Returns the cells that it filled when the workbook was read. */
  public Address area() {
    return area;
  }

  Pivot pivot() {
    return requireNonNull(pivot);
  }

  boolean isSubtotal() {
    return SUBTOTAL.matcher(text).find();
  }

  Inputs inputs() {
    return inputs;
  }

  Grid evaluate(Scope scope) {
    Formula source = original == null ? this : original;
    Grid values =
        Interpreter.of(scope, kind != Kind.PLAIN)
            .shifted(
                area.firstRow() - source.area.firstRow(),
                area.firstColumn() - source.area.firstColumn())
            .result(source.expr());
    // A formula that gives an empty cell shows 0.
    return kind == Kind.PIVOT ? values : values.withBlanksAs(Cell.of(0));
  }

  private Expr expr() {
    if (parsed == null) {
      parsed = Book.parse(text);
    }
    return parsed;
  }
}
