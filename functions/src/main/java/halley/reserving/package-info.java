/** Claims reserving on run-off triangles. */
@NullMarked
package halley.reserving;

import org.jspecify.annotations.NullMarked;
