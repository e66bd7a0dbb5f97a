/** The profit test of a unit-linked contract with a floor on death. */
@NullMarked
package halley.profit;

import org.jspecify.annotations.NullMarked;
