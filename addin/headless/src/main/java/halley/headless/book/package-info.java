/** A workbook's cells and formulas in memory, and their calculation. It knows no file format. */
@NullMarked
package halley.headless.book;

import org.jspecify.annotations.NullMarked;
