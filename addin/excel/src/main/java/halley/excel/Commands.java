package halley.excel;

import halley.sheet.Cell;
import java.util.ArrayList;
import java.util.List;

/** The exports of the XLL that are registered as Excel's commands. */
final class Commands {
  private static final int COMMAND = 2;

  private final List<Cell> ids = new ArrayList<>();

  /** Returns the name by which a menu or a timer runs an export. */
  String register(String export) {
    String name = "Halley_" + export;
    if (Excel.call(Excel.REGISTER, Excel.call(Excel.GET_NAME), export, "J", name, "", COMMAND)
        instanceof Cell.Numeric id) {
      ids.add(id);
    }
    return name;
  }

  void unregisterAll() {
    ids.forEach(id -> Excel.call(Excel.UNREGISTER, id));
    ids.clear();
  }
}
