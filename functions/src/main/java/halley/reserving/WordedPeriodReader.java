package halley.reserving;

import halley.sheet.Cell;
import halley.sheet.Words;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The development periods of an annual report: "At end of accident year", "One year later". */
final class WordedPeriodReader {
  private static final List<String> ENGLISH =
      List.of(
          "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty"
              .split(" "));
  private static final List<String> FRENCH =
      List.of(
          "un deux trois quatre cinq six sept huit neuf dix onze douze treize quatorze quinze seize dix-sept dix-huit dix-neuf vingt"
              .split(" "));
  private static final String YEARS = " (?:years?|ans?|annees?|exercices?)";
  private static final Pattern LATER =
      Pattern.compile(
          "(?:^|[^\\w-])(?:(\\w[\\w-]*)"
              + YEARS
              + " (?:later|after|on|plus tard|apres)|(?:after|apres) (\\w[\\w-]*)"
              + YEARS
              + ")\\b");
  private static final Pattern FIRST =
      Pattern.compile(
          "\\bend\\b.*\\b(year|period)|year.end|\\b(same|first|current|initial|original|accident|underwriting|reporting)"
              + " (year|estimate)|(initial|original)ly|year of"
              + " (account|loss|origin|occurrence)|\\b(fin|cloture)\\b.*(annee|exercice)|(annee|exercice)"
              + " de survenance|premiere annee|estimation initiale");
  private static final Pattern OTHER_FIGURE = Pattern.compile("premium|\\bprimes?\\b|exposure");

  private WordedPeriodReader() {}

  /** Returns how many years after the first period a label lies, or 0 if it does not say so. */
  static int later(Cell label) {
    if (!(label instanceof Cell.Text)) {
      return 0;
    }
    Matcher later = LATER.matcher(Words.label(label.display()).replaceFirst("^\\W+", ""));
    if (!later.find()) {
      return 0;
    }
    String count = Objects.requireNonNullElse(later.group(1), later.group(2));
    return count.matches("\\d{1,3}")
        ? Integer.parseInt(count)
        : 1 + Math.max(ENGLISH.indexOf(count), FRENCH.indexOf(count.equals("une") ? "un" : count));
  }

  /** Tells whether a label names the first period, as the one before "One year later". */
  static boolean isFirst(Cell label, Cell next) {
    return later(next) == 1 && isFirst(label);
  }

  /**
   * Tells whether a label could name the first period, as "At end of year" or the N of N, N+1 do.
   */
  static boolean isFirst(Cell label) {
    String text = Words.label(label.display());
    return (text.equals("n") || FIRST.matcher(text).find()) && !OTHER_FIGURE.matcher(text).find();
  }
}
