package halley.headless.formula;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.SheetException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;

/** The functions that choose what to evaluate, and those that must see every error value. */
final class LogicFunctions {
  private static final int MOST = 255;

  private LogicFunctions() {}

  static void addTo(Map<String, Builtin> functions) {
    functions.put("IF", ((Builtin) LogicFunctions::condition).taking(2, 3));
    functions.put("CHOOSE", ((Builtin) LogicFunctions::choose).taking(2, MOST));
    functions.put("IFERROR", unless(cell -> cell instanceof CellError));
    functions.put("IFNA", unless(cell -> cell == CellError.NA));
    functions.put("LET", ((Builtin) LogicFunctions::let).taking(3, MOST));
    functions.put("ISERROR", test(cell -> Cell.of(cell instanceof CellError)));
    functions.put(
        "ISERR", test(cell -> Cell.of(cell instanceof CellError && cell != CellError.NA)));
    functions.put("ERROR.TYPE", test(LogicFunctions::errorType));
    functions.put(
        "T",
        test(cell -> cell instanceof Cell.Text || cell instanceof CellError ? cell : Cell.of("")));
    functions.put("N", test(cell -> Cell.of(cell instanceof Cell.Text ? 0 : Coerce.number(cell))));
  }

  private static Operand condition(Arguments arguments) {
    return branch(arguments, test -> Coerce.logical(test) ? 1 : 2);
  }

  private static Operand choose(Arguments arguments) {
    return branch(
        arguments,
        index -> {
          if (Coerce.integer(index) < 1 || Coerce.integer(index) >= arguments.count()) {
            throw new Coerce.Failure(CellError.VALUE);
          }
          return Coerce.integer(index);
        });
  }

  /** One test evaluates only its own branch, and keeps a reference; an array of tests needs all. */
  private static Operand branch(Arguments arguments, ToIntFunction<Cell> chosen) {
    IntFunction<Operand> branches =
        index ->
            arguments.has(index)
                ? arguments.operand(index)
                : Operand.of(index < arguments.count() ? Cell.of(0) : Cell.of(false));
    Grid tests = arguments.single(0);
    if (tests.isSingle()) {
      return branches.apply(chosen.applyAsInt(tests.first()));
    }
    List<Grid> all = new ArrayList<>(List.of(tests));
    for (int index = 1; index < Math.max(3, arguments.count()); index++) {
      all.add(arguments.interpreter().all(branches.apply(index)));
    }
    return new Operand.Values(
        Lifting.over(all, cells -> orZero(cells.get(chosen.applyAsInt(cells.get(0))))));
  }

  private static Builtin unless(Predicate<Cell> caught) {
    Builtin function =
        arguments -> {
          Grid values = arguments.single(0);
          if (values.isSingle()) {
            return caught.test(values.first())
                ? new Operand.Values(
                    Lifting.over(List.of(arguments.single(1)), cells -> orZero(cells.get(0))))
                : Operand.of(orZero(values.first()));
          }
          return new Operand.Values(
              Lifting.over(
                  List.of(values, arguments.single(1)),
                  cells -> orZero(cells.get(caught.test(cells.get(0)) ? 1 : 0))));
        };
    return function.taking(2, 2);
  }

  private static Cell orZero(Cell cell) {
    return cell instanceof Cell.Blank ? Cell.of(0) : cell;
  }

  private static Operand let(Arguments arguments) {
    Interpreter interpreter = arguments.interpreter().withArrays();
    List<Expr> parts = arguments.call().arguments();
    for (int i = 0; i < parts.size() - 1; i += 2) {
      if (parts.size() % 2 == 0 || !(parts.get(i) instanceof Expr.Name name)) {
        throw SheetException.wrongInput("LET takes names and values in pairs, then a result");
      }
      interpreter = interpreter.with(name.name(), interpreter.evaluate(parts.get(i + 1)));
    }
    return interpreter.evaluate(parts.get(parts.size() - 1));
  }

  private static Builtin test(UnaryOperator<Cell> rule) {
    Builtin function =
        arguments ->
            new Operand.Values(
                Lifting.over(List.of(arguments.single(0)), cells -> rule.apply(cells.get(0))));
    return function.taking(1, 1);
  }

  private static Cell errorType(Cell cell) {
    if (!(cell instanceof CellError error)) {
      return CellError.NA;
    }
    // The numbers go up by one for seven of Excel's codes as far as #N/A, then one for one.
    return Cell.of(
        error.code() <= CellError.NA.code()
            ? error.code() / 7 + 1
            : Math.max(8, error.code() - 36));
  }
}
