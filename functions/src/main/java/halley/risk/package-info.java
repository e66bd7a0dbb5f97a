/** Measures of risk on a sample. */
@NullMarked
package halley.risk;

import org.jspecify.annotations.NullMarked;
