/**
 * Excel formulas: their syntax, their operators and array rules, and calls to functions.
 *
 * <p>Excel's own functions are Apache POI's wherever it has them. The evaluation around them is
 * ours, because POI's silently takes one value where Excel takes an array, and knows no spills.
 */
@NullMarked
package halley.headless.formula;

import org.jspecify.annotations.NullMarked;
