package halley.headless;

import halley.headless.calc.Calculation;
import halley.headless.calc.Cases;
import halley.headless.calc.Input;
import halley.headless.calc.Result;
import halley.headless.syntax.Expr;
import halley.headless.xlsx.load.Typed;
import halley.sheet.Cell;
import halley.sheet.catalogue.Message;
import halley.sheet.read.TextFormat;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Calculates some outputs of a workbook for many cases of its inputs. */
public final class Sweep {
  private final WorkbookFile workbook;
  private final Calculation base;
  private final List<Field> inputs;
  private final List<String> references;
  private final List<Expr> outputs;
  private final EditLog edits;
  private final TextFormat format;
  private final CaseNotes doubts = new CaseNotes();
  private final CaseNotes notes = new CaseNotes();

  /** The notes of formulas that no case changes. */
  private final Set<String> steadyNotes = new TreeSet<>();

  private final Set<Input> editsReached = new HashSet<>();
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
   * @param notes what the functions behind its outputs said
   */
  public record Case(List<Cell> inputs, List<Result> outputs, List<String> notes) {}

  /** The values that the inputs held, and the outputs that they gave. */
  record Trial(List<Cell> values, List<Result> outputs) {}

  /** The notes are under true if they rest on an input that is varied. */
  private record Answer(
      List<Result> outputs, Map<Boolean, List<Message>> notes, List<Input> editsReached) {}

  Sweep(
      WorkbookFile workbook,
      Calculation base,
      List<Field> inputs,
      List<String> outputs,
      EditLog edits,
      TextFormat format) {
    this.workbook = workbook;
    this.base = base;
    this.inputs = inputs;
    references = outputs;
    this.outputs = outputs.stream().map(workbook::expr).toList();
    this.edits = edits;
    this.format = format;
  }

  /**
   * Calculates some cases, each with a value for every input.
   *
   * @param progress told how many are done
   */
  public List<Case> run(List<List<Value>> given, IntConsumer progress) {
    List<List<Typed>> typed =
        IntStream.range(0, given.size())
            .mapToObj(i -> typed(given.get(i), done.size() + i + 1))
            .toList();
    List<List<Cell>> values =
        typed.stream().map(row -> row.stream().map(Typed::value).toList()).toList();
    List<Answer> answers = answers(values, progress);
    List<Case> cases = new ArrayList<>();
    for (Answer answer : answers) {
      int index = cases.size();
      done.add(new Trial(values.get(index), answer.outputs()));
      Stream<Message> ofOutputs =
          answer.outputs().stream()
              .flatMap(
                  result ->
                      result instanceof Result.Calculated fresh
                          ? fresh.messages().stream()
                          : Stream.empty());
      List<String> own =
          Stream.concat(ofOutputs, answer.notes().getOrDefault(true, List.of()).stream())
              .filter(message -> message.error() == null)
              .map(Object::toString)
              .sorted()
              .distinct()
              .toList();
      own.forEach(note -> notes.add(done.size(), note));
      answer
          .notes()
          .getOrDefault(false, List.of())
          .forEach(note -> steadyNotes.add(note.toString()));
      editsReached.addAll(answer.editsReached());
      cases.add(
          new Case(
              IntStream.range(0, inputs.size())
                  .mapToObj(
                      i ->
                          typed.get(index).get(i).isDate()
                              ? given.get(index).get(i).cell()
                              : values.get(index).get(i))
                  .toList(),
              answer.outputs(),
              own));
    }
    return cases;
  }

  private List<Typed> typed(List<Value> given, int number) {
    List<Typed> values = new ArrayList<>();
    for (Value value : given) {
      Field input = inputs.get(values.size());
      Typed typed =
          value.cell().isBlank()
              ? new Typed(input.old().value(), false)
              : input.typed(value.cell(), format);
      values.add(typed);
      if (!value.cell().isBlank()) {
        input.doubts(typed.value(), value.written()).forEach(doubt -> doubts.add(number, doubt));
      }
    }
    return values;
  }

  private List<Answer> answers(List<List<Cell>> cases, IntConsumer progress) {
    List<Input> varied = inputs.stream().map(Field::input).toList();
    List<Input> edited = edits.inputs();
    return Cases.run(
        base,
        cases.stream().map(this::byInput).toList(),
        whatIf ->
            new Answer(
                outputs.stream().map(output -> workbook.read(output, whatIf)).toList(),
                whatIf.takeNotes(varied),
                edited.stream()
                    .filter(edit -> !varied.contains(edit) && whatIf.wasReached(edit))
                    .toList()),
        progress);
  }

  private Map<Input, Cell> byInput(List<Cell> values) {
    return IntStream.range(0, inputs.size())
        .boxed()
        .collect(Collectors.toMap(i -> inputs.get(i).input(), values::get));
  }

  /** Returns other results of each case that was run. They add nothing to the notes. */
  public List<List<Result>> read(List<String> others, IntConsumer progress) {
    List<Expr> wanted = others.stream().map(workbook::expr).toList();
    return Cases.run(
        base,
        done.stream().map(trial -> byInput(trial.values())).toList(),
        whatIf -> wanted.stream().map(other -> workbook.read(other, whatIf)).toList(),
        progress);
  }

  /** Returns what a user should know about the cases that were run. */
  public List<String> notes() {
    boolean calculated =
        done.stream()
            .flatMap(trial -> trial.outputs().stream())
            .allMatch(Result.Calculated.class::isInstance);
    List<String> all = new ArrayList<>(doubts.lines(done.size()));
    if (calculated) {
      edits.unprinted(edit -> !editsReached.contains(edit)).forEach(note -> all.add(note.reason()));
      IdleInputs idle =
          new IdleInputs(done, values -> answers(List.of(values), count -> {}).get(0).outputs());
      IntStream.range(0, inputs.size())
          .filter(i -> idle.movesNothing(i, inputs.get(i).old().value()))
          .forEach(
              i ->
                  all.add(inputs.get(i).name() + " moved no printed result in the cases compared"));
    }
    workbook.scales(references).forEach(note -> all.add(note.reason()));
    CaseNotes steady = new CaseNotes();
    steadyNotes.forEach(note -> steady.add(1, note));
    all.addAll(steady.lines(1));
    all.addAll(notes.lines(done.size()));
    return all;
  }
}
