package halley.numerics;

import halley.numerics.internal.RootSearch;
import java.util.function.DoubleUnaryOperator;

/** Roots to full precision. */
public final class Roots {

  private Roots() {}

  /** Returns a root between two points at which the function has opposite signs, or is 0. */
  public static double between(DoubleUnaryOperator function, double low, double high) {
    return RootSearch.RELATIVE.find(function, low, high, low + 0.5 * (high - low));
  }
}
