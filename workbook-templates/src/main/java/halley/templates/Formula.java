package halley.templates;

import halley.templates.kit.Block;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds the formulas that templates have in common. */
final class Formula {
  private static final Pattern FIELD = Pattern.compile("\\{([^}]*)}");

  private Formula() {}

  /** Returns a formula for a text in which each {expression} is calculated. */
  static String text(String pattern) {
    return ("\"" + FIELD.matcher(pattern).replaceAll("\"&$1&\"") + "\"")
        .replaceAll("^\"\"&|&\"\"$", "");
  }

  /** Returns a formula for one cell of a table. */
  static String pick(String table, String row, String column) {
    return "TABLE_PICK(%s,\"%s\",\"%s\")".formatted(table, row, column);
  }

  /** Returns a formula for a column of rates below its header, as a list option takes them. */
  static String list(String name) {
    // The last bar keeps a single rate with a decimal comma in one piece.
    return "_xlfn.TEXTJOIN(\"|\",TRUE,OFFSET(%1$s,1,0,ROWS(%1$s)-1,1))&\"|\"".formatted(name);
  }

  /** Returns a pattern for {@link #text} that sets each option to the cell of the same name. */
  static String pairs(String... names) {
    return Stream.of(names).map(name -> name + "={" + name + "}").collect(Collectors.joining("; "));
  }

  /** Returns a test that a range holds more than its header, or one value in its place. */
  static String isFilled(String range) {
    return "OR(COUNTA(%1$s)>COUNTA(INDEX(%1$s,1,0)),COUNTA(%1$s)=1)".formatted(range);
  }

  /** Returns a formula for a range that is passed on only if it is filled. */
  static String ifFilled(String range) {
    return "IF(%s,%s,\"\")".formatted(isFilled(range), range);
  }

  /** Returns a test that no data run past the end of their range. */
  static String allFit(List<Block> data) {
    return data.stream().map(Block::overflow).collect(Collectors.joining(",", "COUNTA(", ")=0"));
  }

  /**
   * Returns a formula for a cell of a table by position, or the table's own error. Unlike a pick,
   * in Calc it survives errors in other cells.
   */
  static String at(String table, Object row, int column) {
    return "IF(ISERROR(INDEX(%1$s,1,1)),INDEX(%1$s,1,1),INDEX(%1$s,%2$s,%3$s))"
        .formatted(table, row, column);
  }
}
