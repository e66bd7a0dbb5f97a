package halley.sheet;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What a user should know about a result that is not an error. A function asks for it by type. */
public final class Notes {
  private final Set<String> notes = new LinkedHashSet<>();

  /** Adds a note, unless it is there already. */
  public synchronized void add(String note) {
    notes.add(note);
  }

  /** Adds several notes. */
  public synchronized void addAll(List<String> more) {
    notes.addAll(more);
  }

  /** Returns the notes in order. */
  public synchronized List<String> list() {
    return notes.isEmpty() ? List.of() : List.copyOf(notes);
  }
}
