/** The template of four savings products and a ledger. */
@NullMarked
package halley.templates.savings;

import org.jspecify.annotations.NullMarked;
