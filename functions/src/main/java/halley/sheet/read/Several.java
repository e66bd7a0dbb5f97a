package halley.sheet.read;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * An option with a value for each of several items, such as lines of business: the cells beside its
 * name, or one text cut at "|". Commas do not cut it, since they may be decimal marks.
 */
public final class Several {
  private final Input input;
  private final String place;
  private final List<Cell> cells;
  private final Notes notes;

  Several(Input input, String place, List<Cell> given, Notes notes) {
    this.input = input;
    this.place = place;
    this.notes = notes;
    cells = given.get(0).display().contains("|") ? cut(given.get(0)).toList() : given;
  }

  private static Stream<Cell> cut(Cell cell) {
    return cell instanceof Cell.Text text && text.value().contains("|")
        ? Arrays.stream(text.value().split("\\|", -1)).map(Words::trim).map(Cell::of)
        : Stream.of(cell);
  }

  /** Names the option in a message. */
  public String place() {
    return place;
  }

  /** Returns the values that are not blank. Any cell may hold several, cut by "|". */
  public List<Cell> filled() {
    return cells.stream()
        .flatMap(Several::cut)
        .filter(cell -> !cell.isBlank())
        .map(this::sound)
        .toList();
  }

  private Cell sound(Cell cell) {
    if (cell instanceof CellError error) {
      throw Range.passOn(place, error);
    }
    return cell;
  }

  /** Returns the numbers, however many they are. Words after them, such as a unit, are ignored. */
  public double[] numbers() {
    List<Cell> filled = filled();
    int count = filled.size();
    while (count > 1 && isWords(filled.get(count - 1))) {
      count--;
    }
    double[] numbers = Scalars.numbers(filled.subList(0, count), place);
    Arrays.stream(numbers).forEach(number -> check(number, place));
    return numbers;
  }

  private void check(double number, String at) {
    input.check(number, () -> at);
    if (input.looksLikePercent(number)) {
      notes.add(Input.percentNote(at, number));
    }
  }

  /** Returns a number for each item, or NaN for a blank that has no default. */
  public double[] numbers(List<String> items) {
    List<Cell> each = cells(items);
    double[] numbers = new double[each.size()];
    for (int i = 0; i < numbers.length; i++) {
      String at = place(items, i);
      numbers[i] = each.get(i).isBlank() ? Double.NaN : Scalars.number(each.get(i), () -> at);
      if (!Double.isNaN(numbers[i])) {
        check(numbers[i], at);
      }
    }
    return numbers;
  }

  /** Names one item's value in a message. */
  public String place(List<String> items, int item) {
    return items.size() == 1 ? place : place + " of " + items.get(item);
  }

  /**
   * Returns a cell for each item. One cell alone stands for all. A default holds only if all are
   * blank, since a blank beside a value could mean either.
   */
  public List<Cell> cells(List<String> items) {
    int count = items.size();
    boolean tooMany =
        cells.stream().skip(count).anyMatch(cell -> !cell.isBlank() && !isWords(cell));
    if (tooMany || (cells.size() > 1 && cells.size() < count)) {
      throw SheetException.wrongInput(
          "%s: has %s; expected one%s"
              .formatted(
                  place,
                  Words.count(filled().size(), "value"),
                  count == 1 ? "" : " for each of " + Words.list(items)));
    }
    List<Cell> each =
        cells.size() == 1 ? Collections.nCopies(count, cells.get(0)) : cells.subList(0, count);
    if (!input.byDefault().isEmpty() && each.stream().allMatch(Cell::isBlank)) {
      return Collections.nCopies(count, Cell.of(input.byDefault()));
    }
    for (int i = 0; i < count; i++) {
      if (sound(each.get(i)).isBlank() && !(input.optional() && input.byDefault().isEmpty())) {
        throw SheetException.wrongInput(
            place(items, i)
                + (input.optional()
                    ? ": is blank, but the others are not; give it too"
                    : ": is blank, but is required"));
      }
    }
    return each;
  }

  private static boolean isWords(Cell cell) {
    return cell instanceof Cell.Text text && !NumberText.of(text.value()).isNumber();
  }
}
