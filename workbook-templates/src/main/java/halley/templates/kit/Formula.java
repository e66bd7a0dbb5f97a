package halley.templates.kit;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds the parts that templates' formulas have in common. */
public final class Formula {
  /** With its headings, a table of so many rows fills a printed page. */
  static final int PAGE_ROWS = 38;

  /** So many fill a page in small print. */
  static final int LONG_PAGE_ROWS = 52;

  /**
   * The option for a table that covers about fifty years, as {@link #padded} is for a shorter one.
   */
  public static final String LONG_PAGE = "min_rows=" + LONG_PAGE_ROWS;

  private static final Pattern PADDING = Pattern.compile("\"min_rows\",(\\d+)");

  /** Excel refuses a longer text in a formula. */
  private static final int MAX_LITERAL = 250;

  /** An option and the formula of its value, or with no name a block of options. */
  record Option(String name, String value) {}

  private Formula() {}

  /**
   * Returns a call of HALLEY_OPTIONS.
   *
   * @param pattern items cut by ";": {@code output=total} is a constant, {@code periods={recent}} a
   *     formula, {@code tail} the input of that name, and {@code {basis}} a block of options
   */
  public static String options(String pattern) {
    return parse(pattern).stream()
        .map(
            option ->
                option.name().isEmpty()
                    ? option.value()
                    : quoted(option.name()) + "," + option.value())
        .collect(Collectors.joining(",", "HALLEY_OPTIONS(", ")"));
  }

  /**
   * Returns the same for a table of varying length, which can grow to a page where results do not
   * spill.
   */
  public static String padded(String pattern) {
    return options(pattern + "; min_rows=" + PAGE_ROWS);
  }

  /** Returns the rows to which a formula pads its result, or 0. */
  static int padding(String formula) {
    Matcher rows = PADDING.matcher(formula);
    return rows.find() ? Integer.parseInt(rows.group(1)) : 0;
  }

  static List<Option> parse(String pattern) {
    return Stream.of(pattern.split(";", -1))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .map(Formula::option)
        .toList();
  }

  private static Option option(String item) {
    if (item.startsWith("{")) {
      return new Option("", item.substring(1, item.length() - 1));
    }
    String[] parts = item.split("=", 2);
    String value = parts.length == 1 ? "{" + item + "}" : parts[1];
    if (!value.startsWith("{")) {
      return new Option(parts[0], value.matches("-?[\\d.]+") ? value : quoted(value));
    }
    String formula = value.substring(1, value.length() - 1);
    // Calc would pass an empty cell on as 0.
    return new Option(parts[0], formula.matches("[a-z]\\w*") ? orBlank(formula) : formula);
  }

  /** Returns a formula for a cell's value that stays blank when the cell is. */
  public static String orBlank(Object cell) {
    return "IF(%1$s=\"\",\"\",%1$s)".formatted(cell);
  }

  /** Returns a test that some data hold more than their header, or one value in its place. */
  public static String isGiven(String data) {
    return "OR(COUNTA(%1$s)>COUNTA(INDEX(%1$s,1,0)),COUNTA(%1$s)=1)".formatted(data + Data.IN_USE);
  }

  /** Returns a formula for some data that are passed on only if they are given. */
  public static String given(String data) {
    return "IF(%s,%s,\"\")".formatted(isGiven(data), data + Data.IN_USE);
  }

  /** Returns a test that two figures agree to a billionth of a third, which must not be 0. */
  public static String agree(String one, String other, String size) {
    return "ABS(%s-(%s))<1E-9*ABS(%s)".formatted(one, other, size);
  }

  /** Returns a text as a formula writes it. */
  static String quoted(String text) {
    return text.length() > MAX_LITERAL
        ? quoted(text.substring(0, MAX_LITERAL)) + "&" + quoted(text.substring(MAX_LITERAL))
        : '"' + text.replace("\"", "\"\"") + '"';
  }
}
