package halley.sheet;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares an argument of a worksheet function, or a component of a record of options.
 *
 * <p>The Java type decides how it is read: {@code double}, {@code int}, {@code long}, {@code
 * boolean}, their boxes, {@code String}, an enum, {@link Cell}, a {@code Range}, or a record of
 * options. A last parameter {@code Range[]} stands for many arguments, null where they are blank.
 * An option may also be a {@code List<Cell>} or a {@code Several}. A record component without this
 * annotation is the {@code Settings} that were read, or else itself a record, whose options join
 * those of its owner.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.PARAMETER, ElementType.RECORD_COMPONENT})
public @interface Arg {
  /** The name that help and messages use. */
  String name();

  /** One or two sentences of help. */
  String help();

  /** What a blank stands for, written as a user would type it. */
  String byDefault() default "";

  /** Whether it may be left out though it has no default. It is then null, or an empty list. */
  boolean optional() default false;

  /** Whether it is an annual decimal, so that a value like 3 for 3% earns a note. */
  boolean rate() default false;
}
