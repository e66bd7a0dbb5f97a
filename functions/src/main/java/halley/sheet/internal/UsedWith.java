package halley.sheet.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares that an option counts only with other settings of the same argument. Given without them,
 * and with a value other than its default, the option gets a note.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface UsedWith {
  /**
   * The settings, of which one is enough: {@code "law=weibull"} for a choice, or {@code "blend"}
   * for an option that is given with a value other than its default.
   */
  String[] value();
}
