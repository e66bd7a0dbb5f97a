package halley.libreoffice;

import com.sun.star.table.XCellRange;
import halley.headless.builtins.Builtins;
import halley.headless.eval.Interpreter;
import halley.headless.eval.Scope;
import halley.headless.eval.Uncalculable;
import halley.headless.syntax.Expr;
import halley.headless.syntax.Parser;
import halley.headless.syntax.SyntaxException;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.SheetException;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Call;
import halley.sheet.catalogue.Definition;
import halley.sheet.catalogue.Message;
import halley.sheet.catalogue.Outcome;
import halley.sheet.internal.CutResult;
import halley.sheet.read.Dates;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * HALLEY_WHY in Calc. Calc does not tell a function which cell called it, so no reason can be kept
 * by cell. The cell's formula is evaluated again here, and what its functions say is the answer.
 */
final class Explanation {
  private final Document document;
  private final Calculator calculator;
  private final Set<String> messages = new LinkedHashSet<>();

  Explanation(Document document, Calculator calculator) {
    this.document = document;
    this.calculator = calculator;
  }

  String of(XCellRange cells) {
    Address cell = document.cornerOf(cells);
    try {
      document
          .formula(cell)
          .map(
              formula ->
                  new Interpreter(Builtins.LIBRARY, calculator.catalogue())
                      .compile(Parser.parse(formula), true)
                      .values(new Replay(cell), 0, 0))
          .flatMap(
              result ->
                  document
                      .arrayAt(cell)
                      .flatMap(
                          array -> CutResult.note(result.grid(), array.rows(), array.columns())))
          .ifPresent(messages::add);
    } catch (Uncalculable | SyntaxException e) {
      messages.add("This formula cannot be explained in Calc: " + e.getMessage());
    }
    return String.join(" | ", messages);
  }

  /** Returns an argument as Calc passes it, so that a job that has run is found again. */
  @SuppressWarnings("ReferenceEquality")
  private static Grid asPassed(Grid argument) {
    return argument.isSingle() && argument.first() == Document.EMPTY
        ? Grid.of(Cell.of(0))
        : Values.fromCalc(Values.toCalc(argument));
  }

  private final class Replay implements Scope {
    private final Address cell;
    private final Map<Expr.Name, Expr> names = new HashMap<>();

    Replay(Address cell) {
      this.cell = cell;
    }

    @Override
    public Address caller() {
      return cell;
    }

    @Override
    public String sheet(String name) {
      return name;
    }

    @Override
    public Grid read(Address area) {
      return document.read(area);
    }

    @Override
    public Dates dates() {
      return document.dates();
    }

    @Override
    public Expr name(Expr.Name name) {
      return names.computeIfAbsent(
          name,
          unused ->
              Parser.parse(
                  document.definition(
                      name.name(), Objects.requireNonNullElse(name.sheet(), cell.sheet()))));
    }

    /** Calc has no LAMBDA, so no name is a function. */
    @Override
    public boolean defines(Expr.Name name) {
      return false;
    }

    @Override
    public Grid call(Definition function, List<Grid> arguments, @Nullable Address target) {
      CompletableFuture<Outcome> call =
          calculator.start(
              function,
              new Call(
                  arguments.stream().map(Explanation::asPassed).toList(), null, null, dates()));
      if (function.kind() == Definition.Kind.BACKGROUND && call.cancel(false)) {
        messages.add(function.name() + ": still calculating");
        return Grid.of(CellError.NA);
      }
      call.join().messages().stream().map(Message::toString).forEach(messages::add);
      return call.join().value();
    }

    @Override
    public void explain(SheetException failure) {
      messages.add(failure.reason());
    }
  }
}
