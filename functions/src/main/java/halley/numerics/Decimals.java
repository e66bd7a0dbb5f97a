package halley.numerics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Writes numbers as text, the same in every locale. */
public final class Decimals {
  private Decimals() {}

  /** Returns text that reads back as exactly this number, with no needless ".0". */
  public static String exact(double value) {
    if (value == (long) value && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    String text = Double.toString(value);
    return text.indexOf('E') < 0 ? text : write(new BigDecimal(text));
  }

  /** Returns the number rounded to ten significant digits, for a message. */
  public static String brief(double value) {
    return rounded(value, 10);
  }

  /** Returns the number rounded to so many significant digits. */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    return write(new BigDecimal(value).round(new MathContext(digits)));
  }

  /** Returns the nearest whole number with commas between thousands. */
  public static String grouped(double value) {
    return Math.abs(value) < 1e18 ? String.format(Locale.ROOT, "%,.0f", value) : brief(value);
  }

  private static String write(BigDecimal number) {
    BigDecimal stripped = number.stripTrailingZeros();
    int exponent = stripped.precision() - stripped.scale() - 1;
    return exponent >= -6 && exponent < 15 ? stripped.toPlainString() : stripped.toString();
  }
}
