/** Lapse laws: how long policies stay in force. */
@NullMarked
package halley.lapse;

import org.jspecify.annotations.NullMarked;
