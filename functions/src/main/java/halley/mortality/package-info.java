/** Life tables, and the annuities and insurances that rest on them. */
@NullMarked
package halley.mortality;

import org.jspecify.annotations.NullMarked;
