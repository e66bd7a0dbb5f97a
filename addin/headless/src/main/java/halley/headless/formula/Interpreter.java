package halley.headless.formula;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.SheetException;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Definition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Evaluates a formula in one place.
 *
 * <p>In an array formula, a range that stands where one value is expected gives an array. In a
 * plain one it gives the cell in the formula's own row or column, except inside an argument that
 * takes arrays, such as any of a Halley function's.
 */
public final class Interpreter {
  private static final int DEEPEST_NAME = 50;

  private final Scope scope;
  private final boolean arrays;
  private final int rowShift;
  private final int columnShift;
  private final Map<String, Operand> variables;
  private final int nameDepth;

  private Interpreter(
      Scope scope,
      boolean arrays,
      int rowShift,
      int columnShift,
      Map<String, Operand> variables,
      int nameDepth) {
    this.scope = scope;
    this.arrays = arrays;
    this.rowShift = rowShift;
    this.columnShift = columnShift;
    this.variables = variables;
    this.nameDepth = nameDepth;
  }

  /** Returns an interpreter of array formulas, or of plain ones. */
  public static Interpreter of(Scope scope, boolean arrays) {
    return new Interpreter(scope, arrays, 0, 0, Map.of(), 0);
  }

  /** Returns an interpreter of a formula that was copied so many rows and columns. */
  public Interpreter shifted(int rows, int columns) {
    return new Interpreter(scope, arrays, rows, columns, variables, nameDepth);
  }

  /** Returns the result of a whole formula. */
  public Grid result(Expr formula) {
    Operand operand =
        formula instanceof Expr.Binary last ? attempt(() -> binary(last, true)) : evaluate(formula);
    return operand instanceof Operand.Area ? Lifting.stored(single(operand)) : single(operand);
  }

  /** Returns what an expression stands for, without reading a reference. */
  public Operand evaluate(Expr expr) {
    return expr instanceof Expr.Constant constant
        ? new Operand.Values(constant.value())
        : attempt(() -> dispatch(expr));
  }

  private Operand attempt(Supplier<Operand> step) {
    try {
      return step.get();
    } catch (Coerce.Failure failure) {
      return Operand.of(failure.error());
    } catch (SheetException failure) {
      scope.explain(failure);
      return Operand.of(failure.error());
    }
  }

  private Operand dispatch(Expr expr) {
    if (expr instanceof Expr.Cells cells) {
      return locate(cells);
    }
    if (expr instanceof Expr.Invoke call) {
      return invoke(call);
    }
    if (expr instanceof Expr.Binary binary) {
      return binary(binary, false);
    }
    if (expr instanceof Expr.Unary unary) {
      Operand operand = evaluate(unary.operand());
      return unary.operator() == '(' || unary.operator() == '+'
          ? operand
          : new Operand.Values(
              Lifting.over(
                  List.of(single(operand)),
                  cells -> Operators.apply(unary.operator(), cells.get(0))));
    }
    if (expr instanceof Expr.Name name) {
      return resolve(name);
    }
    if (expr instanceof Expr.TablePart part) {
      return new Operand.Area(scope.tablePart(part));
    }
    if (expr instanceof Expr.External link) {
      throw new Uncalculable(
          "it links to another workbook (" + link.text() + "), and links are never followed");
    }
    return Operand.of(Cell.BLANK);
  }

  private Operand locate(Expr.Cells cells) {
    Expr.Cells moved = cells.shifted(rowShift, columnShift);
    String first = Objects.requireNonNullElse(cells.sheet(), scope.caller().sheet());
    List<Address> areas = new ArrayList<>(1);
    for (String sheet : scope.sheets(first, Objects.requireNonNullElse(cells.lastSheet(), first))) {
      areas.add(moved.on(sheet));
    }
    return areas.size() == 1 ? new Operand.Area(areas.get(0)) : new Operand.Areas(areas);
  }

  private Operand resolve(Expr.Name name) {
    Operand variable = variables.get(name.name().toUpperCase(Locale.ROOT));
    if (variable != null) {
      return variable;
    }
    if (nameDepth > DEEPEST_NAME) {
      throw new Uncalculable("the name " + name.name() + " is defined by itself");
    }
    // A name's relative references are stored as seen from A1.
    Address here = scope.caller();
    return new Interpreter(
            scope, true, here.firstRow(), here.firstColumn(), Map.of(), nameDepth + 1)
        .evaluate(scope.name(name));
  }

  private Operand binary(Expr.Binary expr, boolean isLastStep) {
    Operand left = evaluate(expr.left());
    Operand right = evaluate(expr.right());
    if (":, ".contains(expr.operator())) {
      return ReferenceFunctions.combine(expr.operator(), left, right);
    }
    return new Operand.Values(
        Lifting.over(
            List.of(single(left), single(right)),
            cells -> Operators.apply(expr.operator(), cells.get(0), cells.get(1), isLastStep)));
  }

  private Operand invoke(Expr.Invoke call) {
    Optional<Definition> own = scope.function(call.function());
    if (own.isEmpty()) {
      Builtin builtin =
          Builtins.find(call.function()).orElseThrow(() -> scope.unknownFunction(call.function()));
      return builtin.apply(new Arguments(this, call));
    }
    List<Grid> arguments = new ArrayList<>();
    Address target = null;
    for (Expr argument : call.arguments()) {
      Operand operand = withArrays().evaluate(argument);
      if (operand instanceof Operand.Area area) {
        target = own.get().takesReference() ? area.address().corner() : null;
        arguments.add(Lifting.stored(scope.read(target != null ? target : area.address())));
      } else {
        arguments.add(all(operand));
      }
    }
    return new Operand.Values(scope.call(own.get(), arguments, target));
  }

  /** Reads an operand whole. */
  Grid all(Operand operand) {
    if (operand instanceof Operand.Values values) {
      return values.grid();
    }
    return operand instanceof Operand.Area area
        ? scope.read(area.address())
        : Grid.of(CellError.VALUE);
  }

  /** Reads an operand that stands where one value is expected. */
  Grid single(Operand operand) {
    return all(arrays ? operand : intersect(operand));
  }

  /** Narrows a reference to the cell in the formula's own row or column. */
  Operand intersect(Operand operand) {
    if (!(operand instanceof Operand.Area reference) || reference.address().isSingle()) {
      return operand;
    }
    Address area = reference.address();
    Address cell =
        Address.of(
            area.sheet(),
            area.rows() == 1 ? area.firstRow() : scope.caller().firstRow(),
            area.columns() == 1 ? area.firstColumn() : scope.caller().firstColumn());
    return area.meets(cell) ? new Operand.Area(cell) : Operand.of(CellError.VALUE);
  }

  Interpreter withArrays() {
    return arrays
        ? this
        : new Interpreter(scope, true, rowShift, columnShift, variables, nameDepth);
  }

  Interpreter with(String variable, Operand value) {
    Map<String, Operand> more = new HashMap<>(variables);
    more.put(variable.toUpperCase(Locale.ROOT), value);
    return new Interpreter(scope, arrays, rowShift, columnShift, more, nameDepth);
  }

  Scope scope() {
    return scope;
  }

  boolean takesArrays() {
    return arrays;
  }
}
