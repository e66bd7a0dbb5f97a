package halley.excel;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Calls of Excel's C API. Only an event or a command may make them, on Excel's main thread. */
final class Excel {
  static final int SET_NAME = 88;
  static final int REGISTER = 149;
  static final int ADD_MENU = 152;
  static final int DELETE_MENU = 158;
  static final int GET_BAR = 182;
  static final int UNREGISTER = 201;
  static final int GET_NAME = 0x4009;
  static final int OPEN = 0x8001;
  static final int NEW = 0x8077;
  static final int MESSAGE = 0x807A;

  /** Excel refuses a longer text in a registration or a command. */
  static final int LONGEST = 255;

  private static final int ALERT = 0x8076;
  private static final int OK_OR_CANCEL = 1;
  private static final int OK = 2;
  private static final String MORE = " (OK for more)";

  private Excel() {}

  /**
   * Takes texts, numbers, logicals, cells and grids, or null for an omitted operand. A refusal is
   * an error value.
   */
  static Cell call(int function, @Nullable Object... operands) {
    byte[][] encoded = new byte[operands.length][];
    for (int k = 0; k < operands.length; k++) {
      Object operand = operands[k];
      if (operand != null) {
        encoded[k] = Wire.write(operand instanceof Grid grid ? grid : Grid.of(cell(operand)));
      }
    }
    byte[] reply = Bridge.callExcel(function, encoded);
    return reply == null ? CellError.VALUE : Wire.readValue(ByteBuffer.wrap(reply)).first();
  }

  private static Cell cell(Object operand) {
    if (operand instanceof Number number) {
      return Cell.of(number.doubleValue());
    }
    if (operand instanceof Boolean logical) {
      return Cell.of(logical.booleanValue());
    }
    return operand instanceof Cell cell ? cell : Cell.of(operand.toString());
  }

  /** Runs a command, and tells whether it worked. */
  static boolean run(int command, @Nullable Object... operands) {
    return call(command, operands).equals(Cell.of(true));
  }

  /** Shows a text, in as many alerts as it takes. */
  static void tell(String text) {
    String rest = text;
    while (rest.length() > LONGEST) {
      int room = LONGEST - MORE.length();
      int gap =
          rest.lastIndexOf('\n', room) > 0
              ? rest.lastIndexOf('\n', room)
              : rest.lastIndexOf(' ', room);
      int cut = gap > 0 ? gap : room;
      if (!ask(rest.substring(0, cut).strip() + MORE)) {
        return;
      }
      rest = rest.substring(cut).strip();
    }
    call(ALERT, rest, OK);
  }

  static boolean ask(String question) {
    return run(ALERT, clipped(question), OK_OR_CANCEL);
  }

  static String clipped(String text) {
    return text.length() <= LONGEST ? text : text.substring(0, LONGEST - 3) + "...";
  }
}
