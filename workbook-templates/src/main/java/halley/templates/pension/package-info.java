/** The template of a deferred pension scheme. */
@NullMarked
package halley.templates.pension;

import org.jspecify.annotations.NullMarked;
