/** The economic scenario generator, and the fits and tests that feed it. */
@NullMarked
package halley.scenarios;

import org.jspecify.annotations.NullMarked;
