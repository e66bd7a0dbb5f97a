package halley.sheet;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a static method as a worksheet function.
 *
 * <p>A method that returns {@code double}, {@code String} or {@link Cell} gives one value, and an
 * array when a range stands for one of its single-valued arguments. One that returns a {@link Grid}
 * gives that. One that returns {@link Work} is heavy. Every parameter carries {@link Arg}, except
 * one of type {@link Notes}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface SheetFunction {
  /** The name typed in a cell. */
  String name();

  /** The family that the function is listed under. */
  String category();

  /** One sentence for the Function Wizard. */
  String summary();

  /** Paragraphs for the reference: results, conventions and limits. */
  String[] details() default {};

  /** A formula that needs no other cell. Tests run it in every host. */
  String example();
}
