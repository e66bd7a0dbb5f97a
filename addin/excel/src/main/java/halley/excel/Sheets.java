package halley.excel;

import halley.sheet.catalogue.Calculator;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Follows sheets by Excel's ids. Reasons are kept under names such as "[Book1]Sheet1", which Save
 * As and renaming change with no calculation.
 */
final class Sheets {
  private final Calculator calculator;
  private final Map<Long, String> names = new ConcurrentHashMap<>();
  private final Map<String, Long> ids = new HashMap<>();

  Sheets(Calculator calculator) {
    this.calculator = calculator;
  }

  /** Notes the name that a sheet has now. */
  void met(long id, String name) {
    if (!name.equals(names.get(id))) {
      claim(id, name);
    }
  }

  private synchronized void claim(long id, String name) {
    Long holder = ids.get(name);
    if (holder != null && holder != id) {
      // That sheet has been closed, or has a new name that no call has shown yet.
      rename(holder, name + " (former sheet " + holder + ")");
    }
    rename(id, name);
  }

  private void rename(long id, String name) {
    String before = names.get(id);
    if (before != null && !before.equals(name)) {
      ids.remove(before);
      calculator.renameSheet(before, name);
    }
    ids.put(name, id);
    names.put(id, name);
  }
}
