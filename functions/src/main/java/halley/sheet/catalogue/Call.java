package halley.sheet.catalogue;

import halley.sheet.Grid;
import halley.sheet.read.Dates;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One call of a function, as a host makes it.
 *
 * @param arguments in order; omitted ones are blank or, at the end, absent
 * @param caller the cell that holds the formula, if the host knows it
 * @param target the cell that the argument refers to, for a function that {@link
 *     Definition#takesReference() takes a reference}
 * @param dates the date system of the calling workbook
 */
public record Call(
    List<Grid> arguments, @Nullable Address caller, @Nullable Address target, Dates dates) {
  /** Copies the list. */
  public Call {
    arguments = List.copyOf(arguments);
  }

  /** Returns a call from a workbook with the usual dates, or from a host that cannot tell. */
  public Call(List<Grid> arguments, @Nullable Address caller, @Nullable Address target) {
    this(arguments, caller, target, Dates.FROM_1900);
  }

  /** Returns a call that comes from no cell. */
  public static Call of(List<Grid> arguments) {
    return new Call(arguments, null, null);
  }

  Grid argument(int index) {
    return index < arguments.size() ? arguments.get(index) : Grid.BLANK;
  }
}
