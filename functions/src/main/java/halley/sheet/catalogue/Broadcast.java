package halley.sheet.catalogue;

import halley.numerics.DomainException;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.GridBuilder;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Input;
import halley.sheet.read.Numbers;
import halley.sheet.read.Range;
import halley.simulation.Execution;
import halley.simulation.Limits;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a function its single-valued arguments. Where one is a range, a function that gives one
 * value runs once for each cell; a column against a row gives a grid, as in Excel. A cell that
 * fails holds its own error and spoils no other.
 */
final class Broadcast {
  private static final int MOST_REASONS = 10;
  private static final int CELLS_BETWEEN_CHECKS = 256;

  private final Binding binding;
  private final Binding.Invocation invocation;
  private final Notes notes;
  private final List<Operand> operands = new ArrayList<>();
  private int rows = 1;
  private int columns = 1;

  private Broadcast(Binding binding, Binding.Invocation invocation, Notes notes) {
    this.binding = binding;
    this.invocation = invocation;
    this.notes = notes;
  }

  /** Sets the single-valued arguments of a function whose result is an array. */
  static void feedOnce(Binding binding, Binding.Invocation invocation, Call call, Notes notes) {
    new Broadcast(binding, invocation, notes).read(call);
  }

  /** Runs a function that gives one value, over any ranges among its arguments. */
  static Outcome run(
      Binding binding,
      Binding.Invocation invocation,
      Call call,
      Notes notes,
      Supplier<Execution> execution) {
    Broadcast broadcast = new Broadcast(binding, invocation, notes);
    broadcast.read(call);
    return broadcast.runEach(execution);
  }

  /** Runs it likewise, and gives the reasons of any cells that fail as notes. */
  static Grid values(
      Binding binding,
      Binding.Invocation invocation,
      Call call,
      Notes notes,
      Supplier<Execution> execution) {
    Outcome outcome = run(binding, invocation, call, notes, execution);
    for (Message message : outcome.messages()) {
      if (message.error() != null) {
        notes.add(message.error().display() + " " + message.text());
      }
    }
    return outcome.value();
  }

  private void read(Call call) {
    List<Input> inputs = binding.arguments();
    for (int i = 0; i < inputs.size(); i++) {
      if (binding.isSingle(i) && !feedPlainly(i, inputs.get(i), call.argument(i))) {
        Operand operand = new Operand(i, inputs.get(i), call.argument(i));
        if (operand.grid.isSingle()) {
          operand.feed(0, 0);
        } else {
          widenTo(operand);
        }
      }
    }
    if (rows == Grid.SHEET_ROWS) {
      // A whole-column reference stands for the rows in use.
      rows =
          Math.max(
              1, operands.stream().mapToInt(operand -> operand.grid.usedRows()).max().orElse(1));
    }
  }

  /** Most arguments are one number or left out, and need none of an operand's checks. */
  private boolean feedPlainly(int index, Input input, Grid grid) {
    if (input.optional() && grid.isSingle() && grid.first() instanceof Cell.Blank) {
      invocation.set(index, binding.byDefault(index));
      return true;
    }
    double number =
        input.type() == double.class && grid.isSingle() ? grid.number(0, 0) : Double.NaN;
    if (input.bounds().allow(number) && !input.bounds().suspect(number)) {
      invocation.set(index, number);
      return true;
    }
    return false;
  }

  private void widenTo(Operand operand) {
    Grid grid = operand.grid;
    if (!binding.givesSingleValue()) {
      throw SheetException.wrongInput(
          operand + ", but must be one value, since the result is already an array");
    }
    for (Operand other : operands) {
      if (!fits(grid.rows(), other.grid.rows()) || !fits(grid.columns(), other.grid.columns())) {
        throw SheetException.wrongInput(
            operand + ", but " + other + "; ranges must be the same size");
      }
    }
    operands.add(operand);
    rows = Math.max(rows, grid.rows());
    columns = Math.max(columns, grid.columns());
  }

  private static boolean fits(int a, int b) {
    return a == b || a == 1 || b == 1;
  }

  private Outcome runEach(Supplier<Execution> execution) {
    if (operands.isEmpty()) {
      return Outcome.of(binding.name(), Grid.of(toCell(invocation.run())), notes);
    }
    Limits.checkResult(operands.get(0).input.name(), rows, columns, "");
    BulkRun bulk = null;
    if (binding.hasBulk() && rows >= BulkRun.LEAST_ROWS) {
      bulk =
          new BulkRun(
              binding,
              invocation,
              operands.stream()
                  .collect(Collectors.toMap(operand -> operand.index, operand -> operand.grid)),
              rows,
              columns);
      if (bulk.run(execution.get())) {
        return Outcome.of(binding.name(), Grid.ofColumns(bulk.values), notes);
      }
    }
    GridBuilder result = new GridBuilder(rows, columns);
    Set<Message> reasons = new LinkedHashSet<>();
    long failures = 0;
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        if ((row * columns + column + 1) % CELLS_BETWEEN_CHECKS == 0) {
          execution.get().checkCancelled();
        }
        if (bulk != null && !Double.isNaN(bulk.values[column][row])) {
          result.set(row, column, bulk.values[column][row]);
          continue;
        }
        try {
          for (Operand operand : operands) {
            operand.feed(row, column);
          }
          result.set(row, column, toCell(invocation.run()));
        } catch (SheetException | DomainException e) {
          SheetException failure = locate(e, row, column);
          result.set(row, column, failure.error());
          if (failures++ < MOST_REASONS) {
            reasons.add(new Message(binding.name(), failure.error(), failure.reason()));
          }
        }
      }
    }
    if (failures > MOST_REASONS) {
      notes.add(
          Words.count(failures, "cell") + " failed; the first " + MOST_REASONS + " are explained");
    }
    return new Outcome(result.build(), List.copyOf(reasons), null).with(binding.name(), notes);
  }

  /** A model names only the argument at fault; this adds the cell. */
  private SheetException locate(RuntimeException thrown, int row, int column) {
    if (thrown instanceof DomainException domain) {
      for (Operand operand : operands) {
        if (operand.input.name().equals(domain.argument())) {
          return SheetException.outOfDomain(operand.place(row, column) + ": " + domain.problem());
        }
      }
    }
    return Outcome.explain(thrown);
  }

  private static Cell toCell(Object result) {
    if (result instanceof Double number) {
      if (!Double.isFinite(number)) {
        throw SheetException.outOfDomain(
            "the result is too large to be a number; check the inputs");
      }
      return Cell.of(number);
    }
    return result instanceof Cell cell ? cell : Cell.of(result.toString());
  }

  private final class Operand {
    private final int index;
    private final Input input;
    private final Grid grid;
    private final Range range;
    private @Nullable Numbers numbers;
    private boolean notedBlank;
    private boolean notedPercent;

    Operand(int index, Input input, Grid grid) {
      this.index = index;
      this.input = input;
      this.grid = grid;
      range = new Range(input.name(), grid);
    }

    void feed(int resultRow, int resultColumn) {
      int row = grid.rows() == 1 ? 0 : resultRow;
      int column = grid.columns() == 1 ? 0 : resultColumn;
      Cell cell = grid.cell(row, column);
      if (cell instanceof Cell.Text && input.isNumeric() && !cell.isBlank()) {
        numbers = numbers == null ? Numbers.of(range) : numbers;
        cell = Cell.of(numbers.at(row, column));
      }
      Object value = input.read(cell, () -> range.place(row, column));
      invocation.set(index, value);
      if (!notedBlank && cell.isBlank() && !grid.isSingle()) {
        notedBlank = true;
        notes.add(range.place(row, column) + ": is blank; every blank there takes the default");
      }
      if (!notedPercent && value != null && input.looksLikePercent(value)) {
        notedPercent = true;
        notes.add(Input.percentNote(range.place(row, column), value));
      }
    }

    String place(int row, int column) {
      return range.place(grid.rows() == 1 ? 0 : row, grid.columns() == 1 ? 0 : column);
    }

    @Override
    public String toString() {
      return input.name() + " has " + grid.rows() + " x " + grid.columns() + " cells";
    }
  }
}
