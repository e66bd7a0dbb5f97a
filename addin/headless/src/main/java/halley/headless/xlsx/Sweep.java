package halley.headless.xlsx;

import halley.headless.book.Book;
import halley.headless.book.Calculation;
import halley.headless.book.Influence;
import halley.headless.book.Result;
import halley.headless.formula.Expr;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.catalogue.Address;
import halley.sheet.read.TextFormat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Calculates some outputs of a workbook for one case of its inputs after another. */
public final class Sweep {
  private final WorkbookFile workbook;
  private final Book book;
  private final Calculation base;
  private final List<Field> inputs;
  private final List<String> references;
  private final List<Expr> outputs;
  private final EditLog edits;
  private final Influence influence;
  private final TextFormat format;
  private final CaseNotes doubts = new CaseNotes();
  private final CaseNotes notes = new CaseNotes();
  private final List<Trial> done = new ArrayList<>();

  /**
   * A value for an input. A blank keeps the workbook's own.
   *
   * @param written how the user wrote it
   */
  public record Value(Cell cell, String written) {}

  /**
   * One case and its results.
   *
   * @param inputs the values that were used, with a date as it was written
   */
  public record Case(List<Cell> inputs, List<Result> outputs) {}

  /** The values that the inputs held, and the outputs that they gave. */
  record Trial(List<Cell> values, List<Result> outputs) {}

  Sweep(
      WorkbookFile workbook,
      Book book,
      Calculation base,
      List<Field> inputs,
      List<String> outputs,
      EditLog edits,
      TextFormat format) {
    this.workbook = workbook;
    this.book = book;
    this.base = base;
    this.inputs = inputs;
    references = outputs;
    this.outputs = outputs.stream().map(workbook::expr).toList();
    this.edits = edits;
    influence = edits.follow(base);
    this.format = format;
  }

  /** Calculates a case. */
  public Case run(List<Value> given) {
    int number = done.size() + 1;
    List<Cell> values = new ArrayList<>();
    List<Cell> shown = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      Field input = inputs.get(i);
      Cell cell = given.get(i).cell();
      Typed typed =
          cell.isBlank() ? new Typed(input.old().value(), false) : input.typed(cell, format);
      values.add(typed.value());
      shown.add(typed.isDate() ? cell : typed.value());
      if (!cell.isBlank()) {
        input
            .doubts(typed.value(), given.get(i).written())
            .forEach(doubt -> doubts.add(number, doubt));
      }
    }
    Calculation calculation = whatIf(values);
    List<Result> results = read(calculation);
    Stream.concat(results.stream(), calculation.soFar().values().stream())
        .flatMap(
            result ->
                result instanceof Result.Calculated fresh
                    ? fresh.messages().stream()
                    : Stream.empty())
        .filter(message -> message.error() == null)
        .map(Object::toString)
        .sorted()
        .forEach(note -> notes.add(number, note));
    done.add(new Trial(values, results));
    return new Case(shown, results);
  }

  /** Returns what a user should know about the cases that were run. */
  public List<String> notes() {
    boolean calculated =
        done.stream()
            .flatMap(trial -> trial.outputs().stream())
            .allMatch(Result.Calculated.class::isInstance);
    List<String> all = new ArrayList<>(doubts.lines(done.size()));
    if (calculated) {
      edits.unprinted(influence, edit -> true).forEach(note -> all.add(note.reason()));
      IdleInputs idle = new IdleInputs(done, values -> read(whatIf(values)));
      IntStream.range(0, inputs.size())
          .filter(i -> idle.movesNothing(i, inputs.get(i).old().value()))
          .forEach(
              i ->
                  all.add(inputs.get(i).name() + " moved no printed result in the cases compared"));
    }
    workbook.scales(references).forEach(note -> all.add(note.reason()));
    all.addAll(notes.lines(done.size()));
    return all;
  }

  private Calculation whatIf(List<Cell> values) {
    Map<Address, Cell> cells = new HashMap<>();
    for (int i = 0; i < inputs.size(); i++) {
      if (inputs.get(i).input() instanceof InputCell.Placed placed) {
        cells.put(placed.cell(), values.get(i));
      } else if (inputs.get(i).input() instanceof InputCell.Named named) {
        book.define(named.sheet(), named.name().getNameName(), Grid.of(values.get(i)));
      }
    }
    return base.whatIf(cells);
  }

  private List<Result> read(Calculation calculation) {
    return outputs.stream().map(output -> workbook.read(output, calculation)).toList();
  }
}
