package halley.excel;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.GridBuilder;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Call;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Values as they cross between the XLL and Java, little-endian. Each starts with a tag byte.
 *
 * <pre>
 * request  place of the caller, place that the first argument refers to, then the arguments
 * place    the sheet's id as a NUMBER if it is known; then
 *          BLANK, or PLACE with int32 first row, last row, first column, last column, then a text
 * value    a cell, or GRID with int32 rows, columns, rows sent, then those rows' cells
 * cell     BLANK, NUMBER double, TEXT uint16 length and UTF-16, LOGICAL int32, ERROR int32
 * </pre>
 */
final class Wire {
  private static final byte BLANK = 0;
  private static final byte NUMBER = 1;
  private static final byte TEXT = 2;
  private static final byte LOGICAL = 3;
  private static final byte ERROR = 4;
  private static final byte GRID = 5;
  private static final byte PLACE = 6;
  private static final int LONGEST_TEXT = 32_767;

  private Wire() {}

  static @Nullable Address readPlace(ByteBuffer in, Sheets sheets) {
    byte tag = in.order(ByteOrder.LITTLE_ENDIAN).get();
    long id = tag == NUMBER ? (long) in.getDouble() : 0;
    if ((tag == NUMBER ? in.get() : tag) != PLACE) {
      return null;
    }
    int firstRow = in.getInt();
    int lastRow = in.getInt();
    int firstColumn = in.getInt();
    int lastColumn = in.getInt();
    String sheet = readCell(in.get(), in).display();
    if (id != 0) {
      sheets.met(id, sheet);
    }
    return new Address(sheet, firstRow, firstColumn, lastRow, lastColumn);
  }

  /** Reads the rest of a request, after its caller. Nothing refers to the buffer afterwards. */
  static Call readCall(@Nullable Address caller, ByteBuffer in, Sheets sheets) {
    Address target = readPlace(in, sheets);
    List<Grid> arguments = new ArrayList<>();
    while (in.hasRemaining()) {
      arguments.add(readValue(in));
    }
    return new Call(arguments, caller, target);
  }

  static Grid readValue(ByteBuffer in) {
    byte tag = in.order(ByteOrder.LITTLE_ENDIAN).get();
    return tag == GRID ? readGrid(in) : Grid.of(readCell(tag, in));
  }

  private static Grid readGrid(ByteBuffer in) {
    int rows = in.getInt();
    int columns = in.getInt();
    int sent = in.getInt();
    GridBuilder grid = new GridBuilder(rows, columns, sent);
    for (int row = 0; row < sent; row++) {
      for (int column = 0; column < columns; column++) {
        byte tag = in.get();
        if (tag == NUMBER) {
          grid.set(row, column, in.getDouble());
        } else {
          grid.set(row, column, readCell(tag, in));
        }
      }
    }
    return grid.build();
  }

  private static Cell readCell(byte tag, ByteBuffer in) {
    return switch (tag) {
      case BLANK -> Cell.BLANK;
      case NUMBER -> Cell.of(in.getDouble());
      case LOGICAL -> Cell.of(in.getInt() != 0);
      case ERROR -> CellError.ofCode(in.getInt());
      case TEXT -> {
        char[] text = new char[in.getChar()];
        for (int i = 0; i < text.length; i++) {
          text[i] = in.getChar();
        }
        yield Cell.of(new String(text));
      }
      default ->
          throw new IllegalArgumentException("halley.xll and its jars are of different versions");
    };
  }

  /** Tells whether a value is one number, for which its request has room. */
  static boolean fits(Grid value, ByteBuffer request) {
    return value.isSingle() && !Double.isNaN(value.number(0, 0)) && request.limit() > Double.BYTES;
  }

  static void writeOver(Grid number, ByteBuffer request) {
    request.put(0, NUMBER).putDouble(1, number.number(0, 0));
  }

  static byte[] write(Grid value) {
    long size = value.isSingle() ? 0 : 1 + 3 * Integer.BYTES;
    for (int row = 0; row < value.rows(); row++) {
      for (int column = 0; column < value.columns(); column++) {
        size +=
            Double.isNaN(value.number(row, column))
                ? sizeOf(value.cell(row, column))
                : 1 + Double.BYTES;
      }
    }
    ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(size)).order(ByteOrder.LITTLE_ENDIAN);
    if (!value.isSingle()) {
      out.put(GRID).putInt(value.rows()).putInt(value.columns()).putInt(value.rows());
    }
    for (int row = 0; row < value.rows(); row++) {
      for (int column = 0; column < value.columns(); column++) {
        double number = value.number(row, column);
        if (Double.isNaN(number)) {
          writeOther(value.cell(row, column), out);
        } else {
          out.put(NUMBER).putDouble(number);
        }
      }
    }
    return out.array();
  }

  private static int sizeOf(Cell other) {
    if (other instanceof Cell.Text text) {
      return 1 + Character.BYTES * (1 + lengthOf(text));
    }
    return other instanceof Cell.Blank ? 1 : 1 + Integer.BYTES;
  }

  private static void writeOther(Cell other, ByteBuffer out) {
    if (other instanceof Cell.Text text) {
      out.put(TEXT).putChar((char) lengthOf(text));
      text.value().chars().limit(LONGEST_TEXT).forEach(unit -> out.putChar((char) unit));
    } else if (other instanceof Cell.Logical logical) {
      out.put(LOGICAL).putInt(logical.value() ? 1 : 0);
    } else if (other instanceof CellError error) {
      // Excel documents no way for an add-in to return the errors that came after #GETTING_DATA.
      out.put(ERROR)
          .putInt((error.code() > CellError.GETTING_DATA.code() ? CellError.VALUE : error).code());
    } else {
      out.put(BLANK);
    }
  }

  private static int lengthOf(Cell.Text text) {
    return Math.min(text.value().length(), LONGEST_TEXT);
  }
}
