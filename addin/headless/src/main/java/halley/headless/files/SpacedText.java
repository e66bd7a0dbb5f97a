package halley.headless.files;

import halley.sheet.read.DateText;
import halley.sheet.read.NumberText;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table whose columns are set apart by spaces, as the Human Mortality Database and R print them.
 */
final class SpacedText {
  private static final Pattern SPACES = Pattern.compile(" +");
  private static final Pattern GAP = Pattern.compile(" {2,}");
  private static final Pattern FIGURE =
      Pattern.compile("[-+]?(\\d+([.,]\\d+)?|\\.\\d+)([eE][-+]?\\d+)?[%+-]?|\\d+-\\d+|\\.|NA");
  private static final Pattern QUOTED = Pattern.compile("(?<![^ ])\"([^\" ]+)\"(?![^ ])");
  private static final int MAX_TITLES = 10;
  private static final int SAMPLE_LINES = 200;

  private SpacedText() {}

  /**
   * Returns such a text with tabs between its columns and each title in one cell, or nothing if it
   * is not one.
   */
  static Optional<String> withTabs(String text) {
    List<String> lines = text.lines().limit(SAMPLE_LINES).map(SpacedText::unquoted).toList();
    if (isAligned(lines.stream().filter(line -> !line.isEmpty()).toList())) {
      return Optional.of(
          text.lines()
              .map(line -> GAP.matcher(unquoted(line)).replaceAll("\t"))
              .collect(Collectors.joining("\n")));
    }
    return atEverySpace(text, lines);
  }

  /** Where two spaces or more stand between all the columns, a single one is part of its cell. */
  private static boolean isAligned(List<String> lines) {
    return lines.size() > 2
        && lines.stream().noneMatch(line -> line.matches(".*[,;|\t\"].*"))
        && GAP.split(lines.get(0), -1).length > 2
        && lines.stream().map(line -> GAP.split(line, -1).length).distinct().count() == 1
        && lines.stream().map(SpacedText::width).distinct().count() > 1;
  }

  private static Optional<String> atEverySpace(String text, List<String> lines) {
    int first =
        IntStream.range(0, Math.min(MAX_TITLES + 2, lines.size()))
            .filter(line -> isData(lines.get(line)))
            .findFirst()
            .orElse(-1);
    if (first < 0) {
      return Optional.empty();
    }
    List<String> data = lines.stream().skip(first).filter(line -> !line.isEmpty()).toList();
    int width = width(data.get(0));
    int header =
        IntStream.iterate(first - 1, line -> line >= 0, line -> line - 1)
            .filter(line -> !lines.get(line).isEmpty())
            .findFirst()
            .orElse(first);
    // R writes the names of rows in quotes, under no header.
    boolean hasRowNames =
        header < first && width(lines.get(header)) == width - 1 && text.startsWith("\"");
    boolean isHeaded =
        (width(lines.get(header)) == width || hasRowNames)
            && (header == first || !lines.get(header).matches(".*[,;|\t\"].*"));
    if (!isHeaded || !isTable(data)) {
      return Optional.empty();
    }
    StringBuilder tabbed = new StringBuilder(text.length());
    Iterator<String> all = text.lines().iterator();
    for (int line = 0; all.hasNext(); line++) {
      String next = unquoted(all.next());
      tabbed
          .append(hasRowNames && line == header ? "\t" : "")
          .append(
              line < header
                  ? next.replaceAll("[\t\"]", " ")
                  : SPACES.matcher(next).replaceAll("\t"))
          .append('\n');
    }
    return Optional.of(tabbed.toString());
  }

  /**
   * In "1 234" the space groups thousands. Rows may get shorter, as a triangle's do, but one that
   * gets longer follows a lost blank.
   */
  private static boolean isTable(List<String> data) {
    return data.size() > 1
        && !data.stream()
            .allMatch(line -> NumberText.of(line).isNumber() || DateText.of(line).isDate())
        && data.stream().allMatch(line -> isData(line) || FIGURE.matcher(line).matches())
        && IntStream.range(1, data.size())
            .noneMatch(line -> width(data.get(line)) > width(data.get(line - 1)));
  }

  private static String unquoted(String line) {
    return QUOTED.matcher(line.strip()).replaceAll("$1");
  }

  private static int width(String line) {
    return SPACES.split(line, -1).length;
  }

  /** Several figures, and perhaps a few plain words such as a country's code. */
  private static boolean isData(String line) {
    String[] tokens = SPACES.split(line, -1);
    long figures = Arrays.stream(tokens).filter(token -> FIGURE.matcher(token).matches()).count();
    return figures >= 2
        && 2 * figures >= tokens.length
        && Arrays.stream(tokens)
            .allMatch(
                token -> FIGURE.matcher(token).matches() || token.matches("[\\p{L}\\p{N}_./-]+"));
  }
}
