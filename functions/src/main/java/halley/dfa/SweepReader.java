package halley.dfa;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Field;
import halley.sheet.read.Input;
import halley.sheet.read.Label;
import halley.sheet.read.Numbers;
import halley.sheet.read.OptionRecord;
import halley.sheet.read.Range;
import halley.sheet.read.Settings;
import halley.sheet.read.Several;
import halley.sheet.read.internal.DataRows;
import halley.sheet.read.internal.Headers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the assumptions that a sweep varies, and gives the assumptions of each of its rows. */
final class SweepReader {
  private static final int MOST_ROWS = 1000;
  private static final OptionRecord ASSUMPTIONS = new OptionRecord(DfaOptions.class);
  private static final List<String> WEIGHTS =
      DfaTables.WEIGHTS.stream().map(Figure::label).toList();

  private final DfaOptions base;
  private final List<Input> inputs;
  private final List<List<Cell>> rows;
  private final int line;

  SweepReader(DfaOptions base, Range name, Range values, @Nullable String lineName, Notes notes) {
    this.base = base;
    inputs =
        cells(name).stream()
            .flatMap(
                cell ->
                    Words.name(cell.display()).equals("weights")
                        ? WEIGHTS.stream().map(Cell::of)
                        : Stream.of(cell))
            .map(cell -> base.given().input(cell, name.name()))
            .toList();
    if (inputs.isEmpty() || Set.copyOf(inputs).size() < inputs.size()) {
      throw SheetException.wrongInput("name: expected one assumption, or several different ones");
    }
    rows = rows(values, notes);
    if (rows.isEmpty() || rows.size() > MOST_ROWS) {
      throw SheetException.outOfDomain(
          "values: has %d; expected from 1 to %d".formatted(rows.size(), MOST_ROWS));
    }
    line =
        lineName == null
            ? -1
            : base.lineNames().stream().map(Words::label).toList().indexOf(Words.label(lineName));
    if (lineName != null && (line < 0 || inputs.stream().noneMatch(SweepReader::isByLine))) {
      throw SheetException.wrongInput(
          line < 0
              ? "options, line: \"%s\" is not one of %s"
                  .formatted(lineName, Words.list(base.lineNames()))
              : "options, line: this assumption is the whole company's");
    }
  }

  private static boolean isByLine(Input input) {
    return new OptionRecord(LineOptions.class).inputs().contains(input);
  }

  /** Returns the filled cells in order. One text may be a list. */
  private static List<Cell> cells(Range range) {
    List<Cell> cells = new ArrayList<>();
    for (int row : range.filledRows()) {
      Arrays.stream(range.filledColumns(row))
          .forEach(column -> cells.add(cell(range, row, column)));
    }
    return cells.size() == 1 && cells.get(0) instanceof Cell.Text text
        ? Arrays.stream(text.value().split("\\|"))
            .map(Words::trim)
            .map(Cell::of)
            .filter(cell -> !cell.isBlank())
            .toList()
        : cells;
  }

  /** Numbers that are texts are read under the decimal mark of the whole range. */
  private static Cell cell(Range range, int row, int column) {
    Cell cell = range.cell(row, column);
    if (cell instanceof CellError error) {
      throw Range.passOn(range.place(row, column), error);
    }
    if (cell.isBlank()) {
      throw SheetException.wrongInput(range.place(row, column) + ": is blank");
    }
    return !range.grid().isSingle() && range.looksNumeric(row, column)
        ? Cell.of(Numbers.of(range).at(row, column))
        : cell;
  }

  private List<List<Cell>> rows(Range values, Notes notes) {
    int[] filled = values.filledRows();
    if (filled.length > MOST_ROWS + 1) {
      throw SheetException.outOfDomain(
          "values: has %d rows; expected from 1 to %d".formatted(filled.length, MOST_ROWS));
    }
    int[] used =
        IntStream.range(0, values.grid().columns())
            .filter(c -> Arrays.stream(filled).anyMatch(row -> !values.isBlank(row, c)))
            .toArray();
    for (int at = 0; at < filled.length - 1; at++) {
      int header = filled[at];
      int[] headed =
          inputs.stream()
              .map(SweepReader::field)
              .flatMapToInt(
                  field ->
                      Arrays.stream(used)
                          .filter(c -> field.matches(values.cell(header, c)))
                          .limit(1))
              .toArray();
      if (headed.length == inputs.size()) {
        int[] below = Arrays.copyOfRange(filled, at + 1, filled.length);
        return rows(
            values, used.length == 1 ? below : DataRows.of(values, header, below, notes), headed);
      } else if (!values.holdsOnlyWords(header)) {
        break;
      }
    }
    if (inputs.size() == 1 && (used.length == 1 || filled.length == 1)) {
      List<Cell> all = cells(values);
      return all.stream()
          .skip(field(inputs.get(0)).matches(all.get(0)) ? 1 : 0)
          .map(List::of)
          .toList();
    }
    if (used.length != inputs.size() || values.holdsOnlyWords(filled[0])) {
      throw SheetException.wrongInput(
          "values: expected a column for each of "
              + Words.list(names())
              + ", under those headers or in that order");
    }
    return rows(values, filled, used);
  }

  private static List<List<Cell>> rows(Range values, int[] rows, int[] columns) {
    return Arrays.stream(rows)
        .mapToObj(
            row -> Arrays.stream(columns).mapToObj(column -> cell(values, row, column)).toList())
        .toList();
  }

  private static Field field(Input input) {
    int asset = WEIGHTS.indexOf(input.name());
    return asset < 0
        ? Headers.typed(input.name(), Headers.VALUE)
        : Headers.typed(
            input.name(), Headers.typed(List.of(AssetClass.values()).get(asset).label()));
  }

  List<String> names() {
    return inputs.stream().map(Input::name).toList();
  }

  int size() {
    return rows.size();
  }

  /** Returns one value as a result shows it. */
  Cell value(int row, int name) {
    return Label.of(rows.get(row).get(name)).cell();
  }

  /** Returns the assumptions with a row's values, before the balance sheet takes the change. */
  DfaOptions assumptions(int row, Notes notes) {
    Settings settings = base.given();
    for (int k = 0; k < inputs.size(); k++) {
      Input input = inputs.get(k);
      List<Cell> cells = new ArrayList<>(List.of(rows.get(row).get(k)));
      if (line >= 0 && isByLine(input) && settings.value(input, notes) instanceof Several each) {
        cells = new ArrayList<>(each.cells(base.lineNames()));
        cells.set(line, rows.get(row).get(k));
      }
      settings = settings.with(input.name(), cells);
    }
    DfaOptions changed = (DfaOptions) ASSUMPTIONS.create(settings, notes);
    return (DfaOptions)
        ASSUMPTIONS.create(withOtherWeights(settings, changed.investments()), notes);
  }

  /** The weights that are not varied share what is left, in their own proportions. */
  private Settings withOtherWeights(Settings settings, DfaOptions.InvestmentTerms terms) {
    double[] weights = {terms.bonds(), terms.equity(), terms.property(), terms.cash()};
    int[] others =
        IntStream.range(0, weights.length).filter(i -> !names().contains(WEIGHTS.get(i))).toArray();
    double held = Arrays.stream(others).mapToDouble(i -> weights[i]).sum();
    double left = 1 - (Arrays.stream(weights).sum() - held);
    Settings scaled = settings;
    for (int i = 0; others.length < weights.length && held > 0 && i < others.length; i++) {
      scaled =
          scaled.with(
              WEIGHTS.get(others[i]),
              List.of(Cell.of(Math.min(1, Math.max(0, left) * weights[others[i]] / held))));
    }
    return scaled;
  }
}
