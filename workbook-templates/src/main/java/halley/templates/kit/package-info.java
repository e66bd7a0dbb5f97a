/**
 * The parts that templates are built from. A template says what it holds; the kit lays it out,
 * words it in a language, watches it for the status and describes it in the file. Read {@link
 * halley.templates.kit.Kit}, {@link halley.templates.kit.Form} and {@link
 * halley.templates.kit.ResultTable} first.
 */
@NullMarked
package halley.templates.kit;

import org.jspecify.annotations.NullMarked;
