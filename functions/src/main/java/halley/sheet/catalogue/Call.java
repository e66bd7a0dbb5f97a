package halley.sheet.catalogue;

import halley.sheet.Grid;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One call of a function, as a host makes it.
 *
 * @param arguments in order; omitted ones are blank or, at the end, absent
 * @param caller the cell that holds the formula, if the host knows it
 * @param target the cell that the argument refers to, for a function that {@link
 *     Definition#takesReference() takes a reference}
 */
public record Call(List<Grid> arguments, @Nullable Address caller, @Nullable Address target) {
  /** Copies the list. */
  public Call {
    arguments = List.copyOf(arguments);
  }

  /** Returns a call that comes from no cell. */
  public static Call of(List<Grid> arguments) {
    return new Call(arguments, null, null);
  }

  Grid argument(int index) {
    return index < arguments.size() ? arguments.get(index) : Grid.BLANK;
  }
}
