package halley.sheet.read;

import halley.numerics.internal.Amounts;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.SheetException;
import halley.sheet.internal.Bounds;
import halley.sheet.internal.UsedWith;
import halley.sheet.internal.Within;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A declared argument or option.
 *
 * @param byDefault what a blank stands for, or "" if nothing does
 * @param optional whether it may be blank
 * @param rate whether it is an annual decimal
 * @param bounds the values that a number may take; not part of the released API
 * @param usedWith the settings that an option needs, as {@link UsedWith} writes them; likewise
 */
public record Input(
    String name,
    String help,
    Class<?> type,
    String byDefault,
    boolean optional,
    boolean rate,
    Bounds bounds,
    List<String> usedWith) {
  private static final Set<Class<?>> NUMERIC =
      Set.of(double.class, Double.class, int.class, Integer.class, long.class, Long.class);
  private static final Set<Class<?>> OTHER_SINGLE =
      Set.of(boolean.class, Boolean.class, String.class, Cell.class);

  /** Returns an argument or option that takes any number, and depends on no other. */
  public Input(
      String name, String help, Class<?> type, String byDefault, boolean optional, boolean rate) {
    this(name, help, type, byDefault, optional, rate, Bounds.of(null, rate), List.of());
  }

  /** Returns what an annotation declares. */
  public static Input of(Arg arg, Class<?> type) {
    return of(arg, type, null, null);
  }

  /** Returns what an annotation declares, with Halley's own declarations beside it. */
  public static Input of(
      Arg arg, Class<?> type, @Nullable Within within, @Nullable UsedWith usedWith) {
    if (arg.optional() && arg.byDefault().isEmpty() && type.isPrimitive()) {
      throw new IllegalArgumentException(
          arg.name() + " is optional, so needs a default or a boxed type");
    }
    boolean optional = arg.optional() || !arg.byDefault().isEmpty();
    return new Input(
        arg.name(),
        arg.help(),
        type,
        arg.byDefault(),
        optional,
        arg.rate(),
        Bounds.of(within, arg.rate()),
        usedWith == null ? List.of() : List.of(usedWith.value()));
  }

  /** Tells whether it is a number. */
  public boolean isNumeric() {
    return NUMERIC.contains(type);
  }

  /** Tells whether it is read from a single cell. */
  public boolean isSingle() {
    return isNumeric() || type.isEnum() || OTHER_SINGLE.contains(type);
  }

  /**
   * Returns the words that it accepts, or none if it is not a choice; not part of the released API.
   */
  public List<String> choices() {
    return type.isEnum() ? Scalars.choices(type) : List.of();
  }

  /** Returns the help with the choices and the default, as one text. Names stand in `backticks`. */
  public String fullHelp() {
    String words =
        choices().stream().map(choice -> "`" + choice + "`").collect(Collectors.joining(", "));
    return help
        + (words.isEmpty() ? "" : " One of " + words + ".")
        + (byDefault.isEmpty() ? "" : " By default `" + byDefault + "`.");
  }

  /** Reads a single cell. A blank gives the default, or null if it is optional and has none. */
  public @Nullable Object read(Cell cell, Supplier<String> place) {
    if (cell instanceof CellError error) {
      throw Range.passOn(place.get(), error);
    }
    if (!cell.isBlank()) {
      Object value = Scalars.read(type, cell, place);
      if (value instanceof Number number) {
        check(number.doubleValue(), place);
      }
      return value;
    }
    if (!optional) {
      throw SheetException.wrongInput(place.get() + ": is blank, but is required");
    }
    return byDefault.isEmpty() ? null : Scalars.read(type, Cell.of(byDefault), place);
  }

  /** Returns the same option with no range and no need of others. */
  Input unbounded() {
    return new Input(name, help, type, byDefault, optional, false);
  }

  /** Refuses a number that is outside the declared range. */
  void check(double number, Supplier<String> place) {
    if (!bounds.allow(number)) {
      throw SheetException.outOfDomain(place.get() + ": " + bounds.problem(number));
    }
  }

  /** Tells whether a value looks like a percentage typed without its sign. */
  public boolean looksLikePercent(@Nullable Object value) {
    return value instanceof Double number && bounds.suspect(number);
  }

  /** Returns the note for a value that {@link #looksLikePercent}. */
  public static String percentNote(String place, Object value) {
    return Amounts.percentNote(place, (Double) value);
  }
}
