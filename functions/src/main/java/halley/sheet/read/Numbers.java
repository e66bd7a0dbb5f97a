package halley.sheet.read;

import halley.numerics.Decimals;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.SheetException;
import halley.sheet.Words;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of a column or block. Texts are read under the decimal mark of the whole. */
public final class Numbers {
  /** Names a cell in a message. */
  @FunctionalInterface
  public interface Places {
    /** Returns the name. */
    String of(int row, int column);
  }

  private final Grid grid;
  private final int[] rows;
  private final int[] columns;
  private final Places places;
  private final String remedy;
  private @Nullable DecimalMark mark;
  private boolean searched;

  private Numbers(Grid grid, int[] rows, int[] columns, Places places, String remedy) {
    this.grid = grid;
    this.rows = rows;
    this.columns = columns;
    this.places = places;
    this.remedy = remedy;
  }

  /** Reads a whole range, for a function that has no {@code decimal} option. */
  public static Numbers of(Range range) {
    Grid grid = range.grid();
    int[] rows = IntStream.range(0, grid.usedRows()).toArray();
    int[] columns = IntStream.range(0, grid.columns()).toArray();
    return new Numbers(grid, rows, columns, range::place, "enter it as a number");
  }

  /** Reads some rows and columns, under the {@code decimal} option if it was given. */
  public static Numbers of(
      Range range, int[] rows, int[] columns, Places places, @Nullable DecimalMark mark) {
    String remedy = "add the option decimal=point or decimal=comma";
    Numbers numbers = new Numbers(range.grid(), rows, columns, places, remedy);
    numbers.mark = mark;
    numbers.searched = mark != null;
    return numbers;
  }

  /**
   * Returns a cell's number, or NaN if it is blank.
   *
   * @throws SheetException if it holds anything else
   */
  public double at(int row, int column) {
    double number = grid.number(row, column);
    return Double.isNaN(number) ? other(row, column) : number;
  }

  String place(int row, int column) {
    return places.of(row, column);
  }

  private double other(int row, int column) {
    Cell cell = grid.cell(row, column);
    if (cell.isBlank()) {
      return Double.NaN;
    }
    if (cell instanceof CellError error) {
      throw Range.passOn(places.of(row, column), error);
    }
    NumberText text = NumberText.of(cell.display());
    double value = text.value(text.isAmbiguous() ? mark() : null);
    if (!Double.isNaN(value)) {
      return value;
    }
    String problem =
        text.isNumber()
            ? " could be %s or %s; %s"
                .formatted(
                    Decimals.brief(text.withPoint()), Decimals.brief(text.withComma()), remedy)
            : " is not a number";
    throw SheetException.wrongInput(places.of(row, column) + ": " + Words.quote(cell) + problem);
  }

  private @Nullable DecimalMark mark() {
    if (!searched) {
      Evidence<DecimalMark> evidence = new Evidence<>();
      for (int row : rows) {
        for (int column : columns) {
          if (grid.cell(row, column) instanceof Cell.Text text) {
            evidence.add(NumberText.of(text.value()).evidence());
          }
        }
      }
      mark = evidence.verdict(null);
      searched = true;
    }
    return mark;
  }
}
