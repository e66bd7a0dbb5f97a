package halley.sheet.catalogue;

import halley.sheet.CellError;
import org.jspecify.annotations.Nullable;

/**
 * A reason or a note.
 *
 * @param error the error value that it explains, or null for a note
 */
public record Message(String function, @Nullable CellError error, String text) {
  @Override
  public String toString() {
    return function + ": " + text;
  }
}
