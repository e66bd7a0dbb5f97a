package halley.headless.calc;

import halley.headless.book.Book;
import halley.headless.book.DefinedName;
import halley.headless.book.Formula;
import halley.headless.book.ListTable;
import halley.headless.book.Sheet;
import halley.headless.eval.Scope;
import halley.headless.eval.Summary;
import halley.headless.eval.Uncalculable;
import halley.headless.syntax.Expr;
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
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One formula's view of a calculation, and the messages that it gathers. */
final class Evaluation extends Reading implements Scope {
  private static final String INHERITED = "it comes from ";
  private static final int MAX_AREAS_TRACED = 16;
  private static final int MAX_MESSAGES = 200;

  /** The first cell of a block that holds each error value, counted from its top left. */
  private static final Summary<Map<CellError, Address>> ERRORS =
      cells -> {
        Map<CellError, Address> first = new EnumMap<>(CellError.class);
        for (int row = 0; row < cells.usedRows(); row++) {
          for (int column = 0; column < cells.columns(); column++) {
            if (cells.cell(row, column) instanceof CellError error) {
              first.putIfAbsent(error, Address.of("", row, column));
            }
          }
        }
        return first;
      };

  private final Calculation calculation;
  private final Book book;
  private final Address caller;
  private final @Nullable Formula formula;
  private final @Nullable Sheet ownSheet;
  private List<Message> messages = List.of();

  /**
   * The blocks read, and the single cells that were in error: where an error may have come from.
   */
  private List<Address> suspects = List.of();

  /**
   * A formula that is in no cell has no stored value to keep, so an unknown function is an error.
   */
  Evaluation(Calculation calculation, Address caller, @Nullable Formula formula) {
    super(formula != null);
    this.calculation = calculation;
    this.caller = caller;
    this.formula = formula;
    book = calculation.book();
    ownSheet = book.findSheet(caller.sheet());
  }

  /** Returns what some work gives, or the result that stands for its failure. */
  Object attempt(Supplier<Object> work) {
    try {
      return work.get();
    } catch (Uncalculable e) {
      return new Result.Stale(caller.corner(), e.reason());
    } catch (StalePrecedent e) {
      return e.stale();
    } catch (SheetException e) {
      return failed(e);
    } catch (StackOverflowError e) {
      return failed(
          SheetException.outOfDomain("its names and functions call one another too deeply"));
    } catch (OutOfMemoryError e) {
      if (isHeapFull()) {
        throw e;
      }
      return failed(SheetException.outOfDomain(Outcome.failure("", e).messages().get(0).text()));
    }
  }

  /** Tells whether the workbook itself fills the memory, so that no one formula is to blame. */
  private static boolean isHeapFull() {
    Runtime runtime = Runtime.getRuntime();
    runtime.gc();
    return runtime.totalMemory() - runtime.freeMemory() > runtime.maxMemory() / 2;
  }

  private Result failed(SheetException failure) {
    if (formula != null && formula.kind() == Formula.Kind.SPILL) {
      calculation.spills().place(formula, caller, null);
    }
    Address area =
        formula == null || formula.kind() == Formula.Kind.SPILL ? caller.corner() : formula.area();
    return new Result.Calculated(
        area,
        Grid.view(area.rows(), area.columns(), (row, column) -> failure.error()),
        List.of(new Message("", failure.error(), failure.reason())));
  }

  List<Message> messages(Grid result) {
    return messages(result.first());
  }

  /**
   * Returns the messages, and for an error that has no reason of its own, the cell it came from.
   */
  List<Message> messages(Cell result) {
    // A function that is handed an error can say only that its argument holds one.
    if (result instanceof CellError error
        && messages.stream()
            .allMatch(
                message -> message.error() == null || message.text().endsWith(error.display()))) {
      for (Address area : suspects) {
        Address found = calculation.ranges().summary(area, ERRORS, this).get(error);
        if (found != null) {
          return Stream.concat(
                  messages.stream(),
                  Stream.of(inherit(area.cell(found.firstRow(), found.firstColumn()), error)))
              .toList();
        }
      }
    }
    return messages;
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

  void add(Message message) {
    if (messages.size() < MAX_MESSAGES && !messages.contains(message)) {
      messages = Stream.concat(messages.stream(), Stream.of(message)).toList();
    }
  }

  private void suspect(Address area) {
    if (suspects.isEmpty()) {
      suspects = new ArrayList<>(4);
    }
    if (suspects.size() < MAX_AREAS_TRACED) {
      suspects.add(area);
    }
  }

  private Sheet sheetNamed(String name) {
    return ownSheet != null && ownSheet.name().equals(name) ? ownSheet : book.sheet(name);
  }

  @Override
  public Address caller() {
    return caller;
  }

  @Override
  public String sheet(String name) {
    return sheetNamed(name).name();
  }

  @Override
  public List<String> sheets() {
    return book.sheets().stream().map(Sheet::name).toList();
  }

  @Override
  public Cell cell(String name, int row, int column) {
    Sheet sheet = sheetNamed(name);
    Cell cell = calculation.valueAt(sheet, row, column, this);
    if (cell instanceof Cell.Blank) {
      calculation.spills().noteEmpty(Address.of(sheet.name(), row, column));
    } else if (cell instanceof CellError) {
      suspect(Address.of(sheet.name(), row, column));
    }
    return cell;
  }

  @Override
  public Grid read(Address area) {
    suspect(area);
    return calculation.ranges().read(area, this);
  }

  @Override
  public <T> T summary(Address area, Summary<T> summary) {
    suspect(area);
    return calculation.ranges().summary(area, summary, this);
  }

  @Override
  public <T> @Nullable T sharedSummary(Address area, Summary<T> summary) {
    return area.meets(caller) ? null : calculation.ranges().sharedSummary(area, summary, this);
  }

  @Override
  public Grid search(Address area) {
    if (!area.meets(caller) && calculation.ranges().isCalculable(area, this)) {
      return read(area);
    }
    calculation.spills().noteEmpty(area);
    return Grid.view(
        area.rows(),
        area.columns(),
        calculation.ranges().usedRows(area),
        (row, column) -> cell(area.sheet(), area.firstRow() + row, area.firstColumn() + column));
  }

  @Override
  public Dates dates() {
    return book.dates();
  }

  @Override
  public boolean isHidden(String sheet, int row, boolean byFilterOnly) {
    return sheetNamed(sheet).isHidden(row, byFilterOnly);
  }

  @Override
  public boolean isSubtotal(String sheet, int row, int column) {
    Formula other = sheetNamed(sheet).formulaAt(row, column);
    return other != null && calculation.engine().program(other).isSubtotal();
  }

  @Override
  public Optional<String> formulaIn(Address cell) {
    Formula found = sheetNamed(cell.sheet()).formulaAt(cell.firstRow(), cell.firstColumn());
    Formula owner =
        found != null
            ? found
            : calculation
                .spills()
                .layout()
                .ownerOf(cell.sheet(), cell.firstRow(), cell.firstColumn());
    if (owner == null || owner.kind() == Formula.Kind.PIVOT) {
      return Optional.empty();
    }
    if (owner.kind() == Formula.Kind.DATA_TABLE
        || (found == null && owner.kind() == Formula.Kind.SPILL)) {
      throw new Uncalculable("it asks for the formula of a cell that another one fills");
    }
    return Optional.of(
        owner.kind() == Formula.Kind.ARRAY ? "{=" + owner.written() + "}" : "=" + owner.written());
  }

  @Override
  public Cell whatIf(Address cell, Map<Address, Cell> inputs) {
    Map<Input, Cell> values = new HashMap<>();
    inputs.forEach((input, value) -> values.put(new Input.Cells(input), value));
    return DataTables.values(List.of(cell), List.of(values), formula, this, calculation)
        .get(0)
        .get(0);
  }

  @Override
  public void markVolatile() {
    restOn(Watch.VOLATILE);
  }

  private @Nullable DefinedName find(Expr.Name name) {
    return book.name(name.name(), name.sheet() == null ? caller.sheet() : sheet(name.sheet()));
  }

  @Override
  public boolean defines(Expr.Name name) {
    return find(name) != null;
  }

  @Override
  public Expr name(Expr.Name name) {
    DefinedName defined = find(name);
    if (defined != null) {
      Cell override = calculation.override(defined, this);
      return override != null ? new Expr.Literal(override) : defined.definition();
    }
    return book.table(name.name())
        .map(ListTable::data)
        .orElseThrow(
            () ->
                new SheetException(
                    CellError.NAME,
                    "there is no name "
                        + name.name()
                        + calculation.engine().suggestName(name.name())));
  }

  @Override
  public Address tablePart(Expr.TablePart part) {
    return (part.table().isEmpty()
            ? book.tables().stream().filter(table -> table.area().meets(caller)).findFirst()
            : book.table(part.table()))
        .orElseThrow(() -> new SheetException(CellError.REF, "there is no table " + part.table()))
        .part(part, caller);
  }

  @Override
  public Address spill(Address anchor) {
    Formula owner =
        anchor.isSingle()
            ? sheetNamed(anchor.sheet()).formulaAt(anchor.firstRow(), anchor.firstColumn())
            : null;
    if (owner == null) {
      throw new SheetException(CellError.REF, anchor + " holds no formula that spills");
    }
    return calculation.require(owner, this).area();
  }

  @Override
  public Grid call(Definition function, List<Grid> arguments, @Nullable Address target) {
    // A what-if must not replace what HALLEY_WHY says of the cell itself, so it keeps its own.
    if (calculation.isWhatIf() && function.takesReference() && !arguments.isEmpty()) {
      String said =
          (target == null ? messages : calculation.messagesAt(target))
              .stream()
                  .filter(message -> !message.function().isEmpty())
                  .map(Message::toString)
                  .collect(Collectors.joining(" | "));
      if (!said.isEmpty()) {
        return Grid.of(Cell.of(said));
      }
    }
    Outcome outcome =
        calculation
            .engine()
            .calculator()
            .call(
                function,
                calculation.isWhatIf()
                    ? new Call(arguments, null, null, book.dates())
                    : new Call(arguments, caller, target, book.dates()));
    calculation.engine().keepDefect(outcome);
    outcome.messages().forEach(this::add);
    // As in Excel, a blank in an add-in's result is an empty text.
    return isInCell() ? outcome.value().withBlanksAs(Cell.of("")) : outcome.value();
  }

  @Override
  public RuntimeException unknownFunction(String name) {
    String problem =
        "the function "
            + name.replace("_XLL.", "")
            + " is not known here"
            + calculation.engine().suggestFunction(name);
    return isInCell() ? new Uncalculable(problem) : new SheetException(CellError.NAME, problem);
  }

  @Override
  public void explain(SheetException failure) {
    add(new Message("", failure.error(), failure.reason()));
  }
}
