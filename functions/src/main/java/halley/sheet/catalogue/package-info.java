/** The catalogue of worksheet functions, and the calculator through which every host calls them. */
@NullMarked
package halley.sheet.catalogue;

import org.jspecify.annotations.NullMarked;
