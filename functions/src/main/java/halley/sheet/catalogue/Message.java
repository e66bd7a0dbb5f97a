package halley.sheet.catalogue;

import halley.sheet.CellError;
import org.jspecify.annotations.Nullable;

/**
 * A reason or a note.
 *
 * @param function the function that gave it, or "" if it is about the formula around it
 * @param error the error value that it explains, or null for a note
 */
public record Message(String function, @Nullable CellError error, String text) {
  @Override
  public String toString() {
    return function.isEmpty() ? text : function + ": " + text;
  }
}
