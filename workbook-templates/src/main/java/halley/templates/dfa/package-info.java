/** The template of a non-life insurer's dynamic financial analysis. */
@NullMarked
package halley.templates.dfa;

import org.jspecify.annotations.NullMarked;
