package halley.reserving;

import halley.sheet.Cell;
import halley.sheet.Words;
import java.util.regex.Pattern;

/** What the header of a column of claims says of them. */
final class AmountHeaderReader {
  private static final Pattern CUMULATIVE =
      Pattern.compile("(?<!non |de|[a-z])(ac)?cum(l|ul\\w*)?\\b|\\bto date\\b|\\bitd\\b");
  private static final Pattern INCREMENTAL =
      Pattern.compile("\\bincr(emen\\w*)?\\b|\\b(non |de)cumul");

  private AmountHeaderReader() {}

  static boolean saysCumulative(Cell header) {
    return CUMULATIVE.matcher(words(header)).find();
  }

  static boolean saysIncremental(Cell header) {
    return INCREMENTAL.matcher(words(header)).find();
  }

  private static String words(Cell header) {
    return Words.label(header.display().replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|[_.-]", " "));
  }
}
