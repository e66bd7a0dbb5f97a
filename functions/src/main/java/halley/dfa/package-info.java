/** Dynamic financial analysis of a non-life insurer: claims, accounts, margin and allocation. */
@NullMarked
package halley.dfa;

import org.jspecify.annotations.NullMarked;
