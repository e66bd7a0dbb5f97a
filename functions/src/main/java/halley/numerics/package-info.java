/**
 * Numerical building blocks. Everything here gives the same bits on every platform, so it uses
 * {@link java.lang.StrictMath} and plain arithmetic, never {@code Math.exp} or {@code Math.log}.
 */
@NullMarked
package halley.numerics;

import org.jspecify.annotations.NullMarked;
