package halley.sheet.internal;

import halley.numerics.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * The values that a number may take, as {@link Within} declares them.
 *
 * @param usual the size above which a value is more likely a percentage typed without its sign
 */
public record Bounds(double min, boolean minAllowed, double max, boolean maxAllowed, double usual) {
  /** Any number. */
  public static final Bounds NONE = from(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  static final double BELOW_ONE = 1 - 0x1p-53;

  static Bounds from(double min, double max) {
    return new Bounds(min, true, max, true, Double.POSITIVE_INFINITY);
  }

  static Bounds between(double min, double max) {
    return new Bounds(min, false, max, false, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the bounds of a declaration.
   *
   * @param rate whether the number is declared as an annual decimal, which is usually below 1
   */
  public static Bounds of(@Nullable Within declared, boolean rate) {
    Bounds kind = declared == null ? NONE : declared.value().bounds();
    Bounds bounds = rate ? kind.usualUpTo(Math.min(kind.usual, BELOW_ONE)) : kind;
    if (declared == null) {
      return bounds;
    }
    boolean ownMin = !Double.isNaN(declared.min());
    boolean ownMax = !Double.isNaN(declared.max());
    return new Bounds(
        ownMin ? declared.min() : bounds.min,
        ownMin || bounds.minAllowed,
        ownMax ? declared.max() : bounds.max,
        ownMax || bounds.maxAllowed,
        Double.isNaN(declared.usualUpTo()) ? bounds.usual : declared.usualUpTo());
  }

  Bounds usualUpTo(double size) {
    return new Bounds(min, minAllowed, max, maxAllowed, size);
  }

  /** Tells whether a value is allowed. NaN is not. */
  public boolean allow(double value) {
    return (minAllowed ? value >= min : value > min) && (maxAllowed ? value <= max : value < max);
  }

  /** Tells whether a value is likely a percentage typed without its sign. */
  public boolean suspect(double value) {
    return Math.abs(value) > usual;
  }

  /** Says what is wrong with a value that is not allowed: "must be 0 or more, but is -1". */
  public String problem(double value) {
    boolean percent = Math.abs(value) > 1 && max <= 1 && allow(value / 100);
    return "must be %s, but is %s%s"
        .formatted(
            expected(),
            Decimals.brief(value),
            percent
                ? "; if %s%% was meant, type %s"
                    .formatted(Decimals.brief(value), Decimals.brief(value / 100))
                : "");
  }

  private String expected() {
    String low = Decimals.brief(min);
    String high = Decimals.brief(max);
    String atLeast = minAllowed ? low + " or more" : (min == 0 ? "more than " : "above ") + low;
    String atMost = (maxAllowed ? "at most " : "below ") + high;
    if (Double.isInfinite(max)) {
      return atLeast;
    } else if (Double.isInfinite(min)) {
      return atMost;
    } else if (minAllowed != maxAllowed) {
      return atLeast + " and " + atMost;
    }
    return minAllowed ? "from " + low + " to " + high : "between " + low + " and " + high;
  }
}
