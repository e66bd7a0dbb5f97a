package halley.sheet.catalogue;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The latest reasons and notes of each cell, for a bounded number of cells.
 *
 * <p>A formula may call several functions, so the messages of one evaluation add up. No host says
 * where an evaluation ends. It is taken to end with the calculation, or when HALLEY_WHY reads the
 * cell, which happens after each evaluation because it depends on that cell.
 */
final class Journal {
  private static final int MOST_CELLS = 20_000;
  private static final int MOST_MESSAGES = 40;

  /** A message and the cell that it came from. */
  record Line(Address cell, Message message) {}

  private static final class Entry {
    private final Set<Message> messages = new LinkedHashSet<>();
    private final long calculation;
    private Address extent;
    private boolean read;

    Entry(long calculation, Address extent) {
      this.calculation = calculation;
      this.extent = extent;
    }
  }

  /** By the formula's top-left cell, oldest first. */
  private final Map<Address, Entry> entries = new LinkedHashMap<>();

  private long calculation;

  synchronized boolean isEmpty() {
    return entries.isEmpty();
  }

  synchronized void endCalculation() {
    calculation++;
  }

  synchronized void record(Address caller, Outcome outcome) {
    Entry entry = entries.remove(caller.corner());
    if (entry == null || entry.read || entry.calculation != calculation) {
      if (outcome.messages().isEmpty()) {
        return;
      }
      entry = new Entry(calculation, caller);
    }
    Grid value = outcome.value();
    entry.extent = caller.isSingle() ? caller.resized(value.rows(), value.columns()) : caller;
    for (Message message : outcome.messages()) {
      if (entry.messages.size() < MOST_MESSAGES) {
        entry.messages.add(message);
      }
    }
    entries.put(caller.corner(), entry);
    if (entries.size() > MOST_CELLS) {
      entries.remove(entries.keySet().iterator().next());
    }
  }

  /** Returns what stands behind a cell that now holds this value. */
  synchronized List<Message> behind(Address cell, Cell value) {
    Entry entry = entries.get(cell.corner());
    if (entry == null) {
      // An error inside a spilled array is explained by the formula that spilled it.
      return value instanceof CellError ? around(cell.corner()) : List.of();
    }
    entry.read = true;
    // Nothing tells us when a failed formula is typed over, but then its error is gone.
    boolean outdated = entry.extent.isSingle() && !(value instanceof CellError);
    return entry.messages.stream().filter(message -> !outdated || message.error() == null).toList();
  }

  private List<Message> around(Address cell) {
    return entries.values().stream()
        .filter(entry -> entry.extent.meets(cell))
        .reduce((older, newer) -> newer)
        .map(entry -> List.copyOf(entry.messages))
        .orElse(List.of());
  }

  /** Returns the most recent messages, the newest cell first. */
  synchronized List<Line> recent(int most) {
    List<Map.Entry<Address, Entry>> newestFirst = new ArrayList<>(entries.entrySet());
    Collections.reverse(newestFirst);
    return newestFirst.stream()
        .flatMap(
            cell ->
                cell.getValue().messages.stream().map(message -> new Line(cell.getKey(), message)))
        .limit(most)
        .toList();
  }

  /** Returns what the formula being evaluated in a cell has said so far. */
  synchronized List<Message> soFar(Address caller) {
    Entry entry = entries.get(caller.corner());
    if (entry == null || entry.read || entry.calculation != calculation) {
      return List.of();
    }
    entry.read = true;
    return List.copyOf(entry.messages);
  }
}
