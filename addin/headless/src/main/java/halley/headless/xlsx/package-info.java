/** Reads workbook files with Apache POI, and writes calculated values back into them. */
@NullMarked
package halley.headless.xlsx;

import org.jspecify.annotations.NullMarked;
