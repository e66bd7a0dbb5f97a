/** The template of life ALM under Solvency II. */
@NullMarked
package halley.templates.alm;

import org.jspecify.annotations.NullMarked;
