package halley.server;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import halley.numerics.Decimals;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.GridBuilder;
import halley.sheet.SheetException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the arguments of one request into cells. An argument is a cell, an array of rows, a list of
 * cells (a column), or an object whose member {@code whole_columns} has the rows in use of such a
 * reference as A:B.
 *
 * <p>A faulty argument is read to its end, so that the calls after it can be.
 */
final class ArgumentReader {
  /** The most cells in all the arguments of a request. */
  static final int MAX_CELLS = 10_000_000;

  private static final int MAX_TEXT = 32_767;

  private long cellsInRequest;

  /** The argument that is being read: its numbers, with NaN in the place of each other cell. */
  private double[] numbers = new double[16];

  private final List<Cell> others = new ArrayList<>();
  private int count;
  private @Nullable String problem;

  /** Throws a {@link SheetException} if the argument is faulty. */
  Grid read(JsonReader json) throws IOException {
    problem = null;
    Grid grid =
        json.peek() == JsonToken.BEGIN_ARRAY
            ? rows(json, false)
            : json.peek() == JsonToken.BEGIN_OBJECT ? object(json, true) : Grid.of(cell(json));
    if (problem != null) {
      throw SheetException.wrongInput(problem);
    }
    return grid;
  }

  private Grid rows(JsonReader json, boolean wholeColumns) throws IOException {
    count = 0;
    others.clear();
    IntStream.Builder ends = IntStream.builder();
    int columns = 0;
    json.beginArray();
    boolean isList = json.peek() != JsonToken.BEGIN_ARRAY;
    while (json.hasNext()) {
      int start = count;
      if (isList) {
        add(cell(json));
      } else if (json.peek() == JsonToken.BEGIN_ARRAY) {
        for (json.beginArray(); json.hasNext(); ) {
          add(cell(json));
        }
        json.endArray();
      } else {
        skip(json, "has both rows and bare cells");
      }
      ends.add(count);
      columns = Math.max(columns, count - start);
    }
    json.endArray();
    return grid(ends.build().toArray(), columns, wholeColumns);
  }

  /** Short rows, as those of a triangle, end in blanks. */
  private Grid grid(int[] ends, int columns, boolean wholeColumns) {
    if (count == 0 || ends.length > Grid.SHEET_ROWS || columns > Grid.SHEET_COLUMNS) {
      return Grid.of(
          fault(
              count == 0
                  ? "has no cell; a blank is null"
                  : "is larger than a sheet, of 1,048,576 rows and 16,384 columns"));
    }
    charge((long) ends.length * columns - count);
    GridBuilder grid =
        new GridBuilder(wholeColumns ? Grid.SHEET_ROWS : ends.length, columns, ends.length);
    Iterator<Cell> other = others.iterator();
    for (int row = 0, at = 0; row < ends.length; row++) {
      for (int column = 0; at < ends[row]; column++, at++) {
        if (Double.isNaN(numbers[at])) {
          grid.set(row, column, other.next());
        } else {
          grid.set(row, column, numbers[at]);
        }
      }
    }
    return grid.build();
  }

  private void add(Cell cell) {
    charge(1);
    if (count == numbers.length) {
      numbers = Arrays.copyOf(numbers, 2 * count);
    }
    if (cell instanceof Cell.Numeric number) {
      numbers[count++] = number.value();
    } else {
      numbers[count++] = Double.NaN;
      others.add(cell);
    }
  }

  private void charge(long cells) {
    cellsInRequest += cells;
    if (cellsInRequest > MAX_CELLS) {
      throw Refusal.tooLarge(
          "the arguments are past the limit of "
              + Decimals.grouped(MAX_CELLS)
              + " cells in one request");
    }
  }

  private Cell cell(JsonReader json) throws IOException {
    return switch (json.peek()) {
      case NUMBER -> {
        double number = Double.parseDouble(json.nextString());
        yield Double.isFinite(number)
            ? Cell.of(number)
            : fault("has a number that is too large for a cell");
      }
      case STRING -> {
        String text = json.nextString();
        yield text.length() <= MAX_TEXT
            ? Cell.of(text)
            : fault("has a text past the limit of 32,767 characters");
      }
      case BOOLEAN -> Cell.of(json.nextBoolean());
      case NULL -> {
        json.nextNull();
        yield Cell.BLANK;
      }
      case BEGIN_OBJECT -> object(json, false).first();
      default -> skip(json, "has an array in the place of a cell");
    };
  }

  private Grid object(JsonReader json, boolean isWholeArgument) throws IOException {
    String expected =
        "has an object that is no error value, such as {\"error\": \"#N/A\"}; send a table as an"
            + " array of rows, with its header first";
    List<Grid> found = new ArrayList<>();
    JsonBody.members(
        json,
        (name, value) -> {
          if (name.equals("error") && value.peek() == JsonToken.STRING) {
            Optional<CellError> error = CellError.parse(value.nextString());
            found.add(Grid.of(error.isPresent() ? error.get() : fault(expected)));
          } else if (isWholeArgument
              && name.equals("whole_columns")
              && value.peek() == JsonToken.BEGIN_ARRAY) {
            found.add(rows(value, true));
          } else {
            skip(value, expected);
          }
        });
    return found.size() == 1 ? found.get(0) : Grid.of(fault(expected));
  }

  private Cell skip(JsonReader json, String why) throws IOException {
    json.skipValue();
    return fault(why);
  }

  private Cell fault(String why) {
    problem = problem == null ? why : problem;
    return CellError.VALUE;
  }
}
