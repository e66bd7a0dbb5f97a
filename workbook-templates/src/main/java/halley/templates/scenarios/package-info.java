/** The template of economic scenarios. */
@NullMarked
package halley.templates.scenarios;

import org.jspecify.annotations.NullMarked;
