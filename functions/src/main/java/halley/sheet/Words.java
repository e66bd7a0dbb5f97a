package halley.sheet;

import halley.numerics.Decimals;
import halley.sheet.internal.Spelling;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Compares the words that people type, whatever their case, accents and spacing. */
public final class Words {
  private static final Pattern ACCENTS = Pattern.compile("[\\u0300-\\u036f]+");
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final int LONGEST_QUOTE = 40;
  private static final int LONGEST_LIST = 12;

  private Words() {}

  /** Removes spaces of every kind, control characters and byte-order marks from both ends. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isInvisible(text.charAt(start))) {
      start++;
    }
    while (end > start && isInvisible(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isInvisible(char c) {
    return c <= ' ' || Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF;
  }

  /** Returns a key for a label in the data. Punctuation counts: "A+" is not "A-". */
  public static String label(String text) {
    if (isPlain(text)) {
      return text.toLowerCase(Locale.ROOT);
    }
    String plain =
        ACCENTS.matcher(Normalizer.normalize(trim(text), Normalizer.Form.NFKD)).replaceAll("");
    return SPACES.matcher(plain).replaceAll(" ").toLowerCase(Locale.ROOT);
  }

  /** Returns a key for a header or an option's name: its letters and digits alone. */
  public static String name(String text) {
    String label = label(text);
    StringBuilder name = new StringBuilder(label.length());
    for (int i = 0; i < label.length(); i++) {
      char c = label.charAt(i);
      if (c > '~') {
        return PUNCTUATION.matcher(label).replaceAll("");
      }
      if (Character.isLetterOrDigit(c)) {
        name.append(c);
      }
    }
    return name.toString();
  }

  /** Most headers and codes are ASCII with single spaces inside, and need no pattern. */
  private static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' '
          || c > '~'
          || (c == ' ' && (i == 0 || i == text.length() - 1 || text.charAt(i - 1) == ' '))) {
        return false;
      }
    }
    return true;
  }

  /** Returns a cell as a message shows it. */
  public static String quote(Cell cell) {
    if (cell.isBlank()) {
      return "a blank";
    }
    String text = SPACES.matcher(trim(cell.display())).replaceAll(" ");
    String cut = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return cell instanceof Cell.Text ? '"' + cut + '"' : cut;
  }

  /** Joins the first dozen items with commas. */
  public static String list(Collection<?> items) {
    String shown =
        items.stream().limit(LONGEST_LIST).map(String::valueOf).collect(Collectors.joining(", "));
    return items.size() > LONGEST_LIST ? shown + ", ..." : shown;
  }

  /** Returns "1 row" or "3 rows". */
  public static String count(long count, String noun) {
    return Decimals.grouped((double) count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns the candidate that the word is most likely a slip for, if any is close. */
  public static Optional<String> nearest(String word, Collection<String> candidates) {
    String key = name(word);
    return candidates.stream()
        .min(Comparator.comparingInt(candidate -> Spelling.distance(key, name(candidate))))
        .filter(best -> Spelling.distance(key, name(best)) <= Math.max(2, name(best).length() / 2));
  }
}
