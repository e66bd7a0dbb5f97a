package halley.headless.files;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the separator of a CSV text. */
final class CsvDialect {
  private static final Pattern DECLARED =
      Pattern.compile("\"?sep=(.)\"?\\h*(?=\\R)", Pattern.CASE_INSENSITIVE);
  private static final Pattern DECIMAL_COMMA = Pattern.compile("-?[\\d\\h]+(,\\d+)?\\h?%?");
  private static final int SAMPLE_CHARACTERS = 100_000;

  private CsvDialect() {}

  /**
   * Returns the text with any "sep=" line or code fence emptied, so that lines keep their numbers.
   */
  static String withoutWrapping(String text) {
    Matcher declared = DECLARED.matcher(text);
    String body = declared.lookingAt() ? text.substring(declared.end()) : text;
    return body.startsWith("```") ? body.replaceAll("(?m)^```\\w*$", "") : body;
  }

  static char separator(Path file, String text) {
    Matcher declared = DECLARED.matcher(text);
    if (declared.lookingAt()) {
      return declared.group(1).charAt(0);
    }
    String sample =
        withoutWrapping(
            text.length() > SAMPLE_CHARACTERS ? text.substring(0, SAMPLE_CHARACTERS) : text);
    List<String> lines =
        sample
            .replaceAll("\"[^\"]*\"", "q")
            .lines()
            .filter(line -> !line.isBlank())
            .limit(200)
            .toList();
    List<Long> commas = counts(lines, ',');
    char best =
        Stream.of('\t', ';', '|')
            .max(Comparator.comparingLong(c -> linesWith(counts(lines, c))))
            .orElseThrow();
    List<Long> others = counts(lines, best);
    // Commas may be decimal marks or prose, so they win only if they are clearly the separator.
    if (linesWith(others) > 0
        && 2 * linesWith(others) >= linesWith(commas)
        && (!isRegular(commas) || isRegular(others))) {
      return best;
    }
    if (isOneColumnOfDecimals(lines)) {
      throw new FileException(
          file,
          "could be one column with decimal commas, or two columns; make its first line sep=; or"
              + " sep=,");
    }
    return ',';
  }

  /** Some lines have no comma, and what follows the others' is more than an event flag. */
  private static boolean isOneColumnOfDecimals(List<String> lines) {
    return lines.size() > 1
        && lines.subList(0, lines.size() - 1).stream().anyMatch(line -> !line.contains(","))
        && (!lines.get(0).contains(",") || DECIMAL_COMMA.matcher(lines.get(0).strip()).matches())
        && lines.stream().skip(1).allMatch(line -> DECIMAL_COMMA.matcher(line.strip()).matches())
        && lines.stream().skip(1).anyMatch(line -> line.matches(".*,(?![01]\\h*$).*"));
  }

  private static List<Long> counts(List<String> lines, char separator) {
    return lines.stream().map(line -> line.chars().filter(c -> c == separator).count()).toList();
  }

  private static long linesWith(List<Long> counts) {
    return counts.stream().filter(count -> count > 0).count();
  }

  private static boolean isRegular(List<Long> counts) {
    return counts.stream().distinct().count() == 1 && counts.get(0) > 0;
  }

  /**
   * Hands every field of a text to the cells. The parser that allows spaces around quotes is the
   * slower.
   */
  static void parse(String text, char separator, CsvCells cells) {
    CsvReader.builder()
        .fieldSeparator(separator)
        .skipEmptyLines(false)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .allowUnclosedQuote(false)
        .trimWhitespacesAroundQuotes(separator != '\t' && hasSpaceAtQuote(text))
        .build(cells, text)
        .forEach(unused -> {});
  }

  private static boolean hasSpaceAtQuote(String text) {
    for (int at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) {
      if ((at > 0 && isSpace(text.charAt(at - 1)))
          || (at + 1 < text.length() && isSpace(text.charAt(at + 1)))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isSpace(char c) {
    return c <= ' ' && c != '\n' && c != '\r';
  }
}
