package halley.sheet.read.internal;

import halley.sheet.Cell;
import halley.sheet.Words;
import halley.sheet.read.Range;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A cell whose words may mark its row as a total, a subtotal or an average.
 *
 * @param rest its other words: "paris" in "Total Paris", and none in "Grand total:"
 * @param loose whether its words, such as "All" or "Mean", often name other things, so that only
 *     the row's figures can make it a total
 */
record TotalLabel(int column, Kind kind, String rest, boolean loose) {
  private static final Pattern WORDS =
      Pattern.compile(
          "(?<![\\p{L}\\p{N}_])(?:((?:sub|sous|ss|s/)[-. ]*tota(?:ls?|ux))"
              + "|((?:grand )?(?:tota(?:ls?|ux)|sum|somme)(?: gener(?:al|ale|aux))?)"
              + "|(?:average|moyenne)(?: generale)?)(?![\\p{L}\\p{N}_])");
  private static final Pattern LOOSE =
      Pattern.compile(
          "(?:tot|total\\d+|cumul|ensemble|overall|global|all|tous|toutes|a reporter|carried"
              + " forward|(mean|avg|moy))(?![\\p{L}\\p{N}_])");
  private static final String[] LOOSE_STEMS = {
    "tot",
    "cumul",
    "ensemble",
    "overall",
    "global",
    "all",
    "tou",
    "à rep",
    "a rep",
    "carried",
    "mean",
    "avg",
    "moy"
  };
  private static final String LOOSE_INITIALS =
      Arrays.stream(LOOSE_STEMS)
          .map(stem -> stem.substring(0, 1))
          .distinct()
          .collect(Collectors.joining());
  private static final Pattern EDGES = Pattern.compile("^[^\\p{L}\\p{N}]+|[^\\p{L}\\p{N}]+$");
  private static final String[] STEMS = {"tota", "sum", "somme", "average", "moyenne"};

  /** A bit for each letter that starts one of those. */
  private static final int INITIALS =
      Arrays.stream(STEMS).mapToInt(stem -> 1 << (stem.charAt(0) - 'a')).reduce(0, (a, b) -> a | b);

  /** What the words say. A company or a kind of surrender can be called total, but not subtotal. */
  enum Kind {
    SUBTOTAL,
    TOTAL,
    AVERAGE
  }

  /** Returns the first such cell of a row, if it has one. */
  static @Nullable TotalLabel in(Range range, int row) {
    for (int column = 0; column < range.grid().columns(); column++) {
      if (Double.isNaN(range.grid().number(row, column))
          && range.cell(row, column) instanceof Cell.Text text
          && hasStem(text.value())) {
        Matcher words = WORDS.matcher(Words.label(text.value()));
        if (words.find()) {
          Kind kind =
              words.group(1) != null
                  ? Kind.SUBTOTAL
                  : words.group(2) != null ? Kind.TOTAL : Kind.AVERAGE;
          return new TotalLabel(
              column, kind, EDGES.matcher(words.replaceFirst("")).replaceAll(""), false);
        }
      }
    }
    return looseIn(range, row);
  }

  /** A loose word counts only at the start of a row. */
  private static @Nullable TotalLabel looseIn(Range range, int row) {
    int column = range.firstFilled(row);
    if (Double.isNaN(range.grid().number(row, column))
        && range.cell(row, column) instanceof Cell.Text text
        && startsWithLooseStem(text.value().strip())) {
      Matcher words = LOOSE.matcher(Words.label(text.value()));
      if (words.lookingAt()) {
        return new TotalLabel(column, words.group(1) == null ? Kind.TOTAL : Kind.AVERAGE, "", true);
      }
    }
    return null;
  }

  private static boolean startsWithLooseStem(String text) {
    if (text.isEmpty() || LOOSE_INITIALS.indexOf(Character.toLowerCase(text.charAt(0))) < 0) {
      return false;
    }
    for (String stem : LOOSE_STEMS) {
      if (text.regionMatches(true, 0, stem, 0, stem.length())) {
        return true;
      }
    }
    return false;
  }

  /** Spares the pattern most of a million cells. */
  private static boolean hasStem(String text) {
    for (int i = 0; i < text.length() - 2; i++) {
      int letter = text.charAt(i) | ' ';
      if (letter >= 'a' && letter <= 'z' && (INITIALS >>> (letter - 'a') & 1) != 0) {
        for (String stem : STEMS) {
          if (letter == stem.charAt(0)
              && (text.charAt(i + 1) | ' ') == stem.charAt(1)
              && text.regionMatches(true, i, stem, 0, stem.length())) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
