package halley.headless.book;

import halley.headless.formula.Expr;
import halley.headless.formula.Scope;
import halley.headless.formula.Uncalculable;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.SheetException;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Call;
import halley.sheet.catalogue.Definition;
import halley.sheet.catalogue.Message;
import halley.sheet.catalogue.Outcome;
import halley.sheet.read.Dates;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One formula's view of a calculation, and the messages that it gathers. */
final class Evaluation implements Scope {
  private static final String INHERITED = "it comes from ";

  private final Calculation calculation;
  private final Book book;
  private final Address caller;
  private final boolean isInCell;
  private final List<Message> messages = new ArrayList<>(0);
  private @Nullable Message inherited;

  /**
   * A formula that is in no cell has no stored value to keep, so an unknown function is an error.
   */
  Evaluation(Calculation calculation, Address caller, boolean isInCell) {
    this.calculation = calculation;
    book = calculation.book();
    this.caller = caller;
    this.isInCell = isInCell;
  }

  /**
   * Returns the messages, and for an error that has no reason of its own, the cell it came from.
   */
  List<Message> messages(Grid result) {
    // A function that is handed an error can say only that its argument holds one.
    if (inherited != null
        && result.first() == inherited.error()
        && messages.stream()
            .allMatch(
                message ->
                    message.error() == null || message.text().endsWith(result.first().display()))) {
      return Stream.concat(messages.stream(), Stream.of(inherited)).toList();
    }
    return List.copyOf(messages);
  }

  @Override
  public Address caller() {
    return caller;
  }

  @Override
  public List<String> sheets(String first, String last) {
    return book.sheets(first, last);
  }

  @Override
  public Grid read(Address area) {
    Sheet sheet = book.sheet(area.sheet());
    calculation.noteRead(area);
    return Grid.view(
        area.rows(),
        area.columns(),
        Math.max(0, Math.min(area.rows(), usedRows() - area.firstRow())),
        (row, column) -> {
          Cell cell =
              calculation.valueAt(sheet, area.firstRow() + row, area.firstColumn() + column);
          if (inherited == null && cell instanceof CellError error) {
            inherited = inherit(area.cell(row, column), error);
          }
          return cell;
        });
  }

  /** Names the cell where an error starts, however many cells it has passed through. */
  private Message inherit(Address source, CellError error) {
    String reason =
        calculation.messagesAt(source).stream()
            .filter(message -> message.error() == error)
            .map(Message::toString)
            .findFirst()
            .orElse("");
    return new Message(
        "",
        error,
        reason.startsWith(INHERITED)
            ? reason
            : INHERITED + source + (reason.isEmpty() ? "" : " (" + reason + ")"));
  }

  @Override
  public int usedRows() {
    return calculation.usedRows();
  }

  @Override
  public Dates dates() {
    return book.dates();
  }

  @Override
  public boolean isHidden(Address cell, boolean byFilterOnly) {
    return book.sheet(cell.sheet()).isHidden(cell.firstRow(), byFilterOnly);
  }

  @Override
  public boolean isSubtotal(Address cell) {
    return book.sheet(cell.sheet()).at(cell.firstRow(), cell.firstColumn())
            instanceof Formula formula
        && formula.isSubtotal();
  }

  @Override
  public Cell whatIf(Address cell, Map<Address, Cell> inputs) {
    return Calculation.require(calculation.whatIf(inputs).read(cell)).values().first();
  }

  @Override
  public Expr name(Expr.Name name) {
    calculation.noteRead(name);
    return book.name(name, caller.sheet());
  }

  @Override
  public Address tablePart(Expr.TablePart part) {
    return book.tablePart(part, caller);
  }

  @Override
  public Address spill(Address anchor) {
    if (!anchor.isSingle()
        || !(book.sheet(anchor.sheet()).at(anchor.firstRow(), anchor.firstColumn())
            instanceof Formula formula)) {
      throw new SheetException(CellError.REF, anchor + " holds no formula that spills");
    }
    return calculation.require(formula).area();
  }

  @Override
  public Optional<Definition> function(String name) {
    return calculation.calculator().catalogue().find(name);
  }

  @Override
  public Grid call(Definition function, List<Grid> arguments, @Nullable Address target) {
    Outcome outcome = calculation.call(function, new Call(arguments, caller, target, book.dates()));
    outcome.messages().stream()
        .filter(message -> !messages.contains(message))
        .forEach(messages::add);
    // As in Excel, a blank in an add-in's result is an empty text.
    return isInCell ? outcome.value().withBlanksAs(Cell.of("")) : outcome.value();
  }

  @Override
  public RuntimeException unknownFunction(String name) {
    String problem =
        "the function "
            + name.replace("_XLL.", "")
            + " is not known here"
            + calculation.calculator().catalogue().suggestion(name);
    return isInCell ? new Uncalculable(problem) : new SheetException(CellError.NAME, problem);
  }

  void note(String text) {
    messages.add(new Message("", null, text));
  }

  @Override
  public void explain(SheetException failure) {
    messages.add(new Message("", failure.error(), failure.reason()));
  }
}
