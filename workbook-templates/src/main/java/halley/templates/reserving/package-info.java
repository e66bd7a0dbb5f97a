/** The template of claims reserves. */
@NullMarked
package halley.templates.reserving;

import org.jspecify.annotations.NullMarked;
