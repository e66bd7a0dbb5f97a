package halley.templates;

import java.util.regex.Pattern;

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
}
