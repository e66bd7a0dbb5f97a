package halley.headless.formula;

import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.catalogue.Address;
import java.util.List;
import java.util.stream.IntStream;

/** The arguments of a call to one of Excel's functions. Each is evaluated when it is asked for. */
record Arguments(Interpreter interpreter, Expr.Invoke call) {
  String function() {
    return call.function();
  }

  int count() {
    return call.arguments().size();
  }

  Scope scope() {
    return interpreter.scope();
  }

  boolean has(int index) {
    return index < count() && !(call.arguments().get(index) instanceof Expr.Omitted);
  }

  /** Returns an argument with any reference unread. */
  Operand operand(int index) {
    return index < count()
        ? interpreter.evaluate(call.arguments().get(index))
        : Operand.of(Cell.BLANK);
  }

  /** Returns an argument that takes arrays even in a plain formula, with any reference unread. */
  Operand arrayOperand(int index) {
    return new Arguments(interpreter.withArrays(), call).operand(index);
  }

  /** Returns the cells of an argument that takes arrays. */
  Grid array(int index) {
    return interpreter.all(arrayOperand(index));
  }

  /** Returns an argument that expects one value; in an array formula it may be many. */
  Grid single(int index) {
    return interpreter.single(operand(index));
  }

  /** Returns an argument that must be one value, or a default if it was left out. */
  Cell one(int index, Cell byDefault) {
    Grid value = has(index) ? single(index) : Grid.of(byDefault);
    if (!value.isSingle()) {
      throw new Uncalculable("it gives " + function() + " an array as argument " + (index + 1));
    }
    return value.first();
  }

  boolean logical(int index, boolean byDefault) {
    return Coerce.logical(one(index, Cell.of(byDefault)));
  }

  /** Returns the cells of an argument row by row, without the blank rows at its end. */
  List<Cell> cells(int index) {
    return cellsOf(array(index));
  }

  static List<Cell> cellsOf(Grid grid) {
    return IntStream.range(0, grid.usedRows() * grid.columns())
        .mapToObj(i -> grid.cell(i / grid.columns(), i % grid.columns()))
        .toList();
  }

  int integer(int index, int byDefault) {
    return Coerce.integer(one(index, Cell.of(byDefault)));
  }

  /** Returns an argument that must be a reference to one block. */
  Address area(int index) {
    return ReferenceFunctions.areaOf(operand(index));
  }
}
