package halley.excel;

import halley.sheet.Cell;
import java.util.HashMap;
import java.util.Map;

/** The exports of the XLL that are registered as Excel's commands. */
final class Commands {
  private static final int COMMAND = 2;

  private final Map<String, Cell> ids = new HashMap<>();

  /** Returns the name by which a menu runs an export. */
  String register(String export) {
    String name = "Halley_" + export;
    if (Excel.call(Excel.REGISTER, Excel.call(Excel.GET_NAME), export, "J", name, "", COMMAND)
        instanceof Cell.Numeric id) {
      ids.put(name, id);
    }
    return name;
  }

  void unregisterAll() {
    ids.forEach(
        (name, id) -> {
          Excel.call(Excel.SET_NAME, name);
          Excel.call(Excel.UNREGISTER, id);
        });
    ids.clear();
  }
}
