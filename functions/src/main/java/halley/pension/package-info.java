/** A deferred pension with refund of contributions: its tariff, reserves and projected accounts. */
@NullMarked
package halley.pension;

import org.jspecify.annotations.NullMarked;
