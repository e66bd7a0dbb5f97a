/** Helpers for the tests of every module. Nothing here is shipped. */
@NullMarked
package halley.testing;

import org.jspecify.annotations.NullMarked;
