/** Cell values, tables, errors with reasons, and the annotations that declare a function. */
@NullMarked
package halley.sheet;

import org.jspecify.annotations.NullMarked;
