package halley.sheet.read;

import halley.numerics.Decimals;
import halley.sheet.Alias;
import halley.sheet.Cell;
import halley.sheet.SheetException;
import halley.sheet.Words;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads one cell as one Java value. The place is worked out only for a message. */
public final class Scalars {
  /** The ways to write TRUE, as {@link Words#label} gives them. */
  public static final Set<String> YES = Set.of("true", "yes", "y", "vrai", "oui");

  /** The ways to write FALSE. */
  public static final Set<String> NO = Set.of("false", "no", "n", "faux", "non");

  /** Above this, a cell no longer holds every whole number. */
  private static final double LARGEST_WHOLE = 0x1p53;

  private Scalars() {}

  /**
   * Reads a date: a serial number, 20231231, or a text.
   *
   * @param order asked only for a text whose day and month could be either way round
   */
  public static LocalDate date(
      Cell cell, Dates dates, Supplier<@Nullable DateOrder> order, Supplier<String> place) {
    DateText text = DateText.of(cell instanceof Cell.Text written ? written.value() : "");
    LocalDate date = text.value(null);
    if (date == null && text.isDate()) {
      date = text.value(order.get());
      if (date == null) {
        throw wrong(
            place,
            cell,
            "could be "
                + text.dayFirst()
                + " or "
                + text.monthFirst()
                + "; add the option dates=dmy or dates=mdy");
      }
    }
    if (date == null) {
      double number = Label.of(cell).number();
      date = Double.isNaN(number) ? null : dates.ofNumber(number);
    }
    if (date == null) {
      throw wrong(place, cell, "is not a date");
    }
    // As serial numbers, the year 2018 falls in 1905 and the month 201801 in 2452.
    int year = date.minusDays(dates.lag()).getYear();
    if ((year == 1905 || (year > 2400 && year < 2510)) && Label.of(cell).number() > 0) {
      throw wrong(place, cell, "looks like a year or a month; expected a date");
    }
    return date;
  }

  /** Reads the value of an option as a number. There, "1.050" has a decimal point. */
  public static double number(Cell cell, Supplier<String> place) {
    if (cell instanceof Cell.Numeric number) {
      return number.value();
    }
    NumberText text = NumberText.of(cell.display());
    if (text.isAmbiguous() && cell.display().contains(",")) {
      throw wrong(
          place,
          cell,
          "could be "
              + Decimals.brief(text.withPoint())
              + " or "
              + Decimals.brief(text.withComma())
              + "; write it without the comma");
    }
    if (!text.isNumber()) {
      throw wrong(place, cell, "is not a number");
    }
    return text.value(DecimalMark.POINT);
  }

  /** Reads the items of a list option as numbers. */
  public static double[] numbers(List<Cell> cells, String place) {
    int blank =
        IntStream.range(0, cells.size()).filter(i -> cells.get(i).isBlank()).findFirst().orElse(-1);
    if (blank >= 0 && cells.size() > 1) {
      throw SheetException.wrongInput(
          "%s: value %d of the list is blank; give it, or 0 for none".formatted(place, blank + 1));
    }
    return cells.stream().mapToDouble(cell -> number(cell, () -> place)).toArray();
  }

  /**
   * Reads the items of a list option as rates. One of 100% or more is refused, since "0,04" is cut
   * at its comma into 0 and 4.
   */
  public static double[] rates(List<Cell> cells, String place) {
    double[] rates = numbers(cells, place);
    boolean cut =
        cells.size() == 2
            && cells.get(0) instanceof Cell.Text
            && cells.get(0).display().matches("-?0")
            && cells.get(1).display().matches("\\d+ ?%");
    for (double rate : rates) {
      if (cut || Math.abs(rate) >= 1) {
        throw SheetException.outOfDomain(
            "%s: %s is not a list of rates below 100%%, such as 0.04 or 4%%; with decimal commas, end each rate with |"
                .formatted(place, Words.list(cells.stream().map(Cell::display).toList())));
      }
    }
    return rates;
  }

  /** Reads a cell that is neither blank nor an error as the type of an argument or option. */
  static Object read(Class<?> type, Cell cell, Supplier<String> place) {
    if (type == double.class || type == Double.class) {
      return number(cell, place);
    }
    if (type == int.class || type == Integer.class) {
      return (int) whole(cell, Integer.MAX_VALUE, place);
    }
    if (type == long.class || type == Long.class) {
      return whole(cell, LARGEST_WHOLE, place);
    }
    if (type == boolean.class || type == Boolean.class) {
      return flag(cell, place);
    }
    if (type == String.class) {
      return Words.trim(cell.display());
    }
    return type.isEnum() ? choice(type, cell, place) : cell;
  }

  static long whole(Cell cell, double largest, Supplier<String> place) {
    double value = number(cell, place);
    double whole = Math.rint(value);
    // A formula such as 0.07 * 10000 misses its whole number by a rounding error.
    if (Math.abs(value - whole) > 1e-9) {
      throw SheetException.outOfDomain(
          place.get() + ": must be a whole number, but is " + Decimals.brief(value));
    }
    if (Math.abs(whole) > largest) {
      throw SheetException.outOfDomain(
          place.get() + ": " + Decimals.grouped(whole) + " is past the limit for a whole number");
    }
    return (long) whole;
  }

  private static boolean flag(Cell cell, Supplier<String> place) {
    Label label = Label.of(cell);
    if (label.number() == 1 || label.isOneOf(YES)) {
      return true;
    }
    if (label.number() == 0 || label.isOneOf(NO)) {
      return false;
    }
    throw wrong(place, cell, "is not true or false");
  }

  /** Reads a word as a constant of an enum, by its name or an {@link Alias}. */
  public static <E> E choice(Class<E> type, Cell cell, Supplier<String> place) {
    String key = Words.name(cell.display());
    for (java.lang.reflect.Field field : type.getFields()) {
      Alias alias = field.getAnnotation(Alias.class);
      boolean isAlias =
          alias != null && Arrays.stream(alias.value()).map(Words::name).anyMatch(key::equals);
      if (field.isEnumConstant() && (isAlias || Words.name(field.getName()).equals(key))) {
        return type.getEnumConstants()[
            choices(type).indexOf(field.getName().toLowerCase(Locale.ROOT))];
      }
    }
    throw wrong(
        place,
        cell,
        "is not one of "
            + String.join(", ", choices(type))
            + suggestion(cell.display(), choices(type)));
  }

  /** Returns the words that an enum accepts. */
  static List<String> choices(Class<?> type) {
    return Arrays.stream(type.getEnumConstants())
        .map(constant -> ((Enum<?>) constant).name().toLowerCase(Locale.ROOT))
        .toList();
  }

  /** Returns "; did you mean x?", or nothing if no candidate is close. */
  public static String suggestion(String word, Collection<String> candidates) {
    return Words.nearest(word, candidates).map(name -> "; did you mean " + name + "?").orElse("");
  }

  private static SheetException wrong(Supplier<String> place, Cell cell, String problem) {
    return SheetException.wrongInput(place.get() + ": " + Words.quote(cell) + " " + problem);
  }
}
