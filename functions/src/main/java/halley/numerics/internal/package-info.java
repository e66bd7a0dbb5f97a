/** Numerical code that the models share, and that is no part of the promise to Java programs. */
@NullMarked
package halley.numerics.internal;

import org.jspecify.annotations.NullMarked;
