/** The standard formula of Solvency II, whose shocks and correlations are dated data. */
@NullMarked
package halley.solvency;

import org.jspecify.annotations.NullMarked;
