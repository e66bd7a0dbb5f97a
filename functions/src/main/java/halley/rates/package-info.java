/** Interest rate models. */
@NullMarked
package halley.rates;

import org.jspecify.annotations.NullMarked;
