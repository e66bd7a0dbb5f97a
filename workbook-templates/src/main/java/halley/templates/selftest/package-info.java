/** The workbook that tests the add-in in real Excel. */
@NullMarked
package halley.templates.selftest;

import org.jspecify.annotations.NullMarked;
