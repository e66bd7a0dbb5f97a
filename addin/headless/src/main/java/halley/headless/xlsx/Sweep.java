package halley.headless.xlsx;

import halley.headless.book.Book;
import halley.headless.book.Calculation;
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

/** Calculates some outputs of a workbook for one case of its inputs after another. */
public final class Sweep {
  private final WorkbookFile workbook;
  private final Book book;
  private final Calculation base;
  private final List<String> names;
  private final List<InputCell> inputs;
  private final List<Expr> outputs;
  private final TextFormat format;

  /**
   * One case and its results.
   *
   * @param inputs the values that were used, with a date as it was written
   */
  public record Case(List<Cell> inputs, List<Result> outputs) {}

  Sweep(
      WorkbookFile workbook,
      Book book,
      Calculation base,
      List<String> names,
      List<InputCell> inputs,
      List<Expr> outputs,
      TextFormat format) {
    this.workbook = workbook;
    this.book = book;
    this.base = base;
    this.names = names;
    this.inputs = inputs;
    this.outputs = outputs;
    this.format = format;
  }

  /** Calculates a case. An input that is blank keeps the workbook's own value. */
  public Case run(List<Cell> written) {
    Map<Address, Cell> cells = new HashMap<>();
    List<Cell> used = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      Typed typed =
          written.get(i).isBlank()
              ? new Typed(workbook.values(names.get(i)).first(), false)
              : workbook.typed(inputs.get(i), names.get(i), written.get(i), format);
      used.add(typed.isDate() ? written.get(i) : typed.value());
      if (inputs.get(i) instanceof InputCell.Placed placed) {
        cells.put(placed.cell(), typed.value());
      } else if (inputs.get(i) instanceof InputCell.Named named) {
        book.define(named.sheet(), named.name().getNameName(), Grid.of(typed.value()));
      }
    }
    Calculation calculation = base.whatIf(cells);
    return new Case(
        used, outputs.stream().map(output -> workbook.read(output, calculation)).toList());
  }
}
