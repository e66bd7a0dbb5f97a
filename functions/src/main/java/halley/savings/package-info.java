/** Savings contracts: what they pay, after fees and Moroccan tax. */
@NullMarked
package halley.savings;

import org.jspecify.annotations.NullMarked;
