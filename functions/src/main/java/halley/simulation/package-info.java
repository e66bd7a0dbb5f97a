/** Random streams by block, the background pool, shared jobs and the limits on a request. */
@NullMarked
package halley.simulation;

import org.jspecify.annotations.NullMarked;
