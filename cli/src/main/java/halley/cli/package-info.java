/** The {@code halley} command. */
@NullMarked
package halley.cli;

import org.jspecify.annotations.NullMarked;
