/** The template of a unit-linked profit test. */
@NullMarked
package halley.templates.profit;

import org.jspecify.annotations.NullMarked;
