package halley.sheet.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares the range of a numeric argument or option, beside its {@code @Arg}. A value outside the
 * range is {@code #NUM!}, with the name and the value that the user typed.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.PARAMETER, ElementType.RECORD_COMPONENT})
public @interface Within {
  /** The kind of quantity, which gives the range. */
  Span value();

  /** The least value allowed, where it differs from the kind's. */
  double min() default Double.NaN;

  /** The greatest value allowed, where it differs from the kind's. */
  double max() default Double.NaN;

  /** The size above which a value is noted as a slip of per cent, where it differs likewise. */
  double usualUpTo() default Double.NaN;
}
