package halley.sheet;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a faster way to run a function of numbers over ranges: {@code static void
 * method(double[][] arguments, double[] into, int count)}, in the same class. It gets a column for
 * each argument, which it may overwrite, and NaN throughout for one that was left out. It writes
 * the function's own bits, or NaN to leave a row to the function, with its errors and notes.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Bulk {
  /** The function's name. */
  String value();
}
