/** The template of lapse studies. */
@NullMarked
package halley.templates.lapse;

import org.jspecify.annotations.NullMarked;
