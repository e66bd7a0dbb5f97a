package halley.sheet.catalogue;

import static java.util.Objects.requireNonNull;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.internal.CutResult;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The latest reasons and notes of each cell, for a bounded number of cells.
 *
 * <p>A formula may call several functions, so the messages of one evaluation add up. No host says
 * where an evaluation ends. It is taken to end with the calculation, or when HALLEY_WHY reads the
 * cell, which happens after each evaluation because it depends on that cell. A calculation that a
 * macro starts has no announced end, so for such a host {@link CellCalls} infers what is outdated.
 */
final class Journal {
  private static final int MOST_CELLS = 20_000;

  /** A message and the cell that it came from. */
  record Line(Address cell, Message message) {}

  private static final class Entry {
    private final CellCalls calls = new CellCalls();
    private final long calculation;
    private Address extent;
    private @Nullable Message cut;
    private boolean read;

    Entry(long calculation, Address extent) {
      this.calculation = calculation;
      this.extent = extent;
    }

    List<Message> messages() {
      return Stream.concat(calls.messages().stream(), Stream.ofNullable(cut)).toList();
    }
  }

  /** By the formula's top-left cell, oldest first. */
  private final Map<Address, Entry> entries = new LinkedHashMap<>();

  private long calculation;
  private volatile boolean inferring;

  void inferFormulas() {
    inferring = true;
  }

  /** Returns the time in nanoseconds, if it matters. */
  long now() {
    return inferring ? System.nanoTime() : 0;
  }

  synchronized void renameSheet(String before, String after) {
    for (Address cell : List.copyOf(entries.keySet())) {
      if (cell.sheet().equals(before)) {
        Entry entry = requireNonNull(entries.remove(cell));
        Address moved = Address.of(after, cell.firstRow(), cell.firstColumn());
        entry.extent = moved.resized(entry.extent.rows(), entry.extent.columns());
        entries.put(moved, entry);
      }
    }
  }

  synchronized int size() {
    return entries.size();
  }

  synchronized boolean isEmpty() {
    return entries.isEmpty();
  }

  synchronized void endCalculation() {
    calculation++;
  }

  /** Takes the time at which the call began, from {@link #now}. */
  synchronized void record(
      Address caller, String function, List<Grid> arguments, long began, Outcome outcome) {
    Grid value = outcome.value();
    Message cut = inferring ? cutNote(function, value, caller) : null;
    Entry entry = entries.remove(caller.corner());
    if (entry == null || entry.read || entry.calculation != calculation) {
      if (outcome.messages().isEmpty() && cut == null) {
        return;
      }
      entry = new Entry(calculation, caller);
    }
    entry.extent = caller.isSingle() ? caller.resized(value.rows(), value.columns()) : caller;
    // Only the last call's result can be the formula's.
    entry.cut = cut;
    if (inferring) {
      entry.calls.infer(function, arguments, began, now(), outcome);
    } else {
      entry.calls.add(function, outcome);
    }
    if (cut == null && entry.calls.isSilent()) {
      return;
    }
    entries.put(caller.corner(), entry);
    if (entries.size() > MOST_CELLS) {
      entries.remove(entries.keySet().iterator().next());
    }
  }

  /** A formula in one cell may spill, which a function cannot tell. */
  private static @Nullable Message cutNote(String function, Grid value, Address caller) {
    return caller.isSingle()
        ? null
        : CutResult.note(value, caller.rows(), caller.columns())
            .map(note -> new Message(function, null, note))
            .orElse(null);
  }

  /** Returns what stands behind a cell that now holds this value. */
  synchronized List<Message> behind(Address cell, Cell value) {
    Entry entry = entries.get(cell.corner());
    if (entry == null) {
      // An error inside a spilled array is explained by the formula that spilled it.
      return value instanceof CellError ? around(cell.corner()) : List.of();
    }
    entry.read = true;
    if (inferring) {
      entry.calls.settleOn(value);
    }
    // Nothing tells us when a failed formula is typed over, but then its error is gone.
    boolean outdated = entry.extent.isSingle() && !(value instanceof CellError);
    return entry.messages().stream()
        .filter(message -> !outdated || message.error() == null)
        .toList();
  }

  private List<Message> around(Address cell) {
    return entries.values().stream()
        .filter(entry -> entry.extent.meets(cell))
        .reduce((older, newer) -> newer)
        .map(Entry::messages)
        .orElse(List.of());
  }

  /** Returns the most recent messages, the newest cell first. */
  synchronized List<Line> recent(int most) {
    List<Map.Entry<Address, Entry>> newestFirst = new ArrayList<>(entries.entrySet());
    Collections.reverse(newestFirst);
    return newestFirst.stream()
        .flatMap(
            cell ->
                cell.getValue().messages().stream()
                    .map(message -> new Line(cell.getKey(), message)))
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
    return entry.calls.messages();
  }
}
