package halley.libreoffice;

import com.sun.star.table.XCellRange;
import halley.headless.formula.Expr;
import halley.headless.formula.Interpreter;
import halley.headless.formula.Parser;
import halley.headless.formula.Scope;
import halley.headless.formula.SyntaxException;
import halley.headless.formula.Uncalculable;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.SheetException;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Call;
import halley.sheet.catalogue.Definition;
import halley.sheet.catalogue.Message;
import halley.sheet.catalogue.Outcome;
import halley.sheet.read.Dates;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
          .ifPresent(
              formula -> Interpreter.of(new Replay(cell), true).result(Parser.parse(formula)));
    } catch (Uncalculable | SyntaxException e) {
      messages.add("This formula cannot be explained in Calc: " + e.getMessage());
    }
    return String.join(" | ", messages);
  }

  private final class Replay implements Scope {
    private final Address cell;

    Replay(Address cell) {
      this.cell = cell;
    }

    @Override
    public Address caller() {
      return cell;
    }

    @Override
    public List<String> sheets(String first, String last) {
      if (!first.equals(last)) {
        throw new Uncalculable("it refers to several sheets at once");
      }
      return List.of(first);
    }

    @Override
    public Grid read(Address area) {
      return document.read(area);
    }

    @Override
    public int usedRows() {
      return Grid.SHEET_ROWS;
    }

    @Override
    public Dates dates() {
      return document.dates();
    }

    @Override
    public Expr name(Expr.Name name) {
      return Parser.parse(
          document.definition(name.name(), Objects.requireNonNullElse(name.sheet(), cell.sheet())));
    }

    @Override
    public Optional<Definition> function(String name) {
      return calculator.catalogue().find(name);
    }

    @Override
    public Grid call(Definition function, List<Grid> arguments, @Nullable Address target) {
      CompletableFuture<Outcome> call =
          calculator.start(function, new Call(arguments, null, null, dates()));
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
