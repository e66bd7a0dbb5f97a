/** The template that tours four functions. */
@NullMarked
package halley.templates.starter;

import org.jspecify.annotations.NullMarked;
