/** The template of floor guarantees. */
@NullMarked
package halley.templates.floor;

import org.jspecify.annotations.NullMarked;
