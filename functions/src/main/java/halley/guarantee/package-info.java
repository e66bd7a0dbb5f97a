/** Floor guarantees on unit-linked contracts. */
@NullMarked
package halley.guarantee;

import org.jspecify.annotations.NullMarked;
