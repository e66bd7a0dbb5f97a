/** A small vocabulary for building workbooks in the house style. A template only describes. */
@NullMarked
package halley.templates.kit;

import org.jspecify.annotations.NullMarked;
