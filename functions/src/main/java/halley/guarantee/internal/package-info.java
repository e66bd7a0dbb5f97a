/** What the floors share with the savings fund, and that is not part of the released Java API. */
@NullMarked
package halley.guarantee.internal;

import org.jspecify.annotations.NullMarked;
