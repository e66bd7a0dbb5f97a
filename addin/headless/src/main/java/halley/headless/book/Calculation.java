package halley.headless.book;

import static java.util.Objects.requireNonNull;

import halley.headless.formula.Expr;
import halley.headless.formula.Interpreter;
import halley.headless.formula.Lifting;
import halley.headless.formula.Operand;
import halley.headless.formula.Scope;
import halley.headless.formula.Uncalculable;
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
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values of a workbook's formulas, each calculated when it is first needed. Stored results are
 * never used.
 *
 * <p>A spill's size is known only once it is calculated, and by then other formulas may have read
 * the cells that it gains or loses. So the work is repeated until no spill changes size.
 */
public final class Calculation {
  /** Deeper chains of formulas are worked from a list, since they would overflow the stack. */
  private static final int DEEPEST = 40;

  private static final int MOST_PASSES = 20;

  private final Book book;
  private final Calculator calculator;
  private final Map<Address, Cell> overrides;
  private final Layout layout;
  private final Map<Formula, Result> results = new HashMap<>();
  private final Set<Formula> running = new HashSet<>();
  private final Set<Formula> askers = new HashSet<>();
  private final int storedRows;
  private @Nullable Formula current;
  private @Nullable Set<Address> areasRead;
  private @Nullable Address resized;
  private @Nullable Throwable defect;
  private @Nullable Influence influence;
  private int depth;

  /** Abandons a deep chain, naming the formula to calculate first. */
  private static final class TooDeep extends RuntimeException {
    private final transient Formula needed;

    TooDeep(Formula needed) {
      super(null, null, false, false);
      this.needed = needed;
    }
  }

  /** Carries a precedent's failure up to the formulas that read it. */
  private static final class StalePrecedent extends RuntimeException {
    private final transient Result.Stale stale;

    StalePrecedent(Result.Stale stale) {
      super(null, null, false, false);
      this.stale = stale;
    }
  }

  /** Starts a calculation of a workbook. */
  public Calculation(Book book, Calculator calculator) {
    this(book, calculator, Map.of(), Layout.stored(book));
  }

  private Calculation(
      Book book, Calculator calculator, Map<Address, Cell> overrides, Layout layout) {
    this.book = book;
    this.calculator = calculator;
    this.overrides = overrides;
    this.layout = layout;
    storedRows =
        Math.max(
            book.usedRows(),
            overrides.keySet().stream().mapToInt(cell -> cell.lastRow() + 1).max().orElse(0));
  }

  /** Returns a calculation in which some cells hold other values. This one is not changed. */
  public Calculation whatIf(Map<Address, Cell> inputs) {
    Map<Address, Cell> all = new HashMap<>(overrides);
    all.putAll(inputs);
    Calculation other = new Calculation(book, calculator, all, layout.copy());
    other.influence = influence == null ? null : influence.onBehalfOf(current);
    // A what-if that comes back to the formula that asked for it is a circular reference.
    other.running.addAll(askers);
    other.askers.addAll(askers);
    Optional.ofNullable(current)
        .ifPresent(asker -> Stream.of(other.running, other.askers).forEach(set -> set.add(asker)));
    return other;
  }

  /** Follows some inputs through what is calculated from now on. */
  public void follow(Influence inputs) {
    influence = inputs;
  }

  /** Returns the formulas that have been calculated so far. */
  public Map<Formula, Result> soFar() {
    return Collections.unmodifiableMap(results);
  }

  /**
   * Calculates every formula.
   *
   * @param progress told how many formulas of the current pass are done
   */
  public Map<Formula, Result> all(IntConsumer progress) {
    Map<Formula, Result> all = new LinkedHashMap<>();
    Optional<Result.Stale> unsettled =
        untilSettled(
            () -> {
              all.clear();
              for (Formula formula : book.formulas()) {
                all.put(formula, resultOf(formula));
                progress.accept(all.size());
              }
            });
    unsettled.ifPresent(stale -> all.replaceAll((formula, result) -> stale));
    return all;
  }

  /** Evaluates a formula that is in no cell, calculating only what it needs. */
  public Result evaluate(Expr formula, Address caller) {
    return partly(scope -> Interpreter.of(scope, true).result(formula), caller);
  }

  /** Returns the values of some cells, calculating only what they need. */
  public Result read(Address area) {
    return partly(scope -> Lifting.stored(scope.read(area)), area);
  }

  /** Returns the cells that a reference or name stands for, as seen from the top of a sheet. */
  public Optional<Address> locate(Expr reference, String sheet) {
    try {
      Operand found =
          Interpreter.of(new Evaluation(this, Address.of(sheet, 0, 0), false), true)
              .evaluate(reference);
      return found instanceof Operand.Area area ? Optional.of(area.address()) : Optional.empty();
    } catch (Uncalculable | StalePrecedent e) {
      return Optional.empty();
    }
  }

  /** Returns the last unexpected exception that a function turned into an error value. */
  public Optional<Throwable> defect() {
    return Optional.ofNullable(defect);
  }

  private Result partly(Function<Scope, Grid> work, Address caller) {
    Result[] last = new Result[1];
    Optional<Result.Stale> unsettled =
        untilSettled(
            () -> {
              Set<Address> read = new HashSet<>();
              areasRead = read;
              Evaluation scope = new Evaluation(this, caller, false);
              last[0] =
                  attempt(
                      caller,
                      () -> {
                        Grid values = work.apply(scope);
                        return new Result.Calculated(caller, values, scope.messages(values));
                      });
              areasRead = null;
              book.spills().stream()
                  .filter(formula -> !running.contains(formula) && !results.containsKey(formula))
                  .filter(formula -> read.stream().anyMatch(area -> couldGrowInto(formula, area)))
                  .forEach(this::resultOf);
            });
    return unsettled.isPresent() ? unsettled.get() : last[0];
  }

  private boolean couldGrowInto(Formula spill, Address area) {
    Address anchor = spill.area().corner();
    if (!anchor.sheet().equals(area.sheet())
        || area.lastRow() < anchor.firstRow()
        || area.lastColumn() < anchor.firstColumn()) {
      return false;
    }
    Address nearest =
        Address.of(
            area.sheet(),
            Math.max(area.firstRow(), anchor.firstRow()),
            Math.max(area.firstColumn(), anchor.firstColumn()));
    return book.sheet(area.sheet()).obstacleIn(anchor.around(nearest)) == null;
  }

  private Optional<Result.Stale> untilSettled(Runnable pass) {
    for (int passes = 1; ; passes++) {
      if (overrides.isEmpty()) {
        calculator.endCalculation();
      }
      resized = null;
      pass.run();
      Address changing = resized;
      if (changing == null) {
        return Optional.empty();
      }
      results.clear();
      if (passes == MOST_PASSES) {
        return Optional.of(
            new Result.Stale(changing, "the size of its spill changes with every calculation"));
      }
    }
  }

  Cell valueAt(Sheet sheet, int row, int column) {
    Cell override =
        overrides.isEmpty() ? null : overrides.get(Address.of(sheet.name(), row, column));
    if (influence != null && override == null) {
      influence.readCell(current, sheet.name(), row, column);
    }
    Object content = override != null ? override : sheet.at(row, column);
    if (content instanceof Cell constant) {
      return constant;
    }
    Formula owner =
        content instanceof Formula formula ? formula : layout.ownerOf(sheet.name(), row, column);
    if (owner == null) {
      return Cell.BLANK;
    }
    Result.Calculated result = require(owner);
    Address area = result.area();
    return row > area.lastRow() || column > area.lastColumn()
        ? Cell.BLANK
        : result.values().cell(row - area.firstRow(), column - area.firstColumn());
  }

  List<Message> messagesAt(Address cell) {
    Formula owner =
        book.sheet(cell.sheet()).at(cell.firstRow(), cell.firstColumn()) instanceof Formula formula
            ? formula
            : layout.ownerOf(cell.sheet(), cell.firstRow(), cell.firstColumn());
    return owner != null && results.get(owner) instanceof Result.Calculated result
        ? result.messages()
        : List.of();
  }

  Result.Calculated require(Formula formula) {
    Result result = resultOf(formula);
    if (influence != null) {
      influence.readFormula(current, formula);
    }
    return require(result);
  }

  static Result.Calculated require(Result result) {
    if (result instanceof Result.Stale stale) {
      throw new StalePrecedent(stale);
    }
    return (Result.Calculated) result;
  }

  private Result resultOf(Formula formula) {
    Result known = results.get(formula);
    if (known != null) {
      return known;
    }
    if (running.contains(formula)) {
      return new Result.Stale(formula.area().corner(), "it is part of a circular reference");
    }
    if (depth == DEEPEST) {
      throw new TooDeep(formula);
    }
    return depth > 0 ? calculate(formula) : calculateFromTop(formula);
  }

  private Result calculateFromTop(Formula wanted) {
    Deque<Formula> waiting = new ArrayDeque<>(List.of(wanted));
    while (!waiting.isEmpty()) {
      try {
        calculate(waiting.getFirst());
        waiting.removeFirst();
      } catch (TooDeep chain) {
        running.add(waiting.getFirst());
        waiting.addFirst(chain.needed);
      }
    }
    return requireNonNull(results.get(wanted));
  }

  private Result calculate(Formula formula) {
    Formula outer = current;
    current = formula;
    running.add(formula);
    depth++;
    try {
      Result result = attempt(formula.area().corner(), () -> fill(formula));
      results.put(formula, result);
      return result;
    } finally {
      current = outer;
      depth--;
      running.remove(formula);
    }
  }

  private static Result attempt(Address cell, Supplier<Result> work) {
    try {
      return work.get();
    } catch (Uncalculable e) {
      return new Result.Stale(cell, e.reason());
    } catch (StalePrecedent e) {
      return e.stale;
    } catch (StackOverflowError e) {
      return new Result.Stale(cell, "its formula is too long");
    }
  }

  private Result fill(Formula formula) {
    Address area = formula.area();
    Evaluation scope =
        new Evaluation(this, formula.kind() == Formula.Kind.SPILL ? area.corner() : area, true);
    return switch (formula.kind()) {
      case PLAIN, ARRAY -> fit(formula.evaluate(scope), formula, scope);
      case SPILL -> spill(formula, formula.evaluate(scope), scope);
      case DATA_TABLE -> DataTables.fill(formula, this);
      case PIVOT -> formula.pivot().check(area, formula.evaluate(scope));
    };
  }

  private static Result fit(Grid values, Formula formula, Evaluation scope) {
    Address area = formula.area();
    if (values.isSingle() && area.isSingle()) {
      return new Result.Calculated(area, values, scope.messages(values));
    }
    if (values.rows() > area.rows() || values.columns() > area.columns()) {
      scope.note(
          "the result has %d x %d cells, of which this formula shows only %d x %d"
              .formatted(values.rows(), values.columns(), area.rows(), area.columns()));
    }
    Grid shown =
        Grid.view(
            area.rows(), area.columns(), (row, column) -> Lifting.stretched(values, row, column));
    return new Result.Calculated(area, shown, scope.messages(values));
  }

  private Result spill(Formula formula, Grid values, Evaluation scope) {
    Address wanted = formula.area().resized(values.rows(), values.columns());
    String obstacle =
        wanted.isSingle() ? null : layout.obstacle(formula, wanted, book.sheet(wanted.sheet()));
    if (obstacle != null) {
      scope.explain(
          new SheetException(
              CellError.SPILL,
              "the result needs " + wanted.cells() + ", but " + obstacle + " is in the way"));
    }
    Address area = obstacle == null ? wanted : wanted.corner();
    if (!area.equals(layout.areaOf(formula))) {
      layout.place(formula, area);
      resized = area.corner();
    }
    return new Result.Calculated(
        area, obstacle == null ? values : Grid.of(CellError.SPILL), scope.messages(values));
  }

  Outcome call(Definition function, Call call) {
    // A what-if must not replace what HALLEY_WHY says of the cell itself.
    Outcome outcome =
        calculator.call(
            function,
            overrides.isEmpty()
                ? call
                : new Call(call.arguments(), null, call.target(), call.dates()));
    defect = outcome.defect() != null ? outcome.defect() : defect;
    return outcome;
  }

  void noteRead(Address area) {
    if (areasRead != null) {
      areasRead.add(area);
    }
  }

  void noteRead(Expr.Name name) {
    if (influence != null) {
      influence.readName(current, name.name());
    }
  }

  int usedRows() {
    return Math.max(storedRows, layout.usedRows());
  }

  Book book() {
    return book;
  }

  Calculator calculator() {
    return calculator;
  }
}
