/**
 * How results reach those who wait for them, even when memory is short. It is not part of the Java
 * API.
 */
@NullMarked
package halley.simulation.internal;

import org.jspecify.annotations.NullMarked;
