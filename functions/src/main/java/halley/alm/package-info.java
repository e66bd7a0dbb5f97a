/** A French savings fund, projected with its assets: Best Estimate and capital requirement. */
@NullMarked
package halley.alm;

import org.jspecify.annotations.NullMarked;
