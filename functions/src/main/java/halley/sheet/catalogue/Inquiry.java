package halley.sheet.catalogue;

import halley.sheet.Cell;
import halley.sheet.Grid;
import java.util.List;

/** The argument of HALLEY_WHY: the cell that it asks about, and where the answer is kept. */
record Inquiry(Journal journal, Call call) {
  /** Tells whether no cell was named. */
  boolean isGeneral() {
    return call.target() == null && call.argument(0).equals(Grid.BLANK);
  }

  Cell value() {
    return call.argument(0).first();
  }

  /** Returns the messages of the cell, or of the formula nested in the argument. */
  List<Message> messages() {
    if (call.target() != null) {
      return journal.behind(call.target(), value());
    }
    return call.caller() == null ? List.of() : journal.soFar(call.caller());
  }
}
