package halley.sheet.read;

import halley.sheet.Words;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A number written as text, read under both decimal marks. "1 234,5" has one reading, "12" has the
 * same one twice, and "1,234" has two, so the rest of its column must decide.
 *
 * @param withPoint the value if the point is the decimal mark, or NaN if it cannot be
 * @param withComma the value if the comma is the decimal mark, or NaN if it cannot be
 */
public record NumberText(double withPoint, double withComma) {
  private static final NumberText NONE = new NumberText(Double.NaN, Double.NaN);
  private static final int LONGEST = 60;
  private static final String[] CURRENCY_CODES = {
    "EUR", "USD", "GBP", "CHF", "MAD", "DHS", "DH", "Dhs", "Dh"
  };
  private static final String CURRENCY = "(?:\\p{Sc}|" + String.join("|", CURRENCY_CODES) + ")";
  private static final Pattern DRESSED =
      Pattern.compile(
          "(?<open>\\()?(?<sign>[-+])? ?"
              + CURRENCY
              + "? ?(?<inner>-)?(?<digits>[\\d.,](?:[\\d.,"
              + " ']*[\\d.,])?)(?:[eE](?<power>[-+]?\\d{1,3}))? ?(?:(?<scale>[%‰])|"
              + CURRENCY
              + ")?(?<last>-)?(?<close>\\))?");
  private static final Pattern POINT = digits("\\.", ",");
  private static final Pattern COMMA = digits(",", "\\.");

  private static Pattern digits(String mark, String group) {
    return Pattern.compile(
        "(?=.*\\d)(?<whole>\\d*|[1-9]\\d{0,2}([%s '])\\d{3}(?:\\2\\d{3})*)(?:%s(?<fraction>\\d*))?"
            .formatted(group, mark));
  }

  /** Reads a text. Thousands separators, per cent, currencies and (negatives) are understood. */
  public static NumberText of(String raw) {
    String text = Words.trim(raw);
    if (text.isEmpty() || text.length() > LONGEST) {
      return NONE;
    }
    NumberText plain = plain(text);
    return plain != null ? plain : isPlainlyText(text) ? NONE : dressed(ascii(text));
  }

  /**
   * Spares the patterns a million identifiers and dates. Only a currency puts letters before
   * digits.
   */
  private static boolean isPlainlyText(String text) {
    char first = text.charAt(0);
    if ((first >= 'A' && first <= 'Z') || (first >= 'a' && first <= 'z')) {
      for (String code : CURRENCY_CODES) {
        if (text.startsWith(code)) {
          return false;
        }
      }
      return true;
    }
    return text.indexOf('/') > 0 || text.indexOf(':') > 0;
  }

  /** Nearly every number in an export is digits with at most one mark; this skips the patterns. */
  private static @Nullable NumberText plain(String text) {
    int start = text.charAt(0) == '-' ? 1 : 0;
    int mark = -1;
    for (int i = start; i < text.length(); i++) {
      char c = text.charAt(i);
      if (mark < 0 && (c == '.' || c == ',')) {
        mark = i;
      } else if (c < '0' || c > '9') {
        return null;
      }
    }
    if (mark < 0) {
      double whole = start < text.length() ? Double.parseDouble(text) : Double.NaN;
      return new NumberText(whole, whole);
    }
    if (mark == start) {
      return null;
    }
    double value = Double.parseDouble(text.replace(',', '.'));
    boolean couldGroup =
        text.length() - mark == 4 && mark - start <= 3 && text.charAt(start) != '0';
    double grouped = couldGroup ? Math.rint(1000 * value) : Double.NaN;
    return text.charAt(mark) == '.'
        ? new NumberText(value, grouped)
        : new NumberText(grouped, value);
  }

  private static NumberText dressed(String text) {
    Matcher parts = DRESSED.matcher(text);
    if (!parts.matches() || (parts.group("open") == null) != (parts.group("close") == null)) {
      return NONE;
    }
    long minuses =
        Stream.of("open", "sign", "inner", "last")
            .map(parts::group)
            .filter(part -> part != null && !part.equals("+"))
            .count();
    if (minuses > 1) {
      return NONE;
    }
    int power = parts.group("power") == null ? 0 : Integer.parseInt(parts.group("power"));
    if (parts.group("scale") != null) {
      power -= parts.group("scale").equals("%") ? 2 : 3;
    }
    String sign = minuses == 1 ? "-0" : "0";
    double point = value(POINT.matcher(parts.group("digits")), sign, power);
    double comma = value(COMMA.matcher(parts.group("digits")), sign, power);
    if (parts.group("power") != null || parts.group("scale") != null) {
      // Nobody groups thousands in 1.234E5 or 3,125 %, so a lone mark there is the decimal one.
      return new NumberText(
          Math.abs(comma) < Math.abs(point) ? Double.NaN : point,
          Math.abs(point) < Math.abs(comma) ? Double.NaN : comma);
    }
    return new NumberText(point, comma);
  }

  private static double value(Matcher digits, String sign, int power) {
    if (!digits.matches()) {
      return Double.NaN;
    }
    String whole = digits.group("whole").replaceAll("\\D", "");
    String fraction = Objects.requireNonNullElse(digits.group("fraction"), "");
    // Scaling in the text makes "4.1%" the very same number as 0.041.
    double value = Double.parseDouble(sign + whole + "." + fraction + "e" + power);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Replaces typographic spaces, minus signs, apostrophes and full-width forms. */
  static String ascii(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      if (Character.isSpaceChar(c)) {
        chars[i] = ' ';
      } else if (c == '−' || c == '–') {
        chars[i] = '-';
      } else if (c == '’') {
        chars[i] = '\'';
      } else if (c >= 0xFF01 && c <= 0xFF5E) {
        chars[i] = (char) (c - 0xFEE0);
      }
    }
    return new String(chars);
  }

  /** Tells whether the text is a number under either mark. */
  public boolean isNumber() {
    return !Double.isNaN(withPoint) || !Double.isNaN(withComma);
  }

  /** Tells whether the two marks give two different numbers. */
  public boolean isAmbiguous() {
    return withPoint < withComma || withPoint > withComma;
  }

  /** Returns the mark that this text proves its column to use, if it proves one. */
  public @Nullable DecimalMark evidence() {
    if (Double.isNaN(withPoint) == Double.isNaN(withComma)) {
      return null;
    }
    return Double.isNaN(withComma) ? DecimalMark.POINT : DecimalMark.COMMA;
  }

  /** Returns the value. The mark settles an ambiguous text, which without one gives NaN. */
  public double value(@Nullable DecimalMark mark) {
    if (!isAmbiguous()) {
      return Double.isNaN(withPoint) ? withComma : withPoint;
    }
    if (mark == null) {
      return Double.NaN;
    }
    return mark == DecimalMark.POINT ? withPoint : withComma;
  }
}
