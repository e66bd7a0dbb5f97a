package halley.sheet;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** What a user should know about a result that is not an error. A function asks for it by type. */
public final class Notes {
  private final Set<String> notes = new LinkedHashSet<>();

  private final List<Supplier<List<String>>> pending = new ArrayList<>();

  /** Adds a note, unless it is there already. */
  public synchronized void add(String note) {
    notes.add(note);
  }

  /** Adds several notes. */
  public synchronized void addAll(List<String> more) {
    notes.addAll(more);
  }

  /** Adds the notes that can be told only when the call ends, such as what it never read. */
  public synchronized void addLater(Supplier<List<String>> later) {
    pending.add(later);
  }

  /** Returns the notes in order. */
  public synchronized List<String> list() {
    if (pending.isEmpty()) {
      return notes.isEmpty() ? List.of() : List.copyOf(notes);
    }
    Set<String> all = new LinkedHashSet<>(notes);
    pending.forEach(later -> all.addAll(later.get()));
    return List.copyOf(all);
  }
}
