/**
 * Declarations that Halley's own functions add to an {@code @Arg}: the range of a number ({@link
 * Within}) and the settings under which an option is used ({@link UsedWith}). They are not part of
 * the released Java API.
 */
@NullMarked
package halley.sheet.internal;

import org.jspecify.annotations.NullMarked;
